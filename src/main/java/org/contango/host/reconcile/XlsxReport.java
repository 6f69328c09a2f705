package org.contango.host.reconcile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.contango.host.reconcile.Finding.Part;
import org.contango.host.reconcile.Finding.Side;
import org.contango.host.reconcile.Reconciliation.Source;
import org.contango.host.reconcile.Reconciliation.Total;
import org.contango.host.table.XlsxWriter;
import org.contango.host.table.XlsxWriter.Link;
import org.contango.host.table.XlsxWriter.Look;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** A workbook: the summary, the breaks with links to their cells, and the parts of each. */
final class XlsxReport {
  /** Links are slow to write, and Excel takes only so many on a sheet. */
  private static final int LINKED_ROWS = 2000;

  private final Reconciliation result;
  private final Path report;
  private final XlsxWriter book;

  private XlsxReport(Reconciliation result, Path report, XlsxWriter book) {
    this.result = result;
    this.report = report;
    this.book = book;
  }

  /** The report's own name is where its links start from. */
  static void write(Reconciliation result, Path report, OutputStream bytes) throws IOException {
    try (XlsxWriter book = new XlsxWriter(true)) {
      XlsxReport writer = new XlsxReport(result, report, book);
      writer.summary();
      writer.breaks();
      if (result.findings.stream().anyMatch(finding -> !finding.parts().isEmpty())) {
        writer.parts();
      }
      book.writeTo(bytes);
    }
  }

  private void summary() {
    book.page("Summary", 26, 20, 20, 20);
    book.row(Look.TITLE, "Reconciliation: " + result.verdict().toLowerCase(Locale.ROOT));
    result.facts().forEach((label, text) -> book.row(Look.PLAIN, label, text));
    if (!result.findings.isEmpty()) {
      section("Finding", "Count");
      result.counts().forEach((kind, count) -> book.row(Look.PLAIN, kind.heading(), count));
    }
    if (!result.totals.isEmpty()) {
      section("Total", "A", "B", "Difference");
      for (Total total : result.totals) {
        book.row(Look.PLAIN, total.column(), total.a(), total.b(), total.difference());
      }
    }
    if (!result.causes().isEmpty()) {
      section("Cause", "Sum of its parts");
      result.causes().forEach(cause -> book.row(Look.PLAIN, cause.getKey(), cause.getValue()));
    }
  }

  private void section(Object... header) {
    book.row(Look.PLAIN);
    book.row(Look.FIGURES_HEADER, header);
  }

  private void breaks() {
    if (result.isOneFile()) {
      book.list(
          "Breaks",
          List.of("Finding", "Cell", "Saved", "Fresh", "Difference", "Note"),
          15,
          22,
          18,
          18,
          18,
          90);
    } else {
      book.list(
          "Breaks",
          List.of("Finding", "Item", "Column", "A", "B", "Difference", "In A", "In B", "Note"),
          15,
          22,
          12,
          18,
          18,
          18,
          18,
          18,
          70);
    }
    int rows = 0;
    for (Finding finding : result.findings) {
      boolean linked = rows++ < LINKED_ROWS;
      Side a = finding.a();
      Side b = finding.b();
      Object inA = place(result.a, a, linked);
      if (result.isOneFile()) {
        book.row(
            Look.PLAIN,
            finding.kind().label,
            inA,
            shown(a),
            shown(b),
            finding.difference(),
            finding.note());
      } else {
        book.row(
            Look.PLAIN,
            finding.kind().label,
            finding.item(),
            finding.column(),
            shown(a),
            shown(b),
            finding.difference(),
            inA,
            place(result.b, b, linked),
            finding.note());
      }
    }
  }

  /** An error is only named, since a real one would spoil a sum over the column. */
  private static @Nullable Object shown(Side side) {
    return side.value() instanceof CellError error ? error.code().text() : side.value();
  }

  private Object place(Source source, Side side, boolean linked) {
    if (!linked || !side.isCell()) {
      return side.place();
    }
    Path folder = requireNonNull(report.toAbsolutePath().normalize().getParent());
    return new Link(
        side.place(), folder.toUri(), source.file().toAbsolutePath().normalize().toUri());
  }

  private void parts() {
    book.list(
        "Explanation", List.of("Item", "Step", "Cause", "Amount", "Change"), 22, 8, 26, 18, 90);
    for (Finding finding : result.findings) {
      int step = 0;
      for (Part part : finding.parts()) {
        book.row(Look.PLAIN, finding.item(), ++step, part.cause(), part.amount(), part.change());
      }
    }
  }
}
