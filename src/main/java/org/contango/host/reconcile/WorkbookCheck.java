package org.contango.host.reconcile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.Workbook;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.contango.host.reconcile.Finding.Kind;
import org.contango.host.reconcile.Reconciliation.Source;
import org.contango.host.table.InputFile;
import org.contango.host.table.Workbooks;
import org.contango.host.workbook.Audit;
import org.contango.host.workbook.RecalculatedCell;
import org.contango.host.workbook.TypedOver;
import org.contango.sheet.CellError;

/** One workbook's saved values against a fresh recalculation. */
final class WorkbookCheck {
  static final String SAVED = "saved";

  private WorkbookCheck() {}

  static Reconciliation of(
      InputFile file, Catalog catalog, Tolerance tolerance, boolean strict, Consumer<String> notes)
      throws IOException {
    try (Workbook workbook = Workbooks.open(file)) {
      Audit audit = Audit.of(workbook, catalog);
      audit.warnings().forEach(notes);
      List<Finding> findings = new ArrayList<>();
      long checked = 0;
      for (RecalculatedCell cell : audit.cells()) {
        check(cell, tolerance).ifPresent(findings::add);
        checked += cell.source().skipped() == null ? 1 : 0;
      }
      for (TypedOver cell : audit.typedOver()) {
        String note =
            cell.formula().isEmpty()
                ? "The cells on both sides of it call Contango."
                : "Its neighbours imply =" + Findings.plain(cell.formula());
        findings.add(
            Finding.inCell(Kind.TYPED_OVER, cell.address(), cell.typed(), cell.value(), note));
      }
      audit
          .pastedErrors()
          .forEach(
              (address, error) ->
                  findings.add(
                      Finding.inCell(
                          Kind.ERROR,
                          address,
                          error,
                          null,
                          "An error is pasted here as a value.")));
      if (audit.cells().isEmpty()) {
        notes.accept(file.name() + " has no formulas. To compare it with another file, name both.");
      }
      return new Reconciliation(
          new Source(SAVED, file.name()),
          new Source("fresh", file.name()),
          tolerance,
          Values.counted(checked, "cell") + " recalculated",
          SavedErrors.grouped(strict ? UncheckedPrices.asBreaks(findings, audit) : findings, audit),
          List.of(),
          UncheckedPrices.sentence(audit));
    }
  }

  private static Optional<Finding> check(RecalculatedCell cell, Tolerance tolerance) {
    Object saved = cell.saved();
    String skipped = cell.source().skipped();
    if (skipped != null) {
      Kind kind = saved instanceof CellError ? Kind.ERROR : Kind.NOT_CHECKED;
      return Optional.of(Finding.inCell(kind, cell.address(), saved, null, skipped));
    }
    if (cell.value() instanceof CellError error) {
      String note = error.getMessage().isEmpty() ? Findings.formula(cell) : error.getMessage();
      return Optional.of(Finding.inCell(Kind.ERROR, cell.address(), saved, error, note));
    }
    if (tolerance.agree(saved, cell.value())) {
      return Optional.empty();
    }
    String note = saved == null ? "No value was saved." : Findings.formula(cell);
    if (cell.source().resized() != null) {
      note =
          "The formula now spills over " + cell.source().resized().formatAsString() + ". " + note;
    }
    return Optional.of(Finding.inCell(Kind.STALE, cell.address(), saved, cell.value(), note));
  }
}
