package org.contango.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.contango.math.Complex;
import org.contango.math.Draws;
import org.contango.math.Quadrature;
import org.contango.math.SampleMean;
import org.junit.jupiter.api.Test;

class JumpsTest {
  @Test
  void decayedExponentIsTheIntegralOfTheExponent() {
    SplittableRandom random = new SplittableRandom(2);
    Quadrature rule = Quadrature.legendre(16);
    for (int draw = 0; draw < 300; draw++) {
      JumpSize size =
          draw % 3 == 0
              ? new DoubleExponentialSize(random.nextDouble(), 0.45, 0.3)
              : new NormalSize(random.nextDouble(-1, 1), draw % 3 == 1 ? 0 : random.nextDouble());
      double re = random.nextDouble(-2, 2);
      double im = Math.pow(10, random.nextDouble(-1, 2.5));
      double kappa = Math.pow(10, random.nextDouble(-8, 1.5));
      Complex z = new Complex();
      Complex sum = new Complex();
      for (int panel = 0; panel < 1000; panel++) {
        for (int i = 0; i < rule.size(); i++) {
          double decay = Math.exp(-kappa * (panel + rule.node(i)) / 1000);
          size.exponent(re * decay, im * decay, z);
          sum.add(z.re * rule.weight(i) / 1000, z.im * rule.weight(i) / 1000);
        }
      }
      size.decayedExponent(re, im, kappa, 1, z);
      assertThat(z.re).as("%s", size).isCloseTo(sum.re, within(1e-12));
      assertThat(z.im).as("%s", size).isCloseTo(sum.im, within(1e-12));
    }
  }

  @Test
  void constantJumpIntegralAddsUpOverPeriodsAtAnyFrequency() {
    SplittableRandom random = new SplittableRandom(3);
    JumpSize size = new NormalSize(1, 0);
    for (int draw = 0; draw < 5000; draw++) {
      double re = draw % 2 == 0 ? random.nextDouble(-2, 2) : -Math.pow(10, random.nextDouble(8));
      double im = Math.pow(10, random.nextDouble(-1, 5)) * (random.nextBoolean() ? 1 : -1);
      double kappa = Math.pow(10, random.nextDouble(-8, 3));
      double split = random.nextDouble();
      double decay = Math.exp(-kappa * split);
      Complex whole = new Complex();
      Complex early = new Complex();
      Complex late = new Complex();
      size.decayedExponent(re, im, kappa, 1, whole);
      size.decayedExponent(re, im, kappa, split, early);
      size.decayedExponent(re * decay, im * decay, kappa, 1 - split, late);
      assertThat(Math.hypot(early.re + late.re - whole.re, early.im + late.im - whole.im))
          .as("%s %s %s", re, im, kappa)
          .isLessThan(1e-12 + 1e-14 * Math.abs(im));
    }
  }

  @Test
  void drawsHaveTheMomentsOfTheTransform() {
    JumpSize[] sizes = {new NormalSize(-0.1, 0.3), new DoubleExponentialSize(0.7, 0.2, 0.1)};
    for (JumpSize size : sizes) {
      Draws draws = new Draws(3);
      SampleMean growth = new SampleMean();
      for (int i = 0; i < 100_000; i++) {
        growth.add(Math.expm1(size.draw(draws)));
      }
      assertThat(new Jumps(1, size).logMoment(1, 0, 1))
          .isCloseTo(growth.mean(), within(4 * growth.standardError()));
    }
  }

  @Test
  void infiniteForwardIsRefused() {
    Jumps jumps = new Jumps(1, new DoubleExponentialSize(0.5, 1.2, 0.1));
    assertThatThrownBy(() -> jumps.requireFiniteForward(1)).hasMessageContaining("jump_up_mean");
  }

  @Test
  void longRunOfSamplesIsInterpolatedToRoundingWhereItIsSmooth() {
    JumpSize[] sizes = {new DoubleExponentialSize(0.4, 0.2, 0.1), new NormalSize(0.3, 0.002)};
    for (JumpSize size : sizes) {
      int[] calls = {0};
      double[] values = new double[2 * 30_000];
      Transform.sampleExponent(
          0.7,
          values,
          (frequency, result) -> {
            calls[0]++;
            size.exponent(0.5, frequency, result);
          });
      Complex exact = new Complex();
      double worst = 0;
      for (int j = 0; 2 * j < values.length; j++) {
        size.exponent(0.5, (j + 0.5) * 0.7, exact);
        exact.exponentiate();
        worst = Math.max(worst, Math.hypot(values[2 * j] - exact.re, values[2 * j + 1] - exact.im));
      }
      assertThat(worst).isLessThan(1e-13);
      assertThat(calls[0]).isLessThan(10_000);
    }
  }
}
