package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.functions.Fits.CALIBRATE;
import static org.contango.functions.Fits.PRICE_ERROR;
import static org.contango.functions.Fits.VOLATILITY_ERROR;
import static org.contango.functions.Fits.beside;
import static org.contango.functions.Fits.figure;
import static org.contango.functions.Fits.fit;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;

import java.util.Arrays;
import java.util.List;
import org.contango.sheet.CellError;
import org.contango.sheet.pricing.Caches;
import org.contango.sheet.pricing.Pricing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
  private static final String GBM = "model=gbm; rate=4%; sigma=30%";

  /** Out-of-the-money options on a price of 100, or their volatilities. */
  private static List<Object[]> chain(String function, String model, String output) {
    boolean onFuture = function.equals("CROSBY_OPTION");
    String header = onFuture ? "future strike expiry future_maturity" : "spot strike expiry note";
    List<Object[]> quotes = Fits.table(header + " type " + output);
    for (double expiry : new double[] {0.25, 0.75, 1.5}) {
      for (double strike : new double[] {70, 80, 90, 100, 110, 125, 145}) {
        Object[] quote = {100, strike, expiry, expiry + 0.1, strike < 100 ? "put" : "call", null};
        quote[5] = price(function, model, quote, "output=" + output);
        quotes.add(quote);
      }
    }
    return quotes;
  }

  private static double price(String function, Object model, Object[] q, String options) {
    return function.equals("CROSBY_OPTION")
        ? number(function, model, q[0], q[1], q[2], q[3], q[4], options)
        : number(function, model, q[0], q[1], q[2], q[4], options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "RS_OPTION ~ model=gbm; rate=4%; sigma=0.2 0.55; switch_rate=1 3"
            + " ~ sigma=0.9 1.2; switch_rate=10 0.1 ~ sigma switch_rate",
        "RS_OPTION ~ model=gbm; rate=4%; sigma=0.2 0.55; generator=-1 1 | 3 -3"
            + " ~ sigma=0.05 0.1; generator=-5 5 | 5 -5 ~ sigma, generator",
        "RS_OPTION ~ model=schwartz1; rate=4%; kappa=1.2; level=90; sigma=0.45"
            + " ~ kappa=0.1; level=300; sigma=0.1 ~ kappa level sigma",
        "RS_OPTION ~ model=schwartz2; rate=4%; sigma=0.4; kappa=1.5; alpha=0.08; eta=0.35; rho=0.7;"
            + " convenience_yield=0.02 ~ sigma=0.15; kappa=0.4; alpha=0; eta=0.1; rho=0;"
            + " convenience_yield=-0.1 ~ sigma kappa alpha eta rho convenience_yield",
        "MRFST_EUROPEAN ~ model=levy; rate=4%; kappa=0.75; sigma=0.2; level=90; jump_rate=1;"
            + " jump_mean=-0.1; jump_sigma=0.25 ~ kappa=3; sigma=0.6; level=130; jump_rate=0.2;"
            + " jump_mean=0.1; jump_sigma=0.1 ~ kappa sigma level jump_rate jump_mean jump_sigma",
        "MRFST_EUROPEAN ~ model=levy; rate=4%; kappa=3.5; sigma=0.25; level=92; jump_rate=0.6;"
            + " jump_up_probability=0.95; jump_up_mean=0.45; jump_down_mean=0.35"
            + " ~ kappa=1; sigma=0.6; jump_rate=3; jump_up_mean=0.1"
            + " ~ kappa sigma jump_rate jump_up_mean",
        "CROSBY_OPTION ~ model=crosby; rate=4%; eta=0.15; chi=0.25; decay=1.5; jump_rate=0.8;"
            + " jump_size=0.3; jump_decay=2 ~ eta=0.6; chi=0.02; decay=0.3; jump_rate=3;"
            + " jump_size=0.05; jump_decay=0.5 ~ eta chi decay jump_rate jump_size jump_decay",
      })
  void pricesOfAKnownModelAreRecoveredFromADistantStart(
      String function, String truth, String start, String free) {
    for (String output : List.of("price", "implied_vol")) {
      List<Object[]> quotes = chain(function, truth, output);
      Object[][] fitted = fit(truth, quotes, free, start);
      assertThat(beside(fitted, "# function")).isEqualTo(function);
      assertThat(figure(fitted, "# quotes used")).isEqualTo(21);
      assertThat(figure(fitted, VOLATILITY_ERROR))
          .as("%s: %s", output, Arrays.deepToString(fitted))
          .isLessThan(1e-4);
      for (Object[] quote : quotes.subList(1, quotes.size())) {
        assertThat(price(function, fitted, quote, "output=" + output))
            .isCloseTo((Double) quote[5], within(1e-4));
      }
    }
  }

  @Test
  void everyPricingFunctionIsKnownToCalibration() {
    assertThat(Declarations.pricings().stream().map(Pricing::name))
        .containsExactlyInAnyOrderElementsOf(
            Formulas.names().stream()
                .filter(name -> !name.matches("(CONTANGO|BOOK|TRADE|MARKET|CONTRACT)_.*"))
                .toList());
  }

  @Test
  void futuresAreFittedInRelativePrice() {
    String truth = "model=schwartz1; kappa=1.4; level=64; sigma=30%";
    List<Object[]> quotes = Fits.table("Spot Maturity Price");
    for (String maturity : List.of("1M", "6M", "1Y", "3Y")) {
      quotes.add(new Object[] {80, maturity, number("RS_FUTURE", truth, 80, maturity)});
    }
    Object[][] fitted = fit(truth, quotes, "κ level", "kappa=20; level=5");
    assertThat(figure(fitted, PRICE_ERROR)).isLessThan(1e-6);
    assertThat(figure(fitted, "kappa")).isCloseTo(1.4, within(1e-6));
  }

  @Test
  void americanQuotesAreFittedByTheFunctionThatIsNamed() {
    List<Object[]> quotes = Fits.table("spot strike expiry type price");
    for (double strike : new double[] {95, 110}) {
      quotes.add(
          new Object[] {
            100, strike, 1, "put", number("MRFST_AMERICAN", GBM, 100, strike, 1, "put")
          });
    }
    Object[][] fitted = fit(GBM, quotes, "sigma", "sigma=60%; function=mrfst_american");
    assertThat(figure(fitted, "sigma")).isCloseTo(0.3, within(1e-5));
    assertThat(figure(fit(GBM, quotes, "sigma", ""), "sigma")).isGreaterThan(0.305);
  }

  @Test
  void weightsMakeTheFitAWeightedMean() {
    List<Object[]> quotes = Fits.table("spot strike expiry type implied_vol weight");
    quotes.add(new Object[] {100, 100, 1, "call", "20%", 3});
    quotes.add(new Object[] {100, 110, 1, "call", "40%", ""});
    assertThat(figure(fit(GBM, quotes, "sigma", ""), "sigma")).isCloseTo(0.25, within(1e-6));
  }

  @Test
  void quoteThatCannotBeUsedIsListedAndLeftOut() {
    List<Object[]> quotes = chain("RS_OPTION", GBM, "price");
    quotes.add(new Object[] {100, 50, 1, "", "call", 3});
    quotes.add(new Object[] {100, 100, 90, "", "call", 3});
    quotes.add(new Object[] {100, 100, 1, "", "call", "n/a"});
    Object[][] fitted = fit(GBM, quotes, "sigma", "sigma=5%");
    assertThat(figure(fitted, "sigma")).isCloseTo(0.3, within(1e-8));
    assertThat((String) beside(fitted, "# left out, row 23")).contains("intrinsic value");
    assertThat((String) beside(fitted, "# left out, row 24")).contains("90D");
    assertThat((String) beside(fitted, "# left out, row 25")).contains("must be a number");
    assertThat(beside(fitted, "# columns not used")).isEqualTo("\"note\"");
  }

  @Test
  void keyThatEndsAtABoundOrMovesNothingIsReported() {
    String jumps = "sigma=35%; jump_rate=1; jump_mean=0; jump_sigma=0.2";
    Object[][] fitted = fit(GBM, chain("RS_OPTION", GBM, "price"), "jump_rate", jumps);
    assertThat(beside(fitted, "# at a bound")).isEqualTo("jump_rate = 0");
    assertThat(beside(fitted, "# converged")).isEqualTo("yes");
    String none = jumps.replace("jump_rate=1", "jump_rate=0");
    fitted = fit(GBM, chain("RS_OPTION", GBM, "price"), "sigma jump_mean", none);
    assertThat(beside(fitted, "# moves no quote")).isEqualTo("jump_mean");
  }

  @Test
  void fitThatRunsOutOfStepsSaysSoOnItsFirstRow() {
    Object[][] fitted =
        fit(GBM, chain("RS_OPTION", GBM, "price"), "sigma", "sigma=1%; max_steps=1");
    assertThat(fitted[0]).containsExactly("model", "gbm", "# NOT CONVERGED");
    assertThat((String) beside(fitted, "# converged")).startsWith("no:");
  }

  @ParameterizedTest
  @CsvSource({
    "sigma=0.2 0.55; switch_rate=1 3, 0.3 0.7, 0.9 0.1",
    "sigma=0.2 0.55; switch_rate=1 3, 0.3 0.7, 1 0",
    "sigma=0.2 0.55; switch_rate=1 3, 0 1, 0.5",
    "sigma=0.15 0.35 0.8; generator=-1 1 0 | 1 -2 1 | 0 2 -2, 0.2 0.5 0.3, 1 0 0",
    "sigma=0.15 0.35 0.8; generator=-1 1 0 | 1 -2 1 | 0 2 -2, 0.6 0 0.4, 0 0 1"
  })
  void regimeProbabilityIsFittedOnTheSimplex(String regimes, String truth, String start) {
    String model = "model=gbm; rate=4%; " + regimes + "; regime_probability=";
    Object[][] fitted =
        fit(model + start, chain("RS_OPTION", model + truth, "price"), "regime_probability", "");
    assertThat(Fits.figures(fitted, "regime_probability"))
        .containsExactly(
            Arrays.stream(truth.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-6));
    assertThat(beside(fitted, "# converged")).isEqualTo("yes");
    assertThat(beside(fitted, "# moves no quote")).isNull();
  }

  @ParameterizedTest
  @CsvSource({"0.5 0.1 0.4, 0.2", "1 0 0, 0.5", "0 0.25 0.75, 0.25"})
  void regimeProbabilitysSensitivityMovesItOutOfTheFirstRegime(String today, double second) {
    String model = "model=gbm; rate=4%; sigma=0.15 0.35 0.8; generator=-1 1 0 | 1 -2 1 | 0 2 -2";
    double[] values = new double[3];
    Arrays.setAll(values, i -> number("RS_OPTION", model, 100, 95, 1, "put", "regime=" + (i + 1)));
    String options = "output=d_regime_probability; regime_probability=" + today;
    assertThat(number("RS_OPTION", model, 100, 95, 1, "put", options))
        .isCloseTo(second * values[1] + (1 - second) * values[2] - values[0], within(1e-5));
  }

  @Test
  void keyThatTheModelLetsMoveNeitherWayIsReportedAsRefused() {
    // With the first two factors identical, the third's correlations with them must stay equal.
    String model =
        "model=crosby; rate=4%; eta=0.1 0.1 0.2; correlation=1 1 0.3 | 1 1 0.3 | 0.3 0.3 1";
    Object[][] fitted = fit(model, chain("CROSBY_OPTION", model, "price"), "correlation", "");
    assertThat((String) beside(fitted, "# cannot move, correlation 1,3"))
        .contains("cannot all hold");
    assertThat((String) beside(fitted, "# converged")).startsWith("no:");
    assertThat(beside(fitted, "# moves no quote")).isNull();
  }

  @Test
  void anchorKeepsWhatTheQuotesLeaveOpenAndLetsTheRestMove() {
    String truth = "model=crosby; rate=4%; eta=0.3; vol_scale=1.1";
    List<Object[]> quotes = chain("CROSBY_OPTION", truth, "implied_vol");
    Object[][] fitted = fit(truth, quotes, "eta vol_scale", "vol_scale=1; anchor=1");
    assertThat(figure(fitted, "vol_scale")).isCloseTo(Math.sqrt(1.1), within(1e-3));
    assertThat(figure(fitted, VOLATILITY_ERROR)).isLessThan(0.01);
    fitted = fit(truth, quotes, "eta vol_scale", "vol_scale=1; anchor=1e10");
    assertThat(figure(fitted, "vol_scale")).isCloseTo(1, within(1e-6));
    assertThat(figure(fitted, VOLATILITY_ERROR)).isCloseTo(3, within(1e-4));
  }

  @Test
  void residualsAndStandardErrorsAreTables() {
    List<Object[]> quotes = Fits.table("spot strike expiry type implied_vol");
    quotes.add(new Object[] {100, 100, 1, "call", "20%"});
    quotes.add(new Object[] {100, 105, 1, "call", "n/a"});
    quotes.add(new Object[] {100, 110, 1, "call", "40%"});
    Object[][] residuals = fit(GBM, quotes, "sigma", "output=residuals");
    assertThat(residuals[0])
        .containsExactly(
            "row", "strike", "expiry", "figure", "market", "model", "residual", "status");
    assertThat(residuals[3]).startsWith(4.0, 110.0, 1.0, "implied_vol", 0.4);
    assertThat((Double) residuals[3][6]).isCloseTo(-0.1, within(1e-6));
    assertThat(residuals[2][5]).isInstanceOf(CellError.class);
    assertThat((String) residuals[2][7]).contains("must be a number");
    Object[][] errors = fit(GBM, quotes, "sigma", "output=standard_errors");
    assertThat(errors).hasDimensions(2, 5);
    assertThat((Double) errors[1][2]).as("that of a mean of two").isCloseTo(0.1, within(1e-5));
    errors = fit(GBM, quotes, "sigma", "output=standard_errors; sigma=1%; max_steps=1");
    assertThat(errors[0]).endsWith("# NOT CONVERGED");
  }

  @Test
  void fitIsTheSameEveryTime() {
    List<Object[]> quotes =
        chain("RS_OPTION", "model=gbm; rate=4%; sigma=0.2 0.5; switch_rate=1", "price");
    Object[][] first = fit(GBM, quotes, "sigma", "sigma=0.3 0.4; switch_rate=2");
    Caches.clear();
    assertThat(fit(GBM, quotes, "sigma", "sigma=0.3 0.4; switch_rate=2")).isDeepEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource({
    "spot strike expiry type price, sigam, '', Did you mean \"sigma\"?",
    "spot strike expiry type price, jump_rate, '', no starting value",
    "spot strike expiry type price, regime, '', not a number that can move",
    "spot strike expiry type price, '', '', free names no number",
    "spot strike expiry type price, sigma, function=CROSBY_OPTION, function is \"CROSBY_OPTION\"",
    "spot strike expiry type price, sigma, metod=fft, Did you mean \"method\"?",
    "spot strike expiry type price, sigma, output=delta, residuals or standard_errors",
    "spot strike expiry type price, sigma, anchor=-1, anchor is -1",
    "spot strike expiry type price, sigma, min_delta=10%, an option for a market",
    "spot strike expiry type price, sigma, by_delivery=yes, vol_scale or jump_scale",
    "spot strike expiry type premium, sigma, '', needs a header row",
    "spot strik expiry type price, sigma, '', no column strike",
    "spot strike expiry note price, sigma, '', Name one with the option function",
    "spot strike expiry price price, sigma, '', the column price twice",
  })
  void requestThatCannotBeMetIsRefusedWithTheCause(
      String header, String free, String options, String cause) {
    Object[][] quotes = {header.split(" "), {100, 100, 1, "call", 10}};
    assertThat(error(CALIBRATE, GBM, quotes, free, options)).contains(cause);
  }
}
