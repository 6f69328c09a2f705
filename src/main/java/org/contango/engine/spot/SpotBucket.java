package org.contango.engine.spot;

import org.contango.market.Curves;
import org.contango.market.FuturesCurve;

/**
 * Rounds log prices, so that all the spots in one bucket share a grid whichever of them came first.
 */
public record SpotBucket(double width) {
  /** Rounds nothing. */
  public static final SpotBucket EXACT = new SpotBucket(0);

  /** A power of two near twice the deviation of the first step: the domain then hardly grows. */
  public static SpotBucket of(double deviation) {
    return new SpotBucket(
        Math.scalb(1.0, Math.min(Math.getExponent(1.93 * deviation + 1e-12), -3)));
  }

  public double round(double logPrice) {
    return width == 0 ? logPrice : Math.rint(logPrice / width) * width;
  }

  /**
   * The spot as far as a futures curve needs it from this time on. Where it needs none, this is a
   * constant, so that a tick leaves the grid's key as it is.
   */
  public static double spotForCurve(Curves curves, int commodity, double spot, double firstQuote) {
    if (curves.futures().isEmpty()) {
      return 1;
    }
    FuturesCurve curve = curves.futures().get(commodity);
    boolean needed =
        curve.interpolation() == FuturesCurve.Interpolation.LINEAR
            && firstQuote < curve.prices().time(0);
    return needed ? spot : curve.prices().value(0);
  }
}
