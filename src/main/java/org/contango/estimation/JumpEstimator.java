package org.contango.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.contango.math.DomainException;

/** Estimates a mean-reverting log price with normal jumps, and its season if asked. */
public final class JumpEstimator {
  /** The mixture serves while its log-likelihood at the estimates is this near the exact one. */
  private static final double CLOSE = 0.05;

  /** A log level further than this from the mean log price says only that there is a trend. */
  private static final double FURTHEST_LEVEL = 5;

  /** The jumps at each start: how many there are in a step, and their share of the variance. */
  private static final double[][] STARTS = {{0.01, 0.3}, {0.05, 0.5}, {0.2, 0.6}, {0.6, 0.7}};

  private JumpEstimator() {}

  /** The best of the maxima from four fixed starts in which the diffusion does not collapse. */
  public static JumpEstimate estimate(
      PriceSeries series, boolean seasonal, SearchProgress progress) {
    int size = JumpDiffusion.SEASON + (seasonal ? JumpDiffusion.HARMONICS : 0);
    PriceSeries.requireSteps(series.steps(), size);
    double years = PriceSeries.years(series.dates().get(0), series.dates().get(series.steps()));
    if (seasonal && years < 1) {
      throw new DomainException("seasonal=yes needs a history of a year or more.");
    }
    Maximum near = search(() -> new JumpMixture(series), starts(series, size, years), progress);
    boolean inverted =
        Math.abs(new JumpInversion(series).value(near.point()) - near.value()) > CLOSE;
    Maximum best =
        inverted ? search(() -> new JumpInversion(series), List.of(near.point()), progress) : near;
    boolean hasLevel = Math.abs(logLevel(best.point())) < FURTHEST_LEVEL;
    return new JumpEstimate(
        best.fit(series.steps()),
        best.estimate(x -> JumpDiffusion.at(x).kappa()),
        best.estimate(x -> Math.exp(series.centre() + (hasLevel ? logLevel(x) : 0))),
        best.estimate(x -> hasLevel ? 0 : JumpDiffusion.at(x).drift()),
        best.estimate(x -> JumpDiffusion.at(x).sigma()),
        best.estimate(x -> JumpDiffusion.at(x).rate()),
        best.estimate(x -> JumpDiffusion.at(x).mean()),
        best.estimate(x -> JumpDiffusion.at(x).deviation()),
        IntStream.range(JumpDiffusion.SEASON, size)
            .mapToObj(k -> best.estimate(x -> JumpDiffusion.MOVE * x[k]))
            .toList(),
        inverted);
  }

  private static Maximum search(
      Supplier<LogLikelihood> likelihood, List<double[]> starts, SearchProgress progress) {
    return Maximum.search(likelihood, starts, progress)
        .orElseThrow(
            () ->
                new DomainException(
                    "From every start sigma fell to 0, as it does where prices repeat. Leave out"
                        + " the stale prices, or estimate schwartz1, which has no jumps."));
  }

  private static List<double[]> starts(PriceSeries series, int size, double years) {
    List<double[]> starts = new ArrayList<>();
    for (double[] jumps : STARTS) {
      double rate = jumps[0] * series.steps() / years;
      double[] x = new double[size];
      x[JumpDiffusion.KAPPA] = 1;
      x[JumpDiffusion.SIGMA] = Math.log(series.volatility() * Math.sqrt(1 - jumps[1]));
      x[JumpDiffusion.RATE] = Math.log(rate);
      x[JumpDiffusion.DEVIATION] = Math.log(series.volatility() * Math.sqrt(jumps[1] / rate));
      starts.add(x);
    }
    return starts;
  }

  /** Measured from the mean log price. */
  private static double logLevel(double[] x) {
    return JumpDiffusion.at(x).drift() / JumpDiffusion.at(x).kappa();
  }
}
