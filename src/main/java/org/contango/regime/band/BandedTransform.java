package org.contango.regime.band;

import java.util.DoubleSummaryStatistics;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.contango.math.Complex;
import org.contango.math.Decay;
import org.contango.math.Fft;
import org.contango.math.Interrupts;
import org.contango.math.Memo;
import org.contango.math.linear.ComplexVector;
import org.contango.math.polynomial.Legendre;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.AffineRegime;
import org.contango.regime.affine.MomentBounds;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.WorkBudget;
import org.contango.regime.solver.RealMoment;
import org.contango.regime.solver.TransformSampler;

/**
 * A one-factor model's characteristic function at all frequencies up to a maximum, from one partial
 * differential equation. Mean reversion is an advection towards higher frequencies, so each {@link
 * FrequencyBand} is solved for all times with the band below it as its boundary condition. This
 * works only on the imaginary axis: no parallel line is invariant under the advection.
 */
public final class BandedTransform implements Memo.Product {
  /**
   * A band's last coefficients and a step's discontinuity overstate the errors, which are of twice
   * the order.
   */
  private static final double SLACK = 30;

  /**
   * The phase across the distribution, in radians and times the regimes, below which the work is
   * always affordable.
   */
  private static final double ALWAYS_QUICK = 2000;

  private static final double MOST_WORK = 3e9;

  private static final double FINEST = 3e-14;
  private static final double COARSEST = 1e-3;

  private final TerminalVariable horizon;
  private final Legendre basis;
  private final double top;
  private final double tolerance;
  private final double discount;
  private final double leastVariance;

  /** What today's state adds to the log price, beside the state that is solved from. */
  private final double offset;

  /** By their lowest frequencies. */
  private final NavigableMap<Double, Piece> pieces = new TreeMap<>();

  private double error;
  private double work;

  private record Piece(FrequencyBand band, ComplexVector vector) {}

  private BandedTransform(TerminalVariable given, double top, double tolerance, Memo memo) {
    horizon = amidTheLevels(given);
    offset =
        given
            .model()
            .loading(given.state() - horizon.state(), given.model().fastest(), given.time());
    // A band costs the cube of regimes times terms.
    basis = Legendre.of(given.model().size() > 4 ? 12 : 16);
    this.top = top;
    this.tolerance = Math.max(SLACK * tolerance, FINEST);
    AffineModel model = horizon.model();
    discount = RealMoment.of(given, 0, memo).total();
    leastVariance = model.regimes().stream().mapToDouble(r -> r.variance(1)).min().orElseThrow();
    error = FrequencyBand.rounding(horizon);
    solve();
  }

  /** The tolerance is as in {@link org.contango.fourier.Transform#sample}. */
  public static BandedTransform of(
      TerminalVariable horizon, double top, double tolerance, Memo memo) {
    return memo.get(new Recipe(horizon, top, tolerance));
  }

  private void solve() {
    WorkBudget budget = new WorkBudget();
    double growth = Math.log(discount) / horizon.time();
    BandInflow inflow =
        new BandInflow(
            ComplexVector.array(horizon.model().size(), GalerkinStepper.BASIS.size), false);
    double lastCentre = 0;
    double low = 0;
    double width = 1.5 / Math.sqrt(new MomentBounds(horizon).spread());
    while (low < top) {
      FrequencyBand band =
          new FrequencyBand(basis, true, low, Math.min(width, 1.001 * top - low), centre(low));
      var march = new BandSolver(horizon, band, growth, time -> allowed(band.low(), time), budget);
      BandInflow outflow = march.solve(inflow, low * (lastCentre - band.centre()));
      if (outflow == null) {
        width = band.width() * Math.max(0.2, Math.min(0.8 * march.room(), 0.75));
        continue;
      }
      pieces.put(low, new Piece(band, march.finish()));
      error += tolerance * (low == 0 ? 1 : Math.log1p(band.width() / low) / Math.PI);
      inflow = outflow;
      lastCentre = band.centre();
      low += band.width();
      width = band.width() * Math.min(0.9 * march.room(), 2.5);
    }
    work = budget.spent();
  }

  /**
   * A price weighs a frequency by 1 / u^2, and the remaining time both moves an error to higher
   * frequencies and damps it.
   */
  private double allowed(double frequency, double time) {
    double toGo = Math.max(horizon.time() - time, 0);
    double slowest = horizon.model().slowest();
    double last = frequency * Math.exp(Math.min(slowest * toGo, 100));
    if (last > top) {
      return Double.POSITIVE_INFINITY;
    }
    double damping = last * last * leastVariance * Decay.integral(2 * slowest, toGo) / 2;
    return Math.min(tolerance * (1 + last), COARSEST) * Math.exp(damping);
  }

  /** The middle of where the paths that never switch lie, over the time that matters. */
  private double centre(double frequency) {
    double from = horizon.time();
    while (from > 0 && allowed(frequency, from) < 1) {
      from = Math.max(from - Math.max(horizon.time() - from, 1e-3 * horizon.time()), 0);
    }
    DoubleSummaryStatistics places = places(horizon, from);
    return (places.getMin() + places.getMax()) / 2;
  }

  /** How far apart the paths that never switch lie, over all time. It sets the work. */
  public static double width(TerminalVariable horizon) {
    DoubleSummaryStatistics places = places(amidTheLevels(horizon), 0);
    return places.getMax() - places.getMin();
  }

  /** Where each path with no noise and no switch lies, at this time and at the horizon. */
  private static DoubleSummaryStatistics places(TerminalVariable horizon, double time) {
    DoubleSummaryStatistics places = new DoubleSummaryStatistics();
    for (AffineRegime regime : horizon.model().regimes()) {
      double kappa = regime.factor().kappa();
      double pull = regime.factor().drift() - kappa * horizon.state();
      places.accept(horizon.state() + pull * Decay.integral(kappa, time));
      places.accept(horizon.state() + pull * Decay.integral(kappa, horizon.time()));
    }
    return places;
  }

  /**
   * With one kappa, today's state only shifts the distribution. It is moved between the regimes'
   * levels, where the transform oscillates least.
   */
  private static TerminalVariable amidTheLevels(TerminalVariable horizon) {
    AffineModel model = horizon.model();
    if (!model.hasOneKappa() || model.fastest() == 0) {
      return horizon;
    }
    var drifts = model.regimes().stream().mapToDouble(r -> r.factor().drift()).summaryStatistics();
    double middle = (drifts.getMin() + drifts.getMax()) / 2 / model.fastest();
    return new TerminalVariable(
        model, middle, horizon.loading(), horizon.time(), horizon.discounted());
  }

  /** Gives the samples at i (j + 1/2) step. */
  public void sample(double step, int count, TransformSampler.Sink sink) {
    double[] pairs = new double[2 * horizon.model().size()];
    for (int j = 0; j < count; j++) {
      Interrupts.check();
      at((j + 0.5) * step, pairs);
      sink.accept(j, pairs);
    }
  }

  /** Sets a pair for each final regime. */
  public void at(double frequency, double[] pairs) {
    Piece piece = Objects.requireNonNull(pieces.floorEntry(frequency)).getValue();
    FrequencyBand band = piece.band;
    double[] values = basis.at((frequency - band.low()) / band.width());
    double cosine = discount * Math.cos(frequency * (band.centre() + offset));
    double sine = discount * Math.sin(frequency * (band.centre() + offset));
    Complex sum = new Complex();
    for (int i = 0; 2 * i < pairs.length; i++) {
      FrequencyBand.evaluate(piece.vector, i, values, sum);
      sum.multiply(cosine, sine);
      pairs[2 * i] = sum.re;
      pairs[2 * i + 1] = sum.im;
    }
  }

  /** Of a price from this spectrum, as a fraction of the discounted strike. */
  public double error() {
    return error;
  }

  @Override
  public long bytes() {
    return 500 + pieces.size() * (200 + 16L * basis.size * horizon.model().size());
  }

  private record Recipe(TerminalVariable horizon, double top, double tolerance)
      implements Memo.Recipe<BandedTransform> {
    @Override
    public BandedTransform make(Memo memo) {
      // The work grows at most as the square of the top frequency, so a cheaper solve predicts it.
      double lower = Fft.powerOfTwoAbove(top) / 2;
      if (lower * width(horizon) * horizon.model().size() > ALWAYS_QUICK
          && of(horizon, lower, tolerance, memo).work * Math.pow(top / lower, 2) > MOST_WORK) {
        throw WorkBudget.exhausted();
      }
      return new BandedTransform(horizon, top, tolerance, memo);
    }
  }
}
