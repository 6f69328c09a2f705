package org.contango.regime.affine;

import org.contango.math.Decay;

/**
 * A deterministic path under a weighted average of the regimes' parameters. The transform is solved
 * for the distance from it, which removes the oscillation that all paths share. Any weights give
 * the same transform; good ones give it in fewer steps.
 */
public final class MeanPath {
  private final TerminalVariable horizon;
  private final double kappa;
  private final double drift;
  private final double carry;

  /**
   * Each regime is weighted by its occupation time, reduced by how fast its variance damps this
   * frequency.
   */
  public MeanPath(TerminalVariable horizon, double[] occupancy, double frequency) {
    this.horizon = horizon;
    AffineModel model = horizon.model();
    double z = model.loading(horizon.loading(), model.slowest(), horizon.time() / 2);
    double total = 0;
    double kappaSum = 0;
    double driftSum = 0;
    double carrySum = 0;
    for (int i = 0; i < model.size(); i++) {
      AffineRegime regime = model.regimes().get(i);
      double renewal = model.chain().leaving(i) + 1 / horizon.time();
      double weight =
          occupancy[i] * renewal / (renewal + frequency * frequency * regime.variance(z) / 2);
      total += weight;
      kappaSum += weight * regime.factor().kappa();
      driftSum += weight * regime.factor().drift();
      carrySum += weight * regime.carry().drift();
    }
    kappa = kappaSum / total;
    drift = driftSum / total;
    carry = carrySum / total;
  }

  /** Y on this path. */
  double state(double time) {
    return horizon.state() + (drift - kappa * horizon.state()) * Decay.integral(kappa, time);
  }

  /** How much faster Y drifts in this regime than on this path, at the path's own state. */
  double excessDrift(AffineRegime regime, double state) {
    return regime.factor().drift() - drift - (regime.factor().kappa() - kappa) * state;
  }

  double excessCarry(AffineRegime regime) {
    return regime.carry().drift() - carry;
  }

  /** I + loading Y at the horizon, on this path. */
  public double end() {
    double time = horizon.time();
    double sum = horizon.state() * time + (drift - kappa * horizon.state()) * twiceIntegrated(time);
    return carry * time + horizon.model().feed() * sum + horizon.loading() * state(time);
  }

  /** The integral of {@link Decay#integral} over time. */
  private double twiceIntegrated(double time) {
    double x = kappa * time;
    if (x > 0.5) {
      return (time - Decay.integral(kappa, time)) / kappa;
    }
    double series = 1;
    for (int n = 16; n > 2; n--) {
      series = 1 - x * series / n;
    }
    return time * time * series / 2;
  }
}
