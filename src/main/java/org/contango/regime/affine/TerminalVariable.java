package org.contango.regime.affine;

import org.contango.math.Decay;

/**
 * The random variable I + loading Y at a time, from a given Y today. Its transform by final regime
 * is Phi_i(c) = E[D exp(c (I + loading Y)); regime i].
 *
 * @param discounted whether D is the discount factor, or 1
 */
public record TerminalVariable(
    AffineModel model, double state, double loading, double time, boolean discounted) {

  /** The loading of the short rate's random part on minus log D, with this time to go. */
  public double duration(double toGo) {
    return discounted ? Decay.integral(model.rateKappa(), toGo) : 0;
  }

  /** What discounting adds to a regime's yearly exponent, at this {@link #duration}. */
  public double discounting(AffineRegime regime, double duration) {
    return discounted ? regime.discounting(duration) : 0;
  }

  /** The part of log D that today's short rate fixes. */
  public double logDiscountToday() {
    return -duration(time) * model.rateToday();
  }

  /** The largest rate of decay in the coefficients of the transform's equation. */
  public double pace() {
    return Math.max(model.fastest(), discounted ? model.rateKappa() : 0);
  }
}
