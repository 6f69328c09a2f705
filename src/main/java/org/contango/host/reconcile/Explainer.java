package org.contango.host.reconcile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.contango.host.catalog.Catalog;
import org.contango.host.reconcile.Finding.Kind;
import org.contango.host.reconcile.Finding.Side;
import org.contango.host.table.Table;
import org.contango.host.workbook.Audit;
import org.contango.host.workbook.Repricing;

/**
 * Adds to each changed price the parts that it is made of.
 *
 * @param most how many of the largest differences to explain
 * @param notes told if there were more
 */
record Explainer(Catalog catalog, int most, Consumer<String> notes) {
  /**
   * For values that are formulas in two workbooks. An array formula is repriced once for all its
   * cells.
   */
  List<Finding> explainCells(List<Finding> findings, Audit a, Audit b) {
    if (a.cells().stream().allMatch(cell -> cell.source().functions().isEmpty())) {
      return findings;
    }
    Map<List<String>, Optional<Attribution>> attributions = new HashMap<>();
    List<Finding> explained = new ArrayList<>(findings);
    for (int i :
        chosen(
            findings,
            finding ->
                a.cell(finding.a().address()).isPresent()
                    && b.cell(finding.b().address()).isPresent())) {
      Finding finding = findings.get(i);
      CellReference inA = finding.a().address();
      CellReference inB = finding.b().address();
      CellRangeAddress before = a.rangeOf(inA);
      CellRangeAddress after = b.rangeOf(inB);
      int index = index(inA, before);
      if (index == index(inB, after)) {
        List<String> ranges =
            List.of(inA.getSheetName(), before.formatAsString(), after.formatAsString());
        Optional<Attribution> attribution =
            attributions.computeIfAbsent(
                ranges, same -> attribution(a.repricing(inA), b.repricing(inB)));
        if (attribution.isPresent()) {
          // Cell by cell, a price's parts recur in each position and total that uses it.
          boolean echo = finding.column().isEmpty() && attribution.get().isIndirect();
          explained.set(
              i,
              finding.explained(
                  attribution.get().parts(index, number(finding.a()), number(finding.b()), echo)));
        }
      }
    }
    return explained;
  }

  private static int index(CellReference cell, CellRangeAddress range) {
    int width = range.getLastColumn() - range.getFirstColumn() + 1;
    return (cell.getRow() - range.getFirstRow()) * width + cell.getCol() - range.getFirstColumn();
  }

  private Optional<Attribution> attribution(Optional<Repricing> before, Optional<Repricing> after) {
    return before.flatMap(from -> after.map(to -> new Attribution(catalog, from, to)));
  }

  /** For two lists of trades, whose rows are read again. */
  List<Finding> explainRows(List<Finding> findings, ListSide a, ListSide b) throws IOException {
    List<Integer> chosen = chosen(findings, finding -> true);
    Map<Long, Repricing> before =
        a.tradesAt(chosen.stream().map(i -> findings.get(i).a().line()).toList());
    Map<Long, Repricing> after =
        b.tradesAt(chosen.stream().map(i -> findings.get(i).b().line()).toList());
    Finding[] explained = findings.toArray(Finding[]::new);
    chosen.parallelStream()
        .forEach(
            i -> {
              Finding finding = explained[i];
              Repricing from = before.get(finding.a().line());
              Repricing to = after.get(finding.b().line());
              if (from != null && to != null) {
                Attribution attribution = new Attribution(catalog, from, to);
                double was = number(finding.a());
                double now = number(finding.b());
                // Another column, such as a quantity, is not the price and has no such parts.
                if (Table.key(finding.column()).equals(ListSide.VALUE)
                    || attribution.resembles(was, now)) {
                  explained[i] = finding.explained(attribution.parts(0, was, now, false));
                }
              }
            });
    return List.of(explained);
  }

  /** The places of the largest differences between two numbers. */
  private List<Integer> chosen(List<Finding> findings, Predicate<Finding> priced) {
    List<Integer> all =
        IntStream.range(0, findings.size())
            .filter(i -> isBetweenNumbers(findings.get(i)) && priced.test(findings.get(i)))
            .boxed()
            .sorted(Comparator.comparing(findings::get, Finding.LARGEST_FIRST))
            .toList();
    if (all.size() > most && most > 0) {
      notes.accept(
          "The largest %s of %s differences are explained. For more, give --explain."
              .formatted(most, all.size()));
    }
    return all.subList(0, Math.min(most, all.size()));
  }

  static boolean isBetweenNumbers(Finding finding) {
    return finding.kind() == Kind.DIFFERS
        && finding.a().value() instanceof Double
        && finding.b().value() instanceof Double;
  }

  private static double number(Side side) {
    return (Double) requireNonNull(side.value());
  }
}
