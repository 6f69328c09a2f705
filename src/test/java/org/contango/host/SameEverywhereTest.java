package org.contango.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.assertj.core.api.SoftAssertions;
import org.contango.host.calc.CalcDocument;
import org.contango.host.calc.LibreOffice;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.catalog.Values;
import org.contango.host.server.Client;
import org.contango.host.server.FunctionServer;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.ListenAddress;
import org.contango.sheet.CellError;
import org.contango.sheet.pricing.Caches;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The same calls through eval, recalc, LibreOffice and the server give the same bits and the same
 * errors. Every function's example is among them, so a new function is covered by declaring it.
 */
class SameEverywhereTest {
  private static final Catalog CATALOG = Catalog.standard();
  private static final String MODEL = "\"model=gbm; σ=20% 30%; switch_rate=1; rate=5%\"";
  private static final String BLOCK =
      "{\"model\",\"gbm\",\"\";\"sigma\",0.2,0;\"generator\",-1,1;\"\",2,-2;\"rate\",0.05,\"\"}";

  /** Two days, with a smile, and a premium that implies no volatility. */
  private static final String MARKET =
      array(
          """
          date,contract,price,type,strike,vol
          46540,CLZ27,71,,,0.3
          46540,CLF28,70.4,,,0.29
          46541,CLZ27,70,,,0.31
          46541,CLZ27,3.55,P,65,
          46541,CLZ27,1,C,40,
          46541,CLF28,69.5,,,0.3\
          """);

  private static final String TRADES =
      """
      id,desk,product,contract,quantity,type,strike
      007,a,option,CLZ27,10,put,65
      8,b,future,CLF28,-3,,70\
      """;

  private static final String BOOK = MARKET + ", " + array(TRADES);
  private static final String FAULTY_BOOK =
      MARKET + ", " + array(TRADES + "\n9,b,future,CLZ29,1,,70");

  private static final String STORE =
      MARKET
          + ", \"product=storage; contract=CL Z27-F28; capacity=9000; max_injection=735;"
          + " max_withdrawal=1200; injection_cost=0.1\", \"model=schwartz1; kappa=3; level=70;"
          + " sigma=40%\"";

  private static final String HISTORY =
      array(
          IntStream.range(0, 40)
              .mapToObj(i -> (46000 + 7 * i) + "," + (70 + (i * i % 7) * (i < 20 ? 0.25 : 2)))
              .collect(Collectors.joining("\n", "date,price\n", "")));

  private static final List<String> FORMULAS =
      Stream.concat(
              CATALOG.functions().stream().filter(f -> !f.isVolatile()).map(SheetFunction::example),
              Stream.of(
                  // Arrays, with an error and a blank among them.
                  "RS_OPTION(" + MODEL + ", 100, {90,100,110}, {0.5;\"1Y\"}, \"put\")",
                  "RS_OPTION(" + BLOCK + ", 100, {90;-1;\"x\";\"\"}, 1, \"C\")",
                  "RS_CALL_FFT(" + MODEL + ", 100, {90;95}, 1, \"output=price delta vega status\")",
                  "RS_CALL_FFT(" + MODEL + ", 100, 90, 1, \"output=explain\")",
                  // Numbers: simulated, tiny, exactly 0, and from a date.
                  "RS_PUT_FFT(" + MODEL + ", 100, 90, 1, \"method=mc; paths=2000; seed=3\")",
                  "BLACK76_OPTION(62, 900, 0.1, 0.3, 0.04, \"call\")",
                  "BLACK76_OPTION(62, 0, 0, 0, 0, \"put\")",
                  "RS_FUTURE(" + MODEL + ", 20, 46400, {\"valuation_date\",\"2026-03-02\"})",
                  // Omitted arguments, optional and not.
                  "RS_FUTURE(" + MODEL + ", 20, 1, )",
                  "RS_FUTURE(" + MODEL + ", , 1)",
                  "RS_FUTURE(" + MODEL + ", , 1, \"output=status\")",
                  "RS_FUTURE(" + MODEL + ", 20)",
                  // Tables, with text, blanks, dates and errors in them.
                  "MARKET_VOL(" + MARKET + ", \"CL Z27-F28\", , \"rate=4%; output=smile\")",
                  "MARKET_VOL(" + MARKET + ", \"CLZ27\", , \"rate=4%; output=left_out\")",
                  "BOOK_VALUE(" + FAULTY_BOOK + ", , \"rate=4%\")",
                  "BOOK_HEDGE(" + FAULTY_BOOK + ", , \"rate=4%; by=desk; skip_errors=yes\")",
                  "BOOK_SCENARIOS(" + BOOK + ", {-0.1,0.1}, \"0 5%\", , \"rate=4%; by=desk\")",
                  "BOOK_EXPLAIN(" + FAULTY_BOOK + ", 46540, , \"rate=4%\")",
                  "BOOK_VAR(" + BOOK + ", , \"rate=4%; by=desk\")",
                  "TRADE_VALUE(" + STORE + ", \"rate=4%; output=plan\")",
                  "TRADE_VALUE(" + STORE + ", \"rate=4%; output=lots\")",
                  "TRADE_VALUE("
                      + MARKET
                      + ", \"product=future; contract=CL Z27-F28; strike=70\", ,"
                      + " \"output=explain\")",
                  "CONTANGO_ESTIMATE(\"gbm\", " + HISTORY + ", \"regimes=2; rate=4%\")",
                  "CONTANGO_ESTIMATE(\"gbm\", " + HISTORY + ", \"regimes=2; output=regimes\")",
                  // Errors of each kind, and one that passes through.
                  "RS_FUTURE(\"model=gbm; sigam=20%\", 20, 1)",
                  "RS_FUTURE(" + MODEL + ", 20, 90)",
                  "RS_FUTURE(" + MODEL + ", 1/0, 1)"))
          .toList();

  @TempDir private static Path folder;
  private static Path workbook;

  /** For each formula, the rows that eval prints. */
  private static List<List<List<String>>> printed;

  @BeforeAll
  static void evaluateAndWriteTheWorkbook() throws Exception {
    printed = new ArrayList<>();
    workbook = folder.resolve("calls.xlsx");
    try (Workbook book = new XSSFWorkbook();
        OutputStream out = Files.newOutputStream(workbook)) {
      for (int i = 0; i < FORMULAS.size(); i++) {
        printed.add(table(Outcome.of(CATALOG, "eval", FORMULAS.get(i)).out()));
        book.createSheet(sheet(i)).setArrayFormula("_xll." + FORMULAS.get(i), range(i));
      }
      book.write(out);
    }
  }

  @Test
  void evalRecalcAndTheServerAgreeOnEveryBitAndMessage() throws Exception {
    assertThat(printed.toString()).contains("#VALUE!", "#NUM!", "#DIV/0!").doesNotContain("fault");
    Caches.clear();
    List<List<String>> recalculated = table(Outcome.of(CATALOG, "recalc", workbook).out());
    Caches.clear();
    List<Object> served;
    try (FunctionServer server =
        FunctionServer.start(CATALOG, ListenAddress.local(), Limits.DEFAULT)) {
      served = new Client(server.url()).values(FORMULAS.toArray(String[]::new));
    }
    SoftAssertions softly = new SoftAssertions();
    for (int i = 0; i < FORMULAS.size(); i++) {
      String sheet = sheet(i) + "!";
      softly
          .assertThat(
              recalculated.stream().filter(l -> l.get(0).startsWith(sheet)).map(l -> l.get(1)))
          .as("recalc: %s", FORMULAS.get(i))
          .isEqualTo(printed.get(i).stream().flatMap(List::stream).toList());
      softly
          .assertThat(table(Values.joined(served.get(i), Values::explained, "\t", "\n") + "\n"))
          .as("server: %s", FORMULAS.get(i))
          .isEqualTo(printed.get(i));
    }
    softly.assertAll();
  }

  /** A test of its own, so that the others run where LibreOffice is absent. */
  @Test
  void libreOfficeAgreesWithThemOnEveryBitAndErrorCode() throws Exception {
    SoftAssertions softly = new SoftAssertions();
    try (CalcDocument book = LibreOffice.shared().open(workbook)) {
      for (int i = 0; i < FORMULAS.size(); i++) {
        Object[][] cells = book.values(sheet(i) + "!" + range(i).formatAsString());
        softly
            .assertThat(Stream.of(cells).flatMap(Stream::of).map(SameEverywhereTest::text))
            .as("LibreOffice: %s", FORMULAS.get(i))
            .isEqualTo(
                printed.get(i).stream()
                    .flatMap(List::stream)
                    .map(cell -> cell.replaceFirst("^(#[A-Z/0]+[!?]?) .*", "$1"))
                    .toList());
      }
    }
    softly.assertAll();
  }

  /** Lines of CSV as an array constant. */
  private static String array(String csv) {
    return csv.lines()
        .map(
            line ->
                Stream.of(line.split(",", -1))
                    .map(
                        cell -> cell.matches("-?(0|[1-9]\\d*)(\\.\\d+)?") ? cell : '"' + cell + '"')
                    .collect(Collectors.joining(",")))
        .collect(Collectors.joining(";", "{", "}"));
  }

  private static String text(Object calcCell) {
    return calcCell instanceof CellError.Code code ? code.text() : Values.text(calcCell);
  }

  private static List<List<String>> table(String lines) {
    return lines.lines().map(line -> List.of(line.split("\t", -1))).toList();
  }

  private static String sheet(int formula) {
    return "Call_" + formula;
  }

  private static CellRangeAddress range(int formula) {
    List<List<String>> rows = printed.get(formula);
    return new CellRangeAddress(0, rows.size() - 1, 0, rows.get(0).size() - 1);
  }
}
