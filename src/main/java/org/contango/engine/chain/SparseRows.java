package org.contango.engine.chain;

import java.util.Arrays;

/**
 * A sparse matrix that acts on rows of values, one value for each volume level. The loops run along
 * the levels, with one index for all arrays, so that the compiler vectorises them.
 */
final class SparseRows {
  private final int[][] columns;
  private final double[][] weights;

  SparseRows(int rows) {
    columns = new int[rows][0];
    weights = new double[rows][0];
  }

  int rows() {
    return columns.length;
  }

  /** While building: adds to a row the weights that are not 0, on the columns from this one. */
  void append(int row, int firstColumn, double[] dense) {
    int count = columns[row].length;
    int[] at = Arrays.copyOf(columns[row], count + dense.length);
    double[] kept = Arrays.copyOf(weights[row], at.length);
    for (int i = 0; i < dense.length; i++) {
      if (dense[i] != 0) {
        at[count] = firstColumn + i;
        kept[count++] = dense[i];
      }
    }
    columns[row] = Arrays.copyOf(at, count);
    weights[row] = Arrays.copyOf(kept, count);
  }

  /** The transpose, for a matrix with so many columns. */
  SparseRows transposed(int width) {
    int[] counts = new int[width];
    for (int[] row : columns) {
      for (int column : row) {
        counts[column]++;
      }
    }
    SparseRows result = new SparseRows(width);
    Arrays.setAll(result.columns, column -> new int[counts[column]]);
    Arrays.setAll(result.weights, column -> new double[counts[column]]);
    for (int row = rows() - 1; row >= 0; row--) {
      for (int i = 0; i < columns[row].length; i++) {
        int column = columns[row][i];
        int place = --counts[column];
        result.columns[column][place] = row;
        result.weights[column][place] = weights[row][i];
      }
    }
    return result;
  }

  /** Sets the rows of the result, or adds to them, over a range of levels. */
  void apply(double[][] in, double[][] out, boolean add, int from, int to) {
    for (int row = 0; row < columns.length; row++) {
      int[] at = columns[row];
      double[] w = weights[row];
      double[] sum = out[row];
      if (!add) {
        Arrays.fill(sum, from, to, 0);
      }
      int i = 0;
      for (; i + 4 <= at.length; i += 4) {
        addFour(sum, in, at, w, i, from, to);
      }
      for (; i + 2 <= at.length; i += 2) {
        addTwo(sum, in[at[i]], w[i], in[at[i + 1]], w[i + 1], from, to);
      }
      if (i < at.length) {
        addTwo(sum, in[at[i]], w[i], in[at[i]], 0, from, to);
      }
    }
  }

  private static void addFour(
      double[] sum, double[][] in, int[] at, double[] w, int i, int from, int to) {
    double[] a = in[at[i]];
    double[] b = in[at[i + 1]];
    double[] c = in[at[i + 2]];
    double[] d = in[at[i + 3]];
    double wa = w[i];
    double wb = w[i + 1];
    double wc = w[i + 2];
    double wd = w[i + 3];
    for (int k = from; k < to; k++) {
      sum[k] += (wa * a[k] + wb * b[k]) + (wc * c[k] + wd * d[k]);
    }
  }

  private static void addTwo(
      double[] sum, double[] a, double wa, double[] b, double wb, int from, int to) {
    for (int k = from; k < to; k++) {
      sum[k] += wa * a[k] + wb * b[k];
    }
  }
}
