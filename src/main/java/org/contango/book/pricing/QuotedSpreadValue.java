package org.contango.book.pricing;

import java.util.List;
import org.contango.exchange.ContractMonth;

/** A spread option at a normal volatility of its own, which a shift scales. */
record QuotedSpreadValue(SumTerms terms, double volatility, VolatilityScale scaling, double scale)
    implements UnitValue {

  @Override
  public double value(double[] prices) {
    return asSum().value(prices);
  }

  @Override
  public UnitValue shifted(double shift) {
    return new QuotedSpreadValue(terms, volatility, scaling, scaling.after(shift));
  }

  @Override
  public void differentiate(double[] prices, LegPartials partials) {
    asSum().differentiate(prices, partials);
    double byScale = partials.vegas.values().stream().mapToDouble(vega -> vega).sum();
    partials.vegas.clear();
    scaling.addVega(byScale, partials);
  }

  /** The spread moves as if its first future had all the volatility. A shift is in the scale. */
  private UnitValue asSum() {
    List<ContractMonth> contracts = terms.contracts();
    double own = volatility / terms.readings().get(0).weight();
    return new NormalSumValue(
        terms,
        List.of(
            new HeldVolatility(contracts.get(0), scale * own, own, true),
            new HeldVolatility(contracts.get(1), 0, 0, true)),
        0);
  }
}
