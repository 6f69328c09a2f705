package org.contango.math.linear;

/**
 * A dense complex system, factored in place with row pivoting and then solved many times. For one
 * thread.
 */
public final class ComplexLu {
  /** The rows, to be filled before {@link #factor}. */
  public final double[][] re;

  public final double[][] im;

  private final int size;
  private final int[] swaps;
  private final double[] part;

  /** Whether every entry is real, as for a futures price, which saves most of the arithmetic. */
  private boolean real;

  public ComplexLu(int size) {
    this.size = size;
    re = new double[size][size];
    im = new double[size][size];
    swaps = new int[size];
    part = new double[size];
  }

  int size() {
    return size;
  }

  /** Leaves L below the diagonal, U above it, and the reciprocals of U's diagonal on it. */
  public void factor() {
    real = isReal();
    for (int k = 0; k < size; k++) {
      pivot(k);
      double[] pivotRe = re[k];
      double[] pivotIm = im[k];
      double scale = 1 / (pivotRe[k] * pivotRe[k] + pivotIm[k] * pivotIm[k]);
      double inverseRe = pivotRe[k] * scale;
      double inverseIm = -pivotIm[k] * scale;
      pivotRe[k] = inverseRe;
      pivotIm[k] = inverseIm;
      for (int i = k + 1; i < size; i++) {
        double[] rowRe = re[i];
        double[] rowIm = im[i];
        double shareRe = rowRe[k] * inverseRe - rowIm[k] * inverseIm;
        double shareIm = rowRe[k] * inverseIm + rowIm[k] * inverseRe;
        rowRe[k] = shareRe;
        rowIm[k] = shareIm;
        if (real) {
          for (int j = k + 1; j < size; j++) {
            rowRe[j] -= shareRe * pivotRe[j];
          }
        } else if (shareRe != 0 || shareIm != 0) {
          for (int j = k + 1; j < size; j++) {
            double x = pivotRe[j];
            double y = pivotIm[j];
            rowRe[j] -= shareRe * x - shareIm * y;
            rowIm[j] -= shareRe * y + shareIm * x;
          }
        }
      }
    }
  }

  private boolean isReal() {
    for (double[] row : im) {
      for (double entry : row) {
        if (entry != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private void pivot(int k) {
    int best = k;
    double largest = -1;
    for (int i = k; i < size; i++) {
      double entry = Math.abs(re[i][k]) + Math.abs(im[i][k]);
      if (entry > largest) {
        largest = entry;
        best = i;
      }
    }
    swaps[k] = best;
    double[] row = re[k];
    re[k] = re[best];
    re[best] = row;
    row = im[k];
    im[k] = im[best];
    im[best] = row;
  }

  /** Replaces the right-hand side, as pairs of real and imaginary parts, by the solution. */
  public void solve(double[] vector, int offset) {
    if (real) {
      solvePart(vector, offset);
      solvePart(vector, offset + 1);
      return;
    }
    for (int i = 0; i < size; i++) {
      int here = offset + 2 * i;
      int there = offset + 2 * swaps[i];
      double x = vector[there];
      double y = vector[there + 1];
      vector[there] = vector[here];
      vector[there + 1] = vector[here + 1];
      eliminate(i, 0, i, x, y, vector, offset);
    }
    for (int i = size - 1; i >= 0; i--) {
      int here = offset + 2 * i;
      eliminate(i, i + 1, size, vector[here], vector[here + 1], vector, offset);
      double x = vector[here];
      vector[here] = x * re[i][i] - vector[here + 1] * im[i][i];
      vector[here + 1] = x * im[i][i] + vector[here + 1] * re[i][i];
    }
  }

  /** Solves a real system for the real or the imaginary parts, which are often all zero. */
  private void solvePart(double[] vector, int offset) {
    double[] x = part;
    boolean zero = true;
    for (int i = 0; i < x.length; i++) {
      x[i] = vector[offset + 2 * i];
      zero &= x[i] == 0;
    }
    if (zero) {
      return;
    }
    for (int i = 0; i < x.length; i++) {
      double[] row = re[i];
      double sum = x[swaps[i]];
      x[swaps[i]] = x[i];
      for (int j = 0; j < i; j++) {
        sum -= row[j] * x[j];
      }
      x[i] = sum;
    }
    for (int i = x.length - 1; i >= 0; i--) {
      double[] row = re[i];
      double sum = x[i];
      // The newest unknown is used last, which shortens the processor's dependency chain.
      for (int j = x.length - 1; j > i; j--) {
        sum -= row[j] * x[j];
      }
      x[i] = sum * row[i];
      vector[offset + 2 * i] = x[i];
    }
  }

  /** Sets a row's unknown to its right side, less what the unknowns in these columns give. */
  private void eliminate(
      int row, int from, int to, double rightRe, double rightIm, double[] vector, int offset) {
    double[] rowRe = re[row];
    double[] rowIm = im[row];
    double x = rightRe;
    double y = rightIm;
    for (int j = from; j < to; j++) {
      double a = vector[offset + 2 * j];
      double b = vector[offset + 2 * j + 1];
      x -= rowRe[j] * a - rowIm[j] * b;
      y -= rowRe[j] * b + rowIm[j] * a;
    }
    vector[offset + 2 * row] = x;
    vector[offset + 2 * row + 1] = y;
  }
}
