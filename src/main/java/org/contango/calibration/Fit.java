package org.contango.calibration;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The outcome of a calibration.
 *
 * @param values of the parameters, in order
 * @param misses one for each quote that was used, the largest first
 * @param leftOut the reason for each other quote, by its index
 * @param idle the parameters that never moved a quote
 * @param immovable why the model refuses a small step either way in a parameter, by its index
 * @param standardErrors one for each parameter, worked out when asked for
 */
public record Fit(
    ImmutableDoubleArray values,
    Ending ending,
    int steps,
    List<Miss> misses,
    Map<Integer, String> leftOut,
    List<Integer> idle,
    Map<Integer, String> immovable,
    Supplier<List<StandardErrors>> standardErrors) {

  /** Why the fit stopped. */
  public enum Ending {
    CONVERGED,
    OUT_OF_STEPS,
    /** Its last steps ran into values that the model or its pricer refuses. */
    BLOCKED,
    /** The slopes of the misses were too large to compute with. */
    NOT_FINITE
  }

  /** A quote and the model's figure for it: volatilities for an option, else prices. */
  public record Miss(int quote, boolean inVolatility, double market, double model) {
    /** In volatility, or as a share of the price. */
    public double error() {
      return inVolatility ? model - market : model / market - 1;
    }
  }
}
