package org.contango.host.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.server.FunctionServer;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.ListenAddress;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class WebPricerTest extends InBrowser {
  @Test
  void everyFunctionOpensOnItsExampleAndItsFormulaGivesTheNumberShown() {
    open("CONTANGO_CACHE");
    for (SheetFunction function : CATALOG.functions()) {
      page.find("#functions [value=" + function.name() + "]").click();
      page.awaitFigures();
      assertThat(page.strings(".error", "textContent")).as(function.name()).containsOnly("");
      if (!function.isVolatile()) {
        String formula = page.find("#formula").getText();
        assertThat(eval(formula)).isEqualTo(eval(function.example()));
        List<Double> shown = page.figures("price");
        if (shown.isEmpty()) {
          assertThat(page.find("#figures").getText()).contains(eval(formula).split("\t")[0]);
        } else {
          assertThat(shown).as(formula).isEqualTo(numbers(formula));
        }
      }
    }
  }

  @Test
  void futuresCurveSmileAndBoundaryAreThePlotsThatOpen() {
    Map.of(
            "RS_FUTURE", "price against maturity",
            "CROSBY_OPTION", "implied_vol against strike",
            "MRFST_BOUNDARY", "value against times")
        .forEach(
            (function, plot) -> {
              open(function);
              page.awaitPlot();
              assertThat(page.strings("#chart canvas", "width")).hasSize(1);
              assertThat(page.find("#chart").getAccessibleName()).startsWith(plot);
              assertThat(page.find("#plot-note").getText()).isEmpty();
            });
  }

  @Test
  void priceAndGreeksFollowTheTyping() {
    open(BLACK);
    page.type("strike", "65.5");
    page.type("expiry", "6M");
    page.choose("#input-type", "put");
    for (String output : List.of("price", "delta", "gamma", "vega", "theta", "rho")) {
      assertThat(page.figures(output))
          .isEqualTo(
              numbers("BLACK76_OPTION(62,65.5,0.5,0.3,0.04,\"put\",\"output=" + output + "\")"));
    }
  }

  @Test
  void optionsChooseTheFigures() {
    open(OPTION);
    page.type("options", "output=d_sigma price; sigma=0.3");
    List<Double> both = numbers(page.copiedBy("#copy-formula"));
    assertThat(page.figures("d_sigma")).containsExactly(both.get(0));
    assertThat(page.figures("price")).containsExactly(both.get(1));
    assertThat(page.figures("delta")).isEmpty();
    assertThat(page.strings("#plot-x option", "value"))
        .contains("model.rate")
        .doesNotContain("model.sigma");
  }

  @Test
  void noNumberOutlivesItsInputsAndALateAnswerIsDropped() {
    open(BLACK);
    page.awaitPlot();
    // The answers for one strike are kept back, and come in spite of being cancelled.
    page.run(
        """
        const real = fetch;
        window.held = [];
        window.mend = () => (window.fetch = real);
        window.fetch = async (path, settings) => {
          const response = await real(path, {...settings, signal: null});
          if (settings.body.includes("62,7,")) {
            await new Promise(release => held.push(release));
          }
          return response;
        };
        """);
    page.type("strike", "7");
    page.await("held.length === 2");
    assertThat(page.strings("#figures dd", "textContent")).containsOnly("…");
    assertThat(page.strings("#chart canvas", "width")).isEmpty();

    page.press("5");
    page.awaitFigures();
    page.awaitPlot();
    page.run(
        "mend(); held.forEach(release => release()); return new Promise(go => setTimeout(go,"
            + " 200))");
    assertThat(page.figures("price")).isEqualTo(numbers("BLACK76_OPTION(62,75,1,0.3,0.04,\"c\")"));
    assertThat(Double.valueOf(page.legendAt(Keys.END).get(1)))
        .isCloseTo(numbers("BLACK76_OPTION(80.6,75,1,0.3,0.04,\"c\")").get(0), within(1e-4));
  }

  @Test
  void pastedBlockReplacesTheModelAndBackUndoesThat() {
    open(OPTION);
    List<Double> before = page.figures("price");
    page.paste(page.cell(2, 2), TWO_REGIMES);
    assertThat(page.figures("price"))
        .isEqualTo(numbers("RS_OPTION(" + TWO_REGIMES_TEXT + ",60,65,1,\"put\")"));
    assertThat(page.cell(6, 3).getDomProperty("value")).isEqualTo("-2");

    page.run("history.back()");
    page.await("document.getElementById('formula').textContent.includes('gbm')");
    assertThat(page.figures("price")).isEqualTo(before);
  }

  @Test
  void blocksAsPeopleTypeThemGiveTheSamePriceAndAFormulaThatAgrees() {
    open(OPTION);
    List<Double> price = page.figures("price");
    for (String block :
        List.of(
            "Crude oil\t\nModel\tGBM\nσ\t0,2\nRate\t5 %\n",
            "model\tsigma\trate\ngbm\t20%\t0.05\n",
            "model=gbm; sigma=0.2; rate=0.05",
            "\"model=gbm; decimal=comma\nsigma=0,2; rate=0,05\"\n")) {
      page.paste(page.cell(1, 1), block);
      assertThat(page.figures("price")).as(block).isEqualTo(price);
      assertThat(numbers(page.copiedBy("#copy-formula"))).as(block).isEqualTo(price);
    }
    page.paste(page.cell(1, 1), "model=schwartz1; kappa=3,2; level=60; sigma=0.2; rate=0");
    assertThat(page.figures("price")).isEmpty();
    assertThat(page.find("#model-error").getText()).contains("one number or two");
    page.paste(page.cell(1, 1), "model\tgbm\ndecimal\tcomma\nsigma\t1.250\nrate\t0\n");
    assertOnlyError("model", "could mean");
  }

  @Test
  void ownModelGoesAlongToAnotherFunction() {
    open(OPTION);
    page.paste(page.cell(1, 1), TWO_REGIMES);
    page.find("#functions [value=RS_FUTURE]").click();
    page.type("maturity", "2");
    assertThat(page.figures("price"))
        .isEqualTo(numbers("RS_FUTURE(" + TWO_REGIMES_TEXT + ",60,2)"));
  }

  @Test
  void errorShowsBesideItsFieldUntilItIsMended() {
    open(OPTION);
    page.type("expiry", "90");
    assertOnlyError("expiry", "90D");
    page.type("expiry", "90D");
    page.type("strike", "");
    assertOnlyError("strike", "blank");
    page.type("strike", "65");
    page.type("options", "sigma=20");
    assertOnlyError("options", "20%");
    page.type("options", "");
    page.type(page.cell(2, 1), "sigam");
    assertOnlyError("model", "Did you mean");
    assertThat(page.strings(".faulty th", "textContent")).containsExactly("2");
    page.type(page.cell(2, 1), "Vol");
    page.type(page.cell(2, 2), "20");
    assertOnlyError("model", "20%");
    assertThat(page.strings(".faulty th", "textContent")).containsExactly("2");
    page.type(page.cell(2, 2), "20%");
    assertThat(page.figures("price")).hasSize(1);
    assertThat(page.strings(".error", "textContent")).containsOnly("");
  }

  @Test
  void formulaKeepsToExcelsLimitsAndGivesTheSameNumber() {
    open(OPTION);
    page.paste(page.cell(4, 1), curve(60));
    page.type("spot", "60.123456789012345");
    String formula = page.copiedBy("#copy-formula");
    assertThat(Pattern.compile("\"[^\"]*\"").matcher(formula).results().map(MatchResult::group))
        .hasSizeGreaterThan(4)
        .allMatch(constant -> constant.length() <= 255 + 2)
        .contains("\"60.123456789012345\"");
    assertThat(page.figures("price")).isEqualTo(numbers(formula));

    page.paste(page.cell(4, 1), curve(700));
    assertThat(page.find("#formula-problem").getText()).contains("8192");
    assertThat(page.find("#copy-formula").isEnabled()).isFalse();
  }

  @Test
  void linkRestoresInputsAndPlot() {
    open(OPTION);
    page.paste(page.cell(1, 1), TWO_REGIMES);
    page.type("options", "regime=2");
    page.choose("#plot-y", "delta");
    page.choose("#plot-x", "model.sigma 2");
    page.type(page.find("#plot-to"), "90%");
    List<String> typed = page.strings("main input, main select", "value");
    List<Double> price = page.figures("price");

    page.load(URI.create(page.copiedBy("#copy-link")));
    assertThat(page.figures("price")).isEqualTo(price);
    assertThat(page.strings("main input, main select", "value")).isEqualTo(typed);
    assertPlotEndsAt(0.9, "regime=2; output=delta; sigma=0.25 0.9");
  }

  @Test
  void plotAgainstASwitchingRateKeepsTheGeneratorBalanced() {
    open(OPTION);
    page.paste(page.cell(1, 1), TWO_REGIMES);
    page.choose("#plot-y", "price");
    page.choose("#plot-x", "model.generator 2,1");
    assertPlotEndsAt(3, "generator=-0.8 0.8 | 3 -3");
  }

  @Test
  void ladderGivesARowAndACurveForEachRung() {
    open(BLACK);
    page.paste(page.find("#input-strike"), "60\r\n70\r\n-1\r\n");
    assertThat(page.figures("delta"))
        .isEqualTo(numbers("BLACK76_OPTION(62,{60;70},1,0.3,0.04,\"call\",\"output=delta\")"));
    assertThat(page.find("#strike-error").getText()).contains("-1");
    page.awaitPlot();
    assertThat(page.strings("#chart .u-label", "textContent"))
        .containsExactly("future", "strike 60", "strike 70", "strike -1");
    assertThat(page.find("#plot-note").getText()).contains("no value");
  }

  @Test
  void keyboardAloneEditsTermsAndGrid() {
    openAfresh(OPTION);
    page.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB);
    assertThat(page.focused()).isEqualTo(page.find("#input-spot"));
    page.press(Keys.UP, Keys.TAB, Keys.chord(Keys.SHIFT, Keys.DOWN), Keys.TAB, Keys.TAB, "c");
    page.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB);
    assertThat(page.focused()).isEqualTo(page.cell(1, 1));
    page.press(Keys.DOWN, Keys.RIGHT, "0.3", Keys.chord(Keys.CONTROL, Keys.ENTER), Keys.LEFT);
    page.press("yield", Keys.TAB, "1%", Keys.chord(Keys.CONTROL, Keys.ENTER), "9");
    page.press(Keys.chord(Keys.CONTROL, Keys.DELETE));
    assertThat(page.figures("price"))
        .isEqualTo(numbers("RS_OPTION(\"model=gbm;sigma=0.3;yield=1%;rate=0.05\",61,55,1,\"c\")"));
  }

  @Test
  void fittedModelCanBeUsed() {
    open("CONTANGO_CALIBRATE");
    String kappa = eval(page.find("#formula").getText()).lines().toList().get(1).split("\t")[1];
    page.find("#figures button").click();
    assertThat(page.cell(2, 2).getDomProperty("value")).isEqualTo(kappa);
  }

  @Test
  void markupInALinkStaysText() {
    open(BLACK.replace("call", "%3Cimg%20src=x%3E"));
    assertThat(page.find("#type-error").getText()).contains("<img src=x>");
    assertThat(page.strings("main img", "src")).isEmpty();
    open("%3Cb%3ENONE");
    assertThat(page.find("#notice").getText()).contains("<b>NONE");
  }

  @Test
  void pageAsksForTheTokenAndSaysWhenTheServerHasGone() throws IOException {
    String token = "a-token-for-this-test";
    ListenAddress guarded = new ListenAddress("127.0.0.1", 0, null, token, null);
    try (FunctionServer other = FunctionServer.start(CATALOG, guarded, Limits.DEFAULT)) {
      page.load(other.url().resolve("/#function=" + BLACK));
      page.await("!document.getElementById('sign-in').hidden");
      page.press("wrong" + Keys.ENTER);
      page.await("document.getElementById('token-error').textContent");
      page.press(token + Keys.ENTER);
      assertThat(page.figures("price")).hasSize(1);
      assertThat(page.copiedBy("#copy-link")).doesNotContain(token);
      page.awaitPlot();
    }
    page.type("strike", "71");
    assertThat(page.figures("price")).isEmpty();
    page.awaitPlot();
    assertThat(page.find("#notice").getText()).contains("does not answer");
    assertThat(page.complaints()).allMatch(line -> line.contains("Failed to load resource"));
    openAfresh(BLACK);
  }

  /** Leaves its pictures in target/screenshots. docs/images/pricer.png is the widest. */
  @Test
  void pageFitsEachWindowAndLoadsNothingFromOutside() throws IOException {
    openAfresh(OPTION);
    page.paste(page.cell(1, 1), TWO_REGIMES);
    page.type("expiry", "3M");
    page.type("strike", "62");
    page.awaitFigures();
    page.awaitPlot();
    for (int width : new int[] {380, 700, 1000, 1440}) {
      page.resize(width, 900);
      page.await(
          "document.querySelector('#chart canvas').clientWidth"
              + " === document.getElementById('chart').clientWidth");
      page.screenshot(Path.of("target", "screenshots", "pricer-" + width + ".png"));
      assertThat(page.strings("html, main", "scrollWidth"))
          .isEqualTo(page.strings("html, main", "clientWidth"));
    }
    assertThat(
            (List<?>) page.run("return performance.getEntriesByType('resource').map(e => e.name)"))
        .anyMatch(address -> address.toString().contains("/webjars/"))
        .allMatch(address -> address.toString().startsWith(server.url() + "/"));
  }

  private static void assertOnlyError(String field, String mention) {
    assertThat(page.figures("price")).isEmpty();
    assertThat(page.strings(".error:not(:empty)", "id")).containsExactly(field + "-error");
    assertThat(page.find("#" + field + "-error").getText()).contains(mention);
  }

  private static void assertPlotEndsAt(double x, String options) {
    double y =
        numbers("RS_OPTION(" + TWO_REGIMES_TEXT + ",60,65,1,\"put\",\"" + options + "\")").get(0);
    List<String> legend = page.legendAt(Keys.END);
    assertThat(Double.valueOf(legend.get(0))).isEqualTo(x);
    assertThat(Double.valueOf(legend.get(1))).isCloseTo(y, within(1e-5));
  }

  private static String curve(int points) {
    return "curve_times\t%s\ncurve_prices\t%s\n".formatted(row(points, 0), row(points, 60));
  }

  private static String row(int points, int base) {
    return IntStream.rangeClosed(1, points)
        .mapToObj(i -> String.valueOf(base + i / 32.0))
        .collect(Collectors.joining("\t"));
  }
}
