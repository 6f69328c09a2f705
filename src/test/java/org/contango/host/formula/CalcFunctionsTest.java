package org.contango.host.formula;

import static org.junit.jupiter.api.Assertions.assertAll;

import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.util.CellRangeAddress;
import org.contango.host.calc.CalcDocument;
import org.contango.host.calc.LibreOffice;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.contango.host.formula.ExcelFunctionsTest.Case;
import org.contango.sheet.CellError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** A second opinion on the values that {@link ExcelFunctionsTest} expects. */
class CalcFunctionsTest {
  @Test
  void libreOfficeGivesTheExpectedValues() throws Exception {
    try (CalcDocument sheet = LibreOffice.shared().create()) {
      int row = 0;
      List<Executable> checks = new ArrayList<>();
      for (Case example : ExcelFunctionsTest.cases().filter(Case::inCalc).toList()) {
        Object[][] ours =
            Values.grid(Formula.parse(example.formula()).evaluate(Catalog.standard()));
        String range =
            new CellRangeAddress(row, row + ours.length - 1, 0, ours[0].length - 1)
                .formatAsString();
        row += ours.length;
        sheet.enterArray(range, CalcDocument.fromExcel(example.formula()));
        Object[][] theirs = sheet.values(range);
        checks.add(
            () ->
                example.check(
                    Values.tabulate(
                        ours.length, ours[0].length, (r, c) -> asOurs(theirs[r][c], ours[r][c]))));
      }
      assertAll(checks);
    }
  }

  /** Calc has no logicals, only 1 and 0. */
  private static Object asOurs(Object cell, Object ours) {
    if (cell instanceof CellError.Code code) {
      return new CellError(code, "");
    }
    return ours instanceof Boolean ? cell.equals(1.0) : cell;
  }
}
