package org.contango.market;

import org.contango.contract.OptionType;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Normal;
import org.contango.math.Require;

/**
 * Bachelier's formula, for a future that is normal and so may be negative, and its inverse.
 *
 * <p>With the deviation s = volatility * sqrt(expiry) in price units and h = |F - K| / s, the time
 * value is s density(h) (1 - h R(h)), where R is the Mills ratio.
 */
public final class Bachelier {
  private static final double PEAK = Normal.density(0);

  /** Convergence is cubic, so a step this small leaves an error below rounding. */
  private static final double LAST_STEP = 2e-6;

  private static final int MAX_STEPS = 50;

  private Bachelier() {}

  /** The expected payoff, undiscounted. The deviation may be 0. */
  public static double price(OptionType type, double forward, double strike, double deviation) {
    double intrinsic = type.payoff(forward, strike);
    double h = Math.abs(score(forward, strike, deviation));
    double density = Normal.density(h);
    return density == 0 ? intrinsic : intrinsic + deviation * density * overVega(h);
  }

  /** The derivative of {@link #price} in the deviation. */
  public static double vega(double forward, double strike, double deviation) {
    return Normal.density(score(forward, strike, deviation));
  }

  /** The volatility at which the option, discounted by this factor, is worth the premium. */
  public static double impliedVolatility(
      OptionType type,
      double forward,
      double strike,
      double expiry,
      double discount,
      double premium) {
    Require.finite("future", forward);
    Require.finite("strike", strike);
    Require.positive("The discount factor", discount);
    Require.finite("price", premium);
    if (Require.notNegative("expiry", expiry) == 0) {
      throw ImpliedVolatility.anyVolatility("expiry");
    }
    double floor = discount * type.payoff(forward, strike);
    double rounding =
        floor > 0 ? 2 * Math.ulp(discount * (Math.abs(forward) + Math.abs(strike))) : 0;
    if (premium < floor - rounding) {
      throw Require.refusal(
          "price",
          premium,
          "at least the discounted intrinsic value, " + Digits.rounded(floor, 12));
    }
    return premium <= floor + rounding
        ? 0
        : deviation(Math.abs(forward - strike), (premium - floor) / discount) / Math.sqrt(expiry);
  }

  /** (F - K) / s, which is 0 at the money even with no deviation. */
  static double score(double forward, double strike, double deviation) {
    return forward == strike ? 0 : (forward - strike) / deviation;
  }

  /** The time value over s density(h). */
  private static double overVega(double h) {
    return 1 - h * Normal.millsRatio(h);
  }

  /** Halley's method on the log of the time value, which is concave in the deviation. */
  private static double deviation(double distance, double timeValue) {
    if (timeValue < 1e-300 * distance) {
      throw new DomainException(
          "price has a time value under 1e-300 of the distance to the strike, too small to give a"
              + " volatility.");
    }
    double deviation = firstDeviation(distance, timeValue);
    for (int i = 0; i < MAX_STEPS; i++) {
      double h = distance / deviation;
      double ratio = overVega(h);
      double newton = (h * h / 2 - Math.log(PEAK * ratio * (deviation / timeValue))) * ratio;
      double step = newton / Math.max(1 + newton * (h * h - 1 / ratio) / 2, 0.5);
      deviation += deviation * step;
      if (Math.abs(step) <= LAST_STEP) {
        return deviation;
      }
    }
    throw new IllegalStateException("no normal volatility for " + distance + " and " + timeValue);
  }

  /** From the time value's expansion to h^2 near the money, and from its asymptote far away. */
  private static double firstDeviation(double distance, double timeValue) {
    if (timeValue > 0.1 * distance) {
      double halfStraddle = timeValue + distance / 2;
      double share = PEAK * distance / halfStraddle;
      return halfStraddle * (1 + Math.sqrt(1 - 2 * share * share)) / (2 * PEAK);
    }
    double level = 2 * Math.log(PEAK * distance / timeValue);
    double square = 0.85 * level * level / (level + 5);
    return distance / Math.sqrt(level - Math.log(Math.sqrt(square) * (square + 2)));
  }
}
