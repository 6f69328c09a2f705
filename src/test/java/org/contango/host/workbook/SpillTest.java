package org.contango.host.workbook;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.host.reconcile.Books.cell;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.contango.host.Probes;
import org.contango.host.catalog.Values;
import org.contango.host.reconcile.Books;
import org.contango.samples.OoxmlSchema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/** A1 holds how many rows the spill in C1 has. It was saved with two. */
class SpillTest {
  private final XSSFWorkbook book =
      Books.of("A1 2\nB1 =SUM(C1:C9)\nB2 =ROWS(_xlfn.ANCHORARRAY(C1))");
  private final Sheet sheet = book.getSheetAt(0);

  SpillTest() {
    spill("C1:C2", "_xll.TWICE(_xlfn.SEQUENCE(A1))");
    recalculate().storeIn(book);
  }

  private void spill(String range, String formula) {
    XSSFCell corner = (XSSFCell) cell(sheet, range.split(":", 2)[0]);
    CTCellFormula stored = corner.getCTCell().addNewF();
    stored.setT(STCellFormulaType.ARRAY);
    stored.setRef(range);
    stored.setStringValue(formula);
    corner.getCTCell().setCm(1);
  }

  private Recalculation recalculate() {
    return Recalculation.of(book, Probes.CATALOG);
  }

  private String valuesWithRows(int rows) {
    cell(sheet, "A1").setCellValue(rows);
    return recalculate().cells().stream()
        .map(cell -> cell.address().formatAsString(false) + "=" + Values.explained(cell.value()))
        .collect(joining(" "));
  }

  private Sheet savedCopy() {
    recalculate().storeIn(book);
    return RecalcCommandTest.reopened(book).getSheetAt(0);
  }

  @Test
  void spillThatGrowsFeedsTheCellsThatReadItsNewRows() {
    assertThat(valuesWithRows(3)).isEqualTo("B1=12 C1=2 B2=3 C2=4 C3=6");
    Sheet copy = savedCopy();
    assertThat(cell(copy, "C1").getArrayFormulaRange().formatAsString()).isEqualTo("C1:C3");
    assertThat(cell(copy, "C3").getNumericCellValue()).isEqualTo(6);
  }

  @Test
  void spillThatShrinksLeavesBlanks() {
    assertThat(valuesWithRows(1)).isEqualTo("B1=2 C1=2 B2=1 C2=");
    assertThat(cell(savedCopy(), "C2").getCellType()).isEqualTo(CellType.BLANK);
  }

  @Test
  void copyWithResizedSpillsIsAValidFile(@TempDir Path folder) throws IOException {
    spill("E1", "IF(_xlfn.SEQUENCE(3-A1+1)>1,\"text\",NA())");
    recalculate().storeIn(book);
    for (int rows : new int[] {1, 3}) {
      valuesWithRows(rows);
      recalculate().storeIn(book);
      OoxmlSchema.assertValid(Books.save(book, folder.resolve("copy.xlsx")));
    }
  }

  @Test
  void tableWithAHeaderSpillsAndFeedsAFunctionWhole() {
    spill(
        "E1",
        "_xlfn.VSTACK({\"id\",\"value\"},_xlfn.HSTACK(_xlfn.SEQUENCE(A1),_xlfn.ANCHORARRAY(C1)))");
    spill("H1", "_xll.SHOW(_xlfn.ANCHORARRAY(E1))");
    assertThat(valuesWithRows(3)).contains("H1=id value/1 2/2 4/3 6");
  }

  @Test
  void spillNeverOverwritesACell() {
    cell(sheet, "C3").setCellValue("note");
    assertThat(valuesWithRows(3)).contains("C1=#VALUE! #SPILL! A result of 3 by 1 has no room.");
    assertThat(cell(savedCopy(), "C3").getStringCellValue()).isEqualTo("note");
  }

  @Test
  void spillOfASpillFollowsIt() {
    spill("E1:E2", "_xlfn.ANCHORARRAY(C1)+1");
    spill("G1:H1", "TRANSPOSE(_xlfn.ANCHORARRAY(E1))");
    assertThat(valuesWithRows(3)).contains("G1=3 H1=5 I1=7", "E3=7");
  }

  @Test
  void ofTwoSpillsThatGrowIntoOneCellTheFirstKeepsIt() {
    spill("B3", "_xlfn.SEQUENCE(1,A1-1)");
    assertThat(valuesWithRows(3)).contains("B3=#VALUE! #SPILL!", "C3=6");
  }

  @Test
  void spillThatHasGrownSinceItWasSavedIsABreak(@TempDir Path folder) throws IOException {
    XSSFCell corner = (XSSFCell) cell(sheet, "C1");
    corner.getCTCell().getF().setStringValue("2*_xlfn.SEQUENCE(3)");
    Path file = Books.save(book, folder.resolve("book.xlsx"));
    assertThat(Books.reconcile(file).out())
        .contains("stale\tS!C3\tfresh 6\tThe formula now spills over C1:C3.");
  }
}
