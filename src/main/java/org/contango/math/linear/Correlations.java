package org.contango.math.linear;

import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Require;

/** Checks and factors correlation and covariance matrices, singular ones included. */
public final class Correlations {
  private static final double ROUNDING = 1e-12;

  private Correlations() {}

  /** The matrix must be symmetric and positive semi-definite, with ones on its diagonal. */
  public static Matrix require(String name, Matrix matrix) {
    if (matrix.rows() != matrix.columns()) {
      throw new DomainException(
          name + " is " + matrix.rows() + " by " + matrix.columns() + ", but must be square.");
    }
    for (int i = 0; i < matrix.rows(); i++) {
      if (matrix.get(i, i) != 1) {
        throw Require.refusal(entry(name, i, i), matrix.get(i, i), "1");
      }
      for (int j = 0; j < i; j++) {
        Require.between(name, matrix.get(i, j), -1, 1);
        if (!(Math.abs(matrix.get(i, j) - matrix.get(j, i)) <= ROUNDING)) {
          throw Require.refusal(
              entry(name, i, j),
              matrix.get(i, j),
              "the same as its mirror image, " + Digits.exact(matrix.get(j, i)));
        }
      }
    }
    double least = Arrays.stream(decompose(matrix).getRealEigenvalues()).min().orElse(0);
    if (least < -ROUNDING) {
      throw new DomainException(
          ("%s cannot all hold at once: the matrix has the eigenvalue %s, but must be positive"
                  + " semi-definite. Move some correlations towards 0.")
              .formatted(name, Digits.rounded(least, 3)));
    }
    return matrix;
  }

  /**
   * The {@link Cholesky} factor R of a covariance, so that R times independent normals has that
   * law.
   */
  public static Matrix root(Matrix covariance) {
    int size = covariance.rows();
    double[][] rows = Cholesky.factor(covariance.toArray());
    return Matrix.of(size, size, (i, j) -> j <= i ? rows[i][j] : 0);
  }

  private static EigenDecomposition decompose(Matrix matrix) {
    Matrix symmetric = matrix.plus(matrix.transpose()).times(0.5);
    return new EigenDecomposition(MatrixUtils.createRealMatrix(symmetric.toArray()));
  }

  private static String entry(String name, int row, int column) {
    return name + " row " + (row + 1) + ", column " + (column + 1);
  }
}
