package org.contango.regime.affine;

import java.util.Arrays;
import org.contango.math.Decay;
import org.contango.regime.affine.AffineRegime.Factor;

/**
 * A lower bound, over all paths of regimes, on the variance that accumulates from a time to expiry.
 */
public final class VarianceFloor {
  private final TerminalVariable horizon;
  private final double[] toGo;

  /** The variance over each node's share of the grid, and all before it. */
  private final double[] sums;

  public VarianceFloor(TerminalVariable horizon) {
    this.horizon = horizon;
    TimeQuadrature grid = new TimeQuadrature(horizon);
    LoadingRange reach = new LoadingRange(horizon);
    toGo = new double[horizon.model().feed() == 0 ? 1 : grid.toGo.length + 1];
    sums = new double[toGo.length];
    for (int k = 0; k + 1 < toGo.length; k++) {
      reach.moveTo(grid.toGo[k]);
      double least = Double.POSITIVE_INFINITY;
      for (AffineRegime regime : horizon.model().regimes()) {
        least = Math.min(least, regime.leastVariance(reach.loading(0), reach.loading(1)));
      }
      toGo[k + 1] = toGo[k] + grid.weights[k];
      sums[k + 1] = sums[k] + grid.weights[k] * least;
    }
  }

  /**
   * The log of the factor by which the diffusion after this time damps the transform at a
   * frequency.
   */
  public double logDamping(double frequency, double time) {
    return frequency * frequency * over(Math.max(horizon.time() - time, 0)) / 2;
  }

  public double over(double time) {
    if (horizon.model().feed() == 0) {
      return horizon.loading() * horizon.loading() * slowestRise(time);
    }
    int found = Arrays.binarySearch(toGo, time * (1 + 1e-12));
    return sums[found >= 0 ? found : -found - 2];
  }

  /** Solves dv/dt = the least of variance_i - 2 kappa_i v, which passes to ever faster kappas. */
  private double slowestRise(double time) {
    Factor now = horizon.model().regimes().get(0).factor();
    for (AffineRegime regime : horizon.model().regimes()) {
      now = regime.factor().variance() < now.variance() ? regime.factor() : now;
    }
    double reached = 0;
    double left = time;
    while (true) {
      double slope = now.variance() - 2 * now.kappa() * reached;
      double end = reached + slope * Decay.integral(2 * now.kappa(), left);
      Factor next = now;
      for (AffineRegime regime : horizon.model().regimes()) {
        Factor other = regime.factor();
        double crossing = (other.variance() - now.variance()) / (other.kappa() - now.kappa()) / 2;
        if (other.kappa() > now.kappa() && crossing < end) {
          end = Math.max(crossing, reached);
          next = other;
        }
      }
      if (next.kappa() == now.kappa()) {
        return end;
      }
      double linear = (end - reached) / slope;
      left -= now.kappa() == 0 ? linear : -Math.log1p(-2 * now.kappa() * linear) / 2 / now.kappa();
      if (!(left > 0)) {
        return end;
      }
      reached = end;
      now = next;
    }
  }
}
