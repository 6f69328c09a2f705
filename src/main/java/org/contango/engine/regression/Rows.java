package org.contango.engine.regression;

import java.util.Arrays;
import org.contango.math.Matrix;

/** Products of matrices that are held as long rows, in loops that the compiler vectorises. */
final class Rows {
  private Rows() {}

  /** Sets the first so many entries of the result to the sum of weights[k] rows[k]. */
  static void combine(double[] weights, double[][] rows, double[] result, int length) {
    Arrays.fill(result, 0, length, 0);
    int k = 0;
    for (; k + 3 < weights.length; k += 4) {
      addFour(weights, rows, k, result, length);
    }
    for (; k < weights.length; k++) {
      add(weights[k], rows[k], result, length);
    }
  }

  private static void addFour(double[] weights, double[][] rows, int k, double[] sum, int length) {
    double a = weights[k];
    double b = weights[k + 1];
    double c = weights[k + 2];
    double d = weights[k + 3];
    double[] first = rows[k];
    double[] second = rows[k + 1];
    double[] third = rows[k + 2];
    double[] fourth = rows[k + 3];
    for (int i = 0; i < length; i++) {
      sum[i] += a * first[i] + b * second[i] + (c * third[i] + d * fourth[i]);
    }
  }

  static void add(double weight, double[] row, double[] sum, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += weight * row[i];
    }
  }

  /**
   * With four running sums. On 15 to 100 terms, Vectors.dot, which has two, takes a quarter longer.
   */
  static double dot(double[] left, double[] right) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < left.length; i += 4) {
      first += left[i] * right[i];
      second += left[i + 1] * right[i + 1];
      third += left[i + 2] * right[i + 2];
      fourth += left[i + 3] * right[i + 3];
    }
    for (; i < left.length; i++) {
      first += left[i] * right[i];
    }
    return first + second + (third + fourth);
  }

  /** Sets the result to the product of two rows, entry by entry. */
  static void product(double[] left, double[] right, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = left[i] * right[i];
    }
  }

  /** Sets the result to the matrix times the rows. */
  static void multiply(Matrix matrix, double[][] rows, double[][] result) {
    for (int i = 0; i < matrix.rows(); i++) {
      combine(matrix.row(i), rows, result[i], result[i].length);
    }
  }

  /** Copies one column of the rows. */
  static void column(double[][] rows, int column, double[] result) {
    for (int k = 0; k < result.length; k++) {
      result[k] = rows[k][column];
    }
  }

  /** Sets the result to the transpose of the first so many rows, in tiles that fit the cache. */
  static void transpose(double[][] rows, int count, double[][] result) {
    for (int from = 0; from < count; from += 16) {
      int to = Math.min(from + 16, count);
      for (int column = 0; column < result.length; column++) {
        double[] line = result[column];
        for (int row = from; row < to; row++) {
          line[row] = rows[row][column];
        }
      }
    }
  }
}
