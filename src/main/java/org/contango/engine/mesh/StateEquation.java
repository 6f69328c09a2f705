package org.contango.engine.mesh;

import java.util.List;
import org.contango.fourier.JumpSize;
import org.contango.math.Matrix;

/**
 * A {@link StateProcess} by the coefficients of its stochastic differential equation, as finite
 * differences need it. Today's state is the origin. With x on the first axis and y on the second,
 *
 * <pre>
 * dx = (drift - reversion(0, 0) x - reversion(0, 1) y) dt + dW1 + jumps
 * dy = -reversion(1, 1) y dt + dW2 + jumps
 * </pre>
 *
 * @param process the same process, on these axes
 * @param start today's state, which is at 0 on both axes
 */
public record StateEquation(StateProcess process, List<Coefficients> regimes, StartState start) {

  /**
   * The equation in one regime.
   *
   * @param covariance that of W over a year
   * @param rate the regime's own discount rate
   */
  public record Coefficients(
      Matrix reversion, double drift, Matrix covariance, double rate, List<Jump> jumps) {

    public double jumpRate() {
      return jumps.stream().mapToDouble(Jump::rate).sum();
    }
  }

  /**
   * So many times a year, x moves by A, and y by slope A + offset + B.
   *
   * @param along the law of A
   * @param across the law of B, which is independent of A
   */
  public record Jump(double rate, JumpSize along, double slope, double offset, JumpSize across) {

    /** The mean square of the move on an axis. */
    public double meanSquare(int axis) {
      double mean = slope * along.mean() + offset + across.mean();
      return axis == 0
          ? along.meanSquare()
          : mean * mean + slope * slope * variance(along) + variance(across);
    }

    private static double variance(JumpSize size) {
      return Math.max(size.meanSquare() - size.mean() * size.mean(), 0);
    }
  }

  public StateEquation {
    regimes = List.copyOf(regimes);
  }

  /** The most often that the state jumps or the regime switches, a year. */
  public double eventRate() {
    double most = 0;
    for (int regime = 0; regime < regimes.size(); regime++) {
      double leaving = -process.generator().get(regime, regime);
      most = Math.max(most, regimes.get(regime).jumpRate() + leaving);
    }
    return most;
  }
}
