package org.contango.engine.mesh;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.contango.math.Chernoff;

/**
 * How far the state can go on one axis by some horizon, from Chernoff's bound: the chance of
 * passing x is at most exp(log M(c) - c x) for every c above 0. Where values grow with the price,
 * the tail is also bounded under the share measure, which weights paths by that growth.
 */
public record StateBounds(double lowest, double highest) {
  private static final double[] SHARES_OF_HORIZON = {1, 0.25, 0.03};

  /** A loose bound costs nodes on every date, so its order is found closely. */
  private static final double RESOLUTION = 1.03;

  /** Values grow as exp(growth . Y), and the tail is the chance allowed on each side. */
  public static StateBounds of(
      StateProcess process, int axis, double horizon, double[] growth, double tail) {
    // A fast-reverting factor forgets its past, so it has many independent chances to pass a bound.
    double depth = Math.log((1 + process.speed() * horizon) / tail);
    double up = 0;
    double down = 0;
    for (double share : SHARES_OF_HORIZON) {
      double time = share * horizon;
      StateBounds then =
          at(process.logMoment(time, true), axis, process.deviation(axis, time), growth, depth);
      up = Math.max(up, then.highest);
      down = Math.min(down, then.lowest);
    }
    double start = process.startWidth(axis);
    return new StateBounds(down - start, up + start);
  }

  /** At one time, for a law with this log moment function, and tails of exp(-depth). */
  public static StateBounds at(
      ToDoubleFunction<double[]> moment,
      int axis,
      double deviation,
      double[] growth,
      double depth) {
    // This order is the best one for a normal law.
    double order = Math.sqrt(2 * depth) / Math.max(deviation, 1e-7);
    double[] none = new double[growth.length];
    double up = edge(moment, none, axis, order, depth);
    double down = edge(moment, none, axis, -order, depth);
    if (Arrays.stream(growth).anyMatch(power -> power != 0)) {
      up = Math.max(up, edge(moment, growth, axis, order, depth));
      down = Math.max(down, edge(moment, growth, axis, -order, depth));
    }
    return new StateBounds(-down, up);
  }

  public double width() {
    return highest - lowest;
  }

  /**
   * The distance on the side of the guess at the order, under the measure that these powers weight.
   */
  private static double edge(
      ToDoubleFunction<double[]> moment, double[] weight, int axis, double guess, double depth) {
    double base = moment.applyAsDouble(weight) - depth;
    double[] c = weight.clone();
    return Chernoff.least(
        order -> {
          c[axis] = weight[axis] + Math.copySign(order, guess);
          return (moment.applyAsDouble(c) - base) / order;
        },
        Math.abs(guess),
        RESOLUTION);
  }
}
