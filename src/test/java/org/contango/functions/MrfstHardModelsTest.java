package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.contango.functions.Formulas.array;
import static org.contango.functions.Formulas.number;
import static org.contango.functions.MrfstModels.KOU;
import static org.contango.functions.MrfstModels.LOGNORMAL_REGIMES;
import static org.contango.functions.MrfstModels.MERTON;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contango.sheet.pricing.Caches;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Contracts that the Fourier grid would take long over, and that are priced another way. */
class MrfstHardModelsTest {
  private static final String AMERICAN = "MRFST_AMERICAN";
  private static final String BERMUDAN = "MRFST_BERMUDAN";
  private static final String SPIKES =
      "model=levy; kappa=7.5 100; sigma=1 0; jump_rate=0 20; jump_up_probability=0.99;"
          + " jump_up_mean=0.4; jump_down_mean=0.05; level=50; rate=5%";
  private static final String FAST =
      "model=levy; kappa=53; sigma=0.86; level=16.1; jump_rate=0.18; jump_up_probability=0.8;"
          + " jump_up_mean=0.46; jump_down_mean=0.4; rate=0.048";

  private static Object explained(String row, Object[][] table) {
    return Arrays.stream(table).filter(line -> line[0].equals(row)).findAny().orElseThrow()[1];
  }

  /**
   * The references are the Richardson limits of the Fourier grid's Bermudans with 50 to 800 dates,
   * which are too slow to repeat here. That of the call is itself good to 1e-3.
   */
  @ParameterizedTest
  @CsvSource({"call, 77.7913, 1.4e-3", "put, 4.61284, 4e-4"})
  void americanOnSpikesIsTheLimitOfItsBermudans(String type, double limit, double allowed) {
    Object[][] table = array(AMERICAN, SPIKES, 40, 42, 0.25, type, "output=explain");
    assertThat((Double) explained("price", table)).isCloseTo(limit, within(allowed));
    assertThat(explained("method", table)).isEqualTo("finite differences");
  }

  /**
   * The price then sits at its level but for the instant of a jump, so the value V solves an
   * ordinary differential equation: V' = jump_rate E(payoff - V)+ - rate V, where the mean is
   * Black's formula with the strike raised by V.
   */
  @Test
  void americanUnderInstantReversionWaitsForAJump() {
    double afterJump = 90 * Math.exp(-0.1 + 0.25 * 0.25 / 2);
    int steps = 400;
    double value = 0;
    for (int step = 0; step < steps; step++) {
      double midway = value + growth(afterJump, value) / steps / 2;
      value += growth(afterJump, midway) / steps;
    }
    assertThat(number(AMERICAN, MERTON, 100, 105, 1, "call", "kappa=1000000; sigma=0.001"))
        .isCloseTo(value, within(1e-4));
  }

  private static double growth(double afterJump, double value) {
    return number("BLACK76_OPTION", afterJump, 105 + value, 1, 0.25, 0, "call") - 0.05 * value;
  }

  /** Theta comes from repricing, and delta and gamma from the mesh. */
  @Test
  void greeksUnderFastReversionSolveThePricingEquation() {
    String model = "model=levy; kappa=60; sigma=0.9; level=30; rate=0.04";
    String outputs = "output=price delta gamma theta";
    assertThat(explained("method", array(AMERICAN, model, 37.3, 31, 4, "call", "output=explain")))
        .isEqualTo("finite differences");
    Object[] row = array(AMERICAN, model, 37.3, 31, 4, "call", outputs)[0];
    double drift = (60 * Math.log(30 / 37.3) + 0.81 / 2) * 37.3 * (Double) row[1];
    double diffusion = 0.81 / 2 * 37.3 * 37.3 * (Double) row[2];
    assertThat((Double) row[3] + drift + diffusion - 0.04 * (Double) row[0])
        .isCloseTo(0, within(1e-3 * Math.abs(diffusion)));
    assertThat(diffusion).isGreaterThan(0.1);
  }

  @Test
  void spotsThatShareASolutionGetTheSameBitsInAnyOrder() {
    Caches.clear();
    double alone = number(AMERICAN, FAST, 24.9, 43.7, 0.58, "call");
    Caches.clear();
    double neighbour = number(AMERICAN, FAST, 24.901, 43.7, 0.58, "call");
    assertThat(number(AMERICAN, FAST, 24.9, 43.7, 0.58, "call")).isEqualTo(alone);
    assertThat(neighbour).isGreaterThan(alone);
  }

  /**
   * The curve rises steeply and then bends, so the boundary comes down fast. Even steps put it at
   * 69,889. The Fourier grid with its first steps 64 times shorter gives this value too.
   */
  @Test
  void boundaryThatMovesFastIsFoundToItsAccuracy() {
    String model =
        "model=levy; kappa=0.5; sigma=0.2; level=100; rate=0.015; curve_times=0.026 0.053 0.1;"
            + " curve_prices=83.9 97.7 96.8";
    assertThat(number("MRFST_BOUNDARY", model, 100, 0.083, "call", 0.0074))
        .isCloseTo(69898.5, within(3e-5 * 69898.5));
  }

  /** The value is then the same at every spot, and two coarse meshes agree on 1.8175950. */
  @Test
  void errorIsHonestWhereThePriceRevertsFullyBetweenDates() {
    String model =
        "model=levy; kappa=37.28642558; sigma=0.36715823231; level=3.6144888883;"
            + " rate=0.012826890355";
    String dates =
        "0.5105325 1.72317254 2.07903778 3.13222343 3.85360976 4.67570064 5.27056479 5.96111986"
            + " 6.65089402 7.55507421";
    Object[] row =
        array(
            BERMUDAN, model, 3.82, 1.92317852712, 8.30282026, "call", dates, "output=price error")[
            0];
    assertThat((Double) row[0]).isCloseTo(1.81759822, within((Double) row[1]));
  }

  /** With no reversion the regimes are not split, and with any they are. That once gave -1.5. */
  @Test
  void slopeInKappaAtNoReversionIsThatJustAboveIt() {
    String model =
        "model=schwartz1; level=6.31 7.78; sigma=0.05 0.087; switch_rate=2.05 2.54; rate=0.01;"
            + " kappa=";
    String dates = "0.0163 0.0584";
    double slope = number(BERMUDAN, model + "0", 6.95, 6.9, 0.0584, "put", dates, "output=d_kappa");
    double above =
        number(BERMUDAN, model + "0.0001", 6.95, 6.9, 0.0584, "put", dates, "output=d_kappa");
    assertThat(slope).isCloseTo(above, within(1e-3 * Math.abs(above)));
  }

  /** The regime that is never left is a model of its own. */
  @Test
  void bermudanOnAFutureInAnAbsorbingRegimeIsThatOfOneRegime() {
    String two =
        "model=schwartz1; kappa=0.9 0.1; level=62 71; sigma=0.3 0.2; generator=0 0 | 0.5 -0.5;"
            + " rate=0.02";
    String one = "model=schwartz1; kappa=0.9; level=62; sigma=0.3; rate=0.02";
    assertThat(number(BERMUDAN, two, 66, 65, 0.6, "put", 7, "future_maturity=0.66"))
        .isCloseTo(
            number(BERMUDAN, one, 66, 65, 0.6, "put", 7, "future_maturity=0.66"), within(66e-6));
  }

  /** Two meshes of the second factor agree on 9984.3. Much finer ones settle within 1 of this. */
  @Test
  void bermudanSpreadOnRareLargeJumpsIsNotFooledByTwoMeshes() {
    String model =
        "model=levy; kappa=0.09648 1.54422; sigma=0.03474 0.01470; level=817900.68780 713354.99663;"
            + " correlation=-0.46822; jump_rate=0.07656 0.08352; jump_up_probability=0.22507"
            + " 0.64848; jump_up_mean=0.17016 0.17512; jump_down_mean=0.20934 0.19907;"
            + " rate=0.05089";
    double spot = 786887.13;
    assertThat(number("MRFST_SPREAD", model, spot, 755417.76, 1317.28, 1.030575, "put", 6))
        .isCloseTo(9962.7, within(1e-5 * spot));
  }

  /** Listing today as well keeps the contract's own grid, and adds nothing where it is held. */
  @Test
  void manyEvenDatesHaveTheGreeksOfTheirOwnGrid() {
    String outputs = "output=delta gamma vega theta";
    Object[] own = array(BERMUDAN, MERTON, 101.3, 105, 1, "put", listed(365, 1), outputs)[0];
    Object[] found = array(BERMUDAN, MERTON, 101.3, 105, 1, "put", 365, outputs)[0];
    for (int k = 0; k < own.length; k++) {
      assertThat((Double) found[k]).isCloseTo((Double) own[k], withinPercentage(1e-7));
    }
  }

  /** Today, and so many even dates. */
  private static String listed(int count, double expiry) {
    return IntStream.rangeClosed(0, count)
        .mapToObj(i -> Double.toString(expiry * i / count))
        .collect(Collectors.joining(" "));
  }

  /**
   * A first date that is a tenth of a second late is not even, and keeps the contract's own grid.
   */
  @ParameterizedTest
  @ValueSource(doubles = {61.3, 74.9, 88.1, 103.7, 131.9})
  void manyEvenDatesAreWorthWhatTheirOwnGridGives(double spot) {
    for (String model : new String[] {MERTON, KOU, LOGNORMAL_REGIMES}) {
      double own =
          number(
              BERMUDAN,
              model,
              spot,
              105,
              0.6,
              "put",
              listed(437, 0.6).replaceFirst("0.0 \\S+", "0.001373"),
              "tolerance=1e-7");
      Object[] found = array(BERMUDAN, model, spot, 105, 0.6, "put", 437, "output=price error")[0];
      assertThat((Double) found[0])
          .as(model)
          .isCloseTo(own, within((Double) found[1] + 1e-7 * spot));
    }
  }

  @Test
  void manyEvenDatesTakeFewerSteps() {
    Object[][] table = array(BERMUDAN, MERTON, 100, 105, 1, "put", 8760, "output=explain");
    assertThat((String) explained("grid", table)).endsWith(" 128 steps");
  }
}
