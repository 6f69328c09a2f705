package org.contango.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A penalty that holds the parameters near their starting values (Tikhonov regularisation).
 *
 * <p>At a weight of 1, moving a parameter by its own size costs as much as a miss of {@link #MISS}
 * on each quote that it moves. So the pull does not depend on how many quotes there are, and a
 * scale that serves one expiry is held no harder, for its quotes, than a rate that serves them all.
 */
final class Anchor {
  /**
   * In volatility, or as a share of the price. On daily refits to Henry Hub options, 0.003 lets a
   * jump rate move by a fifth in a day, and 0.01 leaves an error above 0.25 points.
   */
  private static final double MISS = 0.004;

  /** A rate or a speed above this is held in proportion to itself, however small. */
  private static final double SMALLEST = 1e-12;

  private final List<FreeParameter> parameters;
  private final double[] stiffness;

  private Anchor(List<FreeParameter> parameters, double[] stiffness) {
    this.parameters = parameters;
    this.stiffness = stiffness;
  }

  /** The point's slopes say which quotes each parameter moves. One that moves none counts all. */
  static Anchor of(
      double weight, List<FreeParameter> parameters, Residuals residuals, Residuals.Point point) {
    double[] stiffness = new double[parameters.size()];
    for (int j = 0; weight > 0 && j < stiffness.length; j++) {
      double[] slopes = point.jacobian().columns()[j];
      boolean idle = Arrays.stream(slopes).allMatch(slope -> slope == 0);
      double moved =
          IntStream.range(0, slopes.length)
              .filter(row -> idle || slopes[row] != 0)
              .mapToDouble(residuals::weight)
              .sum();
      FreeParameter parameter = parameters.get(j);
      double start = parameter.start();
      double size = parameter.least() >= 0 && start > SMALLEST ? start : parameter.size(start);
      stiffness[j] = MISS * Math.sqrt(weight * moved) / size;
    }
    return new Anchor(parameters, stiffness);
  }

  /** The slope of the parameter's residual. */
  double stiffness(int parameter) {
    return stiffness[parameter];
  }

  double residual(int parameter, double value) {
    return stiffness[parameter] * (value - parameters.get(parameter).start());
  }

  /** The length of the point's residuals and the anchor's together. */
  double norm(Residuals.Point point) {
    double sum = point.sumOfSquares();
    for (int j = 0; j < stiffness.length; j++) {
      sum += Math.pow(residual(j, point.values()[j]), 2);
    }
    return Math.sqrt(sum);
  }
}
