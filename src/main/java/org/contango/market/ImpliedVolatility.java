package org.contango.market;

import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Normal;
import org.contango.math.Require;

/**
 * Inverts Black's formula, as closely as the premium's digits allow.
 *
 * <p>Halley's method runs on the log of the time value, or, for a premium in the upper half of its
 * range, on the log of its distance from the upper bound. Both are concave in the deviation, and
 * each start lies on the side from which Newton's method cannot overshoot.
 */
public final class ImpliedVolatility {
  /** Convergence is cubic, so a step this small leaves an error below rounding. */
  private static final double LAST_STEP = 2e-6;

  private static final int MAX_STEPS = 100;
  private static final double PEAK = Normal.density(0);

  private ImpliedVolatility() {}

  /** The volatility at which the option, discounted by this factor, is worth the premium. */
  public static double of(Vanilla option, double forward, double discount, double premium) {
    Require.positive("future", forward);
    Require.positive("The discount factor", discount);
    Require.finite("price", premium);
    if (option.expiry() == 0 || option.strike() == 0) {
      throw anyVolatility(option.expiry() == 0 ? "expiry" : "strike");
    }
    double floor = discount * option.payoff(forward);
    double cap = discount * (option.type() == OptionType.CALL ? forward : option.strike());
    // 48.55 - 10 is not quite 38.55, and that difference is neither a breach nor a time value.
    double rounding = floor > 0 ? 2 * Math.ulp(cap) : 0;
    if (premium < floor - rounding) {
      throw Require.refusal(
          "price",
          premium,
          "at least the discounted intrinsic value, " + Digits.rounded(floor, 12));
    }
    if (premium >= cap) {
      String bound = option.type() == OptionType.CALL ? "future, " : "strike, ";
      throw Require.refusal(
          "price", premium, "below the discounted " + bound + Digits.rounded(cap, 12));
    }
    if (premium <= floor + rounding) {
      return 0;
    }
    double scale = discount * Math.sqrt(forward) * Math.sqrt(option.strike());
    double distance = Math.abs(Black76.logRatio(forward, option.strike()));
    double deviation =
        premium - floor <= cap - premium
            ? fromTimeValue(distance, (premium - floor) / scale)
            : fromShortfall(distance, (cap - premium) / scale);
    return deviation / Math.sqrt(option.expiry());
  }

  /** The volatility at a flat rate, with how far the premium's last bit could move it. */
  public static Valuation withError(Vanilla option, double future, double rate, double premium) {
    return new QuotedOption(
            QuotedOption.Model.LOGNORMAL,
            QuotedOption.Style.EUROPEAN,
            option.type(),
            option.strike(),
            option.expiry(),
            rate)
        .impliedWithError(future, premium);
  }

  /** The refusal where this argument is 0. */
  static DomainException anyVolatility(String argument) {
    return new DomainException(
        argument + " is 0, where every volatility gives the same price. It must be above 0.");
  }

  private static double fromTimeValue(double distance, double target) {
    if (target < 1e-300) {
      throw new DomainException(
          "price has a time value under 1e-300 of the future, too small to give a volatility.");
    }
    double deviation = Math.max(target / PEAK, distance / Math.sqrt(-2 * Math.log(target)));
    for (int i = 0; i < MAX_STEPS; i++) {
      double vega = Black76.scaledVega(distance / deviation, deviation / 2);
      double value = Black76.timeValue(distance, deviation, vega);
      double step =
          value < Double.MIN_NORMAL
              ? deviation / 50
              : halley(distance, deviation, Math.log(value / target), vega / value);
      deviation += step;
      if (Math.abs(step) <= LAST_STEP * deviation) {
        return deviation;
      }
    }
    throw new IllegalStateException("no implied volatility for " + distance + " and " + target);
  }

  private static double fromShortfall(double distance, double target) {
    double deviation = Math.sqrt(-8 * Math.log(target));
    for (int i = 0; i < MAX_STEPS; i++) {
      double h = distance / deviation;
      double t = deviation / 2;
      double mills = Normal.millsRatio(t - h) + Normal.millsRatio(t + h);
      double miss = Math.log(Black76.scaledVega(h, t) * mills / target);
      double next = deviation + halley(distance, deviation, miss, -1 / mills);
      // The root lies above the point where h = t, below which this form does not hold.
      next = Math.max(next, (deviation + Math.sqrt(2 * distance)) / 2);
      if (Math.abs(next - deviation) <= LAST_STEP * deviation) {
        return next;
      }
      deviation = next;
    }
    throw new IllegalStateException("no implied volatility for " + distance + " and " + target);
  }

  /** The step to the root of a log that is off by miss and has this slope. */
  private static double halley(double distance, double deviation, double miss, double slope) {
    double h = distance / deviation;
    double newton = -miss / slope;
    double bend = h * h / deviation - deviation / 4 - slope;
    return newton / Math.max(1 + newton * bend / 2, 0.5);
  }
}
