package org.contango.host.reconcile;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.contango.host.catalog.Values;
import org.contango.host.reconcile.Finding.Kind;

/** The result of a comparison, which each kind of report writes out. */
public final class Reconciliation {
  final Source a;
  final Source b;
  final Tolerance tolerance;

  /** Such as "120 cells compared". */
  final String scope;

  /** Largest first. */
  final List<Finding> findings;

  final List<Total> totals;

  /** A sentence on the Contango cells that were not checked, or nothing. */
  final String unchecked;

  /**
   * One of the two things that were compared.
   *
   * @param label heads its values: A, B, saved or fresh
   */
  record Source(String label, Path file) {}

  /** The sum of a column's numbers on each side. */
  record Total(String column, double a, double b) {
    double difference() {
      return Tolerance.difference(a, b);
    }
  }

  Reconciliation(
      Source a,
      Source b,
      Tolerance tolerance,
      String scope,
      List<Finding> findings,
      List<Total> totals) {
    this(a, b, tolerance, scope, findings, totals, "");
  }

  Reconciliation(
      Source a,
      Source b,
      Tolerance tolerance,
      String scope,
      List<Finding> findings,
      List<Total> totals,
      String unchecked) {
    this.unchecked = unchecked;
    this.a = a;
    this.b = b;
    this.tolerance = tolerance;
    this.scope = scope;
    this.findings = findings.stream().sorted(Finding.LARGEST_FIRST).toList();
    this.totals = totals;
  }

  /** A line for each finding, and one of summary. */
  public void print(PrintWriter out) {
    TextReport.write(this, out);
  }

  public long breaks() {
    return findings.stream().filter(finding -> finding.kind().isBreak()).count();
  }

  /** How many there are of each kind that occurs. */
  Map<Kind, Integer> counts() {
    Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
    findings.forEach(finding -> counts.merge(finding.kind(), 1, Integer::sum));
    return counts;
  }

  /** The parts of all the explained differences, summed by cause, largest first. */
  List<Map.Entry<String, Double>> causes() {
    Map<String, Double> sums = new LinkedHashMap<>();
    for (Finding finding : findings) {
      finding.parts().stream()
          .filter(part -> !part.echo())
          .forEach(part -> sums.merge(part.cause(), part.amount(), Double::sum));
    }
    return sums.entrySet().stream()
        .sorted(Comparator.comparingDouble(sum -> -Math.abs(sum.getValue())))
        .toList();
  }

  String verdict() {
    long breaks = breaks();
    return breaks == 0 ? "No breaks" : Values.counted(breaks, "break");
  }

  /** What was compared and how, as labels and their text. */
  Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    if (isOneFile()) {
      facts.put("Workbook", a.file.toString());
    } else {
      facts.put(a.label, a.file.toString());
      facts.put(b.label, b.file.toString());
    }
    facts.put("Scope", scope);
    if (!unchecked.isEmpty()) {
      facts.put("Not checked", unchecked);
    }
    facts.put("Tolerance", tolerance.describe());
    facts.put("Difference", b.label + " minus " + a.label);
    return facts;
  }

  /** Whether a workbook was compared with its own recalculation. */
  boolean isOneFile() {
    return a.label.equals(WorkbookCheck.SAVED);
  }
}
