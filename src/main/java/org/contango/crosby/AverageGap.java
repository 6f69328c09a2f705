package org.contango.crosby;

import java.util.Arrays;
import org.contango.math.Normal;
import org.contango.math.Quadrature;

/**
 * What the {@link AverageBound} misses of a call, given all but the basket's first normal variable
 * x. Then A(x) = sum of exp(y_j + b_j x) is convex, and both payoffs integrate in closed form
 * between its crossings of the strike. An object serves one thread.
 */
final class AverageGap {
  /** Normal deviations past which nothing counts. */
  private static final double FAR = 9;

  private static final int ORDER = 5;
  private static final Quadrature RULE = Quadrature.legendre(4);

  private final Basket basket;
  private final double strike;
  private final double threshold;
  private final double blur;
  private final double[] slopes;
  private final double[] logWeights;
  private final double steepest;
  private final double flattest;
  private final double[] logs;
  private final double[] terms;
  private final double[] taylor = new double[ORDER + 1];

  AverageGap(Basket basket, double strike, double threshold, double blur) {
    this.basket = basket;
    this.strike = strike;
    this.threshold = threshold;
    this.blur = blur;
    slopes = new double[basket.size()];
    Arrays.setAll(slopes, basket::slope);
    logWeights = new double[basket.size()];
    Arrays.setAll(logWeights, j -> Math.log(basket.weight(j)));
    steepest = Arrays.stream(slopes).max().orElseThrow();
    flattest = Arrays.stream(slopes).min().orElseThrow();
    logs = new double[basket.size()];
    terms = new double[basket.size()];
  }

  /**
   * The gap where each X_j, at x = 0, is the sum of these two parts.
   *
   * @param chances unless it is empty, gains the weight times what the bound misses of each E[w_j
   *     exp(X_j); A > K], and last of the chance that A > K
   */
  double given(double[] brownian, double[] jumps, double weight, double[] chances) {
    double distance = threshold;
    for (int j = 0; j < logs.length; j++) {
      logs[j] = logWeights[j] + brownian[j] + jumps[j];
      distance -= basket.weight(j) * (brownian[j] + jumps[j]);
    }
    if (blur == 0 && flattest >= 0) {
      double gap = sliver(distance / basket.deviation(), weight, chances);
      if (!Double.isNaN(gap)) {
        return gap;
      }
    }
    double upper = crossing(FAR + Math.max(steepest, 0), 1);
    double lower = flattest < 0 ? crossing(flattest - FAR, -1) : Double.NEGATIVE_INFINITY;
    lower = Math.min(lower, upper);
    double deviation = Math.hypot(basket.deviation(), blur);
    double chance = outside(lower, upper) - Normal.cumulative(-distance / deviation);
    double gap = -strike * chance;
    for (int j = 0; j < logs.length; j++) {
      double slope = slopes[j];
      double bounded = Normal.cumulative((slope * basket.deviation() - distance) / deviation);
      double part =
          Math.exp(logs[j] + slope * slope / 2) * (outside(lower - slope, upper - slope) - bounded);
      gap += part;
      if (chances.length > 0) {
        chances[j] += weight * part;
      }
    }
    if (chances.length > 0) {
      chances[logs.length] += weight * chance;
    }
    return gap;
  }

  private static double outside(double lower, double upper) {
    return Normal.cumulative(-upper) + (lower < -40 ? 0 : Normal.cumulative(lower));
  }

  /**
   * Nearly always A crosses the strike close to where Z crosses the threshold. The gap is then the
   * integral of A - K between the two, from A's Taylor series. NaN if they are not close.
   */
  private double sliver(double start, double weight, double[] chances) {
    Arrays.fill(taylor, 0);
    for (int j = 0; j < logs.length; j++) {
      double term = Math.exp(logs[j] + slopes[j] * start);
      terms[j] = term;
      for (int power = 0; power <= ORDER; power++) {
        taylor[power] += term;
        term *= slopes[j];
      }
    }
    double width = (strike - taylor[0]) / taylor[1];
    if (!(Math.abs(width) < 0.5 && Math.abs(width) * steepest < 0.05)) {
      return Double.NaN;
    }
    for (int iteration = 0; iteration < 3; iteration++) {
      width -= (series(0, width) - strike) / series(1, width);
    }
    double sum = 0;
    double mass = 0;
    double first = 0;
    double second = 0;
    for (int i = 0; i < RULE.size(); i++) {
      double offset = width * RULE.node(i);
      double density = width * RULE.weight(i) * Normal.density(start + offset);
      sum += density * (strike - series(0, offset));
      mass += density;
      first += density * offset;
      second += density * offset * offset / 2;
    }
    if (chances.length > 0) {
      for (int j = 0; j < terms.length; j++) {
        chances[j] -= weight * terms[j] * (mass + slopes[j] * (first + slopes[j] * second));
      }
      chances[terms.length] -= weight * mass;
    }
    return sum;
  }

  private double series(int derivative, double offset) {
    double sum = 0;
    for (int power = ORDER; power >= derivative; power--) {
      sum = taylor[power] + sum * offset / (power - derivative + 1);
    }
    return sum;
  }

  /**
   * The first crossing met on the way in from far out on this side. Newton's method on the convex
   * log A never overshoots it. Infinity on this side means that A starts below the strike, and on
   * the other that it stays above.
   */
  private double crossing(double far, int side) {
    double x = far;
    for (int iteration = 0; iteration < 60; iteration++) {
      double level = 0;
      double slope = 0;
      for (int j = 0; j < logs.length; j++) {
        double term = Math.exp(logs[j] + slopes[j] * x);
        level += term;
        slope += term * slopes[j];
      }
      if (iteration == 0 && level <= strike) {
        return side * Double.POSITIVE_INFINITY;
      }
      double move = Math.log(level / strike) * level / slope;
      x -= move;
      if (!(side * slope > 0) || Math.abs(x) > 2 * FAR + steepest - flattest + Math.abs(far)) {
        return -side * Double.POSITIVE_INFINITY;
      }
      if (Math.abs(move) < 1e-4) {
        break;
      }
    }
    return x;
  }
}
