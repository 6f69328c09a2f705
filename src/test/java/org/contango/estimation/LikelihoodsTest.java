package org.contango.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.contango.estimation.FuturesHistory.FuturePrice;
import org.contango.math.Decay;
import org.contango.math.Draws;
import org.contango.math.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each likelihood against the plain, slow way of computing it. */
class LikelihoodsTest {
  private static PriceSeries series(int dates) {
    return new PriceSeries(
        MadeUpHistory.daily("2024-01-01", dates, 1).jumps(3, 0.5, 30, 0.02, 0.08, 0.1));
  }

  private static double normal(double miss, double variance) {
    return new NormalDistribution(null, 0, Math.sqrt(variance)).density(miss);
  }

  @Test
  void hamiltonsFilterIsTheSumOverEveryPathOfRegimes() {
    PriceSeries series = series(12);
    double[] sigma = {0.4, 1.1};
    double[] drift = {0.3, -2};
    double[] kappa = {4, 9};
    double[] x = {Math.log(0.4), Math.log(1.1), 0.3, -2, 2, 3, 5, 8};
    double[] leaving = {25, 64};
    double all = 0;
    double secondOnTheFifth = 0;
    for (int path = 0; path < 1 << 12; path++) {
      double chance = leaving[1 - (path & 1)] / 89;
      for (int t = 0; t < 11; t++) {
        int from = path >> t & 1;
        int to = path >> (t + 1) & 1;
        double dt = PriceSeries.years(series.dates().get(t), series.dates().get(t + 1));
        double leaves = leaving[from] * Decay.integral(89, dt);
        double now = series.centred()[t];
        double mean = now + (drift[to] - kappa[to] * now) * Decay.integral(kappa[to], dt);
        double variance = sigma[to] * sigma[to] * Decay.integral(2 * kappa[to], dt);
        chance *=
            (from == to ? 1 - leaves : leaves) * normal(series.centred()[t + 1] - mean, variance);
      }
      all += chance;
      secondOnTheFifth += chance * (path >> 4 & 1);
    }
    HamiltonFilter filter = new HamiltonFilter(series, new RegimeLayout(2, 2, 2));
    assertThat(filter.value(x)).isCloseTo(Math.log(all), within(1e-11));
    assertThat(filter.smoothed(x).get(4, 1)).isCloseTo(secondOnTheFifth / all, within(1e-12));
    assertThat(filter.smoothed(x).row(11)).containsExactly(filter.filtered(x).row(11));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "2, 2, 0", "2, 1, 1", "3, 3, 3", "4, 1, 1"})
  void smoothersGradientIsTheSlopeOfTheLikelihood(int regimes, int drifts, int speeds) {
    RegimeLayout layout = new RegimeLayout(regimes, drifts, speeds);
    Draws draws = new Draws(regimes);
    double[] x =
        IntStream.range(0, layout.size())
            .mapToDouble(i -> i < regimes ? -draws.uniform() : 4 * draws.normal())
            .toArray();
    assertGradientIsTheSlope(new HamiltonFilter(series(300), layout), x);
  }

  @Test
  void mixturesGradientIsTheSlopeOfTheLikelihood() {
    assertGradientIsTheSlope(
        new JumpMixture(series(300)), new double[] {5, 0.4, -1, 3, 0.5, -2, 1, -0.5, 0.3, 0.2});
  }

  @Test
  void withoutReversionTheMixtureIsTheExactLikelihood() {
    double[] x = {0, 0.4, -1, 3, 0.5, -2.5, 1, -0.5, 0.3, 0.2};
    assertThat(new JumpInversion(series(300)).terms(x))
        .containsExactly(new JumpMixture(series(300)).terms(x), within(1e-7));
  }

  @Test
  void inversionGivesTheDensityOfRareJumpsThatDecayWithinAStep() {
    PriceSeries series = series(40);
    double rate = 0.01;
    double[] x = {15, 0, Math.log(0.9), Math.log(rate), 1, Math.log(0.1)};
    double[] terms = new JumpInversion(series).terms(x);
    for (int t = 0; t < terms.length; t++) {
      double dt = PriceSeries.years(series.dates().get(t), series.dates().get(t + 1));
      double miss = series.centred()[t + 1] - series.centred()[t] * Math.exp(-225 * dt);
      double variance = 0.81 * Decay.integral(450, dt);
      double density = normal(miss, variance);
      for (int arrival = 0; arrival < 500; arrival++) {
        double kept = Math.exp(-225 * dt * (arrival + 0.5) / 500);
        density += rate * dt / 500 * normal(miss - 0.1 * kept, variance + 0.01 * kept * kept);
      }
      // Two jumps in a step have a chance under 4e-9.
      assertThat(Math.exp(terms[t])).isCloseTo(density * Math.exp(-rate * dt), within(1e-7));
    }
  }

  @Test
  void kalmanFilterIsTheJointNormalDensityOfAllThePrices() {
    double[] maturities = {0.1, 0.5, 1.5};
    NavigableMap<LocalDate, double[]> prices =
        MadeUpHistory.daily("2024-01-01", 12, 2).twoFactors(maturities);
    prices.lastEntry().getValue()[1] = Double.NaN;
    double[] x = {0.2, -1.1, -1.8, 0.4, 0.1, 0.3, 0.02, 1, 0.5, 0.7};
    SchwartzSmith model = SchwartzSmith.at(x);
    double first = Math.log(prices.firstEntry().getValue()[0]);
    // Each price's time, loading on chi, noise and miss of its mean.
    List<double[]> seen = new ArrayList<>();
    prices.forEach(
        (date, row) -> {
          double time = PriceSeries.years(prices.firstKey(), date);
          for (int i = 0; i < 3; i++) {
            double mean = first + model.realDrift() * time + model.logFuture(maturities[i]);
            double loading = Math.exp(-model.kappa() * maturities[i]);
            seen.add(new double[] {time, loading, 0.02 * x[7 + i], Math.log(row[i]) - mean});
          }
        });
    seen.removeIf(price -> Double.isNaN(price[3]));
    Matrix.Entries covariance =
        (i, j) -> {
          double[] early = seen.get(Math.min(i, j));
          double[] late = seen.get(Math.max(i, j));
          double carried = late[1] * Math.exp(-model.kappa() * (late[0] - early[0]));
          double chi =
              100 * Math.exp(-2 * model.kappa() * early[0]) + model.shortVariance(early[0]);
          return 100
              + model.longVariance(early[0])
              + (early[1] + carried) * model.covariance(early[0])
              + early[1] * carried * chi
              + (i == j ? early[2] * early[2] : 0);
        };
    var root =
        new CholeskyDecomposition(
            MatrixUtils.createRealMatrix(Matrix.of(35, 35, covariance).toArray()));
    RealVector misses = new ArrayRealVector(seen.stream().mapToDouble(p -> p[3]).toArray());
    double dense =
        -(35 * Math.log(2 * Math.PI)
                + Math.log(root.getDeterminant())
                + misses.dotProduct(root.getSolver().solve(misses)))
            / 2;
    assertThat(new KalmanFilter(CurvePanel.ofMaturities(maturities, prices)).value(x))
        .isCloseTo(dense, within(1e-6));
  }

  @Test
  void curveLikelihoodIsTheNormalDensityOfEachContractsOwnReturn() {
    NavigableMap<LocalDate, List<FuturePrice>> curves =
        MadeUpHistory.weekly("2024-01-03", 20, 3).gasCurves(9, 0.03);
    double[] x = {Math.log(0.03), Math.log(1.2), 0.2, 0.1, 0.35, 0.04};
    double dense = 0;
    for (LocalDate date : curves.tailMap(curves.firstKey(), false).keySet()) {
      List<FuturePrice> before = curves.lowerEntry(date).getValue();
      List<FuturePrice> now = curves.get(date).subList(0, 8);
      int rolled = before.get(0).delivery().equals(now.get(0).delivery()) ? 0 : 1;
      double[] returns = new double[8];
      double[][] loadings = new double[8][];
      for (int i = 0; i < 8; i++) {
        returns[i] = Math.log(now.get(i).price() / before.get(i + rolled).price());
        double shape =
            Math.exp(-1.2 * (PriceSeries.years(date, now.get(i).lastTrade()) + 3.5 / 365));
        double winter = Math.cos(Math.PI * (now.get(i).delivery().getMonthValue() - 2) / 6);
        loadings[i] = new double[] {0.2 + 0.1 * shape, 0.35 * shape, 0.04 * winter};
      }
      Matrix b = Matrix.of(loadings);
      Matrix covariance = b.times(b.transpose()).plus(Matrix.identity(8).times(9e-4));
      dense +=
          Math.log(
              new MultivariateNormalDistribution(
                      new double[8], covariance.times(7 / 365.0).toArray())
                  .density(returns));
    }
    CurveReturns returns = new CurveReturns(new FuturesHistory(curves), 8);
    assertThat(new CurveLikelihood(returns, new FactorLayout(2, true, 1)).value(x))
        .isCloseTo(dense, within(1e-8));
  }

  private static void assertGradientIsTheSlope(LogLikelihood likelihood, double[] x) {
    double[] slopes = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double above = likelihood.value(LogLikelihood.moved(x, i, 5e-6));
      slopes[i] = (above - likelihood.value(LogLikelihood.moved(x, i, -5e-6))) / 1e-5;
    }
    assertThat(likelihood.gradient(x)).containsExactly(slopes, within(2e-6));
  }
}
