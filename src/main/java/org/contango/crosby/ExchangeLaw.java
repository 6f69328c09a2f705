package org.contango.crosby;

import org.contango.math.Complex;

/**
 * Two positive amounts A and B on some event, known by M(c) = E[A^c B^(1 - c)], in units of the
 * underlying's price. Slopes are in a factor on the first future, at 1. An object serves one
 * integral on one thread.
 */
interface ExchangeLaw {
  /** M(1). */
  double first();

  /** M(0). */
  double second();

  default double firstSlope() {
    return first();
  }

  default double secondSlope() {
    return 0;
  }

  /** An upper bound on log M(c) for a real c; infinity where there is none. */
  double logMomentBound(double c);

  /**
   * Sets the three entries to Re M(1/2 + i u) and its two slopes, at u = (index + 1/2) step.
   * Indices that come in order cost least.
   *
   * @return false if the diffusion has made this sample and all later ones negligible
   */
  boolean sample(int index, double step, double negligible, double[] result);

  /** The share of the limit on work that the samples so far have used. */
  double workDone();

  /** The error that the samples themselves bring to a price. */
  default double ownError() {
    return 0;
  }

  /** The {@link JumpProcess#ripple} that cannot be seen from the samples below this frequency. */
  double ripple(double cutoff);

  /** Fills a sample where the first future is A, so that the slopes are c M and c (c - 1) M. */
  static void withSlopes(Complex value, double u, double[] result) {
    result[0] = value.re;
    result[1] = value.re / 2 - u * value.im;
    result[2] = -(u * u + 0.25) * value.re;
  }
}
