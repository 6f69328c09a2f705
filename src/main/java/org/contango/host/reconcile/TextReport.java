package org.contango.host.reconcile;

import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.contango.host.reconcile.Finding.Kind;
import org.contango.host.reconcile.Finding.Part;
import org.contango.host.reconcile.Finding.Side;
import org.contango.host.reconcile.Reconciliation.Source;
import org.contango.host.reconcile.Reconciliation.Total;

/** A line for each finding, its parts indented under it, and one line of summary. */
final class TextReport {
  private static final CharMatcher CONTROL = CharMatcher.javaIsoControl();

  private TextReport() {}

  static void write(Reconciliation result, PrintWriter out) {
    for (Finding finding : result.findings) {
      List<String> figures = new ArrayList<>();
      addValue(figures, result.a, finding.a());
      addValue(figures, result.b, finding.b());
      Double difference = finding.difference();
      if (difference != null) {
        figures.add("difference " + Findings.signed(difference));
      }
      String column = finding.column().isEmpty() ? "" : finding.column() + ": ";
      print(
          out,
          finding.kind().label,
          finding.item(),
          column + String.join(", ", figures),
          finding.note());
      for (Part part : finding.parts()) {
        print(out, "", part.cause(), Findings.signed(part.amount()), part.change());
      }
    }
    out.println(CONTROL.replaceFrom(summary(result), ' '));
  }

  private static void addValue(List<String> figures, Source source, Side side) {
    Object value = side.value();
    if (value != null) {
      figures.add(
          source.label()
              + " "
              + (value instanceof String text ? '"' + text + '"' : Findings.shown(value)));
    }
  }

  /** Text from a file can hold tabs, line ends and a terminal's own codes. */
  private static void print(PrintWriter out, String... fields) {
    out.println(
        Arrays.stream(fields)
            .map(field -> CONTROL.replaceFrom(field, ' '))
            .collect(joining("\t"))
            .stripTrailing());
  }

  private static String summary(Reconciliation result) {
    Map<Kind, Integer> counts = result.counts();
    Integer unchecked = counts.remove(Kind.NOT_CHECKED);
    StringBuilder line = new StringBuilder(result.verdict());
    if (!counts.isEmpty()) {
      line.append(
          counts.entrySet().stream()
              .map(count -> count.getKey().label + " " + count.getValue())
              .collect(joining(", ", " (", ")")));
    }
    line.append(". ")
        .append(result.scope)
        .append(unchecked == null ? "" : ", " + unchecked + " not checked")
        .append('.')
        .append(result.unchecked.isEmpty() ? "" : " " + result.unchecked);
    for (Total total : result.totals) {
      line.append(
          " Total %s: A %s, B %s, difference %s."
              .formatted(
                  total.column(),
                  Findings.shown(total.a()),
                  Findings.shown(total.b()),
                  Findings.signed(total.difference())));
    }
    return line.toString();
  }
}
