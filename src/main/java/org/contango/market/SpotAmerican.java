package org.contango.market;

import java.util.Optional;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.market.AmericanBoundary.Premium;
import org.contango.market.Valuation.Method;
import org.contango.math.Require;

/**
 * An American option on a lognormal spot with a constant rate and yield, by the integral equation
 * of its exercise boundary. For an option on a future, use {@link QuotedOption}.
 */
public final class SpotAmerican {
  /** The most deviations that the spot may drift over the option's life. */
  private static final double MAX_DRIFT = 20;

  private static final double MAX_DEVIATION = 2.5;

  private final Vanilla option;
  private final double deviation;
  private final double rate;
  private final double yield;
  private final ScaledPut put;
  private final AmericanBoundary boundary;

  private SpotAmerican(Vanilla option, double rate, double yield, ScaledPut put, boolean finer) {
    this.option = option;
    this.rate = rate;
    this.yield = yield;
    this.put = put;
    deviation = put.deviation();
    boundary = AmericanBoundary.of(put, finer);
  }

  /**
   * The option with its boundary solved. Empty where the method does not apply: if early exercise
   * never pays, if it pays between two boundaries, or if the drift or the deviation is extreme.
   */
  public static Optional<SpotAmerican> of(
      Vanilla option, double volatility, double rate, double yield) {
    double expiry = option.expiry();
    double deviation = Require.notNegative("volatility", volatility) * Math.sqrt(expiry);
    // A call is the put with the spot and the strike exchanged, and the rate and the yield.
    ScaledPut put =
        option.type() == OptionType.PUT
            ? new ScaledPut(rate * expiry, yield * expiry, deviation)
            : new ScaledPut(yield * expiry, rate * expiry, deviation);
    boolean applies =
        option.strike() > 0
            && deviation > 1e-6
            && deviation <= MAX_DEVIATION
            && put.rate() > 1e-12
            && put.carry() >= -1
            && Math.abs(put.drift()) <= MAX_DRIFT;
    return applies
        ? Optional.of(new SpotAmerican(option, rate, yield, put, false))
        : Optional.empty();
  }

  /** The same option on a finer scheme, against which to measure the error. */
  SpotAmerican finer() {
    return new SpotAmerican(option, rate, yield, put, true);
  }

  /** The price with its delta and gamma. Its error is the bound to which it is tested. */
  public Valuation valuation(double spot) {
    Require.positive("spot", spot);
    OptionType type = option.type();
    double strike = option.strike();
    double discount = Math.exp(-rate * option.expiry());
    double growth = Math.exp((rate - yield) * option.expiry());
    double forward = spot * growth;
    double payoff = option.payoff(spot);
    Method method = boundary.method();
    double error = AmericanFormula.errorBound(type, spot, strike);
    double gap =
        boundary.depth() + put.offset() - type.sign() * Black76.logRatio(spot, strike) / deviation;
    if (gap <= 0) {
      return Valuation.of(payoff, error, method)
          .withForward(forward, discount)
          .exercised(payoff, type.sign());
    }
    Premium premium = boundary.premium(gap).inMoney(type, spot, strike, deviation);
    double value = discount * Black76.price(type, forward, strike, deviation) + premium.value();
    return Valuation.of(Math.max(value, payoff), error, method)
        .withForward(forward, discount)
        .withSlopes(
            discount * growth * Black76.delta(type, forward, strike, deviation) + premium.delta(),
            discount * growth * growth * Black76.gamma(forward, strike, deviation)
                + premium.curvature());
  }

  /** The spot at or beyond which to exercise today. */
  public double exerciseSpot() {
    double depth = (boundary.depth() + put.offset()) * deviation;
    return option.strike() * Math.exp(option.type().sign() * depth);
  }
}
