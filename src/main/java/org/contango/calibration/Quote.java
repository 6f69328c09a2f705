package org.contango.calibration;

import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.market.Black76;
import org.contango.market.ImpliedVolatility;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.contango.math.Require;
import org.jspecify.annotations.Nullable;

/**
 * One market figure, and how a model's valuation is held against it: an option in Black's
 * volatility on the model's own forward, and anything else in relative price.
 *
 * @param option what Black's formula takes the contract to be, if it is an option
 * @param isVolatility whether the value is a volatility and not a price
 * @param group equal for quotes that the same parameters move, such as those of one expiry
 */
public record Quote(
    @Nullable Vanilla option, double value, boolean isVolatility, double weight, Object group) {
  /**
   * Both time values are raised by this share of the forward before they become volatilities, so
   * that a premium lost in the pricer's rounding does not steer the fit.
   */
  private static final double CUSHION = 1e-9;

  public Quote {
    Require.positive("weight", weight);
    Require.positive(isVolatility ? "implied_vol" : "price", value);
    if (option == null && isVolatility) {
      throw new DomainException("implied_vol has no meaning for this function. Give price.");
    }
    if (option != null) {
      Require.positive("An option's expiry", option.expiry());
      Require.positive("An option's strike", option.strike());
    }
  }

  /** The quote in the unit of the fit. A price outside its bounds on this forward is refused. */
  double market(Valuation model) {
    if (option == null || isVolatility) {
      return value;
    }
    double volatility = volatility(option, model, value);
    if (volatility == 0) {
      throw Require.refusal("price", value, "above the intrinsic value to give a volatility");
    }
    return volatility;
  }

  /** The model's figure in the unit of the fit. */
  double fitted(Valuation model) {
    return option == null
        ? model.value()
        : cushioned(option, model, timeValue(option, model, model.value()), 0);
  }

  /** The model less the market, in volatility or relative price, for any forward. */
  double miss(Valuation model) {
    if (option == null) {
      return model.value() / value - 1;
    }
    double market = marketTimeValue(option, model);
    // Past its floor, a quote pulls the forward back as hard as it pulled it away.
    double cushion = CUSHION * forward(model).price() + 2 * Math.max(-market, 0);
    return cushioned(option, model, timeValue(option, model, model.value()), cushion)
        - cushioned(option, model, market, cushion);
  }

  /** The same by the vega at the money, which is tame even where the forward is far off. */
  double roughMiss(Valuation model) {
    if (option == null || isVolatility) {
      return miss(model);
    }
    return (model.value() - value) / (0.4 * option.strike() * Math.sqrt(option.expiry()));
  }

  /** How much of the price responds to the model. */
  double responsiveness(Valuation model) {
    return option == null ? model.value() : timeValue(option, model, model.value());
  }

  private double marketTimeValue(Vanilla option, Valuation model) {
    if (!isVolatility) {
      return timeValue(option, model, value);
    }
    double forward = forward(model).price();
    double deviation = value * Math.sqrt(option.expiry());
    return Black76.price(
        outOfTheMoney(option, forward).type(), forward, option.strike(), deviation);
  }

  private static double volatility(Vanilla option, Valuation model, double premium) {
    return ImpliedVolatility.of(option, forward(model).price(), forward(model).discount(), premium);
  }

  /** Undiscounted. */
  private static double timeValue(Vanilla option, Valuation model, double premium) {
    return premium / forward(model).discount() - option.payoff(forward(model).price());
  }

  private static double cushioned(
      Vanilla option, Valuation model, double timeValue, double cushion) {
    double forward = forward(model).price();
    double cap = Math.min(forward, option.strike()) * (1 - CUSHION);
    double premium = Math.min(Math.max(timeValue, -cushion / 2) + cushion, cap);
    return premium < 1e-100 * forward
        ? 0
        : ImpliedVolatility.of(outOfTheMoney(option, forward), forward, 1, premium);
  }

  private static Vanilla outOfTheMoney(Vanilla option, double forward) {
    OptionType type = option.strike() >= forward ? OptionType.CALL : OptionType.PUT;
    return new Vanilla(type, option.strike(), option.expiry());
  }

  private static Valuation.Forward forward(Valuation model) {
    return model
        .forward()
        .orElseThrow(() -> new DomainException("This method gives no forward to quote against."));
  }
}
