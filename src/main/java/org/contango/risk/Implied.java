package org.contango.risk;

import org.contango.contract.OptionType;
import org.contango.contract.Spread;
import org.contango.contract.Vanilla;
import org.contango.market.Bachelier;
import org.contango.market.Black76;
import org.contango.market.BlackOption;
import org.contango.market.ImpliedVolatility;
import org.contango.market.Valuation;
import org.contango.math.Digits;
import org.contango.math.DomainException;

/** Implied volatilities, Black's Greeks and the intrinsic value, on a valuation's own forward. */
public final class Implied {
  private Implied() {}

  /** The discounted payoff at the forward. */
  public static double intrinsic(Vanilla option, Valuation valuation) {
    Valuation.Forward forward = valuation.forward().orElseThrow();
    return forward.discount() * option.payoff(forward.price());
  }

  /** Black-76's volatility, refused where the time value is too small beside the price's error. */
  public static double volatility(Vanilla option, Valuation valuation) {
    Valuation.Forward forward = valuation.forward().orElseThrow();
    double volatility =
        ImpliedVolatility.of(option, forward.price(), forward.discount(), valuation.value());
    double deviation = volatility * Math.sqrt(option.expiry());
    double vega = forward.discount() * Black76.vega(forward.price(), option.strike(), deviation);
    requireTimeValue("implied_vol", option.type(), option.strike(), valuation, deviation * vega);
    return volatility;
  }

  /** Bachelier's volatility, in price units a year, refused as Black-76's is. */
  public static double normalVolatility(Spread option, Valuation valuation) {
    Valuation.Forward forward = valuation.forward().orElseThrow();
    double volatility =
        Bachelier.impliedVolatility(
            option.type(),
            forward.price(),
            option.strike(),
            option.expiry(),
            forward.discount(),
            valuation.value());
    double deviation = volatility * Math.sqrt(option.expiry());
    double vega = forward.discount() * Bachelier.vega(forward.price(), option.strike(), deviation);
    requireTimeValue("normal_vol", option.type(), option.strike(), valuation, deviation * vega);
    return volatility;
  }

  /**
   * Refuses a price whose error is more than a small share of its sensitivity to volatility.
   *
   * @param sensitivity the derivative of the price in the log of the volatility
   */
  private static void requireTimeValue(
      String output, OptionType type, double strike, Valuation valuation, double sensitivity) {
    Valuation.Forward forward = valuation.forward().orElseThrow();
    double share = valuation.isCoarse() ? 1e-2 : 1e-4;
    if (!valuation.method().sampled() && valuation.error() > share * sensitivity) {
      double intrinsic = forward.discount() * type.payoff(forward.price(), strike);
      throw new DomainException(
          ("%s cannot be told at strike %s: the time value, %s, is too near the price's"
                  + " error, %s. Use a strike nearer the forward, %s, or a smaller tolerance.")
              .formatted(
                  output,
                  Digits.exact(strike),
                  Digits.rounded(valuation.value() - intrinsic, 2),
                  Digits.rounded(valuation.error(), 2),
                  Digits.rounded(forward.price(), 6)));
    }
  }

  /** Black-76's delta to the forward, at this volatility. */
  public static double blackDelta(Vanilla option, Valuation valuation, double volatility) {
    Valuation.Forward forward = valuation.forward().orElseThrow();
    return forward.discount()
        * undiscounted(option, forward, volatility).valuation().slopes().orElseThrow().delta();
  }

  /** Black-76's vega, per 1.00 of volatility, at this volatility. */
  public static double blackVega(Vanilla option, Valuation valuation, double volatility) {
    Valuation.Forward forward = valuation.forward().orElseThrow();
    return forward.discount() * undiscounted(option, forward, volatility).vega();
  }

  private static BlackOption undiscounted(
      Vanilla option, Valuation.Forward forward, double volatility) {
    return new BlackOption(option, forward.price(), volatility, 0);
  }
}
