package org.contango.host.calc;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.star.beans.PropertyValue;
import com.sun.star.container.XNameAccess;
import com.sun.star.sheet.FunctionArgument;
import com.sun.star.sheet.XFunctionAccess;
import com.sun.star.util.Date;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.catalog.Values;
import org.contango.host.formula.Formula;
import org.contango.sheet.CellError;
import org.contango.sheet.CellError.Code;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The extension in a real LibreOffice, as someone who types formulas meets it. */
class CalcAddInTest {
  private static final Catalog CATALOG = Catalog.standard();

  private LibreOffice office;
  private CalcDocument sheet;

  @BeforeEach
  void openNewDocument() throws Exception {
    office = LibreOffice.shared();
    sheet = office.create();
  }

  @AfterEach
  void closeDocument() throws Exception {
    if (sheet != null) {
      sheet.close();
    }
  }

  @Test
  void everyExampleGivesTheSameBitsAsEval() throws Exception {
    for (SheetFunction function : CATALOG.functions()) {
      if (!function.isVolatile()) {
        sheet.addSheet(function.name());
        assertSameAsEval(function.name() + "!", function.example());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BLACK76_OPTION(62, {60,70,80}, {0.5;1}, 0.3, 0.04, \"put\")",
        "BLACK76_OPTION(62, {60;-1;\"x\"}, 1, 0.3, 0.04, \"put\", \"output=price delta status\")",
        "BLACK76_OPTION(62, 70, 90, 0.3, 0.04, \"put\")",
        "BLACK76_OPTION(62, 70, 1, 0.3, 0.04, \"straddle\")",
        "BLACK76_OPTION(62, 70, 1, 0.3, 0.04, \"put\", \"output=explain\")",
        "BLACK76_OPTION(62, 70, 1, 0.3, 0.04, \"put\", )",
        "BLACK76_OPTION(62, , 1, 0.3, 0.04, \"put\", \"output=status\")",
        "BLACK76_OPTION(62, 70, 1)",
        "BLACK76_OPTION(62, 0, 0, 0, 0, \"call\")",
        "BLACK76_OPTION(62, 1/0, 1, 0.3, 0.04, \"put\")",
        "CONTANGO_MODEL(\"model=gbm; σ=20%\")"
      })
  void arraysErrorsAndOmittedArgumentsAreAsInEval(String formula) throws Exception {
    assertSameAsEval("", formula);
  }

  @Test
  void wizardHasEveryFunctionWithItsHelp() throws Exception {
    XNameAccess wizard =
        office.service(XNameAccess.class, "com.sun.star.sheet.FunctionDescriptions");
    for (SheetFunction function : CATALOG.functions()) {
      Map<String, Object> entry =
          Arrays.stream((PropertyValue[]) wizard.getByName(function.name()))
              .collect(Collectors.toMap(each -> each.Name, each -> each.Value));
      assertThat(entry).containsEntry("Description", function.description());
      Object[] shown = entry.get("Arguments") instanceof Object[] all ? all : new Object[0];
      assertThat(Arrays.stream(shown).map(FunctionArgument.class::cast))
          .map(argument -> argument.Name + ": " + argument.Description)
          .isEqualTo(
              function.arguments().stream().map(a -> a.label() + ": " + a.description()).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "B1",
        "$B$1",
        " ( B1 ) ",
        "+B1",
        "B1:B1",
        "$Other.AB7",
        "$'Desk''s; book'.C3",
        "Strike"
      })
  void anEmptyStrikeIsAnErrorHoweverItIsReferredTo(String reference) throws Exception {
    sheet.addSheet("Other");
    sheet.addSheet("Desk's; book");
    sheet.define("Strike", "$Other.$D$4");
    sheet.enter("A1", "=1+BLACK76_OPTION(62;" + reference + ";1;30%;0.04;\"call\")");
    assertThat(sheet.value("A1")).isEqualTo(Code.VALUE);
  }

  @Test
  void zeroIsPricedBesideAnEmptyCellAndEachEditIsFollowed() throws Exception {
    sheet.enter("A1", "62");
    sheet.enter("A2", "63");
    sheet.enter("B2", "0");
    sheet.enter("C1", "=BLACK76_OPTION(A1;B1;1;0.3;0;\"call\")");
    sheet.enter("C2", "=BLACK76_OPTION(A2;B2;1;0.3;0;\"call\")");
    sheet.enter("C3", "=BLACK76_OPTION(A1;B1;1;0.3;0;\"call\";\"output=status\")");
    assertThat(sheet.values("C1:C3"))
        .isDeepEqualTo(
            new Object[][] {{Code.VALUE}, {63.0}, {"strike is blank, but needs a value."}});

    sheet.enter("B1", "0");
    sheet.enter("B2", "");
    assertThat(sheet.values("C1:C3")).isDeepEqualTo(new Object[][] {{62.0}, {Code.VALUE}, {"OK"}});
  }

  /** CL has a volatility, NG has none, and HO has a true 0. */
  private void enterVolatilities() throws Exception {
    sheet.addSheet("Vols");
    String[] cells = "A1=name B1=vol A2=CL B2=0.3 A3=NG A4=HO B4=0 D1=CL E1=NG D2=0.3".split(" ");
    for (String cell : cells) {
      sheet.enter("Vols!" + cell.substring(0, 2), cell.substring(3));
    }
    sheet.define("Table", "$Vols.$A$1:$B$4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "VLOOKUP(B1;$Vols.A1:B4;2;0)",
        "VLOOKUP(B1;$Vols.A:B;2;FALSE())/100*100",
        "IFERROR(VLOOKUP(B1;Table;MATCH(\"vol\";$Vols.A1:B1;0);0);0.2)",
        "VLOOKUP(UPPER(B1);$Vols.A1:B3;2;0)",
        "HLOOKUP(B1;$Vols.D1:E2;2;0)",
        "INDEX($Vols.B1:B4;MATCH(B1;$Vols.A1:A4;0))",
        "INDEX(Table;MATCH(B1;$Vols.A1:A4;0);2)"
      })
  void emptyVolatilityIsAnErrorThroughALookup(String lookup) throws Exception {
    enterVolatilities();
    sheet.enter("B1", "ng");
    sheet.enter("C1", "=" + lookup);
    sheet.enter("A1", "=BLACK76_OPTION(62;60;1;" + lookup + ";0;\"call\")");
    sheet.enter("A2", "=BLACK76_OPTION(62;61;1;C1;0;\"call\")");
    assertThat(sheet.values("A1:A2")).isDeepEqualTo(new Object[][] {{Code.VALUE}, {Code.VALUE}});
    sheet.enter("B1", "CL");
    assertThat(sheet.value("A1")).isEqualTo(eval("BLACK76_OPTION(62,60,1,0.3,0,\"call\")"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"HO\"", "UPPER(\"ho\")"})
  void trueZeroIsPricedThroughALookupBesideAnEmptyRow(String key) throws Exception {
    enterVolatilities();
    sheet.enter("A1", "=BLACK76_OPTION(62;60;1;VLOOKUP(" + key + ";Table;2;0);0;\"call\")");
    assertThat(sheet.value("A1")).isEqualTo(2.0);
  }

  @Test
  void lookupOfAnEmptyCellInABlockIsAnError() throws Exception {
    enterVolatilities();
    for (String cell : "A1=model B1=gbm A2=rate B2=0 A3=sigma D1=NG".split(" ")) {
      sheet.enter(cell.substring(0, 2), cell.substring(3));
    }
    sheet.enter("B3", "=VLOOKUP(D1;Table;2;0)");
    sheet.enter("E1", "=RS_OPTION(A1:B3;62;60;1;\"call\";\"output=status\")");
    assertThat((String) sheet.value("E1")).contains("row 3, column 2", "finds an empty cell");
    sheet.enter("D1", "HO");
    assertThat(sheet.value("E1")).isEqualTo("OK");
  }

  @Test
  void lookingForEmptyCellsLeavesUncalculatedFormulasAlone() throws Exception {
    sheet.enter("A1", "=A2+1");
    sheet.enter("A2", "=BLACK76_OPTION(A3;0;1;0.3;0;\"call\")");
    sheet.enter("A3", "=60+2");
    sheet.enter("A4", "=BLACK76_OPTION(A1;B4;2;0.3;0;\"call\")");
    sheet.recalculate();
    assertThat(sheet.values("A1:A4"))
        .isDeepEqualTo(new Object[][] {{63.0}, {62.0}, {62.0}, {Code.VALUE}});
  }

  @Test
  void anEmptyCellAsAnOptionalArgumentIsLeftOut() throws Exception {
    sheet.enter("A1", "=BLACK76_OPTION(62;70;1;0.3;0.04;\"put\";B1)");
    assertThat(sheet.value("A1")).isEqualTo(eval("BLACK76_OPTION(62,70,1,0.3,0.04,\"put\")"));
  }

  @Test
  void emptyCellInOneDocumentDoesNotSpoilAZeroInAnother() throws Exception {
    String formula = "=BLACK76_OPTION(62;B1;1;0.3;0.04;\"put\")";
    sheet.enter("B1", "0");
    try (CalcDocument other = office.create()) {
      other.enter("A1", formula);
      sheet.enter("A1", formula);
      assertThat(other.value("A1")).isEqualTo(Code.VALUE);
      assertThat(sheet.value("A1")).isEqualTo(0.0);
      other.recalculate();
    }
    sheet.recalculate();
    assertThat(sheet.value("A1")).isEqualTo(0.0);
  }

  @Test
  void macroCanCallWithNoDocument() throws Exception {
    XFunctionAccess macro =
        office.service(XFunctionAccess.class, "com.sun.star.sheet.FunctionAccess");
    Object[] arguments = {62.0, 0.0, 1.0, 0.3, 0.0, "call"};
    assertThat(Values.grid(macro.callFunction("BLACK76_OPTION", arguments))[0][0]).isEqualTo(62.0);
  }

  @Test
  void anErrorInsideARangeFailsTheWholeCall() throws Exception {
    sheet.enter("B1", "70");
    sheet.enter("B2", "=1/0");
    sheet.enterArray("A1:A2", "=BLACK76_OPTION(62;B1:B2;1;0.3;0.04;\"put\")");
    assertThat(sheet.value("A1")).isEqualTo("Err:504");
  }

  @ParameterizedTest
  @CsvSource({"1899, 12, 30", "1904, 1, 1"})
  void dateCellsCountFromTheDocumentsOwnDay(short year, short month, short day) throws Exception {
    sheet.set("NullDate", new Date(day, month, year));
    sheet.enter("A1", putOn("DATE(2028;1;4)", "\"valuation_date=2027-01-04\""));
    assertThat(sheet.value("A1")).isEqualTo(eval("BLACK76_OPTION(62,70,1,0.3,0.04,\"put\")"));
  }

  @Test
  void underAnyOtherDayOnlyDatesAsTextAreRefused() throws Exception {
    sheet.set("NullDate", new Date((short) 1, (short) 1, (short) 1900));
    sheet.enter("A1", putOn("DATE(2028;1;4)", "\"valuation_date=2027-01-04\""));
    sheet.enter("A2", putOn("DATE(2028;1;4)", "\"valuation_date=\"&DATE(2027;1;4)"));
    sheet.enterArray("A3:B4", "=CONTANGO_ERRORS()");
    assertThat(sheet.value("A1")).isEqualTo(Code.VALUE);
    assertThat(sheet.value("A2")).isEqualTo(eval("BLACK76_OPTION(62,70,1,0.3,0.04,\"put\")"));
    sheet.recalculate();
    assertThat((String) sheet.value("B4")).contains("1899-12-30");
  }

  @ParameterizedTest
  @CsvSource({"saved.xlsx, Calc MS Excel 2007 XML", "saved.ods, calc8"})
  void savedWorkbookCalculatesWhenItIsOpenedAgain(String name, String filter) throws Exception {
    sheet.enter("A1", "70");
    sheet.enter("B1", "=BLACK76_OPTION(62;A1;1;0.3;0.04;\"put\")");
    sheet.enter("B2", "=BLACK76_OPTION(61;A2;1;0.3;0.04;\"put\")");
    Path file = office.scratch(name);
    sheet.save(file, filter);
    try (CalcDocument opened = office.open(file)) {
      assertThat(opened.value("B2")).isEqualTo(Code.VALUE);
      opened.enter("A1", "75");
      assertThat(opened.value("B1")).isEqualTo(eval("BLACK76_OPTION(62,75,1,0.3,0.04,\"put\")"));
    }
  }

  private static String putOn(String expiry, String options) {
    return "=BLACK76_OPTION(62;70;" + expiry + ";0.3;0.04;\"put\";" + options + ")";
  }

  private void assertSameAsEval(String sheetName, String formula) throws Exception {
    Object[][] expected = Values.grid(eval(formula));
    Object codes =
        Values.tabulate(
            expected.length,
            expected[0].length,
            (r, c) -> expected[r][c] instanceof CellError error ? error.code() : expected[r][c]);
    String range = sheetName + "A1:" + (char) ('A' + expected[0].length - 1) + expected.length;
    sheet.enterArray(range, CalcDocument.fromExcel(formula));
    assertThat(sheet.values(range)).as(formula).isDeepEqualTo((Object[][]) codes);
  }

  private static Object eval(String formula) throws Exception {
    return Formula.parse(formula).evaluate(CATALOG);
  }
}
