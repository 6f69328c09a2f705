package org.contango.regime.affine;

import org.contango.math.Complex;
import org.contango.math.Decay;
import org.contango.regime.affine.AffineRegime.Factor;

/**
 * Bounds on the moment generating function of a {@link TerminalVariable}, from the worst regime and
 * loading at each time.
 */
public final class MomentBounds {
  private final TerminalVariable horizon;
  private final TimeQuadrature grid;

  /** The largest loading at each node of the grid. */
  private final double[] loadings;

  private double logDiscount;
  private double lowMean;
  private double highMean;
  private double variance;

  public MomentBounds(TerminalVariable horizon) {
    this.horizon = horizon;
    grid = new TimeQuadrature(horizon);
    loadings = new double[grid.toGo.length];
    logDiscount = horizon.logDiscountToday();
    lowMean = horizon.loading() * horizon.state();
    highMean = lowMean;
    LoadingRange reach = new LoadingRange(horizon);
    for (int k = 0; k < loadings.length; k++) {
      reach.moveTo(grid.toGo[k]);
      loadings[k] = reach.loading(1);
      addWorst(reach, horizon.duration(grid.toGo[k]), grid.weights[k]);
    }
    if (horizon.model().feed() == 0 && !reach.isPoint()) {
      keepBetweenTheLevels();
    }
  }

  private void addWorst(LoadingRange reach, double duration, double weight) {
    double state = horizon.state();
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double noise = 0;
    double discounting = Double.NEGATIVE_INFINITY;
    for (AffineRegime regime : horizon.model().regimes()) {
      Factor factor = regime.factor();
      double pull = factor.drift() - factor.kappa() * state - duration * regime.rate().covariance();
      for (int end = 0; end < 2; end++) {
        double z = reach.loading(end);
        double drift = regime.carry().drift() + horizon.model().feed() * state + z * pull;
        low = Math.min(low, drift);
        high = Math.max(high, drift);
        noise = Math.max(noise, regime.variance(z));
      }
      discounting = Math.max(discounting, horizon.discounting(regime, duration));
    }
    lowMean += weight * low;
    highMean += weight * high;
    variance += weight * noise;
    logDiscount += weight * discounting;
  }

  /** A reverting mean stays between its start and the levels, and a variance below the highest. */
  private void keepBetweenTheLevels() {
    double low = horizon.state();
    double high = low;
    double settled = 0;
    double sinking = 0;
    double rising = 0;
    for (AffineRegime regime : horizon.model().regimes()) {
      Factor factor = regime.factor();
      if (factor.kappa() == 0) {
        sinking = Math.min(sinking, factor.drift() * horizon.time());
        rising = Math.max(rising, factor.drift() * horizon.time());
        settled = Double.POSITIVE_INFINITY;
      } else {
        low = Math.min(low, factor.drift() / factor.kappa());
        high = Math.max(high, factor.drift() / factor.kappa());
        settled = Math.max(settled, factor.variance() / factor.kappa() / 2);
      }
    }
    lowMean = Math.max(lowMean, horizon.loading() * (low + sinking));
    highMean = Math.min(highMean, horizon.loading() * (high + rising));
    variance = Math.min(variance, horizon.loading() * horizon.loading() * settled);
  }

  /** The largest total variance of the diffusion over any path of regimes. */
  public double variance() {
    return variance;
  }

  /** An approximate bound on the mean squared distance from today's state. */
  public double spread() {
    double jumping = 0;
    for (AffineRegime regime : horizon.model().regimes()) {
      double span = Decay.integral(2 * horizon.model().slowest(), horizon.time());
      jumping =
          Math.max(jumping, (regime.jumpRate() * span + 4) * regime.jumps().size().meanSquare());
    }
    return variance + jumping + (highMean - lowMean) * (highMean - lowMean) / 16;
  }

  public double logMoment(double c) {
    double bound = logDiscount + c * (c < 0 ? lowMean : highMean) + c * c * variance / 2;
    return horizon.model().hasJumps() ? bound + jumps(c) : bound;
  }

  private double jumps(double c) {
    AffineModel model = horizon.model();
    for (AffineRegime regime : model.regimes()) {
      if (regime.jumps().logMoment(c * horizon.loading(), 0, 1) == Double.POSITIVE_INFINITY) {
        return Double.POSITIVE_INFINITY;
      }
    }
    if (model.size() == 1) {
      AffineRegime only = model.regimes().get(0);
      return only.jumps().logMoment(c * horizon.loading(), model.slowest(), horizon.time());
    }
    Complex exponent = new Complex();
    double sum = 0;
    for (int k = 0; k < loadings.length; k++) {
      // The exponent is convex in the loading, and 0 at a loading of 0.
      double worst = model.hasOneKappa() ? Double.NEGATIVE_INFINITY : 0;
      for (AffineRegime regime : model.regimes()) {
        regime.jumps().exponent(c * loadings[k], 0, exponent);
        worst = Math.max(worst, exponent.re);
      }
      sum += grid.weights[k] * worst;
    }
    return sum;
  }
}
