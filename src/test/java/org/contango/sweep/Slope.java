package org.contango.sweep;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * A derivative of prices by differences, with a bound on its own error. It shares no code with the
 * product's Greeks, and uses no price from the far side of a barrier or an exercise boundary.
 */
record Slope(double value, double uncertainty) {
  private static final Slope UNKNOWN = new Slope(0, Double.POSITIVE_INFINITY);
  private static final int MAX_HALVINGS = 12;

  /** Fourth-order weights on the points -2 to 2, for the first and the second derivative. */
  private static final double[][] CENTRAL = {{1, -8, 0, 8, -1}, {-1, 16, -30, 16, -1}};

  /** The same on the points 0 to 4. The second derivative is of third order. */
  private static final double[][] ONE_SIDED = {{-25, 48, -36, 16, -3}, {35, -104, 114, -56, 11}};

  /**
   * A price and its error.
   *
   * @param ended whether the option is exercised today, or its barrier is hit
   */
  record Price(double value, double error, boolean ended) {}

  /**
   * Halves the step until two in a row agree to within what is wanted, or the prices' own errors
   * take over.
   *
   * @param prices empty where the moved input is refused
   * @param ended on which side of today's decision to stay
   */
  static Slope of(
      DoubleFunction<Optional<Price>> prices,
      int order,
      double step,
      double wanted,
      boolean ended) {
    Map<Double, Optional<Price>> known = new HashMap<>();
    DoubleFunction<Optional<Price>> usable =
        at ->
            known.computeIfAbsent(
                at + 0.0,
                key -> prices.apply(key).filter(price -> at == 0 || price.ended == ended));
    Slope best = UNKNOWN;
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      double shorter = Math.scalb(step, -halvings);
      for (int side : new int[] {0, 1, -1}) {
        Optional<Slope> coarse = stencil(usable, order, 2 * shorter, side);
        Optional<Slope> fine = coarse.flatMap(found -> stencil(usable, order, shorter, side));
        if (fine.isPresent()) {
          // The finer one's own error is at most a seventh of this, once the step is short enough.
          double truncation = Math.abs(fine.get().value - coarse.get().value) / (side == 0 ? 2 : 1);
          double uncertainty = truncation + fine.get().uncertainty;
          best = uncertainty < best.uncertainty ? new Slope(fine.get().value, uncertainty) : best;
          if (uncertainty < wanted || truncation < fine.get().uncertainty) {
            return best;
          }
          break;
        }
      }
    }
    return best;
  }

  /** One stencil, with the prices' errors as its uncertainty. A side of 0 is central. */
  private static Optional<Slope> stencil(
      DoubleFunction<Optional<Price>> prices, int order, double step, int side) {
    double[] weights = (side == 0 ? CENTRAL : ONE_SIDED)[order - 1];
    double signed = side == 0 ? step : side * step;
    double sum = 0;
    double noise = 0;
    for (int i = 0; i < weights.length; i++) {
      Optional<Price> price = prices.apply((side == 0 ? i - 2 : i) * signed);
      if (price.isEmpty()) {
        return Optional.empty();
      }
      sum += weights[i] * price.get().value;
      noise = Math.hypot(noise, weights[i] * price.get().error);
    }
    double divisor = 12 * Math.pow(signed, order);
    return Optional.of(new Slope(sum / divisor, noise / Math.abs(divisor)));
  }
}
