package org.contango.regime.affine;

import org.contango.math.Complex;

/**
 * The coefficients of the transform's equation at one c and one time. With y the distance of Y from
 * a {@link MeanPath}, and I likewise, f_i(t, z) = E[D_t exp(c (I + z y)); regime i] solves
 *
 * <pre>
 * df_i/dt = velocity_i df_i/dposition + g_i f_i + sum over j of Q[j][i] f_j
 * g_i = c (excess drift of I + z y) + c^2 variance_i(z) / 2 + jumps_i(c z) - rate_i
 * </pre>
 *
 * where z is the loading at a position within the {@link LoadingRange}.
 */
public final class TransformEquation {
  final TerminalVariable horizon;
  public final LoadingRange reach;

  private final AffineRegime[] regimes;
  private final MeanPath path;
  private final double re;
  private final double im;

  private double state;
  private double duration;

  public TransformEquation(TerminalVariable horizon, MeanPath path, double re, double im) {
    this.horizon = horizon;
    this.path = path;
    this.re = re;
    this.im = im;
    reach = new LoadingRange(horizon);
    regimes = horizon.model().regimes().toArray(AffineRegime[]::new);
  }

  public void moveTo(double time) {
    double toGo = Math.max(horizon.time() - time, 0);
    reach.moveTo(toGo);
    state = path.state(time);
    duration = horizon.duration(toGo);
  }

  public double velocity(int regime, double position) {
    return reach.velocity(regimes[regime].factor().kappa(), position);
  }

  /** The most that any regime's exponent changes across the range of loadings. */
  public double variation() {
    Complex low = new Complex();
    Complex high = new Complex();
    double most = 0;
    for (int i = 0; i < regimes.length; i++) {
      exponent(i, 0, low);
      exponent(i, 1, high);
      most = Math.max(most, Math.abs(high.re - low.re) + Math.abs(high.im - low.im));
    }
    return most;
  }

  /** Sets the result to g. */
  public void exponent(int index, double position, Complex result) {
    AffineRegime regime = regimes[index];
    double z = reach.loading(position);
    double pull = path.excessDrift(regime, state) - duration * regime.rate().covariance();
    regime.exponent(re, im, z, path.excessCarry(regime) + z * pull, result);
    result.re += horizon.discounting(regime, duration);
  }
}
