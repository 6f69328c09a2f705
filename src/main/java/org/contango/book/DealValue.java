package org.contango.book;

/**
 * The value of a store or a swing, in money, and how much of it rests on the model.
 *
 * @param intrinsic the best value if the spot follows today's futures, which needs no model
 * @param error a bound on the numerical error of the value, which takes the model to be true
 */
public record DealValue(double value, double intrinsic, double error) {
  public double extrinsic() {
    return value - intrinsic;
  }
}
