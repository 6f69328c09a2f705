package org.contango.book.pricing;

import org.contango.market.OptionFormula;
import org.contango.market.QuotedOption;

/**
 * A digital as the limit of a call spread on the smile: the digital at the strike's volatility,
 * less the plain option's vega times the smile's slope for a call, or plus that for a put.
 */
final class DigitalValue implements UnitValue {
  /** As a share of the future's deviation. The derivative of vanna has no formula to hand. */
  private static final double STEP = 1e-4;

  private final QuotedOption option;
  private final HeldVolatility volatility;
  private final double slope;
  private final OptionFormula flat;
  private final OptionFormula plain;

  /** The slope is the derivative of the volatility in the strike. */
  DigitalValue(QuotedOption option, HeldVolatility volatility, double slope) {
    this.option = option;
    this.volatility = volatility;
    this.slope = slope;
    flat = option.digitalAt(volatility.value());
    plain = option.at(volatility.value());
  }

  @Override
  public double value(double[] prices) {
    return flat.price(prices[0]) + skew() * plain.vega(prices[0]);
  }

  @Override
  public UnitValue shifted(double shift) {
    return new DigitalValue(option, volatility.shifted(shift), slope);
  }

  @Override
  public void differentiate(double[] prices, LegPartials partials) {
    double future = prices[0];
    double deviation = volatility.value() * Math.sqrt(option.expiry());
    if (deviation > 0) {
      double step = STEP * deviation * (volatility.normal() ? 1 : future);
      double bend = (plain.vanna(future + step) - plain.vanna(future - step)) / (2 * step);
      partials.deltas[0] = flat.delta(future) + skew() * plain.vanna(future);
      partials.gammas[0] = flat.gamma(future) + skew() * bend;
      double vega = flat.vega(future) + skew() * plain.volga(future);
      partials.addVega(volatility.source(), vega * volatility.unit());
    }
  }

  private double skew() {
    return -option.type().sign() * slope;
  }
}
