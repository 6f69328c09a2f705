package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contango.contract.OptionType;
import org.contango.market.Black76;
import org.contango.sheet.pricing.Caches;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegimeFunctionsTest {
  private static final String GBM = "model=gbm; sigma=0.2 0.3; switch_rate=1 2; rate=0.05";
  private static final String ONE_KAPPA =
      "model=schwartz1; kappa=0.8; alpha=4.5 4.8; sigma=0.2 0.4; switch_rate=1 2; rate=0.05";
  private static final String TWO_KAPPAS =
      "model=schwartz1; kappa=0.3 1.2; alpha=4.5 4.8; sigma=0.2 0.4; switch_rate=1 2; rate=0.05";
  private static final String SCHWARTZ2 =
      "model=schwartz2; sigma=0.1 0.2; kappa=0.9 1.4; alpha=0.02 0.03; eta=0.2 0.3; rho=0.4 0.8;"
          + " convenience_yield=0.01; switch_rate=0.5; rate=0.05";
  private static final String VASICEK =
      "model=ou_vasicek; kappa=0.8; alpha=4.5 4.8; sigma=0.25 0.5; rho=0.3 -0.4; rate=0.03;"
          + " rate_kappa=0.4; rate_level=0.05 0.01; rate_sigma=0.01 0.025; switch_rate=1 2";

  /** The model TWO_KAPPAS, with its log price split over two components. */
  private static final String GAUSSIAN =
      "model=gaussian; drift_matrix=0 -0.3 | 0 -0.3 | 0 -1.2 | 0 -1.2; drift=1.35 1.35 | 5.76 5.76;"
          + " diffusion=0.2 | 0.2 | 0.4 | 0.4; state=4.605170185988092; switch_rate=1 2; rate=0.05";

  private static final String CURVE = "curve_times=0.5 1 2; curve_prices=104 97 110";

  @TestFactory
  List<DynamicTest> everyReferenceRowHolds() throws IOException {
    return ReferenceLists.rowsOf("RS_");
  }

  /** The values are from dense Chebyshev collocation and SciPy's matrix exponential. */
  @ParameterizedTest
  @CsvSource({
    "kappa=0.1 10; alpha=4.5 4.7; sigma=0.3 1.5; switch_rate=1 6, 100, 110, 2, 17.11716315744",
    "kappa=0.3 1.2; alpha=3 2; sigma=0.2 0.4; switch_rate=1e4 3e4, 20, 16, 2, 0.6709133922",
    "kappa=0.5 2; alpha=3 3.5; sigma=0.3 0.5; switch_rate=1 2, 100, 40, 1, 10.6917991235",
    "kappa=0 1.5; alpha=3 3.2; sigma=0.25 0.4; switch_rate=1 0, 20, 22, 3, 3.34981516054",
    "kappa=0.3 1.2; alpha=3 2.8; sigma=0.25 0.4; switch_rate=0.75 0.5, 20, 20, 50, 0.09853181178"
  })
  void hardModelsMatchAnIndependentSolution(
      String keys, double spot, double strike, double expiry, double expected) {
    assertThat(
            number("RS_OPTION", "model=schwartz1; rate=0.05; " + keys, spot, strike, expiry, "C"))
        .isCloseTo(expected, within(2e-11 * spot));
  }

  /** The hair of difference keeps the regimes from being merged, so that the solvers do run. */
  @ParameterizedTest
  @ValueSource(doubles = {1.0 / 8760, 0.02, 1, 50})
  void regimesThatAreAlikeGiveBlackAndSchwartzClosedForms(double time) {
    for (String hair : List.of("", "0000000000001")) {
      String shared = "; sigma=0.3 0.3" + hair + "; switch_rate=3 5; rate=0.04";
      assertBlack("model=gbm; yield=0.01" + shared, time, 0.03 * time - 0.045 * time, 0.09 * time);

      double kept = Math.exp(-0.7 * time);
      String reverting = "model=schwartz1; alpha=4; kappa=0.7 0.7" + hair + shared;
      assertBlack(
          reverting, time, (1 - kept) * (4 - Math.log(100)), 0.09 * (1 - kept * kept) / 1.4);

      double once = -Math.expm1(-0.7 * time) / 0.7;
      double twice = -Math.expm1(-1.4 * time) / 1.4;
      assertBlack(
          "model=schwartz2; alpha=0.02; eta=0.2; rho=0.6; convenience_yield=0.1; kappa=0.7 0.7"
              + hair
              + shared,
          time,
          (0.04 - 0.045 - 0.02) * time - (0.1 - 0.02) * once,
          0.09 * time - 2 * 0.036 * (time - once) / 0.7 + 0.04 * (time - 2 * once + twice) / 0.49);
    }
  }

  private static void assertBlack(String model, double time, double drift, double variance) {
    double forward = 100 * Math.exp(drift + variance / 2);
    assertThat(number("RS_FUTURE", model, 100, time)).isCloseTo(forward, within(1e-10 * forward));
    for (int deviations : new int[] {-12, -3, 0, 1, 4, 12}) {
      double strike = forward * Math.exp(deviations * Math.sqrt(variance));
      double black = Black76.price(OptionType.CALL, forward, strike, Math.sqrt(variance));
      assertThat(number("RS_OPTION", model, 100, strike, time, "call"))
          .as("%s at %s deviations", model, deviations)
          .isCloseTo(Math.exp(-0.04 * time) * black, within(1e-10 * forward));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "1e4"})
  void twentyRegimesInTwoGroupsPriceAsTwoRegimes(String withinGroup) {
    double rate = Double.parseDouble(withinGroup);
    String generator =
        IntStream.range(0, 20)
            .mapToObj(
                i -> {
                  double leaving = i % 2 + 1;
                  return row(
                      j -> j == i ? -9 * rate - leaving : (i + j) % 2 == 0 ? rate : leaving / 10);
                })
            .collect(Collectors.joining(" | "));
    String many = "generator=%s; sigma=%s".formatted(generator, row(i -> i % 2 == 0 ? 0.2 : 0.3));
    assertThat(number("RS_OPTION", GBM, 100, 105, 1, "put", many))
        .isCloseTo(number("RS_OPTION", GBM, 100, 105, 1, "put"), within(1e-8));
    many +=
        "; kappa=%s; alpha=%s"
            .formatted(row(i -> i % 2 == 0 ? 0.3 : 1.2), row(i -> i % 2 == 0 ? 4.5 : 4.8));
    assertThat(number("RS_OPTION", TWO_KAPPAS, 100, 105, 0.3, "put", many))
        .isCloseTo(
            number("RS_OPTION", TWO_KAPPAS, 100, 105, 0.3, "put", "sigma=0.2 0.3"), within(1e-8));
  }

  private static String row(IntToDoubleFunction entry) {
    return IntStream.range(0, 20)
        .mapToObj(i -> Double.toString(entry.applyAsDouble(i)))
        .collect(Collectors.joining(" "));
  }

  /** One switch, at an exponential time, into a regime that is never left: a plain integral. */
  @ParameterizedTest
  @CsvSource({"0, 0.3, 0", "0.3, 0, 0", "0, 0, 0.2", "0.05, 0.5, 0.1"})
  void zeroOrTenfoldVolatilityMatchesTheIntegralOverTheSwitch(
      double first, double second, double yield) {
    IntToDoubleFunction given =
        step -> {
          double after = Math.max(0, 1 - step / 4e5);
          double variance = first * first * (1 - after) + second * second * after;
          return Black76.price(
              OptionType.PUT, 100 * Math.exp(-yield * after), 95, Math.sqrt(variance));
        };
    double expected = Math.exp(-2) * given.applyAsDouble(400_000);
    for (int step = 1; step < 400_000; step += 2) {
      expected += 2 * Math.exp(-2 * step / 4e5) * given.applyAsDouble(step) / 2e5;
    }
    String model =
        "model=gbm; rate=0; switch_rate=2 0; sigma=%s %s; yield=0 %s"
            .formatted(first, second, yield);
    assertThat(number("RS_OPTION", model, 100, 95, 1, "put")).isCloseTo(expected, within(1e-7));
    assertThat(number("RS_PUT_FFT", model, 100, 95, 1)).isCloseTo(expected, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "schwartz2, kappa=0 1.4",
    "schwartz2, kappa=0",
    "schwartz2, sigma=0; rho=-1 1",
    "schwartz2, eta=0 0.3",
    "schwartz1, kappa=0",
    "schwartz1, sigma=0.05 0.5",
    "schwartz1, sigma=0.3 0",
    "ou_vasicek, kappa=0; rate_kappa=0",
    "ou_vasicek, rate_sigma=0; rate_level=-0.02; rate=-0.01"
  })
  void zeroParametersAgreeWithCubature(String name, String keys) {
    String model =
        name.equals("schwartz2") ? SCHWARTZ2 : name.equals("schwartz1") ? TWO_KAPPAS : VASICEK;
    String cubature = keys + "; method=simplex; degree=13";
    double error = number("RS_OPTION", model, 100, 102, 1, "put", cubature + "; output=error");
    assertThat(error).isLessThan(0.02);
    assertThat(number("RS_OPTION", model, 100, 102, 1, "put", keys))
        .isCloseTo(number("RS_OPTION", model, 100, 102, 1, "put", cubature), within(error + 1e-7));
  }

  @Test
  void jumpsAnHourFromExpiryAgreeWithSimulation() {
    String keys = "jump_rate=200 50; jump_up_probability=0.6; jump_up_mean=0.3; jump_down_mean=0.5";
    String simulated = keys + "; method=semi_mc; paths=400000";
    double hour = 1.0 / 8760;
    assertThat(number("RS_OPTION", TWO_KAPPAS, 100, 100, hour, "put", keys))
        .isCloseTo(
            number("RS_OPTION", TWO_KAPPAS, 100, 100, hour, "put", simulated),
            within(
                4
                    * number(
                        "RS_OPTION",
                        TWO_KAPPAS,
                        100,
                        100,
                        hour,
                        "put",
                        simulated + "; output=error")));
  }

  @Test
  void gaussianFormOfAModelGivesItsOptionOnAFuture() {
    double exact = number("RS_FUTURE_OPTION", TWO_KAPPAS, 100, 102, 1, 1.6, "call");
    for (String method :
        List.of("auto", "simplex; degree=11", "semi_mc; paths=20000", "mc; paths=20000")) {
      Object[] figures =
          Formulas.array(
              "RS_FUTURE_OPTION",
              GAUSSIAN,
              100,
              102,
              1,
              1.6,
              "call",
              "output=price error; method=" + method)[0];
      assertThat((Double) figures[0]).as(method).isCloseTo(exact, within(3 * (Double) figures[1]));
      assertThat((Double) figures[1]).isLessThan(method.contains("mc") ? 0.15 : 0.01);
    }
    assertThat(number("RS_CALL_FFT", GAUSSIAN, 100, 102, 1))
        .isCloseTo(number("RS_CALL_FFT", TWO_KAPPAS, 100, 102, 1), within(1e-3));
    assertThat(number("RS_BOND", GAUSSIAN, 2, "rate=0.01 0.08"))
        .isCloseTo(number("RS_BOND", GBM, 2, "rate=0.01 0.08"), within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(strings = {GBM, ONE_KAPPA, TWO_KAPPAS, SCHWARTZ2, VASICEK, GAUSSIAN})
  void curvesAreReproducedByEveryFunction(String model) {
    String curves = CURVE + "; rate_times=1 2; rate=0.02 0.03";
    assertThat(number("RS_FUTURE", model, 100, 1, curves)).isEqualTo(97);
    assertThat(number("RS_BOND", model, 2, curves)).isCloseTo(Math.exp(-0.06), within(1e-12));
    // Random rates part a forward from its future.
    double slack = model.equals(VASICEK) ? 0.2 : 1e-3;
    assertThat(number("RS_FORWARD", model, 100, 1, curves)).isCloseTo(97, within(slack));
    for (String method : List.of("; method=auto", "; method=simplex; degree=9")) {
      assertThat(number("RS_OPTION", model, 100, 0, 1, "call", curves + method))
          .isCloseTo(97 * Math.exp(-0.02), within(slack));
      assertThat(number("RS_FUTURE_OPTION", model, 100, 0, 1, 2, "call", curves + method))
          .isCloseTo(110 * Math.exp(-0.02), within(slack));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {GBM, SCHWARTZ2})
  void flatZeroCurveIsTheSameAsOneRate(String model) {
    assertThat(
            number(
                "RS_FUTURE_OPTION", model, 100, 102, 1, 2, "put", "rate_times=1 3; rate=0.05 0.05"))
        .isCloseTo(number("RS_FUTURE_OPTION", model, 100, 102, 1, 2, "put"), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {GBM, ONE_KAPPA, TWO_KAPPAS, SCHWARTZ2, VASICEK})
  void deltaAndGammaAreThoseOfRepricingWithTheCurveInProportion(String model) {
    for (boolean fitted : new boolean[] {false, true}) {
      double[] prices = new double[3];
      for (int i = 0; i < 3; i++) {
        double scale = 1 + 1e-3 * (i - 1);
        String curve = fitted ? "curve_times=2; curve_prices=" + 110 * scale : "";
        prices[i] = number("RS_OPTION", model, 100 * scale, 102, 1, "call", curve);
      }
      String curve = fitted ? "curve_times=2; curve_prices=110; " : "";
      assertThat(number("RS_CALL_FFT", model, 100, 102, 1, curve + "output=delta"))
          .isCloseTo((prices[2] - prices[0]) / 0.2, within(1e-5));
      assertThat(number("RS_CALL_FFT", model, 100, 102, 1, curve + "output=gamma"))
          .isCloseTo((prices[2] - 2 * prices[1] + prices[0]) / 0.01, within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {GBM, TWO_KAPPAS, SCHWARTZ2, VASICEK, GAUSSIAN})
  void optionOnAFutureAtExpiryPaysItsIntrinsicValueInEachRegime(String model) {
    double strike = number("RS_FUTURE", model, 100, 1, "regime_probability=0.25 0.75");
    double expected =
        0.25 * Math.max(number("RS_FUTURE", model, 100, 1) - strike, 0)
            + 0.75 * Math.max(number("RS_FUTURE", model, 100, 1, "regime=2") - strike, 0);
    assertThat(
            number(
                "RS_FUTURE_OPTION",
                model,
                100,
                strike,
                0,
                1,
                "call",
                "regime_probability=0.25 0.75"))
        .isCloseTo(expected, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "simplex", "semi_mc; paths=2000"})
  void resultDoesNotDependOnWhatWasPricedBefore(String method) {
    String options = "method=" + method;
    Caches.clear();
    double cold = number("RS_FUTURE_OPTION", TWO_KAPPAS, 100, 102, 1, 1.5, "put", options);
    Caches.clear();
    number("RS_FUTURE_OPTION", TWO_KAPPAS, 100, 300, 1, 2, "call", options);
    number("RS_OPTION", TWO_KAPPAS, 100, 20, 1, "call", options);
    assertThat(number("RS_FUTURE_OPTION", TWO_KAPPAS, 100, 102, 1, 1.5, "put", options))
        .isEqualTo(cold);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "method=simplex; degree=4 # odd",
        "method=simplex; switch_rate=150 # switch too often",
        "method=simplex; switch_rate=1e5 # switch too often",
        "method=simplex; switch_rate=10; degree=21 # Lower degree from 21",
        "method=simplex; jump_rate=1; jump_mean=0; jump_sigma=0.1 # jump_rate",
        "method=mc; switch_rate=1e4 # Lower paths from 100000",
        "method=mc; sigma=5 # paths is 100000, too few",
        "method=mc; jump_rate=1; jump_up_probability=1; jump_up_mean=0.6; jump_down_mean=1 # no"
            + " variance",
        "kappa=0; sigma=0; jump_rate=1; jump_mean=0.1; jump_sigma=0 # too little diffusion",
        "kappa=0; sigma=10; jump_rate=90; jump_mean=3; jump_sigma=1 # beyond what can be computed"
      })
  void whatCannotBePricedIsRefusedWithItsCause(String options, String cause) {
    assertThat(error("RS_OPTION", TWO_KAPPAS, 100, 100, 2, "call", options))
        .contains("#NUM!", cause);
  }

  /** At a low cutoff, the blur of the peak beside these strikes makes a price negative. */
  @ParameterizedTest
  @ValueSource(doubles = {0.08, 0.085})
  void optionJustPastASharpPeakKeepsItsValueFromJumps(double delivery) {
    String model =
        "model=schwartz1; kappa=3 27; level=18.7 12.4; sigma=0.005 0.006; switch_rate=0.6; rate=0;"
            + " jump_rate=0.08; jump_mean=-0.39; jump_sigma=0.37";
    String simulation = "method=semi_mc; paths=20000; output=price error";
    for (int cents = 1980; cents < 2050; cents += 5) {
      double strike = cents / 100.0;
      Object[] sampled =
          Formulas.array("RS_FUTURE_OPTION", model, 20, strike, 0.08, delivery, "call", simulation)[
              0];
      assertThat(number("RS_FUTURE_OPTION", model, 20, strike, 0.08, delivery, "call"))
          .isCloseTo((Double) sampled[0], within(4 * (Double) sampled[1]));
    }
  }

  @Test
  void inputsThatDoNotFitTogetherAreNamed() {
    assertThat(error("RS_FUTURE_OPTION", GBM, 100, 100, 2, 1, "call"))
        .contains("future_maturity is 1");
    assertThat(error("RS_FUTURE", VASICEK, 100, 1, "kappa=1 2")).contains("same in all regimes");
    assertThat(error("RS_FUTURE", GAUSSIAN, 100, 1, "diffusion=1 | 1 | 1"))
        .contains("diffusion has 3 rows");
    assertThat(error("RS_FUTURE", GAUSSIAN, 100, 1, "state=1 2")).contains("state has 2 values");
    assertThat(error("RS_FUTURE", GAUSSIAN, 100, 1, "method=fft")).contains("no transform");
  }

  /** The gaussian model has no transform, but this one is the same as a model that has. */
  @ParameterizedTest
  @CsvSource({"60 90, 0.75, 1", "200 120, 1, 1.5", "30 10, 2, 2.1"})
  void controlVariatesPriceFastSwitchingWithinASmallerStandardError(
      String rates, double expiry, double delivery) {
    String fast = "switch_rate=" + rates;
    Object[][] terms = {
      {"RS_FUTURE", 100, delivery},
      {"RS_FORWARD", 100, delivery},
      {"RS_OPTION", 100, 105, expiry, "put"},
      {"RS_FUTURE_OPTION", 100, 105, expiry, delivery, "call"}
    };
    for (Object[] trade : terms) {
      Object[] exact = priceAndError(trade, TWO_KAPPAS, fast);
      Object[] controlled = priceAndError(trade, GAUSSIAN, fast);
      Object[] plain = priceAndError(trade, GAUSSIAN, fast + "; method=semi_mc; paths=1000");
      double error = (Double) controlled[1];
      assertThat((Double) controlled[0]).isCloseTo((Double) exact[0], within(4 * error));
      assertThat(error).isLessThan((Double) plain[1] / 20);
    }
  }

  private static Object[] priceAndError(Object[] trade, String model, String options) {
    Object[] arguments = Arrays.copyOf(trade, trade.length + 1);
    arguments[0] = model;
    arguments[trade.length] = options + "; output=price error";
    return Formulas.array((String) trade[0], arguments)[0];
  }

  @Test
  void rangeOfStrikesGivesTheSameBitsAsItsCells() {
    Object[] strikes = {0.0, 80.0, 100.0, 900.0};
    String options = "output=price delta vega theta; " + CURVE;
    Object[][] range =
        Formulas.array("RS_OPTION", TWO_KAPPAS, 100, Formulas.column(strikes), 1, "put", options);
    for (int i = 0; i < strikes.length; i++) {
      assertThat(range[i])
          .containsExactly(
              Formulas.array("RS_OPTION", TWO_KAPPAS, 100, strikes[i], 1, "put", options)[0]);
    }
  }
}
