package org.contango.book.pricing;

import org.contango.contract.Spread;
import org.contango.market.SpreadOption;

/** An option on one lognormal future less another. */
record LognormalSpreadValue(
    Spread option,
    SpreadLegs.Pair pair,
    HeldVolatility first,
    HeldVolatility second,
    double correlation,
    double rate)
    implements UnitValue {

  @Override
  public double value(double[] prices) {
    return priced(prices).price();
  }

  @Override
  public UnitValue shifted(double shift) {
    return new LognormalSpreadValue(
        option, pair, first.shifted(shift), second.shifted(shift), correlation, rate);
  }

  @Override
  public void differentiate(double[] prices, LegPartials partials) {
    SpreadOption.Sensitivities risk = priced(prices).sensitivities();
    double factor = pair.factor();
    double factor2 = pair.factor2();
    double cross = pair.isOneSymbol() ? risk.crossGamma() : 0;
    partials.deltas[0] = factor * risk.delta();
    partials.deltas[1] = factor2 * risk.delta2();
    partials.gammas[0] = factor * factor * risk.gamma() + cross;
    partials.gammas[1] = factor2 * factor2 * risk.gamma2() + cross;
    partials.addVega(first.source(), risk.vega());
    partials.addVega(second.source(), risk.vega2());
  }

  private SpreadOption priced(double[] prices) {
    return new SpreadOption(
        option,
        pair.factor() * prices[0],
        pair.factor2() * prices[1],
        first.value(),
        second.value(),
        correlation,
        rate);
  }
}
