package org.contango.host.calc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.assertj.core.api.SoftAssertions;
import org.contango.host.catalog.Catalog;
import org.contango.host.table.InputFile;
import org.contango.host.table.Workbooks;
import org.contango.host.workbook.RecalculatedCell;
import org.contango.host.workbook.Recalculation;
import org.contango.sheet.CellError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Workbooks in Excel's own format, with every saved value spoiled, in a real LibreOffice. */
class CalcWorkbooksTest {
  private static final Catalog CATALOG = Catalog.standard();
  private static final double SPOILED = -987654.321;

  /** Calc's own functions, such as EXP and SUM, differ from POI's in the last bits. */
  private static final double TOLERANCE = 1e-9;

  @TempDir Path folder;

  static List<Path> samples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("sample-workbooks"))) {
      return files.filter(file -> file.toString().endsWith(".xlsx")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void eachCellOfASampleIsAsInRecalc(Path sample) throws Exception {
    try (Workbook workbook = Workbooks.open(InputFile.of(sample))) {
      assertThat(compare(workbook)).anyMatch(cell -> !cell.source().functions().isEmpty());
    }
  }

  @Test
  void everyCheckOfAnInstallationPasses() throws Exception {
    Path copy = Files.copy(Path.of("sample-workbooks", "check.xlsx"), folder.resolve("check.xlsx"));
    try (CalcDocument book = LibreOffice.shared().open(copy)) {
      book.enter("Check!C4", "go");
      assertThat(book.value("Check!E4"))
          .as(Arrays.deepToString(book.values("Check!B7:C16")))
          .isEqualTo("10 of 10 checks pass");
    }
  }

  @Test
  void blocksBlanksErrorsArraysAnd1904DatesAreAsInRecalc() throws Exception {
    try (XSSFWorkbook workbook = new XSSFWorkbook()) {
      workbook.getCTWorkbook().getWorkbookPr().setDate1904(true);
      workbook.setCellFormulaValidation(false);
      Sheet sheet = workbook.createSheet("Crude oil");
      List<String> texts =
          List.of("A1 model", "B1 gbm", "A2 sigma", "B2 20%", "A4 rate", "B4 0", "E1 60", "E2 x");
      texts.forEach(text -> cell(sheet, text.split(" ")[0]).setCellValue(text.split(" ")[1]));
      cell(sheet, "F1").setCellValue(LocalDate.of(2027, 7, 4));
      List<String> formulas =
          List.of(
              "_xll.RS_OPTION(A1:C6,62,60,F1,\"call\",\"valuation_date=2027-01-04\")",
              "_xll.RS_OPTION(A1:C6,62,60,1,\"call\",Z1)",
              "_xll.RS_OPTION(A1:C6,62,0,1,\"call\")",
              "_xll.MRFST_BARRIER(A1:C6,62,60,1,\"call\",\"down_out\",50,,Z1)",
              "_xll.RS_OPTION(A1:C6,62,Z1,2,\"call\")",
              "_xll.RS_OPTION(A1:C6,62,60,Z1,\"put\")",
              "_xll.RS_OPTION(A1:C6,-62,60,1,\"call\")",
              "_xll.RS_OPTION(A1:C6,H7,60,1,\"call\")");
      for (int i = 0; i < formulas.size(); i++) {
        cell(sheet, "H" + (i + 1)).setCellFormula(formulas.get(i));
      }
      sheet.setArrayFormula(
          "_xll.RS_OPTION(A1:C6,62,E1:E3,1,\"put\",\"output=price delta\")",
          CellRangeAddress.valueOf("J1:K4"));

      assertThat(compare(workbook))
          .filteredOn(cell -> cell.value() instanceof CellError)
          .map(cell -> cell.address().formatAsString(false))
          .containsExactlyInAnyOrder("H5", "H6", "H7", "H8", "J2", "K2", "J4", "K4");
    }
  }

  private static Cell cell(Sheet sheet, String address) {
    CellReference at = new CellReference(address);
    return CellUtil.getCell(CellUtil.getRow(at.getRow(), sheet), at.getCol());
  }

  /** Returns the cells that it compared. */
  private List<RecalculatedCell> compare(Workbook workbook) throws Exception {
    LibreOffice office = LibreOffice.shared();
    List<RecalculatedCell> ours = Recalculation.of(workbook, CATALOG).cells();
    List<RecalculatedCell> spoiled =
        ours.stream()
            .map(c -> new RecalculatedCell(c.address(), c.source(), null, SPOILED))
            .toList();
    new Recalculation(spoiled, List.of()).storeIn(workbook);
    Path file = folder.resolve("spoiled.xlsx");
    try (OutputStream out = Files.newOutputStream(file)) {
      workbook.write(out);
    }
    List<RecalculatedCell> compared = ours.stream().filter(cell -> !isVolatile(cell)).toList();
    SoftAssertions all = new SoftAssertions();
    try (CalcDocument book = office.open(file)) {
      for (RecalculatedCell cell : compared) {
        String address = cell.address().formatAsString();
        check(all, address + " " + cell.source().text(), book.value(address), cell.value());
      }
    }
    all.assertAll();
    return compared;
  }

  private static void check(SoftAssertions all, String cell, Object calcs, Object ours) {
    if (ours instanceof Double number && calcs instanceof Double theirs) {
      all.assertThat(theirs)
          .as(cell)
          .isCloseTo(number, within(TOLERANCE * Math.max(1, Math.abs(number))));
    } else if (ours instanceof Boolean flag) {
      all.assertThat(calcs).as(cell).isEqualTo(flag ? 1.0 : 0.0);
    } else {
      all.assertThat(calcs).as(cell).isEqualTo(ours instanceof CellError e ? e.code() : ours);
    }
  }

  /** The cache and the latest errors are each process's own. */
  private static boolean isVolatile(RecalculatedCell cell) {
    return cell.source().functions().stream()
        .anyMatch(name -> CATALOG.find(name).orElseThrow().isVolatile());
  }
}
