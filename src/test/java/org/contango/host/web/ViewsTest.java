package org.contango.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The tables and charts of both pages. It leaves its pictures in target/screenshots. */
class ViewsTest extends InBrowser {
  private static final String LEASE =
      """
      model\tschwartz1
      kappa\t2
      level\t3
      sigma\t50%
      rate\t4%
      valuation_date\t2027-03-15
      curve_times\t2027-04-01\t2027-07-01\t2027-10-01\t2028-01-01\t2028-04-01
      curve_prices\t2.6\t2.8\t3.1\t3.9\t3.2
      """;

  @AfterEach
  void backToThePricer() {
    page.resize(1440, 900);
    openAfresh(BLACK);
  }

  @Test
  void storeShowsItsHedgeAndItsPlanByDate() throws IOException {
    open("MRFST_STORAGE");
    page.type("options", "output=price d_curve_prices");
    page.paste(page.cell(1, 1), LEASE);
    page.await("document.querySelector('#tables .bars')");
    assertThat(page.strings("#tables tbody td:first-child", "textContent"))
        .hasSize(5)
        .startsWith("2027-04-01");
    assertThat(page.strings("#figures dt", "textContent")).containsExactly("price ");
    shoot("hedge");
    page.find("#tables [aria-selected=false]").click();
    page.await("document.querySelector('#tables canvas')");
    assertThat(page.strings("#tables tbody td:first-child", "textContent"))
        .isNotEmpty()
        .allMatch(date -> date.matches("202[78]-\\d\\d-\\d\\d"));
    shoot("plan");
    page.resize(1280, 720);
    assertThat(page.cutOff("#tables .table")).isEmpty();
    page.resize(1440, 900);
  }

  @Test
  void estimateShowsItsRegimes() throws IOException {
    StringBuilder history = new StringBuilder("date,price\n");
    Random random = new Random(3);
    double price = 60;
    for (int day = 0; day < 300; day++) {
      price *= Math.exp((day / 60 % 2 == 0 ? 0.008 : 0.035) * random.nextGaussian());
      history
          .append(LocalDate.of(2026, 1, 1).plusDays(day))
          .append(',')
          .append((float) price)
          .append('\n');
    }
    open("CONTANGO_ESTIMATE");
    page.paste(page.find("[aria-label='history, row 1, column 1']"), history.toString());
    page.type("options", "regimes=2; rate=4%");
    page.await("document.querySelector('#tables canvas')");
    assertThat(page.find("#tables .chart").getAccessibleName())
        .startsWith("smoothed_1, smoothed_2");
    shoot("regimes");
  }

  @Test
  void plotTakesDatesAsItsEnds() {
    open(BLACK + "&options=valuation_date=2027-01-01&plot.x=expiry");
    page.type(page.find("#plot-from"), "2027-03-15");
    page.type(page.find("#plot-to"), "2028-01-01");
    assertThat(page.legendAt(Keys.HOME).get(0)).isEqualTo("0.2");
    assertThat(page.legendAt(Keys.END).get(0)).isEqualTo("1");
  }

  @Test
  void nothingIsCutOffOnALaptop() throws IOException {
    page.resize(1280, 720);
    openAfresh(OPTION);
    page.paste(page.cell(1, 1), TWO_REGIMES);
    page.awaitFigures();
    page.awaitPlot();
    shoot("pricer");
    page.resize(1280, 720);
    page.await(
        "document.querySelector('#chart canvas').clientWidth ==="
            + " document.getElementById('chart').clientWidth");
    assertThat(page.cutOff(".hint, .grid, #figures dd")).isEmpty();
    assertThat(
            page.run(
                "return document.querySelector('#chart .u-legend').getBoundingClientRect().bottom"
                    + " <= document.querySelector('footer').offsetTop"))
        .isEqualTo(true);
    page.type("strike", "60; 65; 70");
    page.awaitFigures();
    page.awaitPlot();
    shoot("ladder");
    page.resize(1280, 720);
    assertThat(page.cutOff("#figures .table")).isEmpty();
  }

  @Test
  void bookPageValuesHedgesAndMarksAFailedTrade(@TempDir Path folder) throws IOException {
    page.load(server.url().resolve("/book.html"));
    page.find("#example").click();
    page.await("document.querySelector('#scenarios table')");
    assertThat(page.strings("#hedge .bars span", "textContent")).hasSize(13).startsWith("CLG28");
    assertThat(page.strings("#scenarios td.long, #scenarios td.short", "title")).hasSize(21);
    shoot("book");

    Path market =
        Files.writeString(
            folder.resolve("market.csv"), "date;contract;price\n03.06.2027;CLZ27;70,25\n");
    page.find("#market-file").sendKeys(market.toString());
    page.pasteAtCaret(
        page.find("#trades"),
        "id\tproduct\tcontract\tquantity\tstrike\n"
            + "<b>A\tfuture\tCLZ27\t3\t$70.00\n"
            + "B\tfuture\tCLZ29\t1\t70\n");
    page.await("document.querySelector('#values .faulty')");
    assertThat(page.strings("#values .faulty td:first-child", "textContent"))
        .containsExactly("B", "total");
    assertThat(page.find("#values tbody td").getText()).isEqualTo("<b>A");
    assertThat(page.find("#total").getText()).contains("#", "CLZ29");
    page.await("document.getElementById('outputs').ariaBusy === 'false'");
    shoot("book-failed");
    page.find("#skip").click();
    page.await("document.querySelector('#total b')?.textContent === '750'");
    assertThat(page.find("#total").getText()).contains("Leaves out");
  }

  /** At a laptop's size and a phone's, at neither of which the page may scroll sideways. */
  private static void shoot(String name) throws IOException {
    for (int[] size : new int[][] {{1280, 720}, {390, 844}}) {
      page.resize(size[0], size[1]);
      page.run(
          "return new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
      page.screenshot(Path.of("target", "screenshots", name + "-" + size[0] + ".png"));
      assertThat(page.cutOff("html, main")).as(name).isEmpty();
    }
    page.resize(1440, 900);
  }
}
