package org.contango.engine.factor;

import org.contango.math.Complex;
import org.contango.math.Draws;
import org.contango.math.Matrix;

/**
 * A spot price on factors X that start at 0, revert linearly, diffuse and jump:
 *
 * <pre>
 * X(t + h) = decay(h) X(t) + a normal step of covariance diffusion(h) + the step's decayed jumps
 * S(t) = forward(t) exp(loading(t) . X(t)) / E exp(loading(t) . X(t))
 * </pre>
 *
 * The jumps are not compensated, and rates are certain. The first factor is the one that a move of
 * the spot alone is put down to. An implementation is immutable and compares by value, so that it
 * can key a cache.
 */
public interface FactorModel {
  /** log E exp(c . J) for the sum J of one period's decayed jumps. It serves one thread. */
  @FunctionalInterface
  interface JumpExponent {
    /** Sets the result for c = re + i im. The moment at re must exist. */
    void at(double[] re, double[] im, Complex result);
  }

  /** The number of factors. */
  int size();

  /** What is left of the factors after this time. */
  Matrix decay(double time);

  /** The covariance that the diffusion builds up over this time. */
  Matrix diffusion(double time);

  /** How the log spot at this time moves with each factor. */
  double[] loading(double time);

  /** The mean of the spot at this time. At 0 it is today's spot. */
  double forward(double time);

  double discount(double time);

  /** The expected number of jumps a year, of all kinds. */
  double jumpRate();

  /** Draws one jump, and adds to the factors what is left of it at this age. */
  void addJump(double age, Draws draws, double[] factors);

  /** That of a period of this length. */
  JumpExponent jumpExponent(double time);
}
