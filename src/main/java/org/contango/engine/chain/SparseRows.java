package org.contango.engine.chain;

import java.util.Arrays;
import org.contango.math.Cores;

/**
 * A sparse matrix that acts on rows of values, one value for each volume level. The loops run along
 * the levels, with one index for all arrays, so that the compiler vectorises them.
 */
final class SparseRows {
  /**
   * Fewer levels take a loop of their own. The JIT does not vectorise one that it has mostly seen
   * run once, and a chain's set-up has a single level.
   */
  private static final int FEW_LEVELS = 4;

  private static final int BLOCK_VALUES = 6000;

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
    int blocks = blocks(rows(), to - from);
    Cores.eachBrief(
        blocks,
        block -> {
          for (int row = block * rows() / blocks; row < (block + 1) * rows() / blocks; row++) {
            apply(row, in, out[row], add, from, to);
          }
        });
  }

  /** Into how many blocks, each for one core at a time, to cut rows of so many levels. */
  static int blocks(int rows, int levels) {
    return (int) Math.max(Math.min((long) rows * levels / BLOCK_VALUES, 4), 1);
  }

  private void apply(int row, double[][] in, double[] sum, boolean add, int from, int to) {
    int[] at = columns[row];
    double[] w = weights[row];
    if (to - from < FEW_LEVELS || at.length < 4) {
      applyShort(sum, in, at, w, add, from, to);
      return;
    }
    if (add) {
      addFour(sum, in, at, w, 0, from, to);
    } else {
      setFour(sum, in, at, w, from, to);
    }
    int i = 4;
    for (; i + 2 < at.length; i += 4) {
      addFour(sum, in, at, w, i, from, to);
    }
    if (i < at.length) {
      int last = at.length - 1;
      addTwo(sum, in[at[i]], w[i], in[at[last]], last > i ? w[last] : 0, from, to);
    }
  }

  private static void applyShort(
      double[] sum, double[][] in, int[] at, double[] w, boolean add, int from, int to) {
    if (to - from < FEW_LEVELS) {
      for (int k = from; k < to; k++) {
        double total = add ? sum[k] : 0;
        for (int i = 0; i < at.length; i++) {
          total += w[i] * in[at[i]][k];
        }
        sum[k] = total;
      }
      return;
    }
    if (!add) {
      Arrays.fill(sum, from, to, 0);
    }
    for (int i = 0; i < at.length; i += 2) {
      int other = Math.min(i + 1, at.length - 1);
      addTwo(sum, in[at[i]], w[i], in[at[other]], other > i ? w[other] : 0, from, to);
    }
  }

  private static void setFour(double[] sum, double[][] in, int[] at, double[] w, int from, int to) {
    double[] a = in[at[0]];
    double[] b = in[at[1]];
    double[] c = in[at[2]];
    double[] d = in[at[3]];
    double wa = w[0];
    double wb = w[1];
    double wc = w[2];
    double wd = w[3];
    for (int k = from; k < to; k++) {
      sum[k] = (wa * a[k] + wb * b[k]) + (wc * c[k] + wd * d[k]);
    }
  }

  /** Adds four terms, or the last three. A loop over six is too long for the JIT to vectorise. */
  private static void addFour(
      double[] sum, double[][] in, int[] at, double[] w, int i, int from, int to) {
    double[] a = in[at[i]];
    double[] b = in[at[i + 1]];
    double[] c = in[at[i + 2]];
    double[] d = i + 3 < at.length ? in[at[i + 3]] : c;
    double wa = w[i];
    double wb = w[i + 1];
    double wc = w[i + 2];
    double wd = i + 3 < at.length ? w[i + 3] : 0;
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
