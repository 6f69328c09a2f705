package org.contango.host.reconcile;

import com.google.common.collect.Iterables;
import com.google.common.html.HtmlEscapers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.contango.host.catalog.Values;
import org.contango.host.reconcile.Finding.Part;
import org.contango.host.reconcile.Finding.Side;
import org.contango.host.reconcile.Reconciliation.Total;
import org.contango.math.Digits;
import org.jspecify.annotations.Nullable;

/** One page that needs no other file and runs no script, so that it can be sent by mail. */
final class HtmlReport {
  /** More than this is slow to open, and nobody reads it. */
  private static final int MAX_FINDINGS = 5000;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Reconciliation</title>
      <style>
      body { font: 14px/1.45 system-ui, sans-serif; color: #1d2433; margin: 2rem auto; padding: 0 1rem; max-width: 78rem }
      h1 { color: #1b365d; margin: 0 0 .5rem } h2 { font-size: 1rem; color: #1b365d; margin: 1.5rem 0 .4rem }
      h1.breaks span { color: #b42318 } h1.clean span { color: #067647 }
      dl { display: grid; grid-template-columns: max-content 1fr; gap: .1rem 1rem; margin: 0 }
      dt, small, .note, .part { color: #596275 } dd { margin: 0; overflow-wrap: anywhere }
      .summary { display: flex; flex-wrap: wrap; gap: 0 3rem } section { overflow-x: auto }
      table { border-collapse: collapse } .findings { width: 100% }
      th { background: #e8edf5; color: #1b365d; text-align: left }
      th, td { padding: .3rem .6rem; vertical-align: top } td { border-top: 1px solid #d9dee7 }
      .number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap }
      .note { overflow-wrap: anywhere; min-width: 14rem } small { display: block }
      .part td { border: 0; padding-block: 0 .2rem } .kind { white-space: nowrap; font-weight: 600 }
      .bar { display: block; height: .7rem; margin-top: .3rem; background: #2e7d6b } .bar.down { background: #c2543f }
      </style>
      """;

  private final Reconciliation result;
  private final StringBuilder page = new StringBuilder(HEAD);

  private HtmlReport(Reconciliation result) {
    this.result = result;
  }

  static String of(Reconciliation result) {
    HtmlReport report = new HtmlReport(result);
    report.summary();
    if (!result.findings.isEmpty()) {
      report.findings();
    }
    return report.page.append("</html>\n").toString();
  }

  private void summary() {
    page.append(
        "<h1 class=\"%s\">Reconciliation: <span>%s</span></h1>\n<dl>"
            .formatted(
                result.breaks() == 0 ? "clean" : "breaks",
                result.verdict().toLowerCase(Locale.ROOT)));
    result
        .facts()
        .forEach((label, text) -> page.append(tag("dt", "", label)).append(tag("dd", "", text)));
    page.append("</dl>\n<div class=\"summary\">\n");
    List<String> counts = new ArrayList<>();
    result
        .counts()
        .forEach(
            (kind, count) ->
                counts.add(
                    row("", tag("td", "", kind.heading()), tag("td", "number", count.toString()))));
    table("Findings", "", heads("Kind", "#Count"), counts);
    table(
        "Totals",
        "",
        heads("Column", "#A", "#B", "#Difference"),
        result.totals.stream().map(HtmlReport::total).toList());
    List<Map.Entry<String, Double>> causes = result.causes();
    double largest = causes.isEmpty() ? 0 : Math.abs(causes.get(0).getValue());
    table(
        "Explained differences, by cause",
        "",
        heads("Cause", "#Sum", ""),
        causes.stream()
            .map(
                cause ->
                    row(
                        "",
                        tag("td", "", cause.getKey()),
                        signed(cause.getValue()),
                        bar(cause.getValue(), largest)))
            .toList());
    page.append("</div>\n");
  }

  private static String total(Total total) {
    return row(
        "",
        tag("td", "", total.column()),
        value(total.a()),
        value(total.b()),
        signed(total.difference()));
  }

  private static String bar(double amount, double largest) {
    long width = largest == 0 ? 0 : Math.round(120 * Math.abs(amount) / largest);
    return "<td><span class=\"bar%s\" style=\"width:%spx\"></span></td>"
        .formatted(amount < 0 ? " down" : "", width);
  }

  private void findings() {
    List<String> rows = new ArrayList<>();
    for (Finding finding : Iterables.limit(result.findings, MAX_FINDINGS)) {
      String item =
          "<td>" + escaped(finding.item()) + tag("small", "", whereabouts(finding)) + "</td>";
      rows.add(
          row(
              "",
              tag("td", "kind", finding.kind().label),
              item,
              value(finding.a().value()),
              value(finding.b().value()),
              signed(finding.difference()),
              tag("td", "note", finding.note())));
      for (Part part : finding.parts()) {
        rows.add(
            row(
                "part",
                "<td colspan=\"2\"></td><td colspan=\"2\" class=\"number\">"
                    + escaped(part.cause())
                    + "</td>",
                signed(part.amount()),
                tag("td", "note", part.change())));
      }
    }
    String title =
        result.findings.size() <= MAX_FINDINGS
            ? "Largest first"
            : "The largest %s of %s. A report in CSV or xlsx has them all."
                .formatted(MAX_FINDINGS, result.findings.size());
    String a = result.isOneFile() ? "#Saved" : "#A";
    String b = result.isOneFile() ? "#Fresh" : "#B";
    table(title, "findings", heads("Finding", "Item", a, b, "#Difference", "Note"), rows);
  }

  /** The column and the lines, which a key does not show. */
  private static String whereabouts(Finding finding) {
    if (finding.column().isEmpty()) {
      return "";
    }
    return finding.column() + place(", A ", finding.a()) + place(", B ", finding.b());
  }

  private static String place(String label, Side side) {
    return side.line() == 0 ? "" : label + side.place();
  }

  private void table(String title, String style, String head, List<String> rows) {
    if (!rows.isEmpty()) {
      page.append("<section>").append(tag("h2", "", title));
      page.append("<table class=\"").append(style).append("\">\n").append(head);
      rows.forEach(page::append);
      page.append("</table></section>\n");
    }
  }

  /** A name that starts with # heads numbers. */
  private static String heads(String... names) {
    return row(
        "",
        Arrays.stream(names)
            .map(
                name ->
                    name.startsWith("#")
                        ? tag("th", "number", name.substring(1))
                        : tag("th", "", name))
            .toArray(String[]::new));
  }

  private static String value(@Nullable Object value) {
    return value instanceof Double number
        ? tag("td", "number", figure(number))
        : tag("td", value instanceof String ? "" : "number", Values.text(value));
  }

  private static String signed(@Nullable Double amount) {
    return tag("td", "number", amount == null ? "" : (amount > 0 ? "+" : "") + figure(amount));
  }

  /** Four places, or three digits of a number that they would hide. */
  private static String figure(double number) {
    double size = Math.abs(number);
    return size > 0 && size < 0.001
        ? Digits.rounded(number, 3)
        : String.format(Locale.ROOT, "%,.4f", number);
  }

  private static String row(String style, String... cells) {
    return open("tr", style) + String.join("", cells) + "</tr>\n";
  }

  private static String tag(String name, String style, String text) {
    return open(name, style) + escaped(text) + "</" + name + ">";
  }

  private static String open(String name, String style) {
    return "<" + name + (style.isEmpty() ? "" : " class=\"" + style + "\"") + ">";
  }

  private static String escaped(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }
}
