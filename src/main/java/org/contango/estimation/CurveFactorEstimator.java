package org.contango.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.contango.estimation.CurveFactorEstimate.SpreadVolatility;
import org.contango.math.DomainException;
import org.contango.math.Require;

/** Estimates the factors of Crosby's model from the returns of futures. */
public final class CurveFactorEstimator {
  public static final int MAX_FACTORS = 4;

  /** The slowest decay at each start. Each further decay starts six times faster. */
  private static final double[] FIRST_DECAYS = {0.3, 1, 2.5};

  private static final EstimatedValue ZERO = EstimatedValue.fixed(0);

  private final CurveReturns returns;
  private final FactorLayout layout;
  private final Maximum best;

  private CurveFactorEstimator(CurveReturns returns, FactorLayout layout, Maximum best) {
    this.returns = returns;
    this.layout = layout;
    this.best = best;
  }

  /**
   * The best of the maxima from three fixed starts. Where two factors merge from every start, one
   * is dropped.
   *
   * @param contracts how many of the nearest are used on each date
   * @param seasonal whether to add a factor that moves winter against summer
   */
  public static CurveFactorEstimate estimate(
      FuturesHistory history,
      int factors,
      int contracts,
      boolean seasonal,
      SearchProgress progress) {
    Require.between("factors", factors, 1, MAX_FACTORS);
    CurveReturns returns = new CurveReturns(history, contracts);
    int needed = new FactorLayout(factors, seasonal, 1).shocks() + 1;
    if (returns.width() < needed) {
      throw new DomainException(
          "history has returns of at most %s contracts a date, but these factors need %s."
              .formatted(returns.width(), needed));
    }
    for (int count = factors; count > 0; count--) {
      FactorLayout layout = new FactorLayout(count, seasonal, returns.volatility());
      Optional<Maximum> best =
          Maximum.search(() -> new CurveLikelihood(returns, layout), starts(layout), progress);
      if (best.isPresent()) {
        return new CurveFactorEstimator(returns, layout, best.get()).describe();
      }
    }
    throw new DomainException("history has no likelihood under these factors.");
  }

  private static List<double[]> starts(FactorLayout layout) {
    List<double[]> starts = new ArrayList<>();
    for (double decay : FIRST_DECAYS) {
      double[] x = new double[layout.size()];
      x[0] = Math.log(layout.unit() / 6);
      x[x.length - 1] = 0.1;
      for (int shape = 0; shape <= layout.decays(); shape++) {
        x[layout.weightAt(shape, Math.min(shape, layout.factors() - 1))] = 0.8;
        x[shape] = shape == 0 ? x[0] : Math.log(decay * Math.pow(6, shape - 1));
      }
      starts.add(x);
    }
    return starts;
  }

  private CurveFactorEstimate describe() {
    double[] point = best.point();
    CurveLikelihood likelihood = new CurveLikelihood(returns, layout);
    List<Integer> order =
        IntStream.range(0, layout.factors())
            .boxed()
            .sorted(Comparator.comparingDouble(a -> a == 0 ? 0 : layout.decay(point, a)))
            .toList();
    return new CurveFactorEstimate(
        best.fit(returns.steps().size()),
        order.stream().map(a -> a == 0 ? volatility(0) : ZERO).toList(),
        order.stream().map(a -> decays(a) ? volatility(Math.max(a, 1)) : ZERO).toList(),
        order.stream()
            .map(a -> decays(a) ? best.estimate(x -> layout.decay(x, Math.max(a, 1))) : ZERO)
            .toList(),
        order.stream()
            .map(a -> order.stream().map(b -> best.estimate(x -> layout.correlation(x, a, b))))
            .map(row -> row.toList())
            .toList(),
        layout.seasonal()
            ? Optional.of(best.estimate(x -> layout.volatility(x, layout.shapes() - 1)))
            : Optional.empty(),
        best.estimate(layout::noise),
        likelihood.explained(point),
        spread(likelihood));
  }

  private boolean decays(int factor) {
    return factor > 0 || layout.factors() == 1;
  }

  /** One factor's eta and chi may differ in sign. Their sum is made positive. */
  private EstimatedValue volatility(int shape) {
    if (layout.factors() > 1) {
      return best.estimate(x -> layout.volatility(x, shape));
    }
    double sum = layout.weight(best.point(), 0, 0) + layout.weight(best.point(), 1, 0);
    return best.estimate(x -> Math.copySign(1, sum) * layout.weight(x, shape, 0));
  }

  private Optional<SpreadVolatility> spread(CurveLikelihood likelihood) {
    double model = 0;
    double realised = 0;
    int count = 0;
    for (CurveReturns.Step step : returns.steps()) {
      double[] weights = step.spreadWeights();
      if (Arrays.stream(weights).anyMatch(weight -> weight != 0)) {
        double move =
            IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * step.returns()[i])
                .sum();
        model += likelihood.variance(best.point(), step, weights);
        realised += move * move;
        count++;
      }
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(new SpreadVolatility(Math.sqrt(model / count), Math.sqrt(realised / count)));
  }
}
