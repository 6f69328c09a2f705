package org.contango.estimation;

import java.util.Arrays;

/**
 * A log-likelihood in unconstrained coordinates, each scaled so that 1 is a large move. It holds
 * work arrays, so each thread needs its own.
 */
interface LogLikelihood {
  double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** The step of the central differences that stand in for an exact gradient. */
  double GRADIENT_STEP = 1e-4;

  /** The log density of each step, given the earlier ones. Some may not be finite. */
  double[] terms(double[] x);

  /** The sum of the terms. */
  default double value(double[] x) {
    return Arrays.stream(terms(x)).sum();
  }

  default double[] gradient(double[] x) {
    double[] gradient = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double rise = value(moved(x, i, GRADIENT_STEP)) - value(moved(x, i, -GRADIENT_STEP));
      gradient[i] = rise / (2 * GRADIENT_STEP);
    }
    return gradient;
  }

  /** Whether the point is on the way to a limit that is no model, such as a volatility of 0. */
  default boolean isDegenerate(double[] x) {
    return false;
  }

  /** Whether this coordinate is the square root of a number that may be 0. */
  default boolean isRoot(int coordinate) {
    return false;
  }

  /** A copy of the point with one coordinate moved. */
  static double[] moved(double[] x, int coordinate, double step) {
    double[] moved = x.clone();
    moved[coordinate] += step;
    return moved;
  }
}
