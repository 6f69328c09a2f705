package org.contango.market;

import org.contango.math.Normal;

/**
 * A European or futures-style option, plain or digital, in closed form. Bachelier's Greeks are
 * Black's with d1 = d2 = (F - K) / s, and 1 in place of each factor of the future F.
 */
record EuropeanFormula(QuotedOption option, double volatility, boolean digital)
    implements OptionFormula {

  /** Undiscounted derivatives in the future F and the deviation s. */
  private record Partials(double byF, double byFF, double byS, double byFS, double bySS) {}

  @Override
  public double price(double future) {
    return option.discount() * expectedPayoff(future);
  }

  @Override
  public Valuation valuation(double future) {
    Partials partials = partials(future);
    return Valuation.closedForm(expectedPayoff(future))
        .withForward(future, 1)
        .withSlopes(partials.byF, partials.byFF)
        .discounted(option.discount());
  }

  @Override
  public double error(double future) {
    return valuation(future).error();
  }

  @Override
  public double vega(double future) {
    return option.discount() * partials(future).byS * Math.sqrt(option.expiry());
  }

  @Override
  public double vanna(double future) {
    return option.discount() * partials(future).byFS * Math.sqrt(option.expiry());
  }

  @Override
  public double volga(double future) {
    return option.discount() * partials(future).bySS * option.expiry();
  }

  @Override
  public double theta(double future) {
    return option.expiry() == 0
        ? 0
        : (isMargined() ? 0 : option.rate() * price(future))
            - vega(future) * volatility / (2 * option.expiry());
  }

  @Override
  public double rho(double future) {
    return isMargined() ? 0 : -option.expiry() * price(future);
  }

  private boolean isMargined() {
    return option.style() == QuotedOption.Style.FUTURES_STYLE;
  }

  private double deviation() {
    return volatility * Math.sqrt(option.expiry());
  }

  private double expectedPayoff(double future) {
    option.requireFuture(future);
    double s = deviation();
    if (!digital) {
      return option.isNormal()
          ? Bachelier.price(option.type(), future, option.strike(), s)
          : Black76.price(option.type(), future, option.strike(), s);
    }
    if (s == 0) {
      return option.type().payoff(future, option.strike()) > 0 ? 1 : 0;
    }
    return Normal.cumulative(option.type().sign() * (d1(future) - (option.isNormal() ? 0 : s)));
  }

  private double d1(double future) {
    return option.isNormal()
        ? Bachelier.score(future, option.strike(), deviation())
        : Black76.upperScore(future, option.strike(), deviation());
  }

  private Partials partials(double future) {
    option.requireFuture(future);
    double s = deviation();
    double unit = option.isNormal() ? 1 : future;
    double d1 = d1(future);
    double d2 = option.isNormal() ? d1 : d1 - s;
    int sign = option.type().sign();
    double density = Normal.density(digital ? d2 : d1);
    boolean certain = s == 0 || density == 0;
    if (digital) {
      double slope = sign * density / s;
      return certain
          ? new Partials(0, 0, 0, 0, 0)
          : new Partials(
              slope / unit,
              -slope * d1 / (unit * unit * s),
              -slope * d1,
              slope * (d1 * d2 - 1) / (unit * s),
              slope * (d1 + d2 - d1 * d1 * d2) / s);
    }
    double delta = sign * Normal.cumulative(sign * d1);
    double vega = unit * density;
    return certain
        ? new Partials(delta, 0, vega, option.isNormal() ? 0 : density / 2, 0)
        : new Partials(delta, density / (unit * s), vega, -density * d2 / s, vega * d1 * d2 / s);
  }
}
