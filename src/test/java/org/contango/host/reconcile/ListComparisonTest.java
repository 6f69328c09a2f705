package org.contango.host.reconcile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.host.reconcile.Books.cell;
import static org.contango.host.reconcile.Books.findings;
import static org.contango.host.reconcile.Books.reconcile;
import static org.contango.host.reconcile.Books.save;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.xssf.usermodel.XSSFHyperlink;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.contango.host.Outcome;
import org.contango.host.table.InputFile;
import org.contango.host.table.Workbooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListComparisonTest {
  @TempDir Path folder;

  /** A slash ends a line. */
  private Outcome compare(String a, String b, Object... options) throws IOException {
    Path first = Files.writeString(folder.resolve("a.csv"), a.replace(" / ", "\n"));
    Path second = Files.writeString(folder.resolve("b.csv"), b.replace(" / ", "\n"));
    return reconcile(Stream.concat(Stream.of(first, second), Stream.of(options)).toArray());
  }

  @Test
  void everyKindOfBreakIsListedLargestFirstWithTheTotals() throws IOException {
    assertThat(
            compare(
                    "id,value / 007,5 / a,1 / b,2 / c,30 / c,10 / ,0.5",
                    "id,value / c,30 / b,2.25 / a,1 / 7,6")
                .out())
        .isEqualTo(
            """
            duplicate key\tc\tvalue: A 40, B 30, difference -10\tA: lines 5, 6. B: line 2. Each side's values are summed.
            only in B\t7\tvalue: B 6
            only in A\t007\tvalue: A 5\tB has "7", which is another key.
            no key\tA, line 7\tA 0.5
            differs\tb\tvalue: A 2, B 2.25, difference +0.25
            5 breaks (differs 1, only in A 1, only in B 1, duplicate key 1, no key 1). 6 rows in A and 4 in B, matched on id. \
            Total value: A 48.5, B 39.25, difference -9.25.
            """);
  }

  @Test
  void equalAmountsInOtherCurrenciesAreBreaks() throws IOException {
    Outcome outcome =
        compare("id,value / T1,$1250.50 / T2,£830.25", "id,value / T1,€1250.50 / T2,$830.25");
    assertThat(outcome.out())
        .contains("1250.5 $", "1250.5 €", "currencies differ", "2 breaks", "mixed currencies");
    assertThat(outcome.status()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,value / T1,$5         | id,value / T1,5               | 0
          id,value / T1,($5)       | id,value / T1,-5 $            | 0
          id,value / T1,$5         | id,value,ccy / T1,5,usd       | 0
          id,value / T1,$5         | id,value,ccy / T1,5,EUR       | 1
          id,value,ccy / T1,$5,USD | id,value,Currency / T1,$5,CAD | 1
          id,value / T1,#N/A N/A   | id,value / T1,#N/A N/A        | 1
          id,value / T1,## failed  | id,value / T1,## failed       | 1
          """)
  void currencyColumnsCountAndErrorTextNeverAgrees(String a, String b, int status)
      throws IOException {
    assertThat(compare(a, b).status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({
    "true, [$€-407]0.00, 1",
    "false, 0.00 \"€\", 1",
    "true, [$$-409]0.00, 0",
    "true, [$-407]0.00, 0"
  })
  void currencyOfANumberFormatCounts(boolean xml, String format, int status) throws IOException {
    Path theirs = folder.resolve(xml ? "b.xlsx" : "b.xls");
    try (Workbook book = WorkbookFactory.create(xml);
        var bytes = Files.newOutputStream(theirs)) {
      var header = book.createSheet().createRow(0);
      header.createCell(0).setCellValue("id");
      header.createCell(1).setCellValue("value");
      var row = header.getSheet().createRow(1);
      row.createCell(0).setCellValue("T1");
      row.createCell(1).setCellValue(5);
      var style = book.createCellStyle();
      style.setDataFormat(book.createDataFormat().getFormat(format));
      row.getCell(1).setCellStyle(style);
      book.write(bytes);
    }
    Path ours = Files.writeString(folder.resolve("a.csv"), "id,value\nT1,$5");
    assertThat(reconcile(ours, theirs, "--key", "id").status()).isEqualTo(status);
  }

  @Test
  void plantedBreaksAreFoundInShuffledListsAndNoOthers() throws IOException {
    Random random = new Random(8);
    List<String> ours = new ArrayList<>();
    List<String> theirs = new ArrayList<>();
    List<String> planted = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      int cents = random.nextInt(2_000_000) - 1_000_000;
      int fault = random.nextInt(100);
      if (fault != 0) {
        ours.add("T" + i + "," + BigDecimal.valueOf(cents, 2));
      }
      int off = fault == 2 ? 2 : random.nextInt(3) - 1;
      String row = String.format(Locale.GERMANY, "%,(.2f;T%s", (cents + off) / 100.0, i);
      theirs.addAll(Collections.nCopies(fault == 1 ? 0 : fault == 3 ? 2 : 1, row));
      if (fault < 4) {
        planted.add(
            List.of("only in B", "only in A", "differs", "duplicate key").get(fault) + " T" + i);
      }
    }
    Collections.shuffle(theirs, random);
    Outcome outcome =
        compare(
            "id,pv\n" + String.join("\n", ours),
            "Statement\n\nMTM;Deal No\n" + String.join("\n", theirs),
            "--key",
            "id:deal no",
            "--value",
            "PV:mtm",
            "--tolerance",
            "0.01");
    assertThat(findings(outcome))
        .hasSizeGreaterThan(150)
        .containsExactlyInAnyOrderElementsOf(planted);
  }

  @Test
  void differenceWithinEitherToleranceIsNoBreak() throws IOException {
    Outcome outcome =
        compare(
            "id,value / big,1000 / small,0 / both,10",
            "id,value / big,1001 / small,0.05 / both,10.1",
            "--tolerance",
            "0.05",
            "--relative",
            "0.1%");
    assertThat(findings(outcome)).containsExactly("differs both");
  }

  @Test
  void blankTextAndErrorsAreNeverTakenForZeroOrPassedOver() throws IOException {
    assertThat(
            findings(
                compare(
                    "id,value / a,0 / b,0 / c,#NUM! / d,NaN / e,1e999",
                    "id,value / a, / b,n/a / c,#NUM! / d,1 / e,2",
                    "--tolerance",
                    1e6)))
        .containsExactlyInAnyOrder("differs a", "differs b", "error c", "differs d", "differs e");
  }

  @Test
  void withNoColumnNamedAllSharedOnesAreComparedAndCodesStayText() throws IOException {
    Outcome outcome =
        compare(
            "Trade ID,account,expiry,rate,ours / a,007,2027-07-14,0.07,1",
            "rate;expiry;account;trade_id / 7 %;14 Jul 2027;7;a");
    assertThat(outcome.out()).startsWith("differs\ta\taccount: A \"007\", B 7\n1 break ");
  }

  @Test
  void keyMayHaveSeveralColumnsAndDatesInAnySpelling() throws IOException {
    assertThat(
            findings(
                compare(
                    "book,date,value / x,2027-01-31,1 / x,2027-02-01,2",
                    "book,date,value / x,01/02/2027,3 / x,31/01/2027,1",
                    "--key",
                    "book,date")))
        .containsExactly("differs x / 2027-02-01");
  }

  @Test
  void withNoKeyRowsAreComparedInOrderAndTheUserIsTold() throws IOException {
    Outcome outcome = compare("strike,price / 60,1 / 65,2", "strike,price / 60,1 / 65,3");
    assertThat(findings(outcome)).containsExactly("differs row 2");
    assertThat(outcome.err()).contains("--key");
  }

  @Test
  void rowThatAgreesIsStillADuplicateIfItsKeyComesAgain() throws IOException {
    assertThat(compare("id,value / a,1 / b,2", "id,value / b,2 / a,1 / b,2 / b,3").out())
        .startsWith(
            "duplicate key\tb\tvalue: A 2, B 7, difference +5\tA: line 3. B: lines 2, 4, 5.");
  }

  @Test
  void totalRowIsLeftOutButACounterpartyOfThatNameIsNot() throws IOException {
    assertThat(compare("id,value / a,1 / b,2 / Total,3", "id,value / a,1 / b,2").status()).isZero();
    assertThat(compare("id,value,status / a,1,OK / total,1,OK", "id,value / a,1").status())
        .isZero();
    assertThat(findings(compare("id,value / BP,1 / Total,5", "id,value / BP,1 / Total,6")))
        .containsExactly("differs Total");
  }

  @Test
  void ambiguousNumberStopsTheRunUntilAFlagSettlesItForItsOwnFile() throws IOException {
    String[] lists = {"id,value / a,1.125", "id;value / a;1,125"};
    Outcome refused = compare(lists[0], lists[1]);
    assertThat(refused.err()).contains("b.csv: line 2", "--decimal");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(compare(lists[0], lists[1], "--decimal", "point:comma").status()).isZero();
  }

  @Test
  void decimalMarkIsDecidedByTheWholeFile() throws IOException {
    assertThat(compare("id,value / a,1090", "id\tstrike\tvalue / a\t62,5\t1.090").status())
        .isZero();
  }

  @Test
  void sumsTooLargeForANumberDoNotStopTheRun() throws IOException {
    assertThat(
            findings(
                compare("id,value / a,1e308 / a,1e308 / b,1e308", "id,value / a,1 / b,-1e308")))
        .containsExactly("duplicate key a", "differs b");
  }

  @Test
  void totalsShowCentsAndNoBinaryNoise() throws IOException {
    assertThat(
            compare(
                    "id,value / a,123456789.1 / b,0.2 / c,-123456789",
                    "id,value / a,123456789.1 / b,0.21 / c,-123456789")
                .out())
        .endsWith("Total value: A 0.3, B 0.31, difference +0.01.\n");
  }

  @Test
  void firstColumnIsTheKeyIfItNamesEachRow() throws IOException {
    assertThat(compare("Instrument,pv / CLZ7,1 / NGF8,2", "Instrument,pv / NGF8,2 / CLZ7,1").out())
        .startsWith("No breaks")
        .contains("matched on Instrument");
  }

  @Test
  void severalOutputsInOneFieldAreEachHeldToTheTolerance() throws IOException {
    assertThat(
            findings(
                compare(
                    "id,value / a,1.5 0.25 / b,1.5 0.25",
                    "id,value / a,1.501 0.251 / b,1.5 0.35",
                    "--tolerance",
                    0.01)))
        .containsExactly("differs b");
  }

  @ParameterizedTest
  @CsvSource({
    "--key,deal,no header with a column \"deal\"",
    "--value,mtm,'The columns are: id, value'",
    "--tolerance,-1,0 or more",
    "--relative,NaN,0 or more",
    "-o,report.pdf,must end in",
    "--dates,ymd,dmy or mdy"
  })
  void slipInTheCommandIsNamed(String option, String value, String message) throws IOException {
    Outcome outcome = compare("id,value / a,1", "id,value / a,1", option, value);
    assertThat(outcome.err()).contains(message);
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void reportNeverReplacesAnInput() throws IOException {
    assertThat(compare("id,value / a,1", "id,value / a,2", "-o", folder.resolve("b.csv")).err())
        .contains("this is an input");
    assertThat(folder.resolve("b.csv")).hasContent("id,value\na,2");
  }

  @Test
  void reportsKeepTextAsTextAndNumbersAsNumbers() throws IOException {
    String key = "=1+1<script>&";
    compare(
        "id,value / " + key + ",1",
        "id,value / " + key + ",-2",
        "-o",
        folder.resolve("r.csv"),
        "-o",
        folder.resolve("r.html"),
        "-o",
        folder.resolve("r.xlsx"));
    assertThat(Files.readAllLines(folder.resolve("r.csv")))
        .containsExactly(
            "finding,item,column,a,b,difference,place_a,place_b,note",
            "differs,'" + key + ",value,1,-2,-3,line 2,line 2,");
    assertThat(Files.readString(folder.resolve("r.html")))
        .contains("=1+1&lt;script&gt;&amp;")
        .doesNotContain("<script", "src=", "href=");
    try (Workbook report = Workbooks.open(InputFile.of(folder.resolve("r.xlsx")))) {
      XSSFSheet breaks = (XSSFSheet) report.getSheet("Breaks");
      assertThat(cell(breaks, "B2").getCellType()).isEqualTo(CellType.STRING);
      assertThat(cell(breaks, "B2").getStringCellValue()).isEqualTo(key);
      assertThat(cell(breaks, "B2").getCellStyle().getQuotePrefixed()).isTrue();
      assertThat(cell(breaks, "F2").getNumericCellValue()).isEqualTo(-3);
      assertThat(breaks.getCTWorksheet().getAutoFilter().getRef()).isEqualTo("A1:I2");
    }
  }

  @Test
  void workbookReportLinksToTheCell() throws IOException {
    Path book = save(Books.of("C7 =1+1"), folder.resolve("my book.xlsx"));
    reconcile(book, "-o", folder.resolve("r.xlsx"));
    try (Workbook report = Workbooks.open(InputFile.of(folder.resolve("r.xlsx")))) {
      XSSFHyperlink link = (XSSFHyperlink) cell(report.getSheet("Breaks"), "B2").getHyperlink();
      assertThat(link.getAddress()).startsWith("my%20book.xlsx");
      assertThat(link.getLocation()).isEqualTo("S!C7");
    }
  }
}
