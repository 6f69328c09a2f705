package org.contango.host.book;

import static com.google.common.html.HtmlEscapers.htmlEscaper;

import java.util.List;
import java.util.Locale;
import org.contango.host.catalog.Values;
import org.contango.sheet.CellError;
import org.contango.sheet.book.BookTable;
import org.contango.sheet.book.BookTable.Kind;
import org.contango.sheet.book.BookTable.Line;

/** A book's reports as one page that needs no other file and runs no script. */
public final class BookPage {
  /** A browser labours over more. Totals and failures are always shown. */
  private static final int MAX_ROWS = 5_000;

  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Book report</title>
      <style>
      body { font: 14px/1.45 system-ui, sans-serif; color: #1d2433; max-width: 72rem; margin: 2rem auto; padding: 0 1rem }
      h1, h2, figcaption, th, .headlines b { color: #1b365d } h1 { margin: 0 } h2 { font-size: 1.15rem; margin: 2.2rem 0 0 }
      p { color: #596275; margin: .15rem 0 .7rem; overflow-wrap: anywhere } p.fact { margin: 0 }
      .headlines { display: flex; flex-wrap: wrap; gap: .8rem; margin-top: 1.2rem }
      .headlines div { flex: 1 1 11rem; padding: .7rem 1rem; background: #f3f6fa; border-radius: 6px; color: #596275 }
      .headlines b { display: block; font-size: 1.6rem; font-variant-numeric: tabular-nums }
      .beside { display: flex; flex-wrap: wrap; gap: 1rem 2.5rem; align-items: flex-start }
      .charts { flex: 1 1 24rem; max-width: 42rem } figure { margin: 0 0 1rem } figcaption { font-weight: 600 }
      svg { width: 100%; font-size: 11px; fill: #596275 } .rule { stroke: #e3e7ee } .zero { stroke: #596275 }
      .long { fill: #2f6db5 } .short { fill: #d9772b }
      .scroll { overflow: auto; max-width: 100%; max-height: 44rem; width: fit-content } .beside .scroll { max-height: none }
      table { border-collapse: separate; border-spacing: 0; font-variant-numeric: tabular-nums }
      th { background: #e8edf5; position: sticky; top: 0 } th, td { padding: .25rem .8rem; text-align: left }
      td { border-top: 1px solid #e3e7ee } .figure { text-align: right; white-space: nowrap }
      .total td { font-weight: 600; background: #f3f6fa } body > .scroll .total:last-child td { position: sticky; bottom: 0 }
      .error, .failures, .headlines .error { color: #b42318 }
      @media print { .scroll { max-height: none } body { print-color-adjust: exact } }
      </style>
      """;

  private final StringBuilder page = new StringBuilder(HEAD);

  private BookPage() {}

  public static String of(BookDocument document) {
    BookPage writer = new BookPage();
    writer.summary(document);
    writer.list("Trades that failed", "failures", document.failures());
    writer.list("Warnings", "failures", document.warnings());
    document.tables().forEach(writer::section);
    writer.list("Reports left out", "notes", document.omissions());
    writer.list("Quotes that imply no volatility", "notes", document.quotesLeftOut());
    return writer.page.append("</html>\n").toString();
  }

  private void summary(BookDocument document) {
    page.append("<h1>Book report</h1>\n");
    document
        .facts()
        .forEach(
            (label, fact) ->
                page.append("<p class=\"fact\">" + escaped(label + ": " + fact) + "</p>\n"));
    page.append("<div class=\"headlines\">");
    document
        .headlines()
        .forEach(
            (label, figure) ->
                page.append("<div>" + escaped(label))
                    .append(figure instanceof CellError ? "<b class=\"error\">" : "<b>")
                    .append(text(figure, FigureFormat.MONEY) + "</b></div>"));
    page.append("</div>\n");
  }

  private void list(String title, String look, List<String> items) {
    if (!items.isEmpty()) {
      page.append("<h2>" + title + "</h2>\n<ul class=\"scroll " + look + "\">\n");
      items.forEach(item -> page.append("<li>" + escaped(item) + "</li>\n"));
      page.append("</ul>\n");
    }
  }

  private void section(Report report, BookTable table) {
    page.append("<h2>" + report.title + "</h2>\n<p>" + escaped(report.meaning) + "</p>\n");
    if (report == Report.HEDGE) {
      page.append("<div class=\"beside\"><div class=\"charts\">\n");
      DeltaSeries.of(table).forEach(series -> page.append(DeltaChart.of(series)));
      page.append("</div>\n");
    }
    table(report, table);
    page.append(report == Report.HEDGE ? "</div>\n" : "");
  }

  private void table(Report report, BookTable table) {
    page.append("<div class=\"scroll\" tabindex=\"0\"><table>\n<tr>");
    for (int c = 0; c < table.header().size(); c++) {
      page.append(isFigure(report, table, c) ? "<th class=\"figure\">" : "<th>")
          .append(text(table.header().get(c), FigureFormat.SHIFT) + "</th>");
    }
    page.append(table.hasStatus() ? "<th>status</th></tr>\n" : "</tr>\n");
    double hottest = report == Report.SCENARIOS ? largest(table) : 0;
    List<Line> lines = table.lines();
    for (int i = 0; i < lines.size(); i++) {
      if (i < MAX_ROWS || lines.get(i).kind() != Kind.PLAIN) {
        row(report, table, lines.get(i), hottest);
      }
    }
    page.append("</table></div>\n");
    if (lines.size() > MAX_ROWS + 1) {
      page.append(
          "<p>These are the first "
              + MAX_ROWS
              + " rows. The totals, and a report in CSV or xlsx, have them all.</p>\n");
    }
  }

  private void row(Report report, BookTable table, Line line, double hottest) {
    page.append(line.kind() == Kind.TOTAL ? "<tr class=\"total\">" : "<tr>");
    for (int c = 0; c < line.cells().size(); c++) {
      Object cell = line.cells().get(c);
      page.append("<td");
      if (isFigure(report, table, c)) {
        page.append(cell instanceof CellError ? " class=\"figure error\"" : " class=\"figure\"");
      }
      if (hottest > 0 && c >= table.labels() && cell instanceof Double change) {
        String hue = change < 0 ? "217,119,43" : "47,109,181";
        page.append(
            String.format(
                Locale.ROOT,
                " style=\"background:rgba(%s,%.2f)\"",
                hue,
                0.7 * Math.abs(change) / hottest));
      }
      page.append(">" + text(cell, FigureFormat.of(report, table, c)) + "</td>");
    }
    page.append(table.hasStatus() ? "<td>" + escaped(line.status()) + "</td></tr>\n" : "</tr>\n");
  }

  /** The largest figure in size. */
  static double largest(BookTable table) {
    return table.lines().stream()
        .flatMap(line -> line.cells().stream().skip(table.labels()))
        .mapToDouble(cell -> cell instanceof Double figure ? Math.abs(figure) : 0)
        .max()
        .orElse(0);
  }

  private static boolean isFigure(Report report, BookTable table, int column) {
    return FigureFormat.of(report, table, column) != FigureFormat.AS_TYPED;
  }

  private static String text(Object cell, FigureFormat format) {
    return cell instanceof Double number ? format.text(number) : escaped(Values.text(cell));
  }

  private static String escaped(String text) {
    return htmlEscaper().escape(text);
  }
}
