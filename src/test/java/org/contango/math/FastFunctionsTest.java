package org.contango.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.special.Erf;
import org.contango.math.linear.Elementwise;
import org.contango.math.linear.ElementwiseNormal;
import org.contango.sheet.Numbers;
import org.junit.jupiter.api.Test;

/** The quick versions of library functions, each against the library's own. */
class FastFunctionsTest {
  private final Random random = new Random(1);

  @Test
  void elementwiseExponentialHasTwelveDigitsAndIsCutOffFarOut() {
    double[] exponents = random.doubles(1000, -50, 50).toArray();
    double[] results = new double[exponents.length];
    Elementwise.exp(exponents.clone(), results, results.length);
    for (int i = 0; i < results.length; i++) {
      assertThat(results[i] / Math.exp(exponents[i])).isCloseTo(1, within(3e-13));
    }
    Elementwise.exp(new double[] {-1e6, 1e6}, results, 2);
    assertThat(Arrays.stream(results, 0, 2).map(Math::log).toArray())
        .containsExactly(new double[] {-96, 96}, within(1e-9));
  }

  @Test
  void elementwiseNormalLawHasThirteenDecimals() {
    double[] x = random.doubles(2000, -12, 12).toArray();
    x[0] = 0;
    x[1] = Double.NEGATIVE_INFINITY;
    double[] densities = new double[x.length];
    double[] cumulatives = new double[x.length];
    new ElementwiseNormal(x.length).evaluate(x.clone(), densities, cumulatives);
    for (int i = 0; i < x.length; i++) {
      assertThat(densities[i]).isCloseTo(Normal.density(x[i]), within(1e-13));
      assertThat(cumulatives[i]).isCloseTo(Normal.cumulative(x[i]), within(1e-13));
    }
  }

  @Test
  void normalQuantileHasNineDecimals() {
    for (int i = 0; i < 5000; i++) {
      double tail = Math.rint(Math.pow(2, 39 - 32 * random.nextDouble())) * 0x1p-40;
      double exact = Math.sqrt(2) * Erf.erfInv(2 * tail - 1);
      assertThat(NormalQuantile.of(tail)).isCloseTo(exact, within(1e-9));
      assertThat(NormalQuantile.of(1 - tail)).isEqualTo(-NormalQuantile.of(tail));
    }
    assertThat(NormalQuantile.of(0.5)).isZero();
    assertThat(NormalQuantile.of(0)).isBetween(-6.4, -6.3);
  }

  @Test
  void decayIntegralIsRightToRounding() {
    for (int i = 0; i < 5000; i++) {
      double speed = Math.exp(random.nextDouble(-8, 3)) * (i % 4 == 0 ? -1 : 1);
      assertThat(Decay.integral(speed, 1) * speed / -Math.expm1(-speed))
          .isCloseTo(1, within(7e-16));
    }
  }

  @Test
  void typedDecimalIsTheNearestDouble() {
    for (int i = 0; i < 5000; i++) {
      String digits = Long.toString(random.nextLong(Long.MAX_VALUE) >> random.nextInt(63));
      int point = random.nextInt(digits.length() + 1);
      String text =
          (i % 2 == 0 ? "-" : "") + digits.substring(0, point) + "." + digits.substring(point);
      assertThat(Numbers.read("x", text)).isEqualTo(Double.parseDouble(text) + 0);
    }
    assertThat(Arrays.asList("", "-", ".", "-.", "1.2.3", "1-")).noneMatch(Numbers::isNumber);
  }
}
