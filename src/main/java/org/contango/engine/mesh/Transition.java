package org.contango.engine.mesh;

import org.contango.math.Complex;
import org.contango.math.Matrix;

/**
 * The exact step of the state within one regime: Y' = decay Y + drift + Z, with Z independent of Y.
 *
 * @param covariance that of the diffusive part of Z
 * @param discount the regime's own discount factor over the step
 */
public record Transition(
    Matrix decay, Matrix drift, Matrix covariance, Exponent exponent, double discount) {

  /** The law of Z. An instance serves one thread. */
  public interface Exponent {
    /** Sets the result to log E exp(c . Z), with c = re + i im. */
    void at(double[] re, double[] im, Complex result);
  }
}
