package org.contango.market;

import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.math.DomainException;
import org.contango.math.Require;

/**
 * An option on a future as a desk quotes it: all that turns a volatility into a premium and back.
 *
 * @param expiry in years from today
 * @param rate continuously compounded, to expiry
 */
public record QuotedOption(
    Model model, Style style, OptionType type, double strike, double expiry, double rate) {

  /** What the volatility measures. */
  public enum Model {
    /** Black-76: the future's yearly volatility as a fraction. The future must be above 0. */
    LOGNORMAL,
    /** Bachelier: in price units a year. The future and the strike may have any sign. */
    NORMAL
  }

  /** When the option is exercised, and how it is paid for. */
  public enum Style {
    EUROPEAN,
    AMERICAN,
    /** Margined like a future, so not discounted, and never worth exercising early. */
    FUTURES_STYLE
  }

  public QuotedOption {
    if (model == Model.LOGNORMAL) {
      Require.notNegative("strike", strike);
    }
    Require.finite("strike", strike);
    Require.notNegative("expiry", expiry);
    Require.finite("rate", rate);
  }

  /** The option at this volatility. */
  public OptionFormula at(double volatility) {
    Require.notNegative("volatility", volatility);
    return mayExerciseEarly()
        ? new AmericanFormula(this, volatility)
        : new EuropeanFormula(this, volatility, false);
  }

  /** The option that pays 1 if this one ends in the money. It cannot be American. */
  public OptionFormula digitalAt(double volatility) {
    if (style == Style.AMERICAN) {
      throw new DomainException("payoff=digital is European, so style cannot be american.");
    }
    return new EuropeanFormula(this, Require.notNegative("volatility", volatility), true);
  }

  /**
   * The volatility at which the option is worth this premium.
   *
   * @throws DomainException if none is, or if an American's premium is its exercise value
   */
  public double impliedVolatility(double future, double premium) {
    requireFuture(future);
    Require.finite("price", premium);
    return mayExerciseEarly()
        ? new AmericanVolatility(this, future, premium).solve()
        : europeanVolatility(future, premium);
  }

  /** The same, with how far the premium's last bit, and an American's error, could move it. */
  public Valuation impliedWithError(double future, double premium) {
    double volatility = impliedVolatility(future, premium);
    OptionFormula formula = at(volatility);
    double doubt =
        2 * Math.ulp(premium) + (mayExerciseEarly() ? formula.valuation(future).error() : 0);
    double vega = volatility == 0 ? Double.POSITIVE_INFINITY : formula.vega(future);
    double error = 4 * Math.ulp(volatility) + Math.min(doubt / Math.abs(vega), volatility);
    String method = mayExerciseEarly() ? "secant method" : "Halley's method";
    return Valuation.of(volatility, error, new Valuation.Method(method, "none", false));
  }

  /** The factor by which a payment at expiry is discounted; 1 for a futures-style option. */
  public double discount() {
    return style == Style.FUTURES_STYLE ? 1 : Math.exp(-rate * expiry);
  }

  double europeanVolatility(double future, double premium) {
    return isNormal()
        ? Bachelier.impliedVolatility(type, future, strike, expiry, discount(), premium)
        : ImpliedVolatility.of(new Vanilla(type, strike, expiry), future, discount(), premium);
  }

  boolean isNormal() {
    return model == Model.NORMAL;
  }

  double requireFuture(double future) {
    return isNormal() ? Require.finite("future", future) : Require.positive("future", future);
  }

  /** Exercising early only earns interest, which below this is lost in rounding. */
  private boolean mayExerciseEarly() {
    return style == Style.AMERICAN && rate * expiry > 1e-15;
  }
}
