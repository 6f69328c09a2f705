package org.contango.estimation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.contango.math.DomainException;

/** Estimates Schwartz and Smith's two factors from futures prices, by the Kalman filter. */
public final class TwoFactorEstimator {
  private final Maximum best;

  private TwoFactorEstimator(Maximum best) {
    this.best = best;
  }

  /** The best of the maxima from three fixed starts. */
  public static TwoFactorEstimate estimate(CurvePanel panel, SearchProgress progress) {
    List<double[]> starts =
        DoubleStream.of(0.4, 1.5, 5)
            .mapToObj(kappa -> SchwartzSmith.start(kappa, 0.35, panel.noises()))
            .toList();
    Maximum best =
        Maximum.search(() -> new KalmanFilter(panel), starts, progress)
            .orElseThrow(() -> new DomainException("history has no likelihood under two factors."));
    return new TwoFactorEstimator(best).describe(panel);
  }

  private TwoFactorEstimate describe(CurvePanel panel) {
    KalmanFilter filter = new KalmanFilter(panel);
    KalmanFilter.Filtered filtered = filter.filtered(best.point());
    double xi = filtered.xi();
    double chi = filtered.chi();
    SchwartzSmith model = SchwartzSmith.at(best.point());
    return new TwoFactorEstimate(
        best.fit(panel.rows().size()),
        of(SchwartzSmith::kappa),
        new TwoFactorEstimate.ShortAndLong(
            of(SchwartzSmith::shortSigma),
            of(SchwartzSmith::longSigma),
            of(SchwartzSmith::rho),
            of(m -> -m.lambda()),
            of(SchwartzSmith::drift),
            Math.exp(xi)),
        new TwoFactorEstimate.SpotAndYield(
            of(SchwartzSmith::sigma),
            of(m -> m.kappa() * m.shortSigma()),
            of(
                m ->
                    Math.max(
                        -1, Math.min((m.shortSigma() + m.rho() * m.longSigma()) / m.sigma(), 1))),
            of(SchwartzSmith::carry),
            model.carry() - model.lambda() - model.kappa() * chi),
        Math.exp(xi + chi),
        filtered.spotVolatility(),
        of(SchwartzSmith::realDrift),
        IntStream.range(0, panel.noises())
            .mapToObj(i -> best.estimate(x -> KalmanFilter.noise(x, i)))
            .toList());
  }

  private EstimatedValue of(ToDoubleFunction<SchwartzSmith> number) {
    return best.estimate(x -> number.applyAsDouble(SchwartzSmith.at(x)));
  }
}
