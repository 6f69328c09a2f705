package org.contango.engine.simulation;

import java.util.Arrays;

/**
 * The functions that one date's values are regressed on: a piecewise-linear function of the price
 * with knots at its quantiles, and a few powers of each other regressor. Each regime has its own
 * copy of them.
 *
 * <p>A second piecewise-linear function, times the next step's shock, is a hedge. Its mean is 0,
 * and it removes the noise that would hide the slight gains on which storage trades (Potters,
 * Bouchaud and Sestovic).
 */
final class RegressionBasis {
  /** Two knots of the piecewise-linear function are other than 0 at any one price. */
  private static final int LINEAR = 2;

  private static final int PER_REGRESSOR = 4;
  private static final int PATHS_PER_KNOT = 200;
  private static final int MAX_KNOTS = 24;
  private static final int QUANTILE_SAMPLE = 4000;

  private final double[] knots;
  private final int regimes;
  private final double[] means;
  private final double[] scales;

  /** How many of the active functions give the value. */
  private final int valuing;

  RegressionBasis(float[] prices, float[][] regressors, int regimes) {
    this.regimes = regimes;
    double[] sorted = new double[Math.min(prices.length, QUANTILE_SAMPLE)];
    Arrays.setAll(sorted, path -> prices[path]);
    Arrays.sort(sorted);
    double[] quantiles =
        new double[Math.max(2, Math.min(MAX_KNOTS, prices.length / regimes / PATHS_PER_KNOT))];
    for (int i = 0; i < quantiles.length; i++) {
      // Chebyshev's spacing puts more of the knots in the tails, where exercise happens.
      double share = (1 - Math.cos(Math.PI * (i + 0.5) / quantiles.length)) / 2;
      quantiles[i] = sorted[(int) (share * sorted.length)];
    }
    double[] distinct = Arrays.stream(quantiles).distinct().toArray();
    knots =
        distinct.length > 1 ? distinct : new double[] {distinct[0], 2 * Math.abs(distinct[0]) + 1};
    means = new double[regressors.length];
    scales = new double[regressors.length];
    for (int r = 0; r < regressors.length; r++) {
      float[] sample = regressors[r];
      double sum = 0;
      double squares = 0;
      for (float value : sample) {
        sum += value - sample[0];
        squares += (double) (value - sample[0]) * (value - sample[0]);
      }
      means[r] = sample[0] + sum / sample.length;
      double variance = squares / sample.length - Math.pow(sum / sample.length, 2);
      scales[r] = variance > 0 ? 1 / Math.sqrt(variance) : 0;
    }
    valuing = active(regressors.length) - LINEAR;
  }

  /** So many functions are other than 0 at any one point: the value's, and then its hedge's. */
  static int active(int regressors) {
    return 2 * LINEAR + PER_REGRESSOR * regressors;
  }

  int size() {
    return regimes * block();
  }

  /** Whether the function of this number is one of the hedge's. */
  boolean hedges(int function) {
    return function % block() / knots.length == 1;
  }

  private int block() {
    return 2 * knots.length + valuing - LINEAR;
  }

  /** Writes which functions are active at a point, and their values, from this offset. */
  void at(double price, double[] regressors, int regime, int[] which, double[] values, int offset) {
    int found = Arrays.binarySearch(knots, price);
    int cell = Math.max(0, Math.min((found < 0 ? -found - 2 : found), knots.length - 2));
    double share = (price - knots[cell]) / (knots[cell + 1] - knots[cell]);
    double rank = 2 * (cell + Math.max(0, Math.min(share, 1))) / (knots.length - 1) - 1;
    int first = regime * block();
    for (int k = 0; k < valuing; k++) {
      which[offset + k] = first + (k < 2 ? cell + k : 2 * knots.length + k - 2);
    }
    values[offset] = 1 - share;
    values[offset + 1] = share;
    for (int r = 0; r < means.length; r++) {
      double score = (regressors[r] - means[r]) * scales[r];
      int at = offset + LINEAR + PER_REGRESSOR * r;
      values[at] = score;
      values[at + 1] = score * score;
      values[at + 2] = score * rank;
      values[at + 3] = score * rank * rank;
    }
  }

  /** Adds the hedge's functions to those that {@link #at} wrote from this offset. */
  void addHedge(double shock, int[] which, double[] values, int offset) {
    for (int k = offset; k < offset + LINEAR; k++) {
      which[k + valuing] = which[k] + knots.length;
      values[k + valuing] = values[k] * shock;
    }
  }

  double value(double[] coefficients, int[] which, double[] values, int offset) {
    return combine(coefficients, which, values, offset, offset + valuing);
  }

  double hedge(double[] coefficients, int[] which, double[] values, int offset) {
    return combine(coefficients, which, values, offset + valuing, offset + valuing + LINEAR);
  }

  private static double combine(
      double[] coefficients, int[] which, double[] values, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += coefficients[which[k]] * values[k];
    }
    return sum;
  }
}
