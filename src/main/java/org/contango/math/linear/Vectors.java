package org.contango.math.linear;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.contango.math.Matrix;

/** The few products of short vectors and small matrices that the factor models need. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] left, double[] right) {
    return dot(left, right, left.length);
  }

  /** Of the first so many entries. Two running sums let the additions overlap. */
  public static double dot(double[] left, double[] right, int length) {
    double even = 0;
    double odd = 0;
    for (int k = 0; k + 1 < length; k += 2) {
      even += left[k] * right[k];
      odd += left[k + 1] * right[k + 1];
    }
    return even + odd + (length % 2 == 1 ? left[length - 1] * right[length - 1] : 0);
  }

  /** The matrix times a column. */
  public static double[] apply(Matrix matrix, double[] column) {
    double[] result = new double[matrix.rows()];
    for (int i = 0; i < result.length; i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        result[i] += matrix.get(i, j) * column[j];
      }
    }
    return result;
  }

  /** A row times the matrix. */
  public static double[] apply(double[] row, Matrix matrix) {
    double[] result = new double[matrix.columns()];
    apply(row, matrix, result);
    return result;
  }

  public static void apply(double[] row, Matrix matrix, double[] result) {
    for (int j = 0; j < matrix.columns(); j++) {
      double sum = 0;
      for (int i = 0; i < matrix.rows(); i++) {
        sum += row[i] * matrix.get(i, j);
      }
      result[j] = sum;
    }
  }

  /** left' M right. */
  public static double form(double[] left, Matrix matrix, double[] right) {
    double sum = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        sum += left[i] * matrix.get(i, j) * right[j];
      }
    }
    return sum;
  }

  /** A M A'. */
  public static Matrix sandwich(Matrix outer, Matrix inner) {
    return outer.times(inner).times(outer.transpose());
  }

  public static double[] plus(double[] left, double factor, double[] right) {
    double[] result = new double[left.length];
    Arrays.setAll(result, i -> left[i] + factor * right[i]);
    return result;
  }

  public static Matrix inverse(Matrix matrix) {
    if (matrix.rows() == 1) {
      return Matrix.of(new double[] {1 / matrix.get(0, 0)});
    }
    return Matrix.of(
        new LUDecomposition(MatrixUtils.createRealMatrix(matrix.toArray()), 0)
            .getSolver()
            .getInverse()
            .getData());
  }

  /** The entries at these places. */
  public static ImmutableDoubleArray pick(ImmutableDoubleArray values, int[] places) {
    return ImmutableDoubleArray.copyOf(Arrays.stream(places).mapToDouble(values::get));
  }

  /** The rows and columns at these places. */
  public static Matrix pick(Matrix matrix, int[] places) {
    return Matrix.of(places.length, places.length, (i, j) -> matrix.get(places[i], places[j]));
  }
}
