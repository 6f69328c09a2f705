package org.contango.book.pricing;

/** Today's value of one unit of a leg, as a function of its futures, with volatilities held. */
interface UnitValue {

  double value(double[] prices);

  /** The value to report, where a slower method than that of repricing is more accurate. */
  default double mark(double[] prices) {
    return value(prices);
  }

  /** The same with this added to every volatility, none of which goes below 0. */
  UnitValue shifted(double shift);

  void differentiate(double[] prices, LegPartials partials);
}
