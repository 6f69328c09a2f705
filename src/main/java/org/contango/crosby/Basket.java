package org.contango.crosby;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.contango.math.Interrupts;
import org.contango.math.linear.Cholesky;
import org.contango.math.linear.Elementwise;
import org.contango.math.linear.Vectors;

/**
 * The fixings still to come, as an average A = sum of w_j exp(X_j) of mean 1. Its geometric mean is
 * exp(Z), with Z = sum of w_j X_j.
 *
 * <p>The Brownian part of Z is the first normal variable. The others follow in the order of a
 * Brownian bridge, so that the early ones carry nearly all that is left.
 */
final class Basket {
  private final Observations readings;
  private final double[] weights;

  /** Each reading's row of Cholesky's factor. */
  private final double[][] loadings;

  private final double deviation;

  /** The weights add up to 1. */
  Basket(
      Diffusion diffusion, List<SeasonedFuture> futures, Observations readings, double[] weights) {
    this.readings = readings;
    this.weights = weights;
    int size = weights.length;
    int[] order = bridgeOrder(size);
    double[][] rows = new double[size + 1][];
    Arrays.setAll(rows, row -> new double[row + 1]);
    for (int row = 1; row <= size; row++) {
      Interrupts.check();
      int i = order[row - 1];
      for (int column = 1; column <= row; column++) {
        int j = order[column - 1];
        double until = readings.time(Math.min(i, j));
        double covariance = diffusion.covariance(until, futures.get(i), futures.get(j));
        rows[row][column] = covariance;
        rows[row][0] += weights[j] * covariance;
        rows[column][0] += column == row ? 0 : weights[i] * covariance;
      }
    }
    for (int row = 1; row <= size; row++) {
      rows[0][0] += weights[order[row - 1]] * rows[row][0];
    }
    Cholesky.factor(rows);
    deviation = rows[0][0];
    loadings = new double[size][];
    for (int row = 1; row <= size; row++) {
      loadings[order[row - 1]] = rows[row];
    }
  }

  /** The last, the first, then midpoints of ever shorter gaps. */
  private static int[] bridgeOrder(int size) {
    int[] order = new int[size];
    order[0] = size - 1;
    int count = 2;
    Deque<int[]> gaps = new ArrayDeque<>(List.of(new int[] {0, size - 1}));
    while (!gaps.isEmpty()) {
      int[] gap = gaps.remove();
      int middle = (gap[0] + gap[1]) / 2;
      if (middle > gap[0]) {
        order[count++] = middle;
        gaps.add(new int[] {gap[0], middle});
        gaps.add(new int[] {middle, gap[1]});
      }
    }
    return order;
  }

  int size() {
    return weights.length;
  }

  Observations readings() {
    return readings;
  }

  double weight(int reading) {
    return weights[reading];
  }

  /** The deviation of Z's Brownian part, which is this times the first normal variable. */
  double deviation() {
    return deviation;
  }

  /** How X_j moves with the first normal variable. */
  double slope(int reading) {
    return loadings[reading][0];
  }

  /** The Brownian part of X_j, with its drift, for these size + 1 normal variables. */
  double brownian(int reading, double[] normals) {
    double[] row = loadings[reading];
    return Vectors.dot(row, normals, row.length) - readings.law(reading).variance() / 2;
  }

  /** The same at x = 0 for a batch of points, whose normal variables are by variable and point. */
  void brownian(int reading, double[][] normals, double[] result) {
    double[] row = loadings[reading];
    Arrays.fill(result, -readings.law(reading).variance() / 2);
    Elementwise.addRows(result, row, normals, 1, row.length, result.length);
  }
}
