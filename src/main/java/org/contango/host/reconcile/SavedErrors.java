package org.contango.host.reconcile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellReference;
import org.contango.host.catalog.Values;
import org.contango.host.reconcile.Finding.Kind;
import org.contango.host.workbook.Audit;
import org.contango.host.workbook.RecalculatedCell;
import org.contango.sheet.CellError;

/**
 * Makes one finding of the errors that a file was saved with and that have one cause, so that a
 * missing add-in is one line and not one for each cell that it spoils.
 */
final class SavedErrors {
  private static final int NAMED_CELLS = 3;

  private SavedErrors() {}

  /** Findings with one cause, and whether each is where its error arose. */
  private record Group(List<Finding> origins, List<Finding> consequences) {
    Finding merged() {
      List<Finding> all = Stream.concat(origins.stream(), consequences.stream()).toList();
      Finding first = all.get(0);
      int same = Math.max(0, origins.size() - 1);
      String note =
          first.note()
              + listed(all.subList(1, 1 + same), "The same in ")
              + listed(all.subList(1 + same, all.size()), "It spreads to ");
      return new Finding(
          first.kind(),
          first.item(),
          first.column(),
          first.a(),
          first.b(),
          note.strip(),
          first.parts());
    }

    private static String listed(List<Finding> findings, String opening) {
      return findings.isEmpty()
          ? ""
          : findings.stream()
              .limit(NAMED_CELLS)
              .map(Finding::item)
              .collect(
                  Collectors.joining(
                      ", ",
                      " " + opening + Values.counted(findings.size(), "more cell") + ": ",
                      findings.size() > NAMED_CELLS ? ", ..." : "."));
    }
  }

  /** The findings are about cells of the audited workbook, which is their second side. */
  static List<Finding> grouped(List<Finding> findings, Audit audit) {
    List<Finding> result = new ArrayList<>();
    Map<String, Group> groups = new LinkedHashMap<>();
    for (Finding finding : findings) {
      boolean spoiled = finding.kind() == Kind.ERROR || finding.kind() == Kind.STALE;
      if (!spoiled || !(finding.a().value() instanceof CellError saved)) {
        result.add(finding);
        continue;
      }
      CellReference address = finding.b().address();
      CellReference origin =
          audit.cell(address).map(RecalculatedCell::value).orElse(saved) instanceof CellError error
              ? audit.originOf(error).orElse(address)
              : address;
      String cause = cause(finding.kind(), saved, origin, audit);
      Group group =
          groups.computeIfAbsent(cause, first -> new Group(new ArrayList<>(), new ArrayList<>()));
      (origin.equals(address) ? group.origins : group.consequences).add(finding);
    }
    groups.values().forEach(group -> result.add(group.merged()));
    return result;
  }

  private static String cause(Kind kind, CellError saved, CellReference origin, Audit audit) {
    if (kind == Kind.STALE) {
      // A workbook that was saved without Contango has #NAME? wherever a price should be.
      return saved.code() == CellError.Code.NAME
          ? "saved without Contango"
          : origin.formatAsString();
    }
    return audit
        .cell(origin)
        .map(cell -> Objects.requireNonNullElse(cell.source().skipped(), origin.formatAsString()))
        .orElse("pasted " + saved.code());
  }
}
