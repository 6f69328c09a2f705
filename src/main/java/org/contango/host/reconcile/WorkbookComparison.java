package org.contango.host.reconcile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellReference;
import org.contango.host.catalog.Values;
import org.contango.host.reconcile.Finding.Kind;
import org.contango.host.reconcile.Finding.Side;
import org.contango.host.reconcile.Reconciliation.Source;
import org.contango.host.table.InputFile;
import org.contango.host.table.Workbooks;
import org.contango.host.workbook.Audit;
import org.contango.host.workbook.RecalculatedCell;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** Two versions of a workbook, cell by cell, on sheets of the same name. */
final class WorkbookComparison {
  private final Audit a;
  private final Audit b;
  private final Tolerance tolerance;
  private final List<Finding> findings = new ArrayList<>();
  private long compared;

  private WorkbookComparison(Audit a, Audit b, Tolerance tolerance) {
    this.a = a;
    this.b = b;
    this.tolerance = tolerance;
  }

  static Reconciliation of(
      InputFile first, InputFile second, Tolerance tolerance, boolean strict, Explainer explainer)
      throws IOException {
    try (Workbook before = Workbooks.open(first);
        Workbook after = Workbooks.open(second)) {
      Audit a = Audit.of(before, explainer.catalog());
      Audit b = Audit.of(after, explainer.catalog());
      WorkbookComparison comparison = new WorkbookComparison(a, b, tolerance);
      comparison.compareSheets(before, after);
      List<Finding> findings = explainer.explainCells(comparison.findings, a, b);
      return new Reconciliation(
          new Source("A", first.name()),
          new Source("B", second.name()),
          tolerance,
          Values.counted(comparison.compared, "cell") + " compared",
          SavedErrors.grouped(strict ? UncheckedPrices.asBreaks(findings, b) : findings, b),
          List.of(),
          UncheckedPrices.sentence(b));
    }
  }

  private void compareSheets(Workbook before, Workbook after) {
    for (Sheet sheet : before) {
      // Sheets are found whatever their case, and a lone sheet whatever its name.
      boolean lone = before.getNumberOfSheets() == 1 && after.getNumberOfSheets() == 1;
      Sheet other = lone ? after.getSheetAt(0) : after.getSheet(sheet.getSheetName());
      if (other == null) {
        findings.add(wholeSheet(Kind.ONLY_A, sheet));
      } else {
        compareCells(sheet, other);
      }
      if (lone) {
        return;
      }
    }
    for (Sheet sheet : after) {
      if (before.getSheet(sheet.getSheetName()) == null) {
        findings.add(wholeSheet(Kind.ONLY_B, sheet));
      }
    }
  }

  private static Finding wholeSheet(Kind kind, Sheet sheet) {
    Side corner = new Side(null, sheet.getSheetName(), 1, 0);
    boolean first = kind == Kind.ONLY_A;
    return new Finding(
        kind,
        sheet.getSheetName(),
        "",
        first ? corner : Side.ABSENT,
        first ? Side.ABSENT : corner,
        "The whole sheet.",
        List.of());
  }

  private void compareCells(Sheet before, Sheet after) {
    Set<CellAddress> addresses = new TreeSet<>();
    for (Sheet sheet : List.of(before, after)) {
      sheet.forEach(row -> row.forEach(cell -> addresses.add(cell.getAddress())));
    }
    for (CellAddress at : addresses) {
      compare(
          new CellReference(before.getSheetName(), at.getRow(), at.getColumn(), false, false),
          new CellReference(after.getSheetName(), at.getRow(), at.getColumn(), false, false));
    }
  }

  private void compare(CellReference inA, CellReference inB) {
    Object was = a.shown(inA);
    Object now = b.shown(inB);
    if (was == null && now == null) {
      return;
    }
    compared++;
    RecalculatedCell before = a.cell(inA).orElse(null);
    RecalculatedCell after = b.cell(inB).orElse(null);
    boolean typedOver = callsContango(before) && after == null && now instanceof Double;
    if (!typedOver && !(now instanceof CellError) && tolerance.agree(was, now)) {
      checkFresh(after);
      return;
    }
    Kind kind = typedOver ? Kind.TYPED_OVER : kind(was, now, before != null || after != null);

    if (kind == Kind.INPUT) {
      findings.add(
          new Finding(
              kind,
              inB.formatAsString(),
              "",
              Side.at(inA, a.input(inA)),
              Side.at(inB, b.input(inB)),
              b.labelOf(inB),
              List.of()));
      return;
    }
    List<Finding.Part> parts =
        typedOver && was instanceof Double first && now instanceof Double second
            ? List.of(
                new Finding.Part(
                    kind.label, "a number in place of the formula", second - first, false))
            : List.of();
    findings.add(
        new Finding(
            kind,
            inB.formatAsString(),
            "",
            Side.at(inA, was),
            Side.at(inB, now),
            note(before, after),
            parts));
  }

  private static String note(@Nullable RecalculatedCell before, @Nullable RecalculatedCell after) {
    return after != null && after.value() instanceof CellError error
        ? error.getMessage()
        : formulas(before, after);
  }

  private static boolean callsContango(@Nullable RecalculatedCell cell) {
    return cell != null && !cell.source().functions().isEmpty();
  }

  /** A price that did not move although its inputs did is the easiest break to miss. */
  private void checkFresh(@Nullable RecalculatedCell cell) {
    if (cell != null && cell.saved() != null && !tolerance.agree(cell.saved(), cell.value())) {
      String note = "Unchanged, but B recalculates to " + Values.explained(cell.value()) + ".";
      findings.add(Finding.inCell(Kind.STALE, cell.address(), cell.saved(), cell.saved(), note));
    }
  }

  private static Kind kind(@Nullable Object was, @Nullable Object now, boolean formula) {
    if (now instanceof CellError) {
      return Kind.ERROR;
    }
    if (was == null || now == null) {
      return was == null ? Kind.ONLY_B : Kind.ONLY_A;
    }
    return formula ? Kind.DIFFERS : Kind.INPUT;
  }

  private static String formulas(
      @Nullable RecalculatedCell before, @Nullable RecalculatedCell after) {
    String was = before == null ? "" : Findings.plain(before.source().text());
    String now = after == null ? "" : Findings.plain(after.source().text());
    if (was.replace(" ", "").equalsIgnoreCase(now.replace(" ", ""))) {
      return after == null ? "" : Findings.formula(after);
    }
    return "Formula: " + Findings.brief(was) + " -> " + Findings.brief(now);
  }
}
