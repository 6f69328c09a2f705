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

  @Test
  void inputIsNeverWrittenOver() throws IOException {
    assertThat(oneTrade("-o", folder.resolve("market.csv")).err()).contains("this is an input");
  }
}
