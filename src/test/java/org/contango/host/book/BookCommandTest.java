package org.contango.host.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.host.book.BookRun.SMALL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.contango.samples.OoxmlSchema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BookCommandTest {
  private static final String HOSTILE = "=1+1<script>";

  @TempDir Path folder;

  private BookRun oneTrade(Object... more) throws IOException {
    Files.writeString(folder.resolve("options.txt"), "rate=0");
    Files.writeString(
        folder.resolve("market.csv"), "Date;Contract;Settlement\n23.06.2027;CL Dec-27;70,25\n");
    Files.writeString(
        folder.resolve("trades.csv"),
        "id,product,contract,quantity,strike\n" + HOSTILE + ",future,CLZ27,(2),70\n");
    return BookRun.in(folder, "trades.csv", "", more);
  }

  @Test
  void filesAreReadAsPeopleSaveThemAndTextStaysText() throws IOException {
    BookRun run = oneTrade();
    assertThat(run.out()).isEqualTo("id,value,status\n'" + HOSTILE + ",-500,OK\ntotal,-500,OK\n");
    assertThat(run.status()).isZero();
  }

  @Test
  void partsOfAnExplanationAddUpToItsTotal() throws IOException {
    List<List<String>> rows = BookRun.in(SMALL, "trades.csv", "", "--report", "explain").rows();
    assertThat(rows).hasSize(40);
    for (List<String> row : rows.subList(1, rows.size())) {
      assertThat(row.subList(1, 5).stream().mapToDouble(Double::parseDouble).sum())
          .isCloseTo(Double.parseDouble(row.get(5)), within(1e-8));
    }
  }

  @Test
  void failedTradeIsToldAndSetsTheStatus() throws IOException {
    BookRun run = BookRun.in(SMALL, "faulty.csv", "skip_errors=yes", "--report", "hedge");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("no-vol", "no-price", "no-fixing", "no-link");
    assertThat(run.cell("CL total", "delta")).isEqualTo("25");
  }

  @Test
  void pageHasEveryReportAndNeedsNoOtherFile() throws IOException {
    Path page = folder.resolve("book.html");
    assertThat(BookRun.in(SMALL, "trades.csv", "by=trader", "-o", page).status()).isZero();
    assertThat(Files.readString(page))
        .contains(
            "<h2>Hedge", "<h2>Scenarios", "<h2>Value at risk", "<h2>Profit and loss", "263,550")
        .contains("<title>CLZ27: 64.81</title>", "background:rgba(")
        .doesNotContain("http:", "https:", "<script");
  }

  @Test
  void reportThatLacksHistoryIsLeftOutUnlessAskedFor() throws IOException {
    Path page = folder.resolve("book.html");
    assertThat(oneTrade("-o", page).err()).contains("Value at risk is left out");
    assertThat(Files.readString(page)).contains("&lt;script&gt;").doesNotContain("<script");
    Files.writeString(page, "yesterday's");
    assertThat(oneTrade("-o", page, "--report", "var").status()).isEqualTo(2);
    assertThat(page).hasContent("yesterday's");
  }

  @Test
  void workbookHasTheChartAndTheHeatMapAndNoFormula() throws Exception {
    Path file = folder.resolve("book.xlsx");
    assertThat(oneTrade("-o", file).status()).isZero();
    OoxmlSchema.assertValid(file);
    try (XSSFWorkbook workbook = new XSSFWorkbook(Files.newInputStream(file))) {
      assertThat(workbook.getSheet("Hedge").getDrawingPatriarch().getCharts()).hasSize(1);
      assertThat(
              workbook
                  .getSheet("Scenarios")
                  .getSheetConditionalFormatting()
                  .getNumConditionalFormattings())
          .isOne();
      Cell id = workbook.getSheet("Value").getRow(1).getCell(0);
      assertThat(id.getStringCellValue()).isEqualTo(HOSTILE);
      assertThat(id.getCellStyle().getQuotePrefixed()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,future,CLZ27,2,70,/a,future,CLZ27,2,70, | 2027-06-23 | counted again: a.
          a,future,CLZ27,,70,                       | 2027-06-23 | taken as 1: a.
          a,future,CLZ27,2,70,2027-06-24            | 2027-06-23 | Dealt after 2027-06-23
          a,future,CLM27,2,70,                      | 2027-06-23 | Every trade ended
          ''                                        | 2027-06-23 | no trades
          a,future,CLZ27,2,70,                      | 2027-06-24 | All 3 prices of CL
          a,future,CLZ27,2,70,/a,future,CLF28,2,70, | 2027-06-23 | ''
          """)
  void warningFailsTheRunOnlyIfItIsStrict(String trades, String date, String warning)
      throws IOException {
    Files.writeString(folder.resolve("options.txt"), "valuation_date=" + date);
    Files.writeString(
        folder.resolve("market.csv"),
        "date,CLZ27,CLF28,CLG28\n2027-06-22,70,69,68.1\n2027-06-23,70,69,68\n2027-06-24,70,69,68");
    Files.writeString(
        folder.resolve("trades.csv"),
        "id,product,contract,quantity,strike,trade_date\n" + trades.replace('/', '\n'));
    BookRun usual = BookRun.in(folder, "trades.csv", "");
    assertThat(usual.status()).isZero();
    assertThat(usual.err()).contains(warning).hasLineCount(warning.isEmpty() ? 0 : 1);
    Path page = folder.resolve("book.html");
    assertThat(BookRun.in(folder, "trades.csv", "", "--strict", "-o", page).status())
        .isEqualTo(warning.isEmpty() ? 0 : 1);
    assertThat(Files.readString(page)).contains(warning);
  }

  @Test
  void dateThatWasNotGivenIsToldAndAStrictRunNeedsIt() throws IOException {
    assertThat(oneTrade().err()).contains("Valued on 2027-06-23");
    BookRun strict = oneTrade("--strict");
    assertThat(strict.status()).isEqualTo(2);
    assertThat(strict.err()).contains("needs valuation_date");
  }

  @Test
  void valueAtRiskOnWeeklyHistorySaysSo() throws IOException {
    Files.writeString(
        folder.resolve("history.csv"), "date,CLZ27\n2027-06-09,71\n2027-06-16,69\n2027-06-22,70");
    assertThat(oneTrade("--report", "var").err()).contains("2 of its 3 moves", "up to 7");
  }

  @Test
  void marketFileThatCameEmptyIsRefusedThoughAnotherHasPrices() throws IOException {
    Files.writeString(folder.resolve("history.csv"), "date,CL01\n");
    BookRun run = oneTrade();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("history.csv has no prices");
  }

  @Test
  void monthsAddUpToTheValue() throws IOException {
    List<List<String>> rows = BookRun.in(SMALL, "trades.csv", "", "--report", "months").rows();
    assertThat(rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row.get(8))).sum())
        .isCloseTo(
            Double.parseDouble(BookRun.in(SMALL, "trades.csv", "").cell("total", "value")),
            within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"months", "smile", "intrinsic", "lots", "plan"})
  void detailedReportListsTheTradesThatFail(String report) throws IOException {
    oneTrade();
    Files.writeString(folder.resolve("trades.csv"), "id,product,contract\nlease,storage,NG Q1-28");
    BookRun run = BookRun.in(folder, "trades.csv", "", "--report", report);
    assertThat(run.status()).isOne();
    assertThat(run.cell("lease", "status")).contains("need a model");
    Path page = folder.resolve("book.html");
    BookRun.in(folder, "trades.csv", "", "--report", report, "-o", page);
    assertThat(Files.readString(page)).contains("need a model").doesNotContain("<h2>Scenarios");
  }

  @Test
  void inputIsNeverWrittenOver() throws IOException {
    assertThat(oneTrade("-o", folder.resolve("market.csv")).err()).contains("this is an input");
  }
}
