package org.contango.math;

import java.util.function.DoubleUnaryOperator;

/** Chernoff's bound: the mass beyond x is at most exp(logMoment(t) - t x), for every t above 0. */
public final class Chernoff {
  private static final double FIRST_ORDER = 1.0 / 64;
  private static final double LAST_ORDER = 1e15;

  private Chernoff() {}

  /** A point beyond which the mass is below exp(logMass); infinity if there is no moment. */
  public static double edge(DoubleUnaryOperator logMoment, double logMass) {
    return least(order -> (logMoment.applyAsDouble(order) - logMass) / order);
  }

  /** About the least value, over the orders, of a bound that falls and then rises. */
  public static double least(DoubleUnaryOperator bound) {
    double best = Double.POSITIVE_INFINITY;
    double bestOrder = FIRST_ORDER;
    for (double order = FIRST_ORDER; order < LAST_ORDER; order *= 4) {
      double value = bound.applyAsDouble(order);
      if (!(value < best)) {
        break;
      }
      best = value;
      bestOrder = order;
    }
    for (double ratio = 2; ratio > 1.3; ratio = Math.sqrt(ratio)) {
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
