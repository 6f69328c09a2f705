package org.contango.market;

/**
 * An option at one volatility and rate, as a function of its future's price. Greeks are per 1.00
 * and per year. Immutable, and cheap to keep while only the future moves: an American's exercise
 * boundary is solved once.
 */
public interface OptionFormula {
  double price(double future);

  /** The price with its delta, gamma and method. */
  Valuation valuation(double future);

  /** An estimate of the price's absolute error, which may cost several prices. */
  double error(double future);

  double vega(double future);

  /** The derivative of delta in the volatility. */
  double vanna(double future);

  /** The derivative of vega in the volatility. */
  double volga(double future);

  /** The change as time passes; 0 at expiry, when none is left. */
  double theta(double future);

  /** The derivative in the rate, with the future held. */
  double rho(double future);

  default double delta(double future) {
    return valuation(future).slopes().orElseThrow().delta();
  }

  default double gamma(double future) {
    return valuation(future).slopes().orElseThrow().gamma();
  }
}
