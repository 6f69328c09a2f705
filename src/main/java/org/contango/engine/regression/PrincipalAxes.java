package org.contango.engine.regression;

import com.google.common.primitives.ImmutableDoubleArray;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.contango.math.Matrix;
import org.contango.math.linear.Cholesky;
import org.contango.math.linear.Vectors;

/**
 * Uncorrelated coordinates of variance 1 for some factors, from the one that moves the futures
 * curve most. A coordinate that does not move it at all is always 0.
 *
 * @param toAxes a row for each coordinate, which reads it from the factors
 * @param toFactors a column for each coordinate, with the factors at one unit of it
 * @param importance the variance that each gives to the curve
 */
record PrincipalAxes(Matrix toAxes, Matrix toFactors, ImmutableDoubleArray importance) {
  /** A share of the first coordinate's importance that is rounding. */
  static final double NEGLIGIBLE = 1e-11;

  /**
   * Finds the axes of factors with this covariance.
   *
   * @param metric the sum of c c' over the futures that matter, where c is a log future's loading
   */
  static PrincipalAxes of(Matrix covariance, Matrix metric) {
    int size = covariance.rows();
    Matrix root = root(covariance);
    SingularValueDecomposition parts =
        new SingularValueDecomposition(
            MatrixUtils.createRealMatrix(Vectors.sandwich(root.transpose(), metric).toArray()));
    double[] importance = parts.getSingularValues();
    double[][] turn = parts.getU().getData();
    double[] kept = new double[size];
    for (int k = 0; k < size; k++) {
      kept[k] = importance[k] > NEGLIGIBLE * importance[0] + 1e-30 ? 1 : 0;
    }
    Matrix toFactors = root.times(Matrix.of(size, size, (i, k) -> kept[k] * turn[i][k]));
    Matrix read = toFactors.transpose().times(metric);
    return new PrincipalAxes(
        Matrix.of(size, size, (k, i) -> kept[k] == 0 ? 0 : read.get(k, i) / importance[k]),
        toFactors,
        ImmutableDoubleArray.copyOf(importance));
  }

  /** Cholesky's factor, which moves smoothly with the covariance, so that seeded paths do too. */
  static Matrix root(Matrix covariance) {
    double[][] rows = Cholesky.factor(covariance.toArray());
    return Matrix.of(rows.length, rows.length, (i, j) -> j <= i ? rows[i][j] : 0);
  }

  /** The rows of the first so many coordinates. */
  Matrix leading(int count) {
    return Matrix.of(count, toAxes.columns(), toAxes::get);
  }
}
