package org.contango.levy;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.Random;
import org.contango.engine.step.LineExponent;
import org.contango.fourier.DoubleExponentialSize;
import org.contango.fourier.JumpSize;
import org.contango.fourier.Jumps;
import org.contango.fourier.NormalSize;
import org.contango.levy.copula.Copula;
import org.contango.levy.copula.CopulaSizes;
import org.contango.math.Complex;
import org.contango.math.Matrix;
import org.junit.jupiter.api.Test;

class NoiseLinesTest {
  private final Random random = new Random(20);

  @Test
  void recurrencesAndTablesAgreeWithTheExponentAtEachFrequency() {
    for (int draw = 0; draw < 60; draw++) {
      Factors factors = factors(draw);
      double time = size(0.001, 1);
      FactorNoise noise = new FactorNoise(factors, time);
      double[] re = {between(-0.5, 1), between(-0.5, 1)};
      double[] step = {draw % 5 == 0 ? 0 : size(0.01, 3), between(-1, 1)};
      double[] im = {between(-200, 0) * step[0], between(-50, 50)};
      int count = 300;
      double[] real = new double[count];
      double[] imaginary = new double[count];
      LineExponent.Lines lines = noise.lines(re, draw % 7 == 0 ? count : 1_000_000);
      lines.fill(im, step, count, real, imaginary);
      Complex exact = new Complex();
      for (int k = 0; k < count; k += 7) {
        noise.exponent(re, new double[] {im[0] + k * step[0], im[1] + k * step[1]}, exact);
        assertThat(Math.hypot(real[k] - exact.re, imaginary[k] - exact.im))
            .as("%s over %s at frequency %s", factors, time, k)
            .isLessThan(1e-12 * (factors.jumpRate() * time + Math.abs(exact.re)));
      }
    }
  }

  /** Coupled or not, with each kind of own jump, and common ones that are normal or a copula's. */
  private Factors factors(int draw) {
    double pull = draw % 4 == 0 ? -size(0.1, 3) : 0;
    Matrix kappa = Matrix.of(new double[] {size(0.01, 50), pull}, new double[] {0, size(0.01, 5)});
    CommonJumps common =
        draw == 1 || draw == 5
            ? CommonJumps.of(
                1, new CopulaSizes(List.of(jump(0), jump(1)), new Copula.Gaussian(0.5)))
            : new CommonJumps(
                draw % 2 == 0 ? size(0.1, 10) : 0,
                ImmutableDoubleArray.of(between(-0.2, 0.2), between(-0.2, 0.2)),
                covariance(size(0.03, 0.4), size(0.03, 0.4)));
    return new Factors(
        kappa,
        ImmutableDoubleArray.of(0, 0),
        covariance(size(0.001, 0.3), size(0.001, 0.3)),
        List.of(new Jumps(size(0.1, 30), jump(draw)), new Jumps(size(0.1, 30), jump(draw / 3))),
        common);
  }

  private JumpSize jump(int kind) {
    return kind % 3 == 0
        ? new DoubleExponentialSize(random.nextDouble(), size(0.01, 0.3), size(0.01, 0.3))
        : new NormalSize(between(-0.5, 0.5), kind % 3 == 1 ? size(0.01, 0.4) : 0);
  }

  private Matrix covariance(double first, double second) {
    double cross = between(-1, 1) * first * second;
    return Matrix.of(new double[] {first * first, cross}, new double[] {cross, second * second});
  }

  private double between(double least, double most) {
    return least + (most - least) * random.nextDouble();
  }

  private double size(double least, double most) {
    return Math.exp(between(Math.log(least), Math.log(most)));
  }
}
