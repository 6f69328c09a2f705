package org.contango.host.workbook;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.contango.host.Probes;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTDefinedName;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/** A1:A3 hold 1, 2 and 3, B1 holds text, and the rest of column B is blank. */
class RecalculationTest {
  private Workbook book = new XSSFWorkbook();

  @BeforeEach
  void fill() {
    book.createSheet("Main");
    book.createSheet("Other sheet").createRow(0).createCell(0).setCellValue(7);
    for (int row = 1; row <= 3; row++) {
      cell("A" + row).setCellValue(row);
    }
    cell("B1").setCellValue("x");
    name("Prices", "Main!$A$1:$A$3");
    name("Doubled", "Main!$A$1:$A$3*2");
    name("Beside", "Main!$A1");
    if (book instanceof XSSFWorkbook xml) {
      lambda(xml, "Twofold", "_xlfn.LAMBDA(_xlpm.x,_xll.TWICE(_xlpm.x))");
      lambda(
          xml, "Factorial", "_xlfn.LAMBDA(_xlpm.n,IF(_xlpm.n<2,1,_xlpm.n*Factorial(_xlpm.n-1)))");
    }
  }

  /** POI refuses a definition that it cannot parse. */
  private void lambda(XSSFWorkbook xml, String name, String definition) {
    name(name, "1");
    try {
      Method stored = XSSFName.class.getDeclaredMethod("getCTName");
      stored.setAccessible(true);
      ((CTDefinedName) stored.invoke(xml.getName(name))).setStringValue(definition);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private void name(String name, String definition) {
    Name defined = book.createName();
    defined.setNameName(name);
    defined.setRefersToFormula(definition);
  }

  private Cell cell(String address) {
    CellReference at = new CellReference(address);
    return CellUtil.getCell(CellUtil.getRow(at.getRow(), book.getSheetAt(0)), at.getCol());
  }

  /** As a file would hold it, whether or not POI can parse it. */
  private CTCellFormula enter(String address, String formula) {
    CTCellFormula stored = ((XSSFCell) cell(address)).getCTCell().addNewF();
    stored.setStringValue(formula);
    return stored;
  }

  private void enterArray(String range, String formula) {
    book.getSheetAt(0).setArrayFormula(formula, CellRangeAddress.valueOf(range));
  }

  private Recalculation recalculate() {
    return Recalculation.of(book, Probes.CATALOG);
  }

  private String values() {
    return recalculate().cells().stream()
        .map(cell -> Values.explained(cell.value()))
        .collect(joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          _xll.TWICE(A1)+_XLL.twice(A2)                 -> 6
          _xldudf_CONTANGO_TWICE(CONTANGO.TWICE(1))     -> 4
          TWICE(-(-A2)*50%,)                            -> 2
          _xll.SHOW(A1:B2)                              -> 1 x/2 _
          _xll.SHOW(TRANSPOSE(A1:B1))                   -> 1/x
          _xll.SHOW(B2)                                 -> omitted
          _xll.SHOW(A:A)                                -> 1/2/3/_
          _xll.SHOW(Prices)                             -> 1/2/3
          _xll.SHOW(Beside)                             -> 2
          _xll.SHOW('Other sheet'!A1)                   -> 7
          _xll.SHOW({1,"a";-2,#N/A})                    -> 1 a/-2 #N/A
          _xll.SHOW(OFFSET(A1,1,0,2))                   -> 2/3
          _xll.SHOW(A1:INDEX(Prices,2))                 -> 1/2
          _xll.SHOW(A1:B2 A2:A3)                        -> 2
          _xll.SHOW(CHOOSE(A2,A1:A2,A2:A3))             -> 2/3
          _xll.SHOW(IF(A1>0,Prices,1/0))                -> 1/2/3
          _xll.SHOW(INDIRECT("Pri"&"ces"))              -> 1/2/3
          _xll.SHOW(INDIRECT("A1:B1"))                  -> 1 x
          _xll.SHOW((A1,A2))                            -> #VALUE!
          _xll.TWICE(Prices)                            -> 2
          _xlfn.SINGLE(_xll.TWICE(Prices))              -> 2
          _xll.TWICE(_xlfn.SINGLE(Prices))              -> 4
          _xll.TWICE(_xlfn.SINGLE(A3))                  -> 6
          _xll.TWICE(Prices*10)                         -> 40
          SUM(_xll.TWICE(Prices)*2)                     -> 24
          INDEX(_xll.TWICE(Prices),3)                   -> 6
          SUMPRODUCT(_xll.TWICE(Prices*1),--(Prices>1)) -> 10
          SUM(Doubled)                                  -> 12
          SUM('Main:Other sheet'!A1)                    -> 8
          SUM(A1,B1,B2)&"_xlfn."&B2                     -> 1_xlfn.
          VLOOKUP(1,A1:B3,2,FALSE)                      -> x
          _xlfn.XLOOKUP(1,Prices,B1:B3)                 -> x
          SUMIFS(Prices,Prices,">1")+COUNTIF(Prices,A1) -> 6
          INDEX(Prices,MATCH(TRUE,INDEX(Prices>2,0),0)) -> 3
          ISBLANK(B2)&ROW()&COLUMN()&ROWS(Prices)       -> TRUE243
          -A2^2&" "&-2^2&" "&-(A2^2)&" "&-(A2^2)^3      -> 4 4 -4 -64
          0-A2^2+"50%"                                  -> -3.5
          SUM(SUMIFS(Prices,Prices,{1,3}))              -> 4
          SUM(COUNTIFS(Prices,{">1",">2"}))             -> 3
          ROUND(_xlfn.NORM.S.DIST(A1,TRUE),6)           -> 0.841345
          ROUND(_xlfn.NORM.S.DIST(A1,FALSE),6)          -> 0.241971
          EDATE(46388,A1)                               -> 46419
          B2                                            -> 0
          _xlfn.LET(_xlpm.x,Prices,SUM(_xlpm.x*2))      -> 12
          Twofold(A3)+Factorial(5)                      -> 126
          SUM(_xlfn.BYROW(A1:B3,_xleta.SUM))            -> 6
          SUM(_xlfn.MAP(Prices,Twofold))                -> 12
          ROWS(A:A)&" "&COUNTBLANK(A:A)&" "&COLUMNS(1:1) -> 1048576 1048573 16384
          SUMPRODUCT((A:A>1)*A:A)+SUMPRODUCT(--(B:B="")) -> 1048580
          LOOKUP(2,1/(A:A<>""),A:A)+MATCH(9E+307,A:A)   -> 6
          SUMPRODUCT(SUBTOTAL(9,OFFSET(A1,0,0,Prices))) -> 10
          SUMPRODUCT(SUMIF(INDIRECT({"A1","A2:A3"}),">1")) -> 5
          SUM(Main!A1:Main!A3,(A1,A2))+AREAS((A1,A2))   -> 11
          SUM(A3:A1)+Main!Prices                        -> 8
          IF(TRUE,1,[1]Prices!A1)                       -> 1
          _xlfn.TEXTJOIN("!",,"[",LOG10(1E2),Main!a1)   -> [!2!1
          ISERROR(#REF!A1)&ISERROR(Main!#REF!)          -> TRUETRUE
          """)
  void plainFormulaInRowTwoHasExcelsValue(String formula, String expected) {
    enter("D2", formula);
    assertThat(values()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      textBlock =
          """
          _xll.TWICE(Prices)                    -> 2 4 6
          _xll.TWICE(Prices*10)                 -> 20 40 60
          _xll.TWICE(5)                         -> 10 10 10
          ROUND(_xll.TWICE(SQRT(Prices)),1)     -> 2 2.8 3.5
          SUM(ABS(_xll.TWICE(Prices)-4))        -> 4 4 4
          INDEX(Prices,ROW()-5)                 -> 1 2 3
          "k="&Prices                           -> k=1 k=2 k=3
          IF(Prices>1,_xll.TWICE(Prices),"")    -> ' 4 6'
          MMULT({1,0;0,1;1,1},A1:A2)*ROW(Prices) -> 1 4 9
          _xll.TWICE(A1:A2)                     -> 2 4 #N/A This cell lies outside a result of 2 by 1.
          """)
  void arrayFormulaInThreeCellsHasExcelsValues(String formula, String expected) {
    enterArray("D6:D8", formula);
    assertThat(values()).isEqualTo(expected);
  }

  @Test
  void arrayFormulaIsPricedOnceForItsWholeRange() {
    enterArray("D1:D3", "_xll.TWICE(Prices)");
    enter("C1", "SUM(_xlfn.ANCHORARRAY(D1))");
    int before = Probes.CALLS.get();
    assertThat(values()).isEqualTo("12 2 4 6");
    assertThat(Probes.CALLS.get() - before).isEqualTo(1);
  }

  @Test
  void resultThatDoesNotFitItsRangeIsPointedOut() {
    enterArray("D1:D2", "_xll.TWICE(Prices)");
    assertThat(recalculate().warnings())
        .containsExactly("Main!D1 gives 3 by 1 values, but has a range of 2 by 1.");
  }

  @Test
  void spillThatHasShrunkDoesNotRepeatItsValue() {
    enterArray("D1:D2", "_xll.TWICE(A1)");
    ((XSSFCell) cell("D1")).getCTCell().setCm(1);
    assertThat(values()).isEqualTo("2 ");
  }

  @Test
  void arithmeticOnARangeThatNeedsAnArrayFormulaSaysSo() {
    enter("D9", "_xll.TWICE(A1:A3*2)");
    assertThat(values()).startsWith("#VALUE! A1:A3 stands where one value is wanted.");
  }

  @Test
  void errorKeepsItsMessageThroughOtherCells() {
    enter("C1", "SUM(D1:D2)+1");
    enter("D1", "_xll.TWICE(-1)");
    assertThat(values()).isEqualTo("#NUM! unit_price is negative. #NUM! unit_price is negative.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      textBlock =
          """
          _xll.BDP("CL1","PX_LAST")        -> Unknown function "_xll.BDP"
          IFERROR(_xll.BDP("CL1"),0)       -> Unknown function "_xll.BDP"
          _xll.TWISE(1)                    -> Did you mean TWICE?
          SUM(1,                           -> The formula cannot be read
          CELL("row",A1)                   -> Excel's CELL is not worked out here
          _xlfn.TEXTSPLIT(B1,",")          -> Excel's TEXTSPLIT is not worked out here
          IFERROR(Nowhere,0)               -> The name Nowhere is not defined
          ROUND(1,2,3)                     -> ROUND does not take 3 arguments
          SUM(_xlfn.SEQUENCE(1E5,1E5))     -> past the limit of 2097152 cells
          VALUE("Jan-27")                  -> has no year
          [1]!Spot+'[2]My prices'!A1       -> another workbook
          [1]Prices!A1                     -> another workbook
          """)
  void formulaThatCannotBeWorkedOutKeepsItsSavedValueForThoseThatUseIt(String formula, String why) {
    enter("C1", "_xll.TWICE(D1)");
    cell("D1").setCellValue(40);
    enter("D1", formula);
    List<RecalculatedCell> cells = recalculate().cells();
    assertThat(cells).extracting(RecalculatedCell::value).containsExactly(80.0, 40.0);
    assertThat(cells.get(0).source().skipped()).isNull();
    assertThat(cells.get(1).source().skipped()).contains(why);
  }

  @Test
  void dataTableKeepsItsSavedValuesAndIsListed() {
    cell("D1").setCellValue(4);
    cell("D2").setCellValue(5);
    CTCellFormula table = enter("D1", "");
    table.setT(STCellFormulaType.DATA_TABLE);
    table.setRef("D1:D2");
    assertThat(values()).isEqualTo("4 5");
    assertThat(recalculate().cells()).allMatch(cell -> cell.source().skipped() != null);
  }

  @Test
  void savedValueThatIsMissingIsAnErrorAndNotZero() {
    enter("C1", "_xll.TWICE(D1)");
    enter("D1", "_xll.BDP(1)");
    assertThat(values()).startsWith("#NAME? Unknown function \"_xll.BDP\"");
  }

  @Test
  void formulaThatWasFilledDownMovesItsReferences() {
    CTCellFormula first = enter("D1", "_xll.TWICE(A1)+$A$1");
    first.setRef("D1:D2");
    for (CTCellFormula shared : List.of(first, enter("D2", ""))) {
      shared.setT(STCellFormulaType.SHARED);
      shared.setSi(0);
    }
    book = RecalcCommandTest.reopened(book);
    assertThat(values()).isEqualTo("3 5");
  }

  @Test
  void copiedFormulaMovesOnlyItsRelativeReferences() {
    assertThat(
            FormulaText.moved(
                "LOG10(A$1)+SUM($A:B,2:$3,'Q1 A1'!$AB1)&\"A1\"&T[[A1],['[B2]]&_xlpm.A1", 1, 2))
        .isEqualTo("LOG10(C$1)+SUM($A:D,3:$3,'Q1 A1'!$AB2)&\"A1\"&T[[A1],['[B2]]&_xlpm.A1");
  }

  @Test
  void pricesOverAWholeColumnMatchAnotherWholeColumn() {
    String call = "BLACK76_OPTION(5,%s,1,0.3,0,\"call\")";
    enter("D1", "SUMPRODUCT(" + call.formatted("A:A") + ",A:A)");
    enter("D2", "SUMPRODUCT(" + call.formatted("Prices") + ",Prices)");
    List<RecalculatedCell> cells = Recalculation.of(book, Catalog.standard()).cells();
    assertThat(cells.get(0).value()).isInstanceOf(Double.class).isEqualTo(cells.get(1).value());
  }

  @Test
  void hiddenNameThatExcelSavesForANewerFunctionDoesNoHarm() {
    name("_xlfn.SINGLE", "#NAME?");
    enter("D2", "_xlfn.SINGLE(Prices)");
    assertThat(values()).isEqualTo("2");
  }

  @Test
  void subtotalLeavesOutOtherSubtotals() {
    enter("A4", "SUBTOTAL(9,A1:A3)");
    enter("A5", "SUBTOTAL(9,A1:A4)");
    assertThat(values()).isEqualTo("6 6");
  }

  @Test
  void circularReferenceIsReportedEvenWhereAFormulaHidesIt() {
    enter("C1", "IFERROR(D1,0)");
    enter("D1", "_xll.TWICE(C1)");
    assertThat(recalculate().warnings()).containsExactly("Main!C1 is in a circular reference.");
  }

  @Test
  void onlyTheCellsOfACycleKeepTheirValuesWhereExcelIterates() {
    ((XSSFWorkbook) book).getCTWorkbook().addNewCalcPr().setIterate(true);
    List.of("C1", "D1", "E1", "F1", "G1").forEach(address -> cell(address).setCellValue(9));
    enter("C1", "D1+E1+F1");
    enter("D1", "C1/2");
    enter("E1", "D1/2");
    enter("F1", "A2");
    enter("G1", "_xll.TWICE(E1)");
    assertThat(values()).isEqualTo("9 9 9 2 18");
    assertThat(recalculate().cells())
        .extracting(cell -> cell.source().skipped() != null)
        .containsExactly(true, true, true, false, false);
    assertThat(recalculate().cells().get(4).source().isUncheckedPrice()).isTrue();
  }

  @Test
  void sharedTotalsAndIndexesGiveWhatReadingEachRangeGives() {
    int rows = 200;
    for (int row = 1; row <= rows; row++) {
      cell("F" + row).setCellValue(row % 50 + 0.1);
      enter("G" + row, "SUM(F$1:F" + row + ")=SUMPRODUCT(F$1:F" + row + ")");
      enter("H" + row, "COUNT(F$1:F" + (rows + 1 - row) + ")=" + (rows + 1 - row));
      enter("I" + row, "MATCH(F" + row + ",F:F,0)=" + ((row - 1) % 50 + 1));
      enter("J" + row, "COUNT(F" + row + ":F$200)=" + (rows + 1 - row));
    }
    assertThat(recalculate().cells()).hasSize(4 * rows).allMatch(cell -> cell.value().equals(true));
  }

  @Test
  void totalFromTheCacheStillRestsOnTheCellThatWasNotChecked() {
    cell("F40").setCellValue(5);
    enter("F40", "_xll.BDP(1)");
    enter("G1", "_xll.TWICE(SUM(F1:F39))");
    enter("G2", "_xll.TWICE(SUM(F1:F90))");
    enter("G3", "_xll.TWICE(SUM(F1:F91))");
    assertThat(recalculate().cells())
        .extracting(cell -> cell.source().isUncheckedPrice())
        .containsExactly(false, true, true, false);
  }

  @Test
  void hiddenRowsCountOnlyWhereTheFunctionSaysSo() {
    book.getSheetAt(0).getRow(1).setZeroHeight(true);
    enter("A4", "1/0");
    enter("D1", "SUBTOTAL(9,Prices)&SUBTOTAL(109,Prices)");
    enter(
        "E1",
        "_xlfn.AGGREGATE(9,6,A1:A4)&_xlfn.AGGREGATE(9,7,A1:A4)&_xlfn.AGGREGATE(15,7,A1:A4,2)");
    assertThat(values()).startsWith("64 643 ");
  }

  @Test
  void longChainOfCellsThatEachWaitOnTheNextIsFollowed() {
    for (int row = 1; row <= 5000; row++) {
      enter("D" + row, "D" + (row + 1) + "+1");
    }
    assertThat(recalculate().cells().get(0).value()).isEqualTo(5000.0);
  }

  @Test
  void datesCountFrom1904WhereTheWorkbookSaysSo() {
    ((XSSFWorkbook) book).getCTWorkbook().getWorkbookPr().setDate1904(true);
    enter("D1", "DATE(2027,1,1)");
    enter("D2", "TEXT(D1,\"ddd d mmm yyyy\")&WEEKDAY(D1)");
    enter("D3", "WORKDAY(\"2027-01-01\",1)");
    assertThat(values()).isEqualTo("44926 Fri 1 Jan 20276 44929");
  }

  @Test
  void callsAreKeptWithTheValuesOfTheirArguments() {
    enter("D1", "_xll.TWICE(A2+1)");
    RecalculatedCell.Source source = recalculate().cells().get(0).source();
    assertThat(source.functions()).containsExactly("TWICE");
    assertThat(source.invocations().get(0).arguments()).containsExactly(3.0);
  }

  @Test
  void binaryWorkbookIsWorkedOutToo() {
    book = new HSSFWorkbook();
    fill();
    cell("C1").setCellFormula("_xll.TWICE('Other sheet'!A1)+SUM(Prices)");
    enterArray("D1:D3", "_xll.TWICE(A1:A3)");
    assertThat(values()).isEqualTo("20 2 4 6");
  }
}
