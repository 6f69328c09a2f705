package org.contango.market;

import org.contango.contract.OptionType;
import org.contango.math.Normal;

/**
 * Black's formula, undiscounted, with the total deviation s = volatility * sqrt(expiry).
 *
 * <p>With x = |log(F / K)|, h = x / s and t = s / 2, the time value is sqrt(F K) * vega * (R(h - t)
 * - R(h + t)), where R is the Mills ratio and vega = density(sqrt(h^2 + t^2)). That form keeps its
 * relative precision however small the premium.
 */
public final class Black76 {
  private static final double PEAK = Normal.density(0);

  private Black76() {}

  /** The expected payoff. The forward must be positive; strike and deviation may be 0. */
  public static double price(OptionType type, double forward, double strike, double deviation) {
    double intrinsic = type.payoff(forward, strike);
    if (deviation == 0 || strike <= 0 || forward == 0) {
      return intrinsic;
    }
    double distance = Math.abs(logRatio(forward, strike));
    double vega = scaledVega(distance / deviation, deviation / 2);
    return intrinsic
        + Math.sqrt(forward) * Math.sqrt(strike) * timeValue(distance, deviation, vega);
  }

  /** The derivative of {@link #price} in the forward. At a kink it is the mean of both sides. */
  public static double delta(OptionType type, double forward, double strike, double deviation) {
    return type.sign() * Normal.cumulative(type.sign() * upperScore(forward, strike, deviation));
  }

  /** The second derivative in the forward; 0 where there is no deviation. */
  public static double gamma(double forward, double strike, double deviation) {
    return deviation == 0
        ? 0
        : Normal.density(upperScore(forward, strike, deviation)) / (forward * deviation);
  }

  /** The derivative in the deviation. */
  public static double vega(double forward, double strike, double deviation) {
    return forward * Normal.density(upperScore(forward, strike, deviation));
  }

  /** The time value over sqrt(F K), given the vega on that scale. */
  static double timeValue(double distance, double deviation, double vega) {
    double h = distance / deviation;
    double t = deviation / 2;
    if (vega == 0 && h > t) {
      return 0;
    }
    if (t < 0.1) {
      return vega * millsDifference(h, t);
    }
    return h >= t
        ? vega * (Normal.millsRatio(h - t) - Normal.millsRatio(h + t))
        : Math.exp(-distance / 2) - vega * (Normal.millsRatio(t - h) + Normal.millsRatio(t + h));
  }

  static double scaledVega(double h, double t) {
    return PEAK * Math.exp(-(h * h + t * t) / 2);
  }

  /** log(F / K), without losing digits near the money. */
  static double logRatio(double forward, double strike) {
    double excess = (forward - strike) / strike;
    return Math.abs(excess) < 0.02 ? Math.log1p(excess) : Math.log(forward / strike);
  }

  /** R(h - t) - R(h + t) for a small t, by the odd terms of its Taylor series. */
  private static double millsDifference(double h, double t) {
    double even = Normal.millsRatio(h);
    double odd = 1 - h * even;
    double power = 2 * t;
    double sum = 0;
    for (int n = 1; n < 60; n += 2) {
      double term = power * odd;
      sum += term;
      if (Math.abs(term) < 1e-15 * sum) {
        break;
      }
      even = n * even - h * odd;
      odd = (n + 1) * odd - h * even;
      power *= t * t / ((n + 1) * (n + 2));
    }
    return sum;
  }

  /** Black's d1. */
  static double upperScore(double forward, double strike, double deviation) {
    if (strike <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    return (forward == strike ? 0 : logRatio(forward, strike) / deviation) + deviation / 2;
  }
}
