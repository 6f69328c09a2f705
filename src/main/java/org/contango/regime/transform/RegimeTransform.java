package org.contango.regime.transform;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.contango.fourier.Lognormal;
import org.contango.fourier.Transform;
import org.contango.math.Memo;
import org.contango.regime.affine.MomentBounds;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.VarianceFloor;
import org.contango.regime.band.BandedTransform;
import org.contango.regime.band.FrequencyBand;
import org.contango.regime.solver.RealMoment;
import org.contango.regime.solver.TransformSampler;
import org.contango.regime.solver.TransformSolver;
import org.jspecify.annotations.Nullable;

/** A horizon's transform, with the bounds from which the engine picks its frequencies. */
final class RegimeTransform implements Transform {
  /** Past this ratio of most to least variance, lumps and a finer envelope are worth their cost. */
  private static final double UNEVEN = 50;

  private final TerminalVariable horizon;
  private final @Nullable SpectralFilter fade;
  private final Memo memo;
  private final TransformSolver solver;
  private final MomentBounds bounds;
  private final double leastVariance;
  private final @Nullable QuietPaths lumps;
  private final Map<Double, DecayBound> envelopes = new HashMap<>();
  private final RealMoment discount;
  private final RealMoment prepaidForward;

  /** All but the lumps fades out below the cutoff, as {@link CutoffRefinement} explains. */
  RegimeTransform(TerminalVariable horizon, double cutoff, Memo memo) {
    this.horizon = horizon;
    this.memo = memo;
    solver = TransformSolver.of(horizon);
    Memo shared = solver.isCostly() ? memo : Memo.NONE;
    discount = RealMoment.of(horizon, 0, shared);
    prepaidForward = RealMoment.of(horizon, 1, shared);
    bounds = new MomentBounds(horizon);
    leastVariance = new VarianceFloor(horizon).over(horizon.time());
    int size = horizon.model().size();
    boolean uneven = !(UNEVEN * Math.max(1, size / 2.0) * leastVariance > bounds.variance());
    lumps = uneven || size == 1 ? new QuietPaths(horizon) : null;
    fade = cutoff == CutoffRefinement.NONE ? null : new SpectralFilter(horizon, cutoff, lumps());
  }

  @Override
  public double discount() {
    return discount.total();
  }

  @Override
  public double prepaidForward() {
    return prepaidForward.total();
  }

  @Override
  public double sample(double real, double step, double[] values, double tolerance) {
    return sampleByRegime(
        real,
        step,
        values.length / 2,
        tolerance,
        (index, pairs) -> {
          for (int k = 0; k < pairs.length; k++) {
            values[2 * index + k % 2] += pairs[k];
          }
        });
  }

  double sampleByRegime(
      double real, double step, int count, double tolerance, TransformSampler.Sink sink) {
    double error = discount.error() + prepaidForward.error();
    SpectralFilter fading = fade;
    if (real == 0 && isCheapestOnAxis()) {
      double top = fading == null ? count * step : fading.top();
      BandedTransform spectrum = BandedTransform.of(horizon, top, tolerance, memo);
      if (fading == null) {
        spectrum.sample(step, count, sink);
      } else {
        fading.sample(spectrum, step, count, sink);
      }
      return error + spectrum.error();
    }
    double size = RealMoment.of(solver, horizon, real, 1e-4).total();
    TransformSampler sampler =
        new TransformSampler(solver, horizon.model().size(), real, size, step, tolerance);
    return error + sampler.sample(count, fading == null ? sink : fading.before(sink, real, step));
  }

  @Override
  public boolean isCheapestOnAxis() {
    return FrequencyBand.suits(horizon) && (!horizon.model().hasOneKappa() || fade != null);
  }

  @Override
  public double logMomentBound(double c) {
    return bounds.logMoment(c);
  }

  @Override
  public double envelope(double real, double frequency) {
    if (fade != null && frequency >= fade.end()) {
      return 0;
    }
    double gaussian = Math.exp(-leastVariance * frequency * frequency / 2);
    QuietPaths listed = lumps;
    if (listed == null || gaussian < 1e-30) {
      return gaussian;
    }
    if (horizon.model().size() == 1 && !horizon.model().hasJumps()) {
      return 0;
    }
    double averaged =
        envelopes
            .computeIfAbsent(real, line -> new DecayBound(horizon, listed, line))
            .at(frequency);
    return averaged < gaussian ? averaged : gaussian;
  }

  /** None, or one for each final regime. */
  @Override
  public List<Lognormal> lumps() {
    return lumps == null ? List.of() : lumps.laws();
  }
}
