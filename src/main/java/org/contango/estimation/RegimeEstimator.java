package org.contango.estimation;

import com.google.common.collect.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.contango.math.DomainException;
import org.contango.math.Draws;
import org.contango.math.Matrix;
import org.contango.math.Require;

/** Estimates geometric Brownian motion or Schwartz's one-factor model, with regimes. */
public final class RegimeEstimator {
  public static final int MAX_REGIMES = 5;

  private static final int STARTS = 12;

  private final PriceSeries series;
  private final RegimeLayout layout;
  private final Map<Integer, Double> held = new TreeMap<>();

  /** Whether the log price reverts to a level. */
  public enum Reversion {
    /** Each regime has its own drift. */
    NONE,
    /** All regimes have one speed and one level. */
    SHARED,
    SEPARATE
  }

  private RegimeEstimator(PriceSeries series, RegimeLayout layout) {
    this.series = series;
    this.layout = layout;
  }

  /**
   * The best of the maxima from twelve fixed starts in which no volatility collapses.
   *
   * @param trends the range of each regime's alpha, or of its growth where there is no reversion.
   *     Alpha goes to infinity as kappa tends to 0, and a regime of a few days can have any growth.
   *     One that ends outside is held at the nearer end while the rest are fitted again.
   */
  public static RegimeEstimate estimate(
      PriceSeries series,
      int regimes,
      Reversion reversion,
      Range<Double> trends,
      SearchProgress progress) {
    Require.between("regimes", regimes, 1, MAX_REGIMES);
    int drifts = reversion == Reversion.SHARED ? 1 : regimes;
    RegimeLayout layout =
        new RegimeLayout(regimes, drifts, reversion == Reversion.NONE ? 0 : drifts);
    PriceSeries.requireSteps(series.steps(), layout.size());
    return new RegimeEstimator(series, layout).estimate(trends, progress);
  }

  private RegimeEstimate estimate(Range<Double> trends, SearchProgress progress) {
    Maximum best = search(starts(), progress);
    for (int regime = outside(best, trends); regime >= 0; regime = outside(best, trends)) {
      double[] start = best.point();
      boolean above = likelihood().trend(start, regime) > trends.upperEndpoint();
      double limit = above ? trends.upperEndpoint() : trends.lowerEndpoint();
      held.put(regime, limit);
      if (layout.speeds() > 0) {
        start[layout.speedAt(regime)] =
            Math.sqrt(Math.abs(layout.drift(start, regime) / (limit - series.centre())));
      }
      start[layout.driftAt(regime)] = 0;
      best = search(List.of(start), SearchProgress.NONE);
    }
    return describe(best);
  }

  /** The first regime whose trend is out of range, or -1. */
  private int outside(Maximum best, Range<Double> trends) {
    HeldDrifts likelihood = likelihood();
    return IntStream.range(0, layout.drifts())
        .filter(regime -> !trends.contains(likelihood.trend(best.point(), regime)))
        .findFirst()
        .orElse(-1);
  }

  private Maximum search(List<double[]> starts, SearchProgress progress) {
    return Maximum.search(this::likelihood, starts, progress)
        .orElseThrow(
            () ->
                new DomainException(
                    "From every start a regime's volatility fell to 0, as it does where prices"
                        + " repeat. Use fewer regimes, or leave out the stale prices."));
  }

  private HeldDrifts likelihood() {
    return new HeldDrifts(series, layout, held);
  }

  private RegimeEstimate describe(Maximum best) {
    HeldDrifts likelihood = likelihood();
    HamiltonFilter filter = new HamiltonFilter(series, layout);
    double[] x = likelihood.filled(best.point());
    int size = layout.regimes();
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(regime -> layout.sigma(x, regime)))
            .mapToInt(regime -> regime)
            .toArray();
    return new RegimeEstimate(
        best.fit(series.steps()),
        each(order, size, j -> best.estimate(y -> layout.sigma(y, j))),
        each(order, layout.speeds(), j -> best.estimate(y -> layout.kappa(y, j))),
        each(
            order,
            layout.drifts(),
            j -> best.estimate(y -> likelihood.trend(y, j % layout.drifts()))),
        !held.isEmpty(),
        each(order, size, i -> each(order, size, j -> best.estimate(y -> layout.rate(y, i, j)))),
        reordered(filter.filtered(x), order),
        reordered(filter.smoothed(x), order));
  }

  /** Volatilities from half to twice the series' own, and rates of leaving from 1 to 36 a year. */
  private List<double[]> starts() {
    int size = layout.regimes();
    Draws draws = new Draws(1);
    List<double[]> starts = new ArrayList<>();
    for (int start = 0; start < (size == 1 ? 1 : STARTS); start++) {
      double[] x = new double[layout.size()];
      for (int i = 0; i < size; i++) {
        double place = start < 3 ? i / (size - 1.0) : (i + draws.uniform()) / size;
        x[i] = Math.log(series.volatility()) + (size == 1 ? 0 : Math.log(2) * (2 * place - 1));
        if (layout.speeds() > 0) {
          x[layout.speedAt(i)] = 1;
        }
        for (int j = 0; j < size; j++) {
          if (j != i) {
            double leaving = Math.pow(36, start < 3 ? start / 2.0 : draws.uniform());
            x[layout.rateAt(i, j)] = Math.sqrt(leaving / (size - 1));
          }
        }
      }
      starts.add(x);
    }
    return starts;
  }

  private static <T> List<T> each(int[] order, int count, IntFunction<T> ofRegime) {
    return Arrays.stream(order, 0, count).mapToObj(ofRegime).toList();
  }

  private static Matrix reordered(Matrix probabilities, int[] order) {
    return Matrix.of(probabilities.rows(), order.length, (t, j) -> probabilities.get(t, order[j]));
  }
}
