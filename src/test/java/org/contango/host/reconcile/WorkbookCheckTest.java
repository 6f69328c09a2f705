package org.contango.host.reconcile;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.host.reconcile.Books.CATALOG;
import static org.contango.host.reconcile.Books.calculated;
import static org.contango.host.reconcile.Books.cell;
import static org.contango.host.reconcile.Books.fill;
import static org.contango.host.reconcile.Books.findings;
import static org.contango.host.reconcile.Books.reconcile;
import static org.contango.host.reconcile.Books.save;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.contango.host.Outcome;
import org.contango.host.table.InputFile;
import org.contango.host.table.Workbooks;
import org.contango.samples.OoxmlSchema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookCheckTest {
  private static final String CALL = "=_xll.BLACK76_OPTION(62,A#,1,0.3,0.04,\"call\")";
  private static final String LADDER =
      "A1 Strike\nB1 Call\nA2 50\nA3 55\nA4 60\nA5 65\nA6 70\nA7 75\nB2:B7 " + CALL + "\n";

  @TempDir Path folder;

  private Outcome check(Workbook book, Object... options) throws IOException {
    return reconcile(
        Stream.concat(Stream.of(save(book, folder.resolve("book.xlsx"))), Stream.of(options))
            .toArray());
  }

  private List<String> found(String lines) throws IOException {
    return findings(check(calculated(Books.of(lines))));
  }

  @Test
  void cleanWorkbookGivesOnlyItsSummary() throws IOException {
    assertThat(check(calculated(Books.of(LADDER))))
        .isEqualTo(new Outcome(0, "No breaks. 6 cells recalculated.\n", ""));
  }

  @Test
  void soundSamplesHaveNoNumberThatLooksTypedOver() throws IOException {
    for (String sample : List.of("desk", "futures-options", "reconcile-monday")) {
      try (Workbook book =
          Workbooks.open(InputFile.of(Path.of("sample-workbooks", sample + ".xlsx")))) {
        assertThat(findings(check(calculated(book)))).isEmpty();
      }
    }
  }

  @Test
  void staleCellsComeLargestFirstAndOnlyBeyondTheTolerance() throws IOException {
    Workbook book = calculated(Books.of(LADDER));
    Map.of("B3", 0.001, "B5", -0.5, "B6", 1e-13)
        .forEach(
            (address, drift) -> {
              Cell cell = cell(book.getSheetAt(0), address);
              cell.setCellValue(cell.getNumericCellValue() + drift);
            });
    assertThat(findings(check(book))).containsExactly("stale S!B5", "stale S!B3");
    assertThat(findings(check(book, "--tolerance", 0.01))).containsExactly("stale S!B5");
    assertThat(check(book).status()).isEqualTo(1);
  }

  @Test
  void formulaWithNoSavedValueIsNotTakenForZero() throws IOException {
    assertThat(check(Books.of("A1 =1-1")).out())
        .contains("stale\tS!A1\tfresh 0\tNo value was saved.");
  }

  @Test
  void errorCellSaysWhy() throws IOException {
    Workbook book = calculated(Books.of(LADDER + "A4 -60"));
    cell(book.getSheetAt(0), "F1").setCellErrorValue(FormulaError.NA.getCode());
    assertThat(findings(check(book))).containsExactly("error S!B4", "error S!F1");
    assertThat(check(book).out()).contains("strike is -60");
  }

  @ParameterizedTest
  @ValueSource(strings = {"B2", "B3", "B4", "B7", "B4 B5", "B6 B7", "B3 B5"})
  void numberTypedAnywhereInARunIsFound(String cells) throws IOException {
    String typed = Stream.of(cells.split(" ")).map(cell -> cell + " 4.25\n").collect(joining());
    assertThat(found(LADDER + typed))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(cells.split(" ")).map(cell -> "typed over S!" + cell).toList());
  }

  @Test
  void typedNumberIsSetAgainstWhatTheFormulaWouldGive() throws IOException {
    double price = cell(calculated(Books.of(LADDER)).getSheetAt(0), "B4").getNumericCellValue();
    assertThat(check(calculated(Books.of(LADDER + "B4 4.25"))).out())
        .contains("saved 4.25, fresh " + Findings.shown(price), "BLACK76_OPTION(62,A4,");
  }

  @Test
  void numberTypedInARowOrAmongFormulasWithTheirOwnTermsIsFound() throws IOException {
    String across =
        Stream.of("A", "B", "C", "D")
            .map(c -> c + "1 60\n" + c + "2 " + CALL.replace("A#", c + "1") + "\n")
            .collect(joining());
    assertThat(found(across + "C2 1")).containsExactly("typed over S!C2");
    assertThat(found("A1 " + CALL.replace("A#", "50") + "\nA2 3\nA3 " + CALL.replace("A#", "60")))
        .containsExactly("typed over S!A2");
  }

  @Test
  void inputsTotalsAndQuantitiesBesideARunAreNotTypedOver() throws IOException {
    assertThat(found(LADDER + "B1 2027\nB8 41.5\nC2:C7 100")).isEmpty();
    String pairs =
        "A1:C3 60\nD1:D3 " + CALL + "\nE1:E3 " + CALL.replace("A#", "B#") + "\nF1:F3 1000";
    assertThat(found(pairs)).isEmpty();
    assertThat(found("A1 60\nB1 " + CALL + "\nC1 65\nD1 " + CALL.replace("A#", "C1"))).isEmpty();
    assertThat(
            found(
                "A1 60\nA2 "
                    + CALL.replace("A#", "A1")
                    + "\nA3 65\nA4 "
                    + CALL.replace("A#", "A3")))
        .isEmpty();
  }

  @Test
  void anotherVendorsCellAndTheClockKeepTheirSavedValuesWhichFeedOthers() throws IOException {
    Workbook book = calculated(Books.of("A1 60\nA2 65\nB1:B2 " + CALL));
    cell(book.getSheetAt(0), "A1").setCellFormula("_xll.BDP(\"CLA Comdty\")");
    cell(book.getSheetAt(0), "A2").setCellFormula("TODAY()");
    Outcome outcome = check(book);
    assertThat(findings(outcome)).containsExactlyInAnyOrder("not checked S!A1", "not checked S!A2");
    assertThat(outcome.out())
        .endsWith(
            "No breaks. 2 cells recalculated, 2 not checked. 2 Contango cells were not checked or"
                + " rest on one that was not.\n");
    assertThat(outcome.status()).isZero();
  }

  @Test
  void strictMakesBreaksOfJustThePricesThatWereNotChecked() throws IOException {
    Workbook book = calculated(Books.of("D1 60\nA1 =D1\nA2:A3 65\nB1:B3 " + CALL + "\nF1 7"));
    cell(book.getSheetAt(0), "D1").setCellFormula("_xll.BDP(1)");
    cell(book.getSheetAt(0), "F1").setCellFormula("_xll.BDP(2)");
    cell(book.getSheetAt(0), "B3").setCellFormula(CALL.substring(1).replace("A#", "_xll.BDP(3)"));
    Outcome strict = check(book, "--strict");
    assertThat(strict.status()).isEqualTo(1);
    assertThat(strict.out())
        .contains("It rests on S!D1, which was not checked.", "\n2 breaks (not checked 2).");
    assertThat(findings(strict).subList(0, 2))
        .containsExactlyInAnyOrder("not checked S!B1", "not checked S!B3");
    assertThat(check(book).status()).isZero();
    Path file = folder.resolve("book.xlsx");
    assertThat(reconcile(file, file).status()).isZero();
    assertThat(reconcile(file, file, "--strict").out()).contains("2 breaks (not checked 2).");
  }

  @Test
  void unprovenFunctionIsWorkedOutButItsDifferenceIsNoBreak() throws IOException {
    Workbook book = calculated(Books.of("A1 101\nB1 =BIN2DEC(A1)\nC1 =B1*2"));
    assertThat(check(book).out()).isEqualTo("No breaks. 2 cells recalculated.\n");
    cell(book.getSheetAt(0), "A1").setCellValue(111);
    Outcome outcome = check(book);
    assertThat(findings(outcome)).containsExactly("not checked S!B1");
    assertThat(outcome.out()).contains("BIN2DEC has not been shown to agree", "gives 7.");
    assertThat(cell(calculated(book).getSheetAt(0), "C1").getNumericCellValue()).isEqualTo(14);
  }

  @Test
  void rateThatExcelFoundRoughlyIsNotStaleButAnOldOneIs() throws IOException {
    Workbook book = Books.of("A1 -100\nA2 110\nB1:B2 =IRR(A1:A2)");
    cell(book.getSheetAt(0), "B1").setCellValue(0.1 + 3e-8);
    cell(book.getSheetAt(0), "B2").setCellValue(0.10001);
    assertThat(findings(check(book))).containsExactly("stale S!B2");
  }

  @Test
  void whatRegionalSettingsOrRoundingExplainIsNoBreak() throws IOException {
    XSSFWorkbook book = Books.of("A1 =1.5&\"x\"\nA2 =\"2/3/2027\"+0\nA3 =1/3");
    cell(book.getSheetAt(0), "A1").setCellValue("1,5x");
    cell(book.getSheetAt(0), "A2").setCellValue(46448);
    cell(book.getSheetAt(0), "A3").setCellValue(0.33);
    assertThat(findings(check(book)))
        .containsExactly("stale S!A3", "not checked S!A2", "not checked S!A1");
    book.getCTWorkbook().addNewCalcPr().setFullPrecision(false);
    assertThat(check(book).status()).isZero();
  }

  @Test
  void sumOverMonthLabelsIsChecked() throws IOException {
    Workbook book = calculated(Books.of("A1 Mar27\nA2 Jun27\nB1:B2 5\nC1 =SUMIF(A1:A2,A2,B1:B2)"));
    cell(book.getSheetAt(0), "B2").setCellValue(6);
    assertThat(check(book).out()).startsWith("stale\tS!C1\tsaved 5, fresh 6");
  }

  @Test
  void workbookSavedWithoutContangoIsOneBreakInAValidReport() throws IOException {
    Workbook book = Books.of(LADDER);
    for (int row = 2; row <= 7; row++) {
      cell(book.getSheetAt(0), "B" + row).setCellErrorValue(FormulaError.NAME.getCode());
    }
    Outcome outcome = check(book, "-o", folder.resolve("report.xlsx"));
    assertThat(findings(outcome)).containsExactly("stale S!B2");
    assertThat(outcome.out()).contains("The same in 5 more cells");
    OoxmlSchema.assertValid(folder.resolve("report.xlsx"));
  }

  @Test
  void savedErrorsAreOneLineForEachCause() throws IOException {
    Workbook book =
        Books.of(
            "A1:A50 =_xll.BDP(#)\nB1:B50 "
                + CALL
                + "\nC1:C50 =2*B#\nE1 =1/0\nE2:E3 =SUM(E1)\nG1 =1/0");
    for (int row = 1; row <= 50; row++) {
      cell(book.getSheetAt(0), "A" + row).setCellErrorValue(FormulaError.NAME.getCode());
    }
    Outcome outcome = check(calculated(book));
    assertThat(findings(outcome)).containsExactly("error S!A1", "error S!E1", "error S!G1");
    assertThat(outcome.out())
        .contains(
            "The same in 49 more cells: S!A2,",
            "It spreads to 100 more cells: S!B1,",
            "It spreads to 2 more cells: S!E2, S!E3.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"let", "filter-beside", "spill"})
  void stalePriceIsFoundInsideAndBehindTheNewerFunctions(String name) {
    Outcome outcome = reconcile(Path.of("src/test/resources/faults/stale-" + name + ".xlsx"));
    assertThat(outcome.out()).containsPattern("stale\tS!G5\tsaved 5.69\\d+, fresh 9.1[56]");
    assertThat(outcome.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"_xll.", "_XLL.", "_xldudf_CONTANGO_", "CONTANGO.", ""})
  void eachHostsSpellingIsCheckedInArraysNamesAndAfterAnAtSign(String prefix) throws IOException {
    String call = prefix + "BLACK76_OPTION(62,%s,1,0.3,0.04,\"call\")";
    Workbook book =
        Books.of(
            "A1 50\nA2 60\nB1:B2 {"
                + call.formatted("Strikes")
                + "}\nC2 ="
                + call.formatted("_xlfn.SINGLE(A1:A2)")
                + "\nD1 =SUM(_xlfn.ANCHORARRAY(B1))");
    Name name = book.createName();
    name.setNameName("Strikes");
    name.setRefersToFormula("S!$A$1:$A$2");
    assertThat(findings(check(calculated(book)))).isEmpty();
    cell(book.getSheetAt(0), "A2").setCellValue(61);
    assertThat(findings(check(book)))
        .containsExactlyInAnyOrder("stale S!B2", "stale S!C2", "stale S!D1");
  }

  @Test
  void cellsPricedAheadOnOtherThreadsUseFreshInputs() throws IOException {
    Workbook book =
        calculated(
            Books.of(
                "A1:A200 =40+ROW()/10\nB1:B200 "
                    + CALL
                    + "\nC1:C200 =2*"
                    + CALL.substring(1).replace("A#", "$E$200")
                    + "\nE200 =A200"));
    assertThat(findings(check(book))).isEmpty();
    for (int row = 1; row <= 200; row++) {
      Object price =
          CATALOG
              .find("BLACK76_OPTION")
              .orElseThrow()
              .call(List.of(62.0, 40 + row / 10.0, 1.0, 0.3, 0.04, "call"));
      assertThat(cell(book.getSheetAt(0), "B" + row).getNumericCellValue()).isEqualTo(price);
      assertThat(cell(book.getSheetAt(0), "C" + row).getNumericCellValue())
          .isEqualTo(2 * cell(book.getSheetAt(0), "B200").getNumericCellValue());
    }
  }

  @Test
  void oldBinaryWorkbookIsCheckedToo() throws IOException {
    Workbook book = calculated(fill(new HSSFWorkbook(), "S", "A1 2\nB1 =A1*3"));
    cell(book.getSheetAt(0), "A1").setCellValue(3);
    assertThat(reconcile(save(book, folder.resolve("old.xls"))).out())
        .startsWith("stale\tS!B1\tsaved 6, fresh 9, difference +3");
  }
}
