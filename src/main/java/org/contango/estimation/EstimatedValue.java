package org.contango.estimation;

/**
 * A maximum-likelihood estimate.
 *
 * @param error the standard error from the inverse Hessian, which takes the model to be true
 * @param robustError the sandwich error, which allows for fat tails and for changing volatility
 */
public record EstimatedValue(double value, double error, double robustError) {
  /** A number that was set, not estimated. */
  public static EstimatedValue fixed(double value) {
    return new EstimatedValue(value, 0, 0);
  }

  /** There is none for a fixed number, an estimate of 0, or a search that did not converge. */
  public boolean hasError() {
    return error > 0;
  }

  /** The estimate of a constant less this number. */
  public EstimatedValue subtractedFrom(double constant) {
    return new EstimatedValue(constant - value, error, robustError);
  }
}
