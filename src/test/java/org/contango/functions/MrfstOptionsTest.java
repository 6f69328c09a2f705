package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.column;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;
import static org.contango.functions.MrfstModels.GAS;
import static org.contango.functions.MrfstModels.KOU;
import static org.contango.functions.MrfstModels.LOGNORMAL;
import static org.contango.functions.MrfstModels.LOGNORMAL_REGIMES;
import static org.contango.functions.MrfstModels.MERTON;
import static org.contango.functions.MrfstModels.MOVING_LEVEL;
import static org.contango.functions.MrfstModels.REVERTING_REGIMES;
import static org.contango.functions.MrfstModels.SEASONS;
import static org.contango.functions.MrfstModels.STEPS;

import java.util.List;
import java.util.stream.IntStream;
import org.contango.sheet.pricing.Caches;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Forwards, and European, Bermudan and American options with their boundary. */
class MrfstOptionsTest {
  private static final String AMERICAN = "MRFST_AMERICAN";
  private static final String BERMUDAN = "MRFST_BERMUDAN";
  private static final String EUROPEAN = "MRFST_EUROPEAN";
  private static final String BOUNDARY = "MRFST_BOUNDARY";

  /**
   * The values are those of QuantLib's QdFp engine at high precision, and for 30 years with 60
   * iterations on 64 nodes, which that expiry needs. The boundary is 84.919.
   */
  @ParameterizedTest
  @CsvSource({
    "60, 105, 1, put, '', 45",
    "84.9, 105, 1, put, '', 20.1",
    "85, 105, 1, put, '', 20.0001202",
    "85.5, 105, 1, put, '', 19.5061235",
    "87, 105, 1, put, '', 18.0777197",
    "90, 105, 1, put, '', 15.4541146",
    "100, 100, 30, put, '', 12.2021227",
    "120, 100, 2, call, rate=0.03; yield=0.08; sigma=0.4, 29.4122989"
  })
  void americanIsWithinItsOwnErrorNextToTheBoundaryToo(
      double spot, double strike, double expiry, String type, String options, double expected) {
    Object[] row =
        array(AMERICAN, LOGNORMAL, spot, strike, expiry, type, options + "; output=price error")[0];
    assertThat((Double) row[0]).isCloseTo(expected, within((Double) row[1] + 1e-7));
    assertThat((Double) row[1]).isLessThan(1.01e-6 * spot);
  }

  @Test
  void americanGreeksMatchQuantLibs() {
    Object[] row = array(AMERICAN, LOGNORMAL, 100.0, 105.0, 1.0, "put", "output=delta gamma")[0];
    assertThat((Double) row[0]).isCloseTo(-0.530295, withinPercentage(0.01));
    assertThat((Double) row[1]).isCloseTo(0.0257778, withinPercentage(0.05));
  }

  @Test
  void justInsideItsBoundaryAnAmericanMovesWithTheSpotAlone() {
    String outputs = "output=price delta gamma vega theta rho";
    assertThat(array(AMERICAN, LOGNORMAL, 84.75, 105.0, 1.0, "put", outputs)[0])
        .containsExactly(20.25, -1.0, 0.0, 0.0, 0.0, 0.0);
  }

  /** Such a call is never exercised early, so the grid's bumps must give the European's Greeks. */
  @Test
  void greeksByBumpingTheGridHaveThreeDigits() {
    String model = LOGNORMAL_REGIMES + "; jump_rate=1; jump_mean=-0.1; jump_sigma=0.2";
    String options = "yield=-0.01; output=price delta gamma vega theta rho d_jump_rate";
    Object[] grid = array(BERMUDAN, model, 100.0, 110.0, 1.0, "call", 12.0, options)[0];
    Object[] exact = array("RS_OPTION", model, 100.0, 110.0, 1.0, "call", options)[0];
    for (int i = 0; i < grid.length; i++) {
      assertThat((Double) grid[i]).isCloseTo((Double) exact[i], withinPercentage(0.02));
    }
  }

  @Test
  void boundaryMatchesQuantLibsAndEndsAtTheStrike() {
    Object[][] boundary = array(BOUNDARY, LOGNORMAL, 105.0, 1.0, "put", column(0.0, 0.5, 1.0));
    assertThat((Double) boundary[0][0]).isCloseTo(84.9186, within(1e-3));
    assertThat((Double) boundary[1][0])
        .isEqualTo(number(BOUNDARY, LOGNORMAL, 105.0, 0.5, "put", 0.0), within(1e-3));
    assertThat(boundary[2][0]).isEqualTo(105.0);
    assertThat(array(BOUNDARY, LOGNORMAL, 105.0, 1.0, "put", "0 6M 1")).isDeepEqualTo(boundary);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        MERTON,
        REVERTING_REGIMES,
        "model=gbm; sigma=0.1; rate=-0.01; yield=-0.04",
        "model=gbm; sigma=0; rate=0.03; yield=0.05"
      })
  void americanHasTimeValueOnOneSideOfTheBoundaryOnly(String model) {
    double boundary = number(BOUNDARY, model, 105.0, 1.0, "put", 0.0);
    double inside = 0.995 * boundary;
    double outside = 1.015 * boundary;
    assertThat(number(AMERICAN, model, inside, 105.0, 1.0, "put"))
        .isCloseTo(105 - inside, within(1e-9));
    assertThat(number(AMERICAN, model, outside, 105.0, 1.0, "put"))
        .isGreaterThan(105 - outside + 1e-4);
  }

  @Test
  void boundaryIsFoundWhereADaysInterestIsTiny() {
    assertThat(number(BOUNDARY, LOGNORMAL, 105.0, "1D", "put", 0.0, "rate=0.001"))
        .isBetween(100.0, 102.0);
  }

  @Test
  void withNoVolatilityTheBoundaryIsWhereInterestAndYieldBalance() {
    assertThat(number(BOUNDARY, LOGNORMAL, 105.0, 1.0, "put", 0.0, "sigma=0; yield=0.1"))
        .isCloseTo(52.5, within(5e-4));
  }

  @Test
  void withNegativeRatesAPutIsHeldAgainBelowASecondBoundary() {
    String model = "model=gbm; sigma=0.1; rate=-0.01; yield=-0.04";
    assertThat(number(AMERICAN, model, 60.0, 105.0, 1.0, "put")).isEqualTo(45);
    assertThat(number(AMERICAN, model, 15.0, 105.0, 1.0, "put")).isGreaterThan(90.3);
    assertThat(number(BOUNDARY, model, 105.0, 1.0, "put", 0.0)).isBetween(60.0, 105.0);
  }

  @ParameterizedTest
  @CsvSource({"call, rate=0.05", "call, rate=0", "put, rate=0", "put, rate=-0.02"})
  void boundaryIsNotAvailableWhereExerciseNeverPays(String type, String rate) {
    assertThat(error(BOUNDARY, LOGNORMAL, 105.0, 1.0, type, 0.5, rate)).startsWith("#N/A");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1e-9", "1e-5"})
  void withNoVolatilityAnAmericanIsExercisedAtTheBestMomentOfThePath(String sigma) {
    double best =
        IntStream.rangeClosed(0, 100_000)
            .mapToDouble(i -> 2e-5 * i)
            .map(t -> Math.exp(-0.04 * t) * (3.2 * Math.pow(3 / 3.2, Math.exp(-3 * t)) - 3))
            .max()
            .orElseThrow();
    assertThat(number(AMERICAN, GAS, 3.0, 3.0, 2.0, "call", "sigma=" + sigma))
        .isCloseTo(best, within(3e-6));
  }

  @Test
  void atExpiryEveryOptionIsWorthItsPayoff() {
    for (String model : List.of(KOU, MOVING_LEVEL, REVERTING_REGIMES, MERTON + "; " + STEPS)) {
      assertThat(number(EUROPEAN, model, 100.0, 105.0, 0.0, "put")).isCloseTo(5, within(1e-12));
      assertThat(number(BERMUDAN, model, 100.0, 105.0, 0.0, "put", 12.0)).isEqualTo(5);
      assertThat(number(AMERICAN, model, 100.0, 105.0, 0.0, "put")).isEqualTo(5);
      assertThat(number("MRFST_FORWARD", model, 100.0, 0.0)).isEqualTo(100);
    }
  }

  /** With no yield and a positive rate a call is never exercised early, whatever else holds. */
  @ParameterizedTest
  @CsvSource({
    "0.0002, sigma=0.3",
    "1, sigma=0.3; jump_rate=1; jump_up_probability=0.5; jump_up_mean=0.8; jump_down_mean=0.9",
    "1, sigma=0; jump_rate=2; jump_mean=0.1; jump_sigma=0.2",
    "1, sigma=0.0005; jump_rate=2; jump_mean=0.1; jump_sigma=0.2",
    "30, sigma=0.6",
    "1, sigma=0.3 0.05; switch_rate=500 300",
    "1, sigma=0.3; rate=0.01 0.08; rate_times=0.3 0.9"
  })
  void gridGivesTheEuropeanWhereEarlyExerciseIsWorthless(double expiry, String options) {
    assertThat(number(BERMUDAN, LOGNORMAL, 100.0, 100.0, expiry, "call", 4.0, options))
        .isCloseTo(
            number("RS_OPTION", LOGNORMAL, 100.0, 100.0, expiry, "call", options), within(1e-4));
  }

  @Test
  void todayIsAnExerciseDateOnlyIfListed() {
    assertThat(number(BERMUDAN, LOGNORMAL, 50.0, 105.0, 1.0, "put", "0 0.5")).isEqualTo(55);
    assertThat(number(BERMUDAN, LOGNORMAL, 50.0, 105.0, 1.0, "put", "0.5")).isLessThan(53);
  }

  @Test
  void datesSecondsApartAreWorthWhatOneOfThemIs() {
    assertThat(number(BERMUDAN, LOGNORMAL, 100.0, 105.0, 1.0, "put", "0.0000001 0.5 0.5000001"))
        .isCloseTo(number(BERMUDAN, LOGNORMAL, 100.0, 105.0, 1.0, "put", "0.5"), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {MERTON, MOVING_LEVEL, REVERTING_REGIMES, LOGNORMAL_REGIMES})
  void gridReproducesTheFuturesCurve(String model) {
    String options = STEPS + "; rate=0";
    assertThat(number("MRFST_FORWARD", model, 100.0, 0.6, options)).isCloseTo(108, within(1e-9));
    assertThat(number("MRFST_SWING", model, 100.0, 0.0, 1.0, 4.0, 4.0, 4.0, options))
        .isCloseTo(96 + 92 + 108 + 112, within(4e-4));
  }

  @Test
  void americanOnAStepCurveCanBeExercisedOnEitherSideOfAStep() {
    String flat = STEPS + "; sigma=0; jump_rate=0";
    assertThat(number(AMERICAN, MERTON, 100.0, 105.0, 1.0, "put", flat))
        .isCloseTo(13 * Math.exp(-0.05 * 0.25), within(1e-8));
    assertThat(
            number(
                AMERICAN, MERTON, 100.0, 105.0, 1.0, "put", STEPS + "; sigma=0.0001; jump_rate=0"))
        .isCloseTo(13 * Math.exp(-0.05 * 0.25), within(1e-4));
    assertThat(number(AMERICAN, LOGNORMAL, 100.0, 500.0, 0.2, "put", STEPS)).isEqualTo(404);
  }

  @Test
  void withAFuturesCurveDeltaMovesTheCurveInProportion() {
    Object[] row =
        array(BERMUDAN, MERTON, 100.0, 105.0, 1.0, "put", 6.0, SEASONS + "; output=price delta")[0];
    double up = number(BERMUDAN, MERTON, 100.0, 105.1, 1.0, "put", 6.0, SEASONS);
    double down = number(BERMUDAN, MERTON, 100.0, 104.9, 1.0, "put", 6.0, SEASONS);
    // The value is then homogeneous in the spot and the strike.
    assertThat(100 * (Double) row[1] + 105 * (up - down) / 0.2)
        .isCloseTo((Double) row[0], withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model=schwartz1; kappa=1; level=90; sigma=0.3; rate=0",
        LOGNORMAL_REGIMES,
        REVERTING_REGIMES
      })
  void withNoInterestAnOptionOnAFutureIsNeverExercisedEarly(String model) {
    double european = number("RS_FUTURE_OPTION", model, 100.0, 95.0, 1.0, 1.5, "put", "rate=0");
    String options = "rate=0; future_maturity=1.5";
    assertThat(number(EUROPEAN, model, 100.0, 95.0, 1.0, "put", options))
        .isCloseTo(european, within(1e-7));
    assertThat(number(BERMUDAN, model, 100.0, 95.0, 1.0, "put", 3.0, options))
        .isCloseTo(european, within(1e-4));
  }

  @Test
  void aBermudansVolatilityIsImpliedOnTheModelsOwnForward() {
    String options = "rate=0; future_maturity=1.5; output=implied_vol";
    assertThat(number(BERMUDAN, REVERTING_REGIMES, 101.7, 95.0, 1.0, "put", 3.0, options))
        .isCloseTo(
            number(EUROPEAN, REVERTING_REGIMES, 101.7, 95.0, 1.0, "put", options), within(3e-6));
  }

  @Test
  void regimesThatAreAlikeAreOneRegime() {
    assertThat(number(BERMUDAN, GAS, 3.0, 3.1, 1.0, "put", 12.0, "switch_rate=2 3"))
        .isCloseTo(number(BERMUDAN, GAS, 3.0, 3.1, 1.0, "put", 12.0), within(3e-6));
  }

  @Test
  void regimeProbabilitiesWeighTheRegimesValues() {
    double first =
        number(BERMUDAN, REVERTING_REGIMES, 100.0, 130.0, 1.0, "put", "0 0.5", "regime=1");
    double second =
        number(BERMUDAN, REVERTING_REGIMES, 100.0, 130.0, 1.0, "put", "0 0.5", "regime=2");
    assertThat(
            number(
                BERMUDAN,
                REVERTING_REGIMES,
                100.0,
                130.0,
                1.0,
                "put",
                "0 0.5",
                "regime_probability=0.3 0.7"))
        .isCloseTo(0.3 * first + 0.7 * second, within(1e-9));
  }

  @Test
  void factorsWithOneSpeedAddUpToOneFactor() {
    String one = "model=levy; kappa=1; sigma=0.5; level=90; rate=0.05";
    assertThat(number(BERMUDAN, one, 100.0, 105.0, 1.0, "put", 6.0, "sigma=0.3 0.4; state=0.2"))
        .isCloseTo(number(BERMUDAN, one, 100.0, 105.0, 1.0, "put", 6.0), within(1e-3));
    assertThat(number(EUROPEAN, one, 100.0, 105.0, 1.0, "put", "sigma=0.25 0.25 0.25 0.25"))
        .isCloseTo(number(EUROPEAN, one, 100.0, 105.0, 1.0, "put"), within(1e-9));
  }

  @Test
  void spikesMayBeListedFirstOrSecond() {
    String model =
        "model=levy; level=50; jump_up_probability=1; jump_up_mean=0.3; jump_down_mean=0;"
            + " rate=0.05";
    String second = "kappa=5 40; sigma=0.8 0; jump_rate=0 10; state=0";
    String first = "kappa=40 5; sigma=0 0.8; jump_rate=10 0; state=" + Math.log(0.8);
    assertThat(number(BERMUDAN, model, 40.0, 42.0, 0.25, "call", 6.0, first))
        .isCloseTo(number(BERMUDAN, model, 40.0, 42.0, 0.25, "call", 6.0, second), within(4e-4));
  }

  @Test
  void intrinsicValueIsTheBestDateOnTodaysFutures() {
    assertThat(
            number(BERMUDAN, MERTON, 100.0, 105.0, 1.0, "put", 4.0, SEASONS + "; output=intrinsic"))
        .isCloseTo(13 * Math.exp(-0.025), within(1e-9));
  }

  @Test
  void aTickedSpotGivesTheSameBitsColdWarmAndOnAnyThread() {
    double[] spots = {100, 100.3, 99.1, 103.7, 91};
    double[] cold = new double[spots.length];
    for (int i = 0; i < spots.length; i++) {
      Caches.clear();
      cold[i] = number(BERMUDAN, MERTON, spots[i], 105.0, 1.0, "put", 12.0);
    }
    Caches.clear();
    assertThat(
            IntStream.range(0, spots.length)
                .parallel()
                .mapToDouble(i -> number(BERMUDAN, MERTON, spots[i], 105.0, 1.0, "put", 12.0))
                .toArray())
        .containsExactly(cold);
  }

  @ParameterizedTest
  @CsvSource({
    "sigma=0.2 0.2 0.2, 3 factors",
    "kappa=1 3 | 3 1, eigenvalue -2",
    "sigma=0.2 0.2; loading=0 1, loading",
    "sigma=0.2 0.2; loading=1 1 | 1 2; level=90 80, depends on a spot",
    "sigma=0.2 0.2; future_maturity=2, one factor",
    "future_maturity=0.5, future_maturity is 0.5",
    "state=0.1, state has 1",
    "correlation=0.5, correlation",
    "jump_rate=1 2, jump_rate has 2",
    "common_jump_mean=0.1, common_jump_rate",
    "kappa=1000000; tolerance=1e-9, kappa",
    "jump_up_probability=0.5; jump_up_mean=0.99; jump_down_mean=0.1, jump_up_mean"
  })
  void whatCannotBePricedIsRefusedWithItsCause(String options, String cause) {
    assertThat(error(AMERICAN, MERTON, 100.0, 105.0, 1.0, "call", options)).contains(cause);
  }

  @Test
  void boundaryNeedsOneFactorOneRegimeAndATimeBeforeExpiry() {
    assertThat(error(BOUNDARY, MOVING_LEVEL, 105.0, 1.0, "put", 0.0)).contains("2 factors");
    assertThat(
            error(
                BOUNDARY, REVERTING_REGIMES, 105.0, 1.0, "put", 0.0, "regime_probability=0.5 0.5"))
        .contains("Give regime");
    assertThat(error(BOUNDARY, MERTON, 105.0, 1.0, "put", 2.0)).contains("times is 2");
  }
}
