package org.contango.market;

import org.contango.contract.OptionType;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Require;

/**
 * The volatility of an American premium, by the secant method inside a bracket.
 *
 * <p>It runs on a measure of the price that is nearly linear in the volatility. Out of the money
 * that is the European volatility of the price. In the money the price leaves the exercise value as
 * a parabola, so the measure is the root of their difference, continued below 0 by the future's
 * distance beyond the boundary.
 */
final class AmericanVolatility {
  private static final int MAX_STEPS = 100;

  /** Of the log price. Beyond it a premium is within about 1e-4 of its upper bound. */
  private static final double MAX_DEVIATION = 1000;

  private final QuotedOption option;
  private final double future;
  private final double premium;
  private final double payoff;

  /** The European option that is not discounted, whose prices span the American's. */
  private final QuotedOption margined;

  AmericanVolatility(QuotedOption option, double future, double premium) {
    this.option = option;
    this.future = future;
    this.premium = premium;
    payoff = option.type().payoff(future, option.strike());
    margined =
        new QuotedOption(
            option.model(),
            QuotedOption.Style.FUTURES_STYLE,
            option.type(),
            option.strike(),
            option.expiry(),
            0);
  }

  double solve() {
    requireTimeValue();
    // The American is worth less than the margined option and more than the European.
    double low = margined.europeanVolatility(future, premium);
    double high =
        option.isNormal() || premium < option.discount() * cap()
            ? option.europeanVolatility(future, premium)
            : MAX_DEVIATION / Math.sqrt(option.expiry());
    return search(low, high);
  }

  /** What a lognormal option nears as its volatility grows. */
  private double cap() {
    return option.type() == OptionType.CALL ? future : option.strike();
  }

  private double search(double least, double most) {
    double low = least;
    double high = most;
    double target = payoff > 0 ? Math.sqrt(premium - payoff) : low;
    double volatility = Math.min(low + 0.8 * (high - low), 4 * low + (payoff > 0 ? high / 2 : 0));
    double previous = Double.NaN;
    double previousMiss = Double.NaN;
    for (int i = 0; i < MAX_STEPS; i++) {
      AmericanFormula formula = new AmericanFormula(option, volatility);
      double price = formula.price(future);
      double miss = measure(formula, price) - target;
      low = miss <= 0 ? volatility : low;
      high = miss >= 0 ? volatility : high;
      double slope =
          i == 0 ? firstSlope(volatility, price) : (miss - previousMiss) / (volatility - previous);
      double next = volatility - miss / slope;
      double step = Math.abs(next - volatility) / volatility;
      // The secant's error is about the product of its last two steps.
      if (step < 1e-5 && step * (i == 0 ? 1 : Math.abs(next - previous) / volatility) < 1e-10) {
        return next;
      }
      if (high - low <= 1e-11 * high) {
        return requireMet(volatility, price);
      }
      previous = volatility;
      previousMiss = miss;
      volatility = next > low && next < high ? next : Math.min((low + high) / 2, 4 * low);
    }
    throw new IllegalStateException("no American volatility for " + option + " at " + premium);
  }

  private double measure(AmericanFormula formula, double price) {
    if (payoff == 0) {
      return marginedVolatility(price);
    }
    double gap = formula.gap(future);
    // On the boundary, the pricing equation gives gamma from the interest on the payoff.
    return gap > 1e-4
        ? Math.sqrt(price - payoff)
        : gap * Math.sqrt(option.rate() * option.expiry() * payoff);
  }

  private double firstSlope(double volatility, double price) {
    if (payoff == 0) {
      return marginedVolatility(price) / volatility;
    }
    double vega = new EuropeanFormula(option, volatility, false).vega(future);
    return vega / (Math.sqrt(price - payoff) + Math.sqrt(premium - payoff));
  }

  private double marginedVolatility(double price) {
    boolean negligible = price < 1e-290 * (Math.abs(future) + Math.abs(option.strike()));
    return negligible ? 0 : margined.europeanVolatility(future, price);
  }

  private void requireTimeValue() {
    if (!option.isNormal() && option.strike() == 0) {
      throw ImpliedVolatility.anyVolatility("strike");
    }
    double rounding = payoff > 0 ? 4 * Math.ulp(Math.abs(future) + Math.abs(option.strike())) : 0;
    if (premium < payoff - rounding) {
      throw Require.refusal(
          "price", premium, "at least the exercise value, " + Digits.rounded(payoff, 12));
    }
    if (premium <= payoff + rounding) {
      throw new DomainException(
          ("price is %s, the option's exercise value, which has no single volatility: an American"
                  + " is worth that at every volatility that is low enough.")
              .formatted(Digits.exact(premium)));
    }
    if (!option.isNormal() && premium >= cap()) {
      String bound = option.type() == OptionType.CALL ? "future, " : "strike, ";
      throw Require.refusal("price", premium, "below the " + bound + Digits.rounded(cap(), 12));
    }
  }

  /** The bracket closes on no root only if the premium needs more than the largest deviation. */
  private double requireMet(double volatility, double price) {
    double scale =
        option.isNormal() ? volatility * Math.sqrt(option.expiry()) : Math.max(future, payoff);
    if (Math.abs(price - premium) > AmericanFormula.ACCURACY * scale + 8 * Math.ulp(premium)) {
      throw new DomainException(
          "price is %s, too near its upper bound to give a volatility."
              .formatted(Digits.exact(premium)));
    }
    return volatility;
  }
}
