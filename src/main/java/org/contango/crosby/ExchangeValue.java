package org.contango.crosby;

import org.contango.contract.OptionType;
import org.contango.market.Black76;
import org.contango.math.Digits;
import org.contango.math.DomainException;

/**
 * An undiscounted option between a first amount A and a second B: a call pays max(A - B, 0). Values
 * on disjoint events add up.
 *
 * @param slope the derivative in a factor on A, at 1
 * @param curvature the second derivative in that factor
 * @param terms how many frequencies or lognormal laws it took
 */
record ExchangeValue(double value, double slope, double curvature, double error, int terms) {
  static final ExchangeValue NOTHING = new ExchangeValue(0, 0, 0, 0, 0);

  /** Black's formula, for amounts with these means and a ratio that is lognormal. */
  static ExchangeValue lognormal(OptionType type, double first, double second, double variance) {
    if (first == 0) {
      return new ExchangeValue(type.payoff(0, second), 0, 0, 0, 1);
    }
    double deviation = Math.sqrt(variance);
    double value = Black76.price(type, first, second, deviation);
    double strike = second / first;
    return new ExchangeValue(
        value,
        first * Black76.delta(type, 1, strike, deviation),
        first * Black76.gamma(1, strike, deviation),
        8 * Math.ulp(Math.max(first, value)),
        1);
  }

  ExchangeValue plus(ExchangeValue other) {
    return new ExchangeValue(
        value + other.value,
        slope + other.slope,
        curvature + other.curvature,
        error + other.error,
        terms + other.terms);
  }

  /** Refuses a value whose error, as a fraction of the scale, is past the tolerance. */
  ExchangeValue requireWithin(double tolerance, double scale) {
    double reached = error / Math.max(scale, Math.abs(value));
    if (!(reached <= tolerance)) {
      throw new DomainException(
          ("tolerance is %2$s, but at this strike the price is sure only to %1$s of the future. The"
                  + " usual cause is too little of eta and chi beside the jumps. Raise the option"
                  + " tolerance, or use method=mc.")
              .formatted(
                  Digits.rounded(reached < 1 ? reached : 1, 2), Digits.rounded(tolerance, 2)));
    }
    return this;
  }
}
