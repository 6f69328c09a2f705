package org.contango.levy;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.contango.contract.OptionType;
import org.contango.engine.LogSpotDerivatives;
import org.contango.market.Black76;
import org.contango.math.Matrix;
import org.contango.math.Normal;
import org.contango.math.Quadrature;

/**
 * A spread put where the two log prices are jointly normal, whatever their correlation. Given the
 * second price it is Black's formula, which is integrated over that price's normal score z.
 */
final class LognormalSpread {
  private static final Quadrature RULE = Quadrature.legendre(12);
  private static final double SCORES = 8;

  /** This much deviation moves a price by its square, and lets a certain kink show in gamma. */
  private static final double LEAST_DEVIATION = 1e-7;

  private final SpreadPut put;

  /** How the logs of the two prices rise with z, and the deviation left in the first. */
  private final double firstPower;

  private final double secondPower;
  private final double deviation;

  /** The covariance is that of the log ratio and the second log price. */
  LognormalSpread(SpreadPut put, Matrix covariance) {
    this.put = put;
    secondPower = Math.sqrt(Math.max(covariance.get(1, 1), 0));
    double explained = secondPower == 0 ? 0 : covariance.get(0, 1) / secondPower;
    firstPower = secondPower + explained;
    deviation =
        Math.sqrt(
            Math.max(
                covariance.get(0, 0) - explained * explained, LEAST_DEVIATION * LEAST_DEVIATION));
  }

  /** The expected payoff. */
  LogSpotDerivatives value() {
    double[] edges = edges();
    LogSpotDerivatives sum = LogSpotDerivatives.constant(0);
    for (int panel = 1; panel < edges.length; panel++) {
      double length = edges[panel] - edges[panel - 1];
      for (int i = 0; i < RULE.size(); i++) {
        double z = edges[panel - 1] + length * RULE.node(i);
        sum = sum.plus(length * RULE.weight(i) * Normal.density(z), given(z));
      }
    }
    return sum;
  }

  private double first(double z) {
    return put.first() * Math.exp(firstPower * z + deviation * deviation / 2);
  }

  private double second(double z) {
    return put.second() * Math.exp(secondPower * z);
  }

  private LogSpotDerivatives given(double z) {
    double first = first(z);
    double second = second(z);
    double level = second + put.strike();
    double score = Math.log(level / first) / deviation + deviation / 2;
    LogSpotDerivatives jet =
        put.jet(
            second,
            Normal.cumulative(score),
            first * Normal.cumulative(score - deviation),
            Normal.density(score) / deviation);
    return new LogSpotDerivatives(
        Black76.price(OptionType.PUT, first, level, deviation), jet.slope(), jet.curvature());
  }

  /** Panels of unit length, which halve towards each place where the option is at the money. */
  private double[] edges() {
    double low = -SCORES;
    double high = SCORES + secondPower;
    DoubleUnaryOperator moneyness = z -> Math.log(first(z) / (second(z) + put.strike()));
    // That is concave, so it has a peak and at most one root on either side of it.
    double peak =
        crossing(z -> firstPower - secondPower * second(z) / (second(z) + put.strike()), low, high);
    double[] places = {peak, crossing(moneyness, peak, low), crossing(moneyness, peak, high)};
    double narrowest = deviation / (Math.abs(firstPower) + secondPower + deviation);
    DoubleStream.Builder edges = DoubleStream.builder().add(high);
    for (int unit = 0; low + unit < high; unit++) {
      edges.add(low + unit);
    }
    for (double place : places) {
      for (double gap = 1; gap > narrowest; gap /= 2) {
        edges.add(place - gap).add(place + gap);
      }
    }
    return DoubleStream.concat(edges.build(), Arrays.stream(places))
        .filter(z -> z >= low && z <= high)
        .sorted()
        .distinct()
        .toArray();
  }

  /** Where a function that falls from one end to the other passes 0, or else the nearer end. */
  private static double crossing(DoubleUnaryOperator function, double from, double to) {
    double above = from;
    double below = to;
    for (int i = 0; i < 44; i++) {
      double middle = (above + below) / 2;
      if (function.applyAsDouble(middle) > 0) {
        above = middle;
      } else {
        below = middle;
      }
    }
    return above;
  }
}
