package org.contango.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.contango.market.AmericanFormulaTest.logUniform;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.contango.contract.OptionType;
import org.contango.contract.Spread;
import org.contango.math.Normal;
import org.contango.math.Quadrature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadOptionTest {
  private static final Quadrature RULE = Quadrature.legendre(10);

  /** The check conditions on the other future, and halves its panels until they agree. */
  @Test
  void agreesWithAdaptiveQuadratureAtAnyCorrelation() {
    Random random = new Random(1);
    for (int i = 0; i < Integer.getInteger("quoting.spreads", 300); i++) {
      double expiry = logUniform(random, 1e-3, 10);
      double volatility = logUniform(random, 0.03, 1.2);
      double volatility2 = volatility * logUniform(random, 0.5, 2);
      double end = random.nextInt(4) == 0 ? -1 : 1;
      double correlation =
          i % 5 == 0 ? end : end * (1 - logUniform(random, i % 2 == 0 ? 1e-15 : 0.01, 1));
      double future2 = logUniform(random, 20, 100);
      double width = 100 * Math.min(volatility * Math.sqrt(expiry), 1);
      double strike = 100 - future2 + width * random.nextGaussian() * logUniform(random, 0.03, 1);
      Spread terms = new Spread(OptionType.values()[random.nextInt(2)], strike, expiry);
      SpreadOption option =
          new SpreadOption(terms, 100, future2, volatility, volatility2, correlation, 0);
      assertThat(option.price()).as("%s", option).isCloseTo(adaptive(option), within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, 0.9, 0.999999, 1})
  void withNoStrikeItIsMargrabesFormula(double correlation) {
    for (double volatility2 : new double[] {0, 0.3, 0.36, 0.5}) {
      double gap = 0.36 - volatility2;
      double deviation = Math.sqrt(gap * gap + 2 * (1 - correlation) * 0.36 * volatility2);
      Spread terms = new Spread(OptionType.CALL, 0, 1);
      SpreadOption.Sensitivities ours =
          new SpreadOption(terms, 74.2, 73.9, 0.36, volatility2, correlation, 0).sensitivities();
      assertThat(ours.price())
          .isCloseTo(Black76.price(OptionType.CALL, 74.2, 73.9, deviation), within(1e-9));
      assertThat(ours.gamma()).isCloseTo(Black76.gamma(74.2, 73.9, deviation), within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, -0.4, 0.9, 0.998, 1})
  void greeksAreTheSlopesOfThePrice(double correlation) {
    for (OptionType type : OptionType.values()) {
      for (double strike : new double[] {-6, 0, 8}) {
        double[] at = {56.6, 48.55, 0.5, 0.6, correlation, 0.5, 0.03, strike};
        SpreadOption.Sensitivities ours = of(type, at);
        double[] greeks = {
          ours.delta(),
          ours.delta2(),
          ours.vega(),
          ours.vega2(),
          ours.byCorrelation(),
          -ours.theta(),
          ours.rho(),
          -type.sign() * ours.digital()
        };
        for (int i = 0; i < at.length; i++) {
          if (i == 4 && Math.abs(correlation) == 1) {
            continue;
          }
          double[] up = at.clone();
          double[] down = at.clone();
          up[i] += 1e-5;
          down[i] -= 1e-5;
          SpreadOption.Sensitivities above = of(type, up);
          SpreadOption.Sensitivities below = of(type, down);
          assertThat(greeks[i])
              .isCloseTo(
                  (above.price() - below.price()) / 2e-5, within(1e-5 * (1 + Math.abs(greeks[i]))));
          if (i < 2) {
            assertThat(i == 0 ? ours.gamma() : ours.crossGamma())
                .isCloseTo((above.delta() - below.delta()) / 2e-5, within(1e-6));
            assertThat(i == 0 ? ours.crossGamma() : ours.gamma2())
                .isCloseTo((above.delta2() - below.delta2()) / 2e-5, within(1e-6));
          }
        }
      }
    }
  }

  @Test
  void holdsUpToTheLargestDeviationAndRefusesBeyond() {
    for (double deviation : new double[] {6, 12, 20}) {
      double[] at = {74, 70, deviation, deviation - 0.5, 0.999, 1, 0, 0};
      double left = Math.sqrt(0.25 + 0.002 * deviation * (deviation - 0.5));
      assertThat(of(OptionType.CALL, at).price())
          .isCloseTo(Black76.price(OptionType.CALL, 74, 70, left), within(7e-9));
    }
    assertThatThrownBy(() -> of(OptionType.CALL, new double[] {74, 70, 10, 1, 0, 5, 0, 3}))
        .hasMessageContaining("at most 20");
  }

  @Test
  void withNoTimeItIsThePayoff() {
    SpreadOption.Sensitivities ours =
        of(OptionType.PUT, new double[] {56, 48, 0.5, 0.6, 0.9, 0, 0.03, 10});
    assertThat(ours.price()).isEqualTo(2);
    assertThat(ours.delta()).isEqualTo(-1);
  }

  private static SpreadOption.Sensitivities of(OptionType type, double[] x) {
    return new SpreadOption(new Spread(type, x[7], x[5]), x[0], x[1], x[2], x[3], x[4], x[6])
        .sensitivities();
  }

  private static double adaptive(SpreadOption option) {
    double root = Math.sqrt(option.option().expiry());
    double rho = option.correlation();
    double power = option.volatility() * root;
    double power2 = rho * option.volatility2() * root;
    double left = option.volatility2() * root * Math.sqrt((1 - rho) * (1 + rho));
    OptionType other = OptionType.values()[1 - option.option().type().ordinal()];
    DoubleUnaryOperator given =
        z ->
            Normal.density(z)
                * Black76.price(
                    other,
                    option.future2() * Math.exp(power2 * (z - power2 / 2)),
                    option.future() * Math.exp(power * (z - power / 2)) - option.option().strike(),
                    left);
    double sum = 0;
    for (double z = -16; z < 16; z += 0.125) {
      sum += halved(given, z, z + 0.125);
    }
    return sum;
  }

  /** Simpson's rule reads the ends, where a kink would escape Gauss's. */
  private static double halved(DoubleUnaryOperator f, double from, double to) {
    double middle = (from + to) / 2;
    double gauss = RULE.integrate(f, from, to);
    double simpson =
        (f.applyAsDouble(from) + 4 * f.applyAsDouble(middle) + f.applyAsDouble(to))
            * (to - from)
            / 6;
    return Math.abs(gauss - simpson) < 1e-11
        ? gauss
        : halved(f, from, middle) + halved(f, middle, to);
  }
}
