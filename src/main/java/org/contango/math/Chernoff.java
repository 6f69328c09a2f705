package org.contango.math;

import java.util.function.DoubleUnaryOperator;

/** Chernoff's bound: the mass beyond x is at most exp(logMoment(t) - t x), for every t above 0. */
public final class Chernoff {
  private static final double FIRST_ORDER = 1.0 / 64;
  private static final double LAST_ORDER = 1e15;
  private static final double ROUGH = 1.3;

  private Chernoff() {}

  /** A point beyond which the mass is below exp(logMass); infinity if there is no moment. */
  public static double edge(DoubleUnaryOperator logMoment, double logMass) {
    return least(order -> (logMoment.applyAsDouble(order) - logMass) / order);
  }

  /** About the least value, over the orders, of a bound that falls and then rises. */
  public static double least(DoubleUnaryOperator bound) {
    return least(bound, FIRST_ORDER, ROUGH);
  }

  /** The same from a guess at the order, with the best order found to within this ratio. */
  public static double least(DoubleUnaryOperator bound, double first, double resolution) {
    double best = Double.POSITIVE_INFINITY;
    double bestOrder = first;
    for (double order = first; order < LAST_ORDER; order *= 4) {
      double value = bound.applyAsDouble(order);
      if (!(value < best)) {
        break;
      }
      best = value;
      bestOrder = order;
    }
    // A guess may be too high, or even past the last order that has a moment.
    boolean falling = bestOrder == first;
    while (falling && bestOrder > FIRST_ORDER) {
      double order = Math.max(bestOrder / 4, FIRST_ORDER);
      double value = bound.applyAsDouble(order);
      falling = value < best || best == Double.POSITIVE_INFINITY;
      if (falling) {
        best = value < best ? value : best;
        bestOrder = order;
      }
    }
    for (double ratio = 2; ratio > resolution; ratio = Math.sqrt(ratio)) {
      double centre = bestOrder;
      for (double order : new double[] {centre / ratio, centre * ratio}) {
        double value = bound.applyAsDouble(order);
        if (value < best) {
          best = value;
          bestOrder = order;
        }
      }
    }
    return best;
  }
}
