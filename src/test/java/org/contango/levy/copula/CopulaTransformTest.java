package org.contango.levy.copula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.contango.contract.OptionType;
import org.contango.contract.Spread;
import org.contango.fourier.DoubleExponentialSize;
import org.contango.fourier.JumpSize;
import org.contango.fourier.Jumps;
import org.contango.fourier.NormalSize;
import org.contango.levy.CommonJumps;
import org.contango.levy.Factors;
import org.contango.levy.LevyModel;
import org.contango.levy.Mrfst;
import org.contango.market.Curves;
import org.contango.market.Valuation;
import org.contango.math.Complex;
import org.contango.math.Draws;
import org.contango.math.Matrix;
import org.contango.math.Memo;
import org.contango.math.Normal;
import org.contango.math.SampleMean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CopulaTransformTest {
  private static final List<JumpSize> KOU =
      List.of(
          new DoubleExponentialSize(0.4, 0.12, 0.15), new DoubleExponentialSize(0.6, 0.02, 0.2));
  private static final List<JumpSize> NORMAL =
      List.of(new NormalSize(-0.05, 0.2), new NormalSize(0.02, 0.15));

  static Stream<Copula> copulas() {
    return Stream.of(
        new Copula.Gaussian(-0.6),
        new Copula.Gaussian(0.95),
        new Copula.Clayton(0.05),
        new Copula.Clayton(3),
        new Copula.Clayton(15));
  }

  /** The check sums the copula's own density over a grid of normal scores, with no mixture. */
  @ParameterizedTest
  @MethodSource("copulas")
  void transformIsTheIntegralOverTheCopulasDensity(Copula copula) {
    int count = 1400;
    double step = 14.0 / count;
    double[] z = new double[count];
    double[] logs = new double[count];
    double[][] jumps = new double[2][count];
    for (int i = 0; i < count; i++) {
      z[i] = -7 + (i + 0.5) * step;
      logs[i] = Math.log(Normal.cumulative(z[i]));
      jumps[0][i] = ConditionalSizes.quantile(KOU.get(0), z[i]);
      jumps[1][i] = ConditionalSizes.quantile(KOU.get(1), z[i]);
    }
    double[] re = {0.7, -0.4};
    double[][] frequencies = {{0, 0}, {3, -4}, {-11, 8}, {25, 6}};
    double[][] sums = new double[frequencies.length][2];
    Complex[][][] waves = new Complex[frequencies.length][2][count];
    for (int k = 0; k < frequencies.length; k++) {
      for (int i = 0; i < 2 * count; i++) {
        Complex wave = new Complex();
        wave.set(re[i % 2] * jumps[i % 2][i / 2], frequencies[k][i % 2] * jumps[i % 2][i / 2]);
        wave.exponentiate();
        wave.multiply(step * Normal.density(z[i / 2]), 0);
        waves[k][i % 2][i / 2] = wave;
      }
    }
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        double density = density(copula, z[i], z[j], logs[i], logs[j]);
        for (int k = 0; k < frequencies.length; k++) {
          Complex a = waves[k][0][i];
          Complex b = waves[k][1][j];
          sums[k][0] += density * (a.re * b.re - a.im * b.im);
          sums[k][1] += density * (a.re * b.im + a.im * b.re);
        }
      }
    }
    CopulaTransform transform = new CopulaTransform(new CopulaSizes(KOU, copula));
    Complex ours = new Complex();
    for (int k = 0; k < frequencies.length; k++) {
      transform.at(re, frequencies[k], ours);
      assertThat(Math.hypot(ours.re - sums[k][0], ours.im - sums[k][1]))
          .isLessThan(k == 0 ? 1e-6 : 5e-5);
    }
  }

  private static double density(Copula copula, double x, double y, double logU, double logV) {
    if (copula instanceof Copula.Gaussian gaussian) {
      double rho = gaussian.correlation();
      double rest = 1 - rho * rho;
      return Math.exp(rho * (2 * x * y - rho * (x * x + y * y)) / (2 * rest)) / Math.sqrt(rest);
    }
    double theta = ((Copula.Clayton) copula).dependence();
    double sum = Math.exp(-theta * logU) + Math.exp(-theta * logV) - 1;
    return (1 + theta) * Math.exp(-(1 + theta) * (logU + logV) - (2 + 1 / theta) * Math.log(sum));
  }

  @ParameterizedTest
  @MethodSource("copulas")
  void drawsHaveThatTransform(Copula copula) {
    CopulaSizes sizes = new CopulaSizes(KOU, copula);
    Draws draws = new Draws(1);
    SampleMean wave = new SampleMean();
    for (int i = 0; i < 50_000; i++) {
      double[] jump = sizes.draw(draws);
      wave.add(Math.cos(6 * jump[0] - 5 * jump[1]));
    }
    Complex exact = new Complex();
    new CopulaTransform(sizes).at(new double[2], new double[] {6, -5}, exact);
    assertThat(wave.mean()).isCloseTo(exact.re, within(4 * wave.standardError()));
  }

  /** Normal sizes under a Gaussian copula are jointly normal, which has a closed transform. */
  @ParameterizedTest
  @CsvSource({
    "0.7, 1, 2, 0.6, 0",
    "-0.9, 0.25, 8, 0.6, 6",
    "0.99, 0.02, 10, 0.9, 4",
    "1, 0.1, 5, 0.95, 3"
  })
  void spreadIsThatOfJointlyNormalSizes(
      double rho, double expiry, double rate, double correlation, double strike) {
    CopulaSizes sizes = new CopulaSizes(NORMAL, new Copula.Gaussian(rho));
    Matrix covariance =
        Matrix.of(new double[] {0.04, 0.03 * rho}, new double[] {0.03 * rho, 0.0225});
    Spread spread = new Spread(OptionType.CALL, strike, expiry);
    Valuation mixed = spread(CommonJumps.of(rate, sizes), correlation, spread);
    Valuation closed = spread(new CommonJumps(rate, sizes.mean(), covariance), correlation, spread);
    assertThat(mixed.error()).isLessThan(1e-3);
    assertThat(mixed.value()).isCloseTo(closed.value(), within(mixed.error()));
  }

  private static Valuation spread(CommonJumps jumps, double correlation, Spread spread) {
    double cross = 0.05 * correlation;
    Factors factors =
        new Factors(
            Matrix.of(new double[] {0.75, 0}, new double[] {0, 0.5}),
            ImmutableDoubleArray.of(0, 0),
            Matrix.of(new double[] {0.04, cross}, new double[] {cross, 0.0625}),
            List.of(Jumps.NONE, Jumps.NONE),
            jumps);
    LevyModel model =
        new LevyModel(
            factors,
            Matrix.identity(2),
            ImmutableDoubleArray.of(100, 96),
            ImmutableDoubleArray.of(),
            Curves.flat(0.05));
    return Mrfst.of(model, Memo.NONE).spread(100, 96, spread, Optional.empty());
  }

  @Test
  void forwardThatHangsOnTheRarestJumpsIsRefused() {
    JumpSize heavy = new DoubleExponentialSize(0.5, 0.45, 0.1);
    CopulaSizes sizes = new CopulaSizes(List.of(heavy, heavy), new Copula.Gaussian(0.9));
    sizes.requireFiniteForward(new double[] {1, 0});
    assertThatThrownBy(() -> sizes.requireFiniteForward(new double[] {1, 1}))
        .hasMessageContaining("common_jump_up_mean");
  }
}
