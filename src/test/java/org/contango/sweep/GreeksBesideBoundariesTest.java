package org.contango.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.number;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fixed trades at the places where a repricing step would cross a kink or a jump. */
class GreeksBesideBoundariesTest {
  private static final String GBM = "model=gbm; sigma=0.35; rate=0.05; yield=0.02";
  private static final String REVERTING =
      "model=levy; kappa=2; sigma=0.35; level=90; rate=0.05; curve_times=0.1 0.3;"
          + " curve_prices=90.2 93";
  private static final double MONTH = 30 / 365.0;

  /** The American put's exercise boundary under GBM, with a strike of 100 and a month to run. */
  private static final double BOUNDARY = 81.0416;

  private static String withOwnCurve(double spot) {
    return GBM + "; curve_times=2; curve_prices=" + spot * Math.exp(0.06);
  }

  private static void assertEveryGreekHolds(Trade trade) {
    trade.within(1e-6, trade.price("spot")).deviation = 0.35 * Math.sqrt(trade.number("expiry"));
    GreekAudit audit = new GreekAudit(trade.function);
    audit.check(trade, new Dice(1));
    assertThat(audit.wrong).isEmpty();
    assertThat(audit.refused).isEmpty();
    assertThat(audit.skipped).isEmpty();
  }

  /** A futures curve keeps the option on the grid. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.02, 0.02, 0.6})
  void americanOnTheGridHasTheGreeksOfTheIntegralEquation(double distance) {
    double spot = BOUNDARY + distance;
    assertEveryGreekHolds(
        new Trade("MRFST_AMERICAN", withOwnCurve(spot), spot, 100.0, MONTH, "put"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {81.02, 81.06, 81.128, 81.29, 84})
  void americanUnderTwoEqualRegimesHasTheGreeksOfOne(double spot) {
    String outputs = "output=delta gamma vega theta rho d_yield";
    Object[] exact = array("MRFST_AMERICAN", GBM, spot, 100, MONTH, "put", outputs)[0];
    String twice = "model=gbm; sigma=0.35 0.35; switch_rate=1; rate=0.05; yield=0.02";
    Object[] found = array("MRFST_AMERICAN", twice, spot, 100, MONTH, "put", outputs)[0];
    // A small Greek is held to a tenth of the floor that the manual allows it.
    double[] moves = {spot / 10, spot * spot / 100, 0.035, MONTH / 10, 0.005, 0.005};
    for (int k = 0; k < exact.length; k++) {
      double expected = (Double) exact[k];
      assertThat((Double) found[k])
          .as("output %s", k)
          .isCloseTo(expected, within(1e-3 * Math.abs(expected) + 1e-7 * spot / moves[k]));
    }
  }

  /**
   * Theta comes from repricing, and delta and gamma from the grid, so this checks each by the rest.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1.0005, 1.004, 1.03})
  void greeksUnderMeanReversionSolveThePricingEquation(double ratio) {
    String model = "model=levy; kappa=2; sigma=0.35; level=90; rate=0.05";
    double spot = ratio * number("MRFST_BOUNDARY", model, 100, 0.25, "put", 0);
    Object[] row =
        array("MRFST_AMERICAN", model, spot, 100, 0.25, "put", "output=price delta gamma theta")[0];
    double halfVariance = 0.35 * 0.35 / 2;
    double drift = 2 * Math.log(90 / spot) + halfVariance;
    double rest = 0.05 * (Double) row[0] - drift * spot * (Double) row[1] - (Double) row[3];
    double gamma = rest / (halfVariance * spot * spot);
    assertThat((Double) row[2]).isPositive().isCloseTo(gamma, within(1e-3 * gamma));
  }

  @ParameterizedTest
  @CsvSource({"90.0005, call, down_out, 0", "90.03, put, down_in, 1.5", "90, put, down_in, 0"})
  void continuousBarrierHasTheGreeksOfTheClosedForm(
      double spot, String type, String kind, double rebate) {
    assertEveryGreekHolds(
        new Trade(
            "MRFST_BARRIER", withOwnCurve(spot), spot, 95.0, MONTH, type, kind, 90.0, rebate, ""));
  }

  @Test
  void discreteBarrierThatRevertsToACurveStaysOnItsSide() {
    assertEveryGreekHolds(
        new Trade(
            "MRFST_BARRIER", REVERTING, 90.0005, 95.0, 0.25, "call", "down_out", 90.0, 0.0, 6));
  }

  @Test
  void bermudanThatIsExercisedTodayHasThePayoffsGreeks() {
    String outputs = "output=delta gamma vega theta rho";
    assertThat(array("MRFST_BERMUDAN", REVERTING, 90, 135, 0.25, "put", "0 0.1", outputs)[0])
        .containsExactly(-1.0, 0.0, 0.0, 0.0, 0.0);
  }

  /**
   * The grid is laid out from the curve alone, but a unit that is taken today is sold at the spot.
   */
  @Test
  void decisionTodayHasTheSpotsOwnDeltaUnderAStepCurve() {
    String steps = REVERTING + "; curve_interpolation=step";
    Trade swing = new Trade("MRFST_SWING", steps, 110.0, 80.0, 0.25, "0.0 0.1 0.25", 0.0, 2.0);
    assertEveryGreekHolds(swing);
    String pair =
        "model=levy; kappa=1 2; sigma=0.1 0.1; level=90 70; rate=0.05; curve_interpolation=step;"
            + " curve_times=1; curve_prices=90 | 80";
    assertThat(
            array("MRFST_SPREAD", pair, 110, 70, 5, 0.25, "call", "0 0.1", "output=delta gamma")[0])
        .satisfiesExactly(
            delta -> assertThat((Double) delta).isCloseTo(1, within(1e-6)),
            gamma -> assertThat((Double) gamma).isCloseTo(0, within(1e-6)));
  }

  @Test
  void secondDeltaOfAShortEuropeanSpreadHasFiveDigits() {
    String pair =
        "model=levy; kappa=0; sigma=0.0384 0.0465; correlation=0.53; level=9 9; rate=0.05";
    Object[] row =
        array(
            "MRFST_SPREAD",
            pair,
            13.0877,
            13.122,
            0,
            0.006,
            "put",
            "",
            "output=price delta delta2")[0];
    // Euler's theorem: the price is homogeneous in the two spots.
    double expected = ((Double) row[0] - 13.0877 * (Double) row[1]) / 13.122;
    assertThat((Double) row[2]).isCloseTo(expected, within(1e-5 * expected));
  }

  /** No step may cross the barrier with no grid either. */
  @ParameterizedTest
  @CsvSource({"method=mc; paths=20000, 0.15", "sigma=0, 1e-6"})
  void deltaBesideADiscreteBarrierIsOneSidedUnderAnyMethod(String options, double allowed) {
    Object[] trade = {GBM, 90.0005, 85, 0.25, "call", "down_out", 90, 0, 4, ""};
    trade[9] = "output=delta; " + options;
    double found = number("MRFST_BARRIER", trade);
    trade[9] = "output=delta";
    double expected = options.equals("sigma=0") ? Math.exp(-0.005) : number("MRFST_BARRIER", trade);
    assertThat(found).isCloseTo(expected, within(allowed));
  }
}
