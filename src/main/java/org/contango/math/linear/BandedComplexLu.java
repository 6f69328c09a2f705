package org.contango.math.linear;

/** A banded complex system, factored in place with row pivoting and then solved many times. */
public final class BandedComplexLu {
  private final int size;
  private final int below;

  /** Each row's entries, as complex pairs from its column {@link #firsts}. */
  private final double[][] rows;

  private final int[] firsts;

  /** The column after each row's last entry. */
  private final int[] ends;

  /** By column, the multiples of the pivot's row that were taken off the rows under it. */
  private final double[][] shares;

  private final int[] swaps;

  /** With so many diagonals below and above the main one. */
  public BandedComplexLu(int size, int below, int above) {
    this.size = size;
    this.below = below;
    rows = new double[size][];
    shares = new double[size][];
    firsts = new int[size];
    ends = new int[size];
    swaps = new int[size];
    for (int i = 0; i < size; i++) {
      firsts[i] = Math.max(0, i - below);
      rows[i] = new double[2 * (Math.min(size, i + below + above + 1) - firsts[i])];
      shares[i] = new double[2 * Math.min(below, size - 1 - i)];
    }
  }

  public void add(int row, int column, double re, double im) {
    rows[row][2 * (column - firsts[row])] += re;
    rows[row][2 * (column - firsts[row]) + 1] += im;
    ends[row] = Math.max(ends[row], column + 1);
  }

  public void factor() {
    for (int k = 0; k < size; k++) {
      pivot(k);
      double[] top = rows[k];
      int at = 2 * (k - firsts[k]);
      double scale = 1 / (top[at] * top[at] + top[at + 1] * top[at + 1]);
      top[at] *= scale;
      top[at + 1] *= -scale;
      for (int i = k + 1; i < Math.min(size, k + below + 1); i++) {
        double[] row = rows[i];
        int here = 2 * (k - firsts[i]);
        double re = row[here] * top[at] - row[here + 1] * top[at + 1];
        double im = row[here] * top[at + 1] + row[here + 1] * top[at];
        shares[k][2 * (i - k - 1)] = re;
        shares[k][2 * (i - k - 1) + 1] = im;
        if (re != 0 || im != 0) {
          subtract(row, here + 2, top, at + 2, ends[k] - k - 1, re, im);
          ends[i] = Math.max(ends[i], ends[k]);
        }
      }
    }
  }

  private void pivot(int k) {
    int best = k;
    double largest = -1;
    for (int i = k; i < Math.min(size, k + below + 1); i++) {
      int at = 2 * (k - firsts[i]);
      double entry = Math.abs(rows[i][at]) + Math.abs(rows[i][at + 1]);
      if (entry > largest) {
        largest = entry;
        best = i;
      }
    }
    swaps[k] = best;
    int end = Math.max(ends[k], ends[best]);
    for (int j = 2 * k; best != k && j < 2 * end; j++) {
      double entry = rows[k][j - 2 * firsts[k]];
      rows[k][j - 2 * firsts[k]] = rows[best][j - 2 * firsts[best]];
      rows[best][j - 2 * firsts[best]] = entry;
    }
    int own = ends[k];
    ends[k] = ends[best];
    ends[best] = own;
  }

  /** Takes a complex multiple of so many pairs of the source off the target. */
  private static void subtract(
      double[] target, int at, double[] source, int from, int count, double re, double im) {
    for (int j = 0; j < 2 * count; j += 2) {
      double x = source[from + j];
      double y = source[from + j + 1];
      target[at + j] -= re * x - im * y;
      target[at + j + 1] -= re * y + im * x;
    }
  }

  /** Replaces the right-hand side, as complex pairs, by the solution. */
  public void solve(double[] vector) {
    for (int k = 0; k < size; k++) {
      int there = 2 * swaps[k];
      double re = vector[there];
      double im = vector[there + 1];
      vector[there] = vector[2 * k];
      vector[there + 1] = vector[2 * k + 1];
      vector[2 * k] = re;
      vector[2 * k + 1] = im;
      subtract(vector, 2 * k + 2, shares[k], 0, shares[k].length / 2, re, im);
    }
    for (int k = size - 1; k >= 0; k--) {
      double[] row = rows[k];
      int offset = 2 * firsts[k];
      double re = vector[2 * k];
      double im = vector[2 * k + 1];
      for (int j = 2 * ends[k] - 2; j > 2 * k; j -= 2) {
        re -= row[j - offset] * vector[j] - row[j - offset + 1] * vector[j + 1];
        im -= row[j - offset] * vector[j + 1] + row[j - offset + 1] * vector[j];
      }
      int at = 2 * k - offset;
      vector[2 * k] = re * row[at] - im * row[at + 1];
      vector[2 * k + 1] = re * row[at + 1] + im * row[at];
    }
  }
}
