package org.contango.book.basket;

import java.util.SplittableRandom;

/** The covariance of the logs that is left as common factors are taken out, one by one. */
final class ResidualCovariance {
  /** A fixed number, so that a factor moves smoothly with the covariance. */
  private static final int POWER_STEPS = 6;

  private final double[][] left;
  private final double[] shares;
  private final SplittableRandom starts = new SplittableRandom(1);

  /** The matrix is overwritten. The shares, which sum to 1, say how much each term matters. */
  ResidualCovariance(double[][] covariance, double[] shares) {
    left = covariance;
    this.shares = shares;
  }

  /** Takes out the weighted mean of the logs, and gives each term's loading on it. */
  double[] takeMean() {
    return take(shares);
  }

  /** Takes out nearly the leading principal component. Any direction would leave a covariance. */
  double[] takeLeading() {
    double[] direction = new double[shares.length];
    for (int i = 0; i < direction.length; i++) {
      direction[i] = shares[i] * (starts.nextDouble() - (i + 0.5) / direction.length);
    }
    for (int step = 0; step < POWER_STEPS; step++) {
      direction = times(direction);
      double largest = Double.MIN_NORMAL;
      for (double entry : direction) {
        largest = Math.max(largest, Math.abs(entry));
      }
      for (int i = 0; i < direction.length; i++) {
        direction[i] *= shares[i] / largest;
      }
    }
    return take(direction);
  }

  /** The sum of the weighted principal variances. */
  double trace() {
    double sum = 0;
    for (int i = 0; i < shares.length; i++) {
      sum += shares[i] * left[i][i];
    }
    return sum;
  }

  /** The root of the sum of their squares, which is at least the largest. */
  double norm() {
    double sum = 0;
    for (int i = 0; i < shares.length; i++) {
      for (int j = 0; j < shares.length; j++) {
        sum += shares[i] * shares[j] * left[i][j] * left[i][j];
      }
    }
    return Math.sqrt(sum);
  }

  /** The covariance of the exponentials, each scaled to a mean of 1. */
  double[][] ofExponentials() {
    double[][] result = new double[left.length][left.length];
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j <= i; j++) {
        result[i][j] = Math.expm1(left[i][j]);
        result[j][i] = result[i][j];
      }
    }
    return result;
  }

  private double[] take(double[] direction) {
    double[] loadings = times(direction);
    double variance = 0;
    for (int i = 0; i < loadings.length; i++) {
      variance += direction[i] * loadings[i];
    }
    double scale = variance > 0 ? 1 / Math.sqrt(variance) : 0;
    for (int i = 0; i < loadings.length; i++) {
      // Rounding in what is nearly nothing must not explain more variance than there is.
      double most = Math.sqrt(Math.max(left[i][i], 0));
      loadings[i] = Math.max(-most, Math.min(scale * loadings[i], most));
    }
    for (int i = 0; i < loadings.length; i++) {
      for (int j = 0; j < loadings.length; j++) {
        left[i][j] -= loadings[i] * loadings[j];
      }
    }
    return loadings;
  }

  private double[] times(double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < product.length; i++) {
      double sum = 0;
      for (int j = 0; j < vector.length; j++) {
        sum += left[i][j] * vector[j];
      }
      product[i] = sum;
    }
    return product;
  }
}
