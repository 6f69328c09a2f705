package org.contango.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * How well the quotes alone decide one parameter of a fit, from s^2 (J'J)^-1. It takes the misses
 * to be independent, with the variance s^2 that the fit left, over each quote's weight.
 *
 * @param joint with all the parameters free; absent if some change in it leaves every quote as it
 *     is
 * @param othersHeld with the others known; absent if it moves no quote
 */
public record StandardErrors(OptionalDouble joint, OptionalDouble othersHeld) {
  /** A singular value within so many times the slopes' own error is taken to be 0. */
  private static final double RESOLVED = 5;

  /** A parameter with more than this squared part in an unresolved direction is undecided. */
  private static final double INVOLVED = 1e-4;

  /** Both are absent where there are too few quotes to leave a miss. */
  static List<StandardErrors> at(Residuals.Point point) {
    RealVector[] columns =
        Arrays.stream(point.jacobian().columns())
            .map(ArrayRealVector::new)
            .toArray(RealVector[]::new);
    int size = columns.length;
    double[] lengths = Arrays.stream(columns).mapToDouble(RealVector::getNorm).toArray();
    RealMatrix cosines = MatrixUtils.createRealMatrix(size, size);
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        double cosine = columns[j].dotProduct(columns[k]) / (lengths[j] * lengths[k]);
        cosines.setEntry(j, k, Double.isFinite(cosine) ? cosine : 0);
        cosines.setEntry(k, j, cosines.getEntry(j, k));
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(cosines);
    double[] variances = new double[size];
    double[] unresolved = new double[size];
    int spare = point.residuals().length;
    for (int axis = 0; axis < size; axis++) {
      double square = eigen.getRealEigenvalue(axis);
      boolean resolved = square > Math.pow(RESOLVED * point.relativeStep(), 2);
      spare -= resolved ? 1 : 0;
      double[] direction = eigen.getEigenvector(axis).toArray();
      for (int j = 0; j < size; j++) {
        variances[j] += resolved ? direction[j] * direction[j] / square : 0;
        unresolved[j] += resolved ? 0 : direction[j] * direction[j];
      }
    }
    double miss = spare > 0 ? Math.sqrt(point.sumOfSquares() / spare) : Double.NaN;
    return IntStream.range(0, size)
        .mapToObj(
            j ->
                new StandardErrors(
                    unresolved[j] > INVOLVED
                        ? OptionalDouble.empty()
                        : finite(miss * Math.sqrt(variances[j]) / lengths[j]),
                    finite(miss / lengths[j])))
        .toList();
  }

  private static OptionalDouble finite(double error) {
    return Double.isFinite(error) ? OptionalDouble.of(error) : OptionalDouble.empty();
  }
}
