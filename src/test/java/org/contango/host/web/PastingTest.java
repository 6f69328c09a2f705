package org.contango.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** What a paste, an undo and a change of function do to the inputs. */
class PastingTest extends InBrowser {
  private static final String UNDO = Keys.chord(Keys.CONTROL, "z");
  private static final String WITH_CURVE =
      "model\tgbm\n"
          + "sigma\t0.2\n"
          + "curve_times\t1M\t2M\t3M\t4M\n"
          + "curve_prices\t61\t62\t63\t64\n"
          + "rate\t0.05\n";
  private static final String QUOTES =
      "spot,maturity,price\n70,0.5,\"$67.40\"\n70,1,6S.8\n70,2,64.1\n70,3,63.5\n";

  @Test
  void pasteReplacesATermAndControlZBringsItBack() {
    open(BLACK);
    page.pasteAtCaret(page.find("#input-strike"), "75");
    assertThat(page.figures("price")).isEqualTo(numbers("BLACK76_OPTION(62,75,1,0.3,0.04,\"c\")"));
    page.press(UNDO);
    assertThat(page.figures("price")).isEqualTo(numbers("BLACK76_OPTION(62,70,1,0.3,0.04,\"c\")"));
    page.press(Keys.chord(Keys.CONTROL, "y"));
    page.pasteAtCaret(page.find("#input-future"), "$1,062.50\r\n");
    assertThat(page.find("#formula").getText()).contains("(1062.5, 75, ");
  }

  @Test
  void pastedOptionTakesThePlaceOfItsOwnKeyAlone() {
    open(OPTION + "&options=sigma=0.3;yield=1%25");
    page.pasteAtCaret(page.find("#input-options"), "sigma\t0.4\n");
    assertThat(page.find("#input-options").getDomProperty("value"))
        .isEqualTo("yield=1%; sigma=0.4");
  }

  @Test
  void shorterCurveLeavesNoOldMonthBehind() {
    open(OPTION);
    page.paste(page.cell(1, 1), WITH_CURVE);
    page.pasteAtCaret(page.cell(3, 2), "1M\t2M\t3M\n71\t72\t73\n");
    assertThat(page.rows("model"))
        .containsExactly(
            "model gbm", "sigma 0.2", "curve_times 1M 2M 3M", "curve_prices 71 72 73", "rate 0.05");
    page.press(UNDO);
    assertThat(page.rows("model")).contains("curve_prices 61 62 63 64");
  }

  @Test
  void columnGoesAlongItsKeyAndLeavesTheKeyBelow() {
    open(OPTION);
    page.paste(page.cell(1, 1), WITH_CURVE);
    page.pasteAtCaret(page.cell(4, 2), "71\r\n72\r\n73\r\n74\r\n");
    page.pasteAtCaret(page.cell(2, 2), "0.3");
    assertThat(page.rows("model"))
        .contains("sigma 0.3", "curve_prices 71 72 73 74", "rate 0.05")
        .hasSize(5);
  }

  @Test
  void labelledRowsAndAMatrixReplaceOnlyTheirOwnKeys() {
    open(OPTION);
    page.paste(page.cell(1, 1), TWO_REGIMES);
    page.pasteAtCaret(page.cell(5, 2), "-2\t1\t1\n1\t-2\t1\n1\t1\t-2\n");
    page.pasteAtCaret(page.cell(1, 1), "vol\t20%\nyield\t1%\n");
    assertThat(page.rows("model"))
        .containsExactly(
            "model schwartz1",
            "kappa 1.2 0.6",
            "level 62 70",
            "vol 20%",
            "generator -2 1 1",
            "1 -2 1",
            "1 1 -2",
            "rate 4.5%",
            "yield 1%");
  }

  @Test
  void curveInTwoColumnsIsTakenAsExcelShowsIt() {
    open(OPTION + "&options=valuation_date=2026-12-15");
    page.pasteAtCaret(
        page.cell(4, 1),
        "Month\tPrice\r\nJan-27\t$63.10\r\nFeb-27\t$63.25\r\n14-Jan-28\t$64.00\r\n");
    assertThat(page.rows("model"))
        .endsWith("curve_times 2027-01-01 2027-02-01 2028-01-14", "curve_prices 63.10 63.25 64.00");
    assertThat(page.find("#note").getText()).contains("first day");
    assertThat(page.figures("price")).hasSize(1);
  }

  @Test
  void dateThatCouldBeEitherWayRoundChangesNothing() {
    open(OPTION);
    page.pasteAtCaret(page.find("#input-expiry"), "03/04/2027");
    assertThat(page.find("#notice").getText()).contains("Nothing was pasted", "03/04/2027");
    assertThat(page.find("#input-expiry").getDomProperty("value")).isEqualTo("1");
    assertThat(page.complaints()).allMatch(line -> line.contains("422"));
  }

  @Test
  void quotesWithCommasAreFittedAndAMistypedOneIsMarked() throws IOException {
    open("CONTANGO_CALIBRATE");
    page.pasteAtCaret(page.find("[aria-label='quotes, row 2, column 2']"), QUOTES);
    page.awaitFigures();
    assertThat(page.rows("quotes")).hasSize(5).contains("70 0.5 67.40");
    assertThat(page.strings("#input-quotes .faulty th", "textContent")).containsExactly("3");
    assertThat(page.find("#problem").getText()).contains("Row 3 was left out", "6S.8");
    page.await("document.querySelector('#tables canvas')");
    assertThat(page.find("#tables .chart").getAccessibleName()).startsWith("market, model");
    page.screenshot(Path.of("target", "screenshots", "fit.png"));
  }

  @Test
  void eachFunctionKeepsItsInputsAndSaysWhereTheyComeFrom() {
    openAfresh(OPTION + "&options=sigma=0.31");
    List<Double> price = page.figures("price");
    choose("CROSBY_OPTION");
    assertThat(page.find("#note").getText()).contains("example", "RS_OPTION keeps your inputs");
    choose("RS_OPTION");
    assertThat(page.figures("price")).isEqualTo(price);
    choose("MRFST_EUROPEAN");
    assertThat(page.find("#note").getText()).startsWith("From RS_OPTION: model, spot, strike");
    assertThat(page.find("#input-options").getDomProperty("value")).isEqualTo("sigma=0.31");
  }

  @Test
  void fittedModelGoesToEachFunctionThatTakesIt() {
    openAfresh(OPTION);
    choose("CONTANGO_CALIBRATE");
    page.find("#reset").click();
    page.awaitFigures();
    page.find("#figures button").click();
    List<String> fitted = page.rows("model");
    choose("CROSBY_OPTION");
    assertThat(page.find("#note").getText()).contains("does not take the fitted model");
    choose("RS_OPTION");
    assertThat(page.rows("model")).isEqualTo(fitted);
    assertThat(page.find("#note").getText()).contains("uses the fitted model");
    assertThat(page.find("#input-strike").getDomProperty("value")).isEqualTo("65");
  }

  @Test
  void removeRowNeedsAChosenCell() {
    open(OPTION);
    page.find("#input-model [title='Ctrl+Delete']").click();
    assertThat(page.rows("model")).hasSize(3);
    assertThat(page.find("#notice").getText()).contains("Choose a cell");
  }

  @Test
  void decimalCommaIsPointedOut() {
    open(BLACK);
    page.type("strike", "65,70");
    page.awaitFigures();
    assertThat(page.strings(".reading:not(:empty)", "textContent"))
        .containsExactly("65,70 is read as 65.70. For a ladder, write 65; 70.");
  }

  private static void choose(String function) {
    page.find("#functions [value=" + function + "]").click();
    page.awaitFigures();
  }
}
