package org.contango.math;

import java.util.Arrays;

/** A small immutable matrix that compares by value, so that it can be part of a cache key. */
public final class Matrix {
  private final int rows;
  private final int columns;
  private final double[] entries;

  /** Gives the entry at a row and a column, both from 0. */
  @FunctionalInterface
  public interface Entries {
    double at(int row, int column);
  }

  private Matrix(int rows, int columns, double[] entries) {
    this.rows = rows;
    this.columns = columns;
    this.entries = entries;
  }

  public static Matrix of(int rows, int columns, Entries source) {
    double[] entries = new double[rows * columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        entries[i * columns + j] = source.at(i, j);
      }
    }
    return new Matrix(rows, columns, entries);
  }

  /** A copy of rows of equal length. */
  public static Matrix of(double[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    for (double[] row : rows) {
      if (row.length != columns) {
        throw new DomainException(
            "A matrix has rows of " + columns + " and " + row.length + " values; they must match.");
      }
    }
    return of(rows.length, columns, (i, j) -> rows[i][j]);
  }

  public static Matrix identity(int size) {
    return of(size, size, (i, j) -> i == j ? 1 : 0);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public double get(int row, int column) {
    return entries[row * columns + column];
  }

  public double[] row(int row) {
    return Arrays.copyOfRange(entries, row * columns, (row + 1) * columns);
  }

  public double[][] toArray() {
    double[][] copy = new double[rows][];
    Arrays.setAll(copy, this::row);
    return copy;
  }

  public Matrix transpose() {
    return of(columns, rows, (i, j) -> get(j, i));
  }

  public Matrix plus(Matrix other) {
    double[] sum = entries.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += other.entries[i];
    }
    return new Matrix(rows, columns, sum);
  }

  public Matrix times(double factor) {
    double[] product = entries.clone();
    for (int i = 0; i < product.length; i++) {
      product[i] *= factor;
    }
    return new Matrix(rows, columns, product);
  }

  public Matrix times(Matrix other) {
    double[] product = new double[rows * other.columns];
    multiply(entries, other.entries, product, columns, other.columns);
    return new Matrix(rows, other.columns, product);
  }

  /** Overwrites the product, which has so many columns. The inner size is the right's rows. */
  private static void multiply(
      double[] left, double[] right, double[] product, int inner, int columns) {
    for (int row = 0, from = 0; row < product.length; row += columns, from += inner) {
      for (int j = 0; j < columns; j++) {
        double sum = 0;
        for (int k = 0; k < inner; k++) {
          sum += left[from + k] * right[k * columns + j];
        }
        product[row + j] = sum;
      }
    }
  }

  /** The matrix exponential, by a Taylor series on a small step and repeated squaring. */
  public Matrix exp() {
    double norm = 0;
    for (double entry : entries) {
      norm += Math.abs(entry);
    }
    int squarings = Math.max(0, Math.getExponent(norm) + 2);
    double[] step = times(Math.scalb(1.0, -squarings)).entries;
    double[] identity = identity(rows).entries;
    double[] series = identity.clone();
    double[] excess = new double[entries.length];
    for (int order = 15; order > 1; order--) {
      multiply(step, series, excess, rows, rows);
      double share = 1.0 / order;
      for (int k = 0; k < series.length; k++) {
        series[k] = identity[k] + excess[k] * share;
      }
    }
    // Squaring exp(M) - I avoids cancellation in a small eigenvalue beside a large one.
    multiply(step, series, excess, rows, rows);
    for (int i = 0; i < squarings; i++) {
      multiply(excess, excess, series, rows, rows);
      for (int k = 0; k < series.length; k++) {
        excess[k] = excess[k] * 2 + series[k];
      }
    }
    return new Matrix(rows, rows, identity).plus(new Matrix(rows, rows, excess));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Matrix that
        && columns == that.columns
        && Arrays.equals(entries, that.entries);
  }

  @Override
  public int hashCode() {
    return 31 * columns + Arrays.hashCode(entries);
  }

  @Override
  public String toString() {
    return Arrays.deepToString(toArray());
  }
}
