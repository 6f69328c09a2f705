package org.contango.engine.pide;

import java.util.function.IntFunction;

/** A matrix each of whose rows is 0 outside one run of columns. */
final class BandMatrix implements AxisOperator {
  private final int[] firsts;
  private final double[][] weights;

  /** The entries of a row from this column onwards. */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(int first, double[] weights) {}

  BandMatrix(int rows, IntFunction<Row> source) {
    firsts = new int[rows];
    weights = new double[rows][];
    for (int i = 0; i < rows; i++) {
      Row row = source.apply(i);
      firsts[i] = row.first();
      weights[i] = row.weights();
    }
  }

  int rows() {
    return firsts.length;
  }

  @Override
  public void addAlong(double factor, double[][] lines, double[][] sums) {
    int j = 0;
    for (; j + 3 < lines.length; j += 4) {
      addFour(factor, lines, sums, j);
    }
    for (; j < lines.length; j++) {
      addOne(factor, lines[j], sums[j]);
    }
  }

  /** Four lines share each weight's load, and their additions do not wait for one another. */
  private void addFour(double factor, double[][] lines, double[][] sums, int j) {
    double[] a = lines[j];
    double[] b = lines[j + 1];
    double[] c = lines[j + 2];
    double[] d = lines[j + 3];
    for (int i = 0; i < firsts.length; i++) {
      double[] row = weights[i];
      int first = firsts[i];
      double ofA = 0;
      double ofB = 0;
      double ofC = 0;
      double ofD = 0;
      for (int m = 0; m < row.length; m++) {
        ofA += row[m] * a[first + m];
        ofB += row[m] * b[first + m];
        ofC += row[m] * c[first + m];
        ofD += row[m] * d[first + m];
      }
      sums[j][i] += factor * ofA;
      sums[j + 1][i] += factor * ofB;
      sums[j + 2][i] += factor * ofC;
      sums[j + 3][i] += factor * ofD;
    }
  }

  private void addOne(double factor, double[] line, double[] sum) {
    for (int i = 0; i < firsts.length; i++) {
      double[] row = weights[i];
      int first = firsts[i];
      // Two sums, so that one addition need not wait for the last.
      double even = 0;
      double odd = row.length % 2 == 0 ? 0 : row[row.length - 1] * line[first + row.length - 1];
      for (int m = 0; m + 1 < row.length; m += 2) {
        even += row[m] * line[first + m];
        odd += row[m + 1] * line[first + m + 1];
      }
      sum[i] += factor * (even + odd);
    }
  }

  @Override
  public void addAcross(double factor, double[][] lines, double[][] sums) {
    for (int j = 0; j < firsts.length; j++) {
      double[] row = weights[j];
      int first = firsts[j];
      for (int m = 0; m + 1 < row.length; m += 2) {
        Lines.add(
            factor * row[m], lines[first + m], factor * row[m + 1], lines[first + m + 1], sums[j]);
      }
      if (row.length % 2 != 0) {
        Lines.add(factor * row[row.length - 1], lines[first + row.length - 1], sums[j]);
      }
    }
  }
}
