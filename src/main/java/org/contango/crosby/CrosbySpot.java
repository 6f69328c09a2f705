package org.contango.crosby;

import org.contango.engine.factor.FactorModel;
import org.contango.market.FuturesCurve;
import org.contango.math.Require;

/** Crosby's model as one of the spot, which on each date is the future that delivers then. */
public record CrosbySpot(CrosbyModel model, FuturesCurve curve) {
  public CrosbySpot {
    if (model.diffusion().rateSigma() > 0) {
      throw Require.refusal(
          "rate_sigma",
          model.diffusion().rateSigma(),
          "0 for storage and swing, which need certain rates");
    }
  }

  /** The spot's factors, from today's spot. */
  public FactorModel factors(double spot) {
    return new CrosbyFactors(model, curve, Require.positive("spot", spot));
  }
}
