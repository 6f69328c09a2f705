package org.contango.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.estimation.SearchProgress.NONE;

import com.google.common.collect.Range;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.contango.estimation.LikelihoodFit.Ending;
import org.contango.estimation.RegimeEstimator.Reversion;
import org.junit.jupiter.api.Test;

/** Known models are recovered from their simulated history, within the errors that are reported. */
class RecoveryTest {
  private static final String START = "2010-01-06";
  private static final Range<Double> WIDE = Range.closed(-25.0, 25.0);

  private static void assertRecovers(EstimatedValue estimate, double truth) {
    assertThat(estimate.value()).isCloseTo(truth, within(3 * estimate.error()));
    // Where the model is true, the sandwich agrees with the Hessian.
    assertThat(estimate.robustError() / estimate.error()).isBetween(0.6, 1.6);
  }

  @Test
  void twoRegimesAndTheirPath() {
    MadeUpHistory.RegimePath path =
        MadeUpHistory.daily(START, 3900, 41)
            .regimes(2, 60, new double[] {0.25, 0.7}, new double[] {3, 9});
    RegimeEstimate estimate =
        RegimeEstimator.estimate(new PriceSeries(path.prices()), 2, Reversion.SHARED, WIDE, NONE);
    assertRecovers(estimate.sigma().get(0), 0.25);
    assertRecovers(estimate.sigma().get(1), 0.7);
    assertRecovers(estimate.kappa().get(0), 2);
    assertRecovers(estimate.trend().get(0), Math.log(60));
    assertRecovers(estimate.generator().get(0).get(1), 3);
    assertRecovers(estimate.generator().get(1).get(0), 9);
    assertThat(
            IntStream.range(0, 3900)
                .filter(t -> estimate.smoothed().get(t, path.regimes().get(t)) > 0.5)
                .count())
        .isGreaterThan(3700);
  }

  @Test
  void threeRegimesWithoutReversion() {
    double[] sigma = {0.2, 0.5, 1.3};
    PriceSeries series =
        new PriceSeries(
            MadeUpHistory.daily(START, 3900, 2)
                .regimes(0, 60, sigma, new double[] {3, 8, 12})
                .prices());
    RegimeEstimate estimate = RegimeEstimator.estimate(series, 3, Reversion.NONE, WIDE, NONE);
    for (int regime = 0; regime < 3; regime++) {
      assertRecovers(estimate.sigma().get(regime), sigma[regime]);
      assertRecovers(estimate.trend().get(regime), sigma[regime] * sigma[regime] / 2);
    }
    assertRecovers(estimate.generator().get(1).get(2), 4);
  }

  @Test
  void errorsAreTheScatterOfTheEstimatesOverManyHistories() {
    double[] truth = {0.25, 0.8, 10, Math.log(60), 6};
    double[] meanSquares = new double[truth.length];
    for (int seed = 0; seed < 40; seed++) {
      PriceSeries series =
          new PriceSeries(
              MadeUpHistory.daily(START, 1500, seed)
                  .regimes(10, 60, new double[] {0.25, 0.8}, new double[] {6, 12})
                  .prices());
      RegimeEstimate fit = RegimeEstimator.estimate(series, 2, Reversion.SHARED, WIDE, NONE);
      List<EstimatedValue> found = new ArrayList<>(fit.sigma());
      found.addAll(List.of(fit.kappa().get(0), fit.trend().get(0), fit.generator().get(0).get(1)));
      for (int i = 0; i < truth.length; i++) {
        meanSquares[i] +=
            Math.pow((found.get(i).value() - truth[i]) / found.get(i).error(), 2) / 40;
      }
    }
    // The root mean square of 40 standard normals has a deviation of 0.11.
    assertThat(Arrays.stream(meanSquares).map(Math::sqrt).toArray())
        .containsExactly(new double[] {1, 1, 1, 1, 1}, within(0.33));
  }

  @Test
  void trendOutsideItsRangeIsHeldAtTheEndAndTheRestAreFittedAgain() {
    PriceSeries series =
        new PriceSeries(MadeUpHistory.weekly(START, 201, 8).jumps(0, 0.3, 1, 0, 0, 0));
    RegimeEstimate estimate =
        RegimeEstimator.estimate(series, 1, Reversion.NONE, Range.closed(2.0, 3.0), NONE);
    // With the growth held at g, the variance v solves dt v^2 / 4 + v = mean (r - g dt)^2 / dt.
    double dt = 7 / 365.0;
    double[] logs = series.centred();
    double square =
        IntStream.range(0, 200).mapToDouble(t -> Math.pow(logs[t + 1] - logs[t] - 2 * dt, 2)).sum()
            / (200 * dt);
    assertThat(estimate.trend()).containsExactly(EstimatedValue.fixed(2));
    assertThat(estimate.sigma().get(0).value())
        .isCloseTo(Math.sqrt(2 * (Math.sqrt(1 + dt * square) - 1) / dt), within(1e-5));
  }

  @Test
  void jumpsAndASeason() {
    JumpEstimate estimate =
        JumpEstimator.estimate(
            new PriceSeries(MadeUpHistory.daily(START, 3900, 3).jumps(4, 0.4, 12, 0.02, 0.12, 0.2)),
            true,
            NONE);
    assertRecovers(estimate.kappa(), 4);
    assertRecovers(estimate.level(), 3);
    assertRecovers(estimate.sigma(), 0.4);
    assertRecovers(estimate.jumpRate(), 12);
    assertRecovers(estimate.jumpMean(), 0.02);
    assertRecovers(estimate.jumpSigma(), 0.12);
    assertRecovers(estimate.season().get(0), 0.2);
    assertRecovers(estimate.season().get(3), 0);
    assertThat(estimate.seasonalFactor(LocalDate.of(2020, 1, 1))).isCloseTo(1.22, within(0.1));
  }

  @Test
  void spikesThatDecayWithinDaysNeedTheExactLikelihood() {
    JumpEstimate estimate =
        JumpEstimator.estimate(
            new PriceSeries(MadeUpHistory.daily(START, 2000, 4).jumps(150, 1, 20, 0.6, 0.15, 0)),
            false,
            NONE);
    assertThat(estimate.inverted()).isTrue();
    assertRecovers(estimate.kappa(), 150);
    assertRecovers(estimate.sigma(), 1);
    assertRecovers(estimate.jumpRate(), 20);
    assertRecovers(estimate.jumpMean(), 0.6);
    assertRecovers(estimate.jumpSigma(), 0.15);
  }

  @Test
  void twoFactorsByTheKalmanFilter() {
    double[] maturities = {0.1, 0.5, 1, 2};
    TwoFactorEstimate estimate =
        TwoFactorEstimator.estimate(
            CurvePanel.ofMaturities(
                maturities, MadeUpHistory.weekly(START, 500, 5).twoFactors(maturities)),
            NONE);
    assertRecovers(estimate.kappa(), 1.5);
    assertRecovers(estimate.factors().shortSigma(), 0.3);
    assertRecovers(estimate.factors().longSigma(), 0.15);
    assertRecovers(estimate.factors().correlation(), 0.3);
    assertRecovers(estimate.factors().shortDrift(), -0.1);
    assertRecovers(estimate.factors().longDrift(), 0.01);
    assertRecovers(estimate.realDrift(), 0.02);
    assertThat(estimate.realisedVolatility()).isCloseTo(Math.sqrt(0.1395), within(0.036));
    estimate.noise().forEach(noise -> assertRecovers(noise, 0.005));
  }

  @Test
  void curveFactorsAndTheirSeason() {
    FuturesHistory history =
        new FuturesHistory(MadeUpHistory.weekly(START, 400, 6).gasCurves(25, 0.04));
    CurveFactorEstimate estimate = CurveFactorEstimator.estimate(history, 2, 24, true, NONE);
    assertRecovers(estimate.eta().get(0), 0.15);
    assertRecovers(estimate.chi().get(1), 0.4);
    assertRecovers(estimate.decay().get(1), 1.5);
    assertRecovers(estimate.correlation().get(0).get(1), 0.3);
    assertRecovers(estimate.season().orElseThrow(), 0.04);
    assertRecovers(estimate.noise(), 0.02);
    CurveFactorEstimate.SpreadVolatility spread = estimate.spread().orElseThrow();
    assertThat(spread.model() / spread.realised()).isBetween(0.9, 1.1);
  }

  @Test
  void regimeNeverCollapsesOntoRepeatedPrices() {
    NavigableMap<LocalDate, Double> prices =
        MadeUpHistory.daily(START, 1500, 7)
            .regimes(1, 3, new double[] {0.3, 0.9}, new double[] {4, 12})
            .prices();
    prices.replaceAll((date, price) -> Math.rint(price * 50) / 50);
    RegimeEstimate estimate =
        RegimeEstimator.estimate(new PriceSeries(prices), 2, Reversion.SHARED, WIDE, NONE);
    assertThat(estimate.fit().ending()).isEqualTo(Ending.CONVERGED);
    assertThat(estimate.sigma().get(0).value()).isCloseTo(0.3, within(0.03));
  }
}
