package org.contango.book.pricing;

import org.contango.market.OptionFormula;
import org.contango.market.QuotedOption;
import org.contango.market.Valuation;

/** A call or a put on one future, at its smile's volatility. */
final class VanillaValue implements UnitValue {
  private final QuotedOption option;
  private final HeldVolatility volatility;
  private final OptionFormula formula;

  VanillaValue(QuotedOption option, HeldVolatility volatility) {
    this.option = option;
    this.volatility = volatility;
    formula = option.at(volatility.value());
  }

  @Override
  public double value(double[] prices) {
    return formula.price(prices[0]);
  }

  @Override
  public UnitValue shifted(double shift) {
    return new VanillaValue(option, volatility.shifted(shift));
  }

  @Override
  public void differentiate(double[] prices, LegPartials partials) {
    Valuation.Slopes slopes = formula.valuation(prices[0]).slopes().orElseThrow();
    partials.deltas[0] = slopes.delta();
    partials.gammas[0] = slopes.gamma();
    partials.addVega(volatility.source(), formula.vega(prices[0]) * volatility.unit());
  }
}
