package org.contango.crosby;

import org.contango.contract.FuturesOption;
import org.contango.contract.FuturesOption.Style;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.fourier.Europeans;
import org.contango.fourier.Inversion;
import org.contango.market.Black76;
import org.contango.market.StrikeSlope;
import org.contango.market.Valuation;
import org.contango.market.Valuation.Method;
import org.contango.math.Draws;
import org.contango.math.Memo;
import org.contango.math.Require;
import org.contango.math.SampleMean;
import org.contango.math.Sampling;

/**
 * European options on one future. Random rates only move the future's mean and add to its variance,
 * so every style is a discount factor times an option on a mean times exp(Y), for one {@link
 * ExpiryLaw}.
 */
public final class FuturesOptions {
  private FuturesOptions() {}

  /** The price from the transform, with its slopes in the future. */
  public static Valuation price(
      CrosbyModel model, double future, FuturesOption option, Europeans engine) {
    SeasonedFuture contract = model.future(option.delivery());
    double mean = mean(model, future, contract, option);
    ExpiryLaw law = ExpiryLaw.of(model, contract, option.vanilla().expiry()).active();
    return undiscounted(law, mean, option.vanilla().type(), option.vanilla().strike(), engine)
        .chained(future, mean / future, 1)
        .discounted(discount(model, option));
  }

  /** The option that pays 1 if this one ends in the money, to 1e-7. */
  public static Valuation digital(
      CrosbyModel model, double future, FuturesOption option, Memo memo) {
    Europeans engine =
        new Europeans(Inversion.INTEGRAL, Inversion.INTEGRAL.defaultTolerance(), memo);
    Vanilla terms = option.vanilla();
    return StrikeSlope.ofPositive(
            terms.type(),
            terms.strike(),
            strike -> {
              Vanilla moved = new Vanilla(terms.type(), strike, terms.expiry());
              return price(
                  model,
                  future,
                  new FuturesOption(moved, option.delivery(), option.style()),
                  engine);
            })
        .digital(StrikeSlope.DEFAULT_TOLERANCE, 0);
  }

  /** The paper's Monte Carlo: Black's formula, averaged over the jumps and their arrival times. */
  public static Valuation simulate(
      CrosbyModel model, double future, FuturesOption option, Sampling sampling) {
    SeasonedFuture contract = model.future(option.delivery());
    double mean = mean(model, future, contract, option);
    ExpiryLaw law = ExpiryLaw.of(model, contract, option.vanilla().expiry()).active();
    return simulate(law, mean, option.vanilla().type(), option.vanilla().strike(), sampling)
        .discounted(discount(model, option));
  }

  private static Valuation simulate(
      ExpiryLaw law, double mean, OptionType type, double strike, Sampling sampling) {
    JumpPaths paths = JumpPaths.forSimulation(Observations.of(law), sampling.paths());
    double deviation = Math.sqrt(law.variance());
    double quiet = Math.exp(-law.compensator());
    double quietPut = Black76.price(OptionType.PUT, mean * quiet, strike, deviation);
    // The put is bounded, so its standard error holds whatever the tail. The future is the control.
    double hedge = 0;
    if (law.hasLightTail()) {
      double spread = Math.sqrt(Math.max(law.logMoment(2, law.compensator()), 0));
      hedge = mean * Black76.delta(OptionType.PUT, mean, strike, spread);
    }
    Draws draws = sampling.draws();
    SampleMean excess = new SampleMean();
    double[] log = new double[1];
    for (int path = 0; path < sampling.paths(); path++) {
      double weight = paths.draw(draws::uniform, draws, log);
      if (paths.jumped()) {
        double growth = Math.exp(log[0]);
        double put = Black76.price(OptionType.PUT, mean * growth, strike, deviation);
        excess.add(weight * (put - quietPut - (hedge == 0 ? 0 : hedge * (growth - quiet))));
      } else {
        excess.add(0);
      }
    }
    double put = quietPut + hedge * (1 - quiet) + excess.mean();
    double value = Math.min(put, strike) + (type == OptionType.CALL ? mean - strike : 0);
    Method method = new Method("Monte Carlo over jump times", sampling.paths() + " paths", true);
    double rounding = 1e-14 * Math.max(mean, strike);
    double error = excess.standardError(law.jumps().isEmpty() ? 0 : mean) + rounding;
    return Valuation.of(Math.max(value, type.payoff(mean, strike)), error, method)
        .withForward(mean, 1);
  }

  /** The option on mean * exp(Y), with its slopes in the mean. */
  static Valuation undiscounted(
      ExpiryLaw law, double mean, OptionType type, double strike, Europeans engine) {
    if (law.jumps().isEmpty() || strike == 0) {
      double deviation = Math.sqrt(law.variance());
      return Valuation.of(
              Black76.price(type, mean, strike, deviation),
              1e-14 * Math.max(mean, strike),
              Method.CLOSED_FORM)
          .withForward(mean, 1)
          .withSlopes(
              Black76.delta(type, mean, strike, deviation), Black76.gamma(mean, strike, deviation));
    }
    if (!PeakedLaw.describes(law)) {
      return engine.price(law, mean, type, strike);
    }
    double tolerance = engine.tolerance();
    ExchangeValue unit =
        PeakedLaw.price(law, type, strike / mean, tolerance).requireWithin(tolerance, 1);
    Method method =
        new Method("lognormal mixture and filtered integral", unit.terms() + " terms", false);
    double value = Math.max(mean * unit.value(), type.payoff(mean, strike));
    return Valuation.of(value, mean * unit.error(), method)
        .withForward(mean, 1)
        .withSlopes(unit.slope(), unit.curvature() / mean);
  }

  private static double mean(
      CrosbyModel model, double price, SeasonedFuture future, FuturesOption option) {
    Require.positive("future", price);
    double expiry = option.vanilla().expiry();
    double delivery = option.delivery();
    Diffusion diffusion = model.diffusion();
    return switch (option.style()) {
      case STANDARD -> model.mean(price, future, expiry, expiry);
      case FUTURES_STYLE -> price;
      // At expiry the forward is the future times the drift that is left until delivery.
      case FORWARD ->
          CrosbyModel.grown(
              price,
              diffusion.drift(expiry, expiry, future)
                  + diffusion.drift(delivery, delivery, future)
                  - diffusion.drift(expiry, delivery, future));
    };
  }

  private static double discount(CrosbyModel model, FuturesOption option) {
    return option.style() == Style.FUTURES_STYLE
        ? 1
        : model.rates().discount(option.vanilla().expiry());
  }
}
