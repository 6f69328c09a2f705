package org.contango.engine;

import org.contango.engine.claim.Resolution;
import org.contango.math.Require;

/**
 * How close a value must be.
 *
 * @param tolerance as a fraction of the scale
 * @param scale the underlying's price, times the contract's volume where it has one
 * @param derivatives 1 if delta must have its digits too, 2 if gamma must, else 0
 */
public record Accuracy(double tolerance, double scale, int derivatives) {
  /** A refinement may move a Greek by this share of it, and then leaves well under half of that. */
  private static final double GREEK_CHANGE = 5e-4;

  /** For the value alone. */
  public Accuracy(double tolerance, double scale) {
    this(tolerance, scale, 0);
  }

  public Accuracy {
    Require.between("tolerance", tolerance, 1e-12, 1);
  }

  public double absolute() {
    return tolerance * scale;
  }

  /** A change in delta or gamma, scaled so that its own tolerance equals the value's. */
  public double ofSlopes(LogSpotDerivatives jet, LogSpotDerivatives change) {
    // A Greek near 0 has no leading digits to keep, so it is held to what a bump could show.
    double delta =
        Math.abs(change.slope()) / (GREEK_CHANGE * Math.abs(jet.slope()) + 3 * absolute());
    double gamma =
        Math.abs(change.curvature() - change.slope())
            / (GREEK_CHANGE * Math.abs(jet.curvature() - jet.slope()) + 30 * absolute());
    return absolute() * (derivatives == 0 ? 0 : derivatives == 1 ? delta : gamma);
  }

  /** However loose the tolerance, the domain is wide enough for its truncation not to show. */
  public Resolution coarsest() {
    return Resolution.coarsest(Math.min(tolerance, 1e-4) / 4);
  }

  /**
   * An allowance for what no refinement shows: the truncated tails, the periodic padding and
   * rounding.
   */
  public double floor() {
    return Math.min(tolerance, 1e-4) * scale / 50;
  }
}
