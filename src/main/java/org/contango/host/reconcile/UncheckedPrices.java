package org.contango.host.reconcile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellReference;
import org.contango.host.catalog.Values;
import org.contango.host.reconcile.Finding.Kind;
import org.contango.host.workbook.Audit;
import org.contango.host.workbook.RecalculatedCell;

/** The Contango cells that were not checked, or that rest on a cell that was not. */
final class UncheckedPrices {
  private UncheckedPrices() {}

  /** For the summary. Nothing if every cell was checked. */
  static String sentence(Audit audit) {
    if (audit.cells().stream().allMatch(cell -> cell.source().skipped() == null)) {
      return "";
    }
    long count = audit.cells().stream().filter(cell -> cell.source().isUncheckedPrice()).count();
    return Values.counted(count, "Contango cell")
        + (count == 1 ? " was not checked or rests" : " were not checked or rest")
        + " on one that was not.";
  }

  /** The findings with each such cell as a break, unless it is one already. */
  static List<Finding> asBreaks(List<Finding> findings, Audit audit) {
    Map<String, Finding> added = new LinkedHashMap<>();
    for (RecalculatedCell cell : audit.cells()) {
      if (cell.source().isUncheckedPrice()) {
        Finding finding =
            Finding.inCell(
                Kind.UNCHECKED_PRICE, cell.address(), cell.saved(), null, why(cell, audit));
        added.put(finding.item(), finding);
      }
    }
    findings.stream()
        .filter(found -> found.kind().isBreak())
        .map(Finding::item)
        .forEach(added::remove);
    return Stream.concat(
            findings.stream().filter(found -> !added.containsKey(found.item())),
            added.values().stream())
        .toList();
  }

  private static String why(RecalculatedCell cell, Audit audit) {
    CellReference behind = cell.source().restsOn();
    return behind == null
        ? String.valueOf(cell.source().skipped())
        : "It rests on %s, which was not checked. %s"
            .formatted(
                behind.formatAsString(), audit.cell(behind).orElseThrow().source().skipped());
  }
}
