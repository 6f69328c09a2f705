package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.functions.Formulas.error;
import static org.contango.functions.Formulas.number;

import java.util.function.DoubleUnaryOperator;
import org.contango.math.Normal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactorScaleTest {
  private static final String FULL =
      "model=crosby; eta=0.2 0.1; chi=0.1 0.3; decay=2 1; correlation=0.3; rate=0.05;"
          + " rate_sigma=0.01; rate_kappa=0.2; rate_correlation=0.2 -0.3;"
          + " jump_rate=1; jump_size=0.2; jump_decay=2";

  /** One Brownian motion, which moves the futures for 1 and 1.5 years by these multiples. */
  private static String oneFactor(double near, double far) {
    return "model=crosby; eta=0.3; rate=0; scale_times=1 1.5; factor_scale=" + near + " " + far;
  }

  private static double future(double price, double scale, double normal) {
    double deviation = 0.3 * scale * Math.sqrt(0.75);
    return price * Math.exp(deviation * (normal - deviation / 2));
  }

  private static double normalMean(DoubleUnaryOperator payoff) {
    double sum = 0;
    for (int i = -100_000; i <= 100_000; i++) {
      sum += payoff.applyAsDouble(i * 1e-4) * Normal.density(i * 1e-4) * 1e-4;
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({"standard", "futures_style", "forward"})
  void anOptionSeesEachFactorScaledByItsOwnRow(String style) {
    String scaled = "scale_times=0.5 1; vol_scale=1 2; factor_scale=3 0.5 | 1 -0.75; style=";
    String plain = "eta=0.2 -0.15; chi=0.1 -0.45; style=";
    assertThat(number("CROSBY_OPTION", FULL, 95.0, 100.0, 0.5, 0.6, "call", scaled + style))
        .isCloseTo(
            number("CROSBY_OPTION", FULL, 95.0, 100.0, 0.5, 0.6, "call", plain + style),
            within(1e-11));
  }

  @ParameterizedTest
  @CsvSource({"1, -1, 4", "1, -1, -9", "0, 1, 4", "1, 0, 4", "-0.5, -1.2, 0", "0.4, 1, 5"})
  void aCalendarSpreadMatchesQuadratureWhateverTheSigns(double near, double far, double strike) {
    String model = oneFactor(near, far);
    assertThat(number("CROSBY_CALENDAR_SPREAD", model, 95.0, 90.0, strike, 0.75, 1.0, 1.5, "call"))
        .isCloseTo(
            normalMean(z -> Math.max(future(95, near, z) - future(90, far, z) - strike, 0)),
            within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, -1, 95", "1, -1, 90", "0, 1, 97", "1, -0.6, 95", "-0.5, -1.2, 100"})
  void anAverageMatchesQuadratureEvenWhereItsFuturesCancel(double near, double far, double strike) {
    String model = oneFactor(near, far);
    assertThat(number("CROSBY_ASIAN", model, "95 95", strike, "0.75 0.75", "1 1.5", "call"))
        .isCloseTo(
            normalMean(z -> Math.max((future(95, near, z) + future(95, far, z)) / 2 - strike, 0)),
            within(1e-3));
  }

  @Test
  void aSeasonalAverageWithJumpsMatchesSimulation() {
    String times = "0.25 0.5 0.75 1";
    String model = FULL + "; scale_times=" + times + "; factor_scale=1 1 1 1 | 1 -2 -1 2";
    Object[] trade = {model, "95 90 92 99", 95.0, times, times, "call", ""};
    double value = number("CROSBY_ASIAN", trade);
    trade[6] = "method=mc; paths=40000";
    double simulated = number("CROSBY_ASIAN", trade);
    trade[6] += "; output=error";
    assertThat(value).isCloseTo(simulated, within(4 * number("CROSBY_ASIAN", trade)));
  }

  @ParameterizedTest
  @CsvSource({"price", "theta"})
  void seasonsThatHavePassedArePassedOver(String output) {
    String options = "valuation_date=2027-03-15; output=" + output + "; scale_times=";
    String all = options + "2027-01-31 2028-01-31; factor_scale=9 0.5 | 9 -1";
    String ahead = options + "2028-01-31; factor_scale=0.5 | -1";
    assertThat(number("CROSBY_OPTION", FULL, 95.0, 100.0, 0.5, 0.6, "call", all))
        .isEqualTo(number("CROSBY_OPTION", FULL, 95.0, 100.0, 0.5, 0.6, "call", ahead));
  }

  @ParameterizedTest
  @CsvSource({
    "factor_scale=1 | 2 | 3, a row for each of the 2 factors",
    "factor_scale=1 2 | 1 2, needs scale_times",
    "scale_times=1 2 3; factor_scale=1 2 | 1 2, factor_scale has 2"
  })
  void aTableOfTheWrongShapeIsRefused(String options, String message) {
    assertThat(error("CROSBY_OPTION", FULL, 95.0, 100.0, 0.5, 0.6, "call", options))
        .contains(message);
  }
}
