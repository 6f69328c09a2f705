package org.contango.estimation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.contango.estimation.LikelihoodFit.Ending;
import org.contango.math.Cores;

/** The highest point that a search found, and the uncertainty of any function of it. */
final class Maximum {
  private static final double STEP = 1e-6;

  private final double[] point;
  private final double value;
  private final Ending ending;
  private final RealMatrix covariance;
  private final RealMatrix sandwich;

  private Maximum(
      double[] point, double value, Ending ending, RealMatrix covariance, RealMatrix sandwich) {
    this.point = point;
    this.value = value;
    this.ending = ending;
    this.covariance = covariance;
    this.sandwich = sandwich;
  }

  static Maximum proved(
      double[] point, double value, RealMatrix covariance, RealMatrix scoreProducts) {
    RealMatrix sandwich = covariance.multiply(scoreProducts).multiply(covariance);
    return new Maximum(point, value, Ending.CONVERGED, covariance, sandwich);
  }

  /** A point whose estimates have no standard errors. */
  static Maximum unproved(double[] point, double value, Ending ending) {
    RealMatrix none = MatrixUtils.createRealMatrix(point.length, point.length);
    return new Maximum(point, value, ending, none, none);
  }

  /**
   * The best of the climbs from these starts, or none if all are degenerate. It does not depend on
   * the number of cores.
   */
  static Optional<Maximum> search(
      Supplier<? extends LogLikelihood> likelihood,
      List<double[]> starts,
      SearchProgress progress) {
    Ascent[] ascents = new Ascent[starts.size()];
    int[] done = {0};
    Cores.eachOnceSlow(
        ascents.length,
        i -> {
          ascents[i] = new Ascent(likelihood.get(), starts.get(i));
          ascents[i].approach();
          synchronized (done) {
            progress.finished(++done[0], ascents.length);
          }
        });
    Arrays.sort(ascents, Comparator.comparingDouble(ascent -> -ascent.value()));
    for (Ascent ascent : ascents) {
      Maximum maximum = ascent.finish();
      if (!ascent.isDegenerate()) {
        return Optional.of(maximum);
      }
    }
    return Optional.empty();
  }

  double[] point() {
    return point.clone();
  }

  double value() {
    return value;
  }

  LikelihoodFit fit(int steps) {
    return new LikelihoodFit(value, steps, ending);
  }

  /** A function of the point, with its errors by the delta method. */
  EstimatedValue estimate(ToDoubleFunction<double[]> function) {
    RealVector slopes = new ArrayRealVector(point.length);
    for (int i = 0; i < point.length; i++) {
      double above = function.applyAsDouble(LogLikelihood.moved(point, i, STEP));
      double below = function.applyAsDouble(LogLikelihood.moved(point, i, -STEP));
      slopes.setEntry(i, (above - below) / (2 * STEP));
    }
    return new EstimatedValue(
        function.applyAsDouble(point),
        Math.sqrt(covariance.operate(slopes).dotProduct(slopes)),
        Math.sqrt(sandwich.operate(slopes).dotProduct(slopes)));
  }
}
