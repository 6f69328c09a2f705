package org.contango.engine.mesh;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * How far the state can go on one axis by some horizon, from Chernoff's bound: the chance of
 * passing x is at most exp(log M(c) - c x) for every c above 0. Where values grow with the price,
 * the tail is also bounded under that weighting.
 */
public record StateBounds(double lowest, double highest) {
  private static final double[] SHARES_OF_HORIZON = {1, 0.25, 0.03};
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** Values grow as exp(growth . Y), and the tail is the chance allowed on each side. */
  public static StateBounds of(
      StateProcess process, int axis, double horizon, double[] growth, double tail) {
    // A fast factor has many independent chances to leave.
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
    double order = 1 / Math.max(deviation, 1e-7);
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

  /** The least bound over c = order * exp(s), by golden section in s. */
  private static double edge(
      ToDoubleFunction<double[]> moment, double[] weight, int axis, double order, double depth) {
    double base = moment.applyAsDouble(weight) - depth;
    double[] c = weight.clone();
    double low = Math.log(Math.min(0.01 / Math.abs(order), 0.1));
    double high = Math.log(4 * Math.sqrt(2 * depth));
    double inner = high - GOLDEN * (high - low);
    double best = Double.POSITIVE_INFINITY;
    double s = inner;
    for (int i = 0; i < 14; i++) {
      c[axis] = weight[axis] + order * Math.exp(s);
      double edge = (moment.applyAsDouble(c) - base) / Math.abs(c[axis] - weight[axis]);
      // Where there is no moment yet, the search moves down.
      boolean better = edge < best || (best == Double.POSITIVE_INFINITY && s <= inner);
      if (i > 0 && better == (s < inner)) {
        high = Math.max(s, inner);
      } else if (i > 0) {
        low = Math.min(s, inner);
      }
      if (better) {
        best = edge < best ? edge : best;
        inner = s;
      }
      s = low + high - inner;
    }
    return best;
  }
}
