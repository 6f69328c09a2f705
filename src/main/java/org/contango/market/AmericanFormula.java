package org.contango.market;

import com.google.common.base.Suppliers;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.contango.contract.OptionType;
import org.contango.market.AmericanBoundary.Premium;
import org.contango.market.Valuation.Method;
import org.contango.market.Valuation.Slopes;
import org.jspecify.annotations.Nullable;

/**
 * An American option on a future at a rate above 0: the European, plus the early-exercise premium
 * of an {@link AmericanBoundary}. A call is the put with the future and the strike exchanged.
 *
 * <p>Delta and gamma are integrals over the same boundary, and theta follows from the pricing
 * equation. The other Greeks are differences in which the future moves with the boundary, so that
 * no bump crosses it, and the chain rule then takes the future's move back out.
 */
final class AmericanFormula implements OptionFormula {
  /** The bound that the error is tested to, as a share of the future or of a normal deviation. */
  static final double ACCURACY = 1e-7;

  private static final double BUMP = 1e-3;

  /** A deviation of the log price below this adds no value that a double can hold. */
  private static final double LEAST_DEVIATION = 1e-100;

  private final QuotedOption option;
  private final double volatility;
  private final double deviation;
  private final EuropeanFormula european;

  /** Absent where the payoff is certain, and so best taken today. */
  private final @Nullable AmericanBoundary boundary;

  private final Supplier<AmericanFormula[]> byVolatility;
  private final Supplier<AmericanFormula[]> byRate;

  /** Derivatives of the early-exercise premium in a parameter p and the future F. */
  private record Partials(double byP, double byFP, double byPP) {}

  AmericanFormula(QuotedOption option, double volatility) {
    this(option, volatility, put -> AmericanBoundary.of(put, false));
  }

  private AmericanFormula(
      QuotedOption option, double volatility, Function<ScaledPut, AmericanBoundary> solver) {
    this.option = option;
    this.volatility = volatility;
    deviation = volatility * Math.sqrt(option.expiry());
    european = new EuropeanFormula(option, volatility, false);
    double interest = option.rate() * option.expiry();
    boolean certain = deviation < LEAST_DEVIATION || (!option.isNormal() && option.strike() == 0);
    boundary =
        certain
            ? null
            : solver.apply(new ScaledPut(interest, interest, option.isNormal() ? 0 : deviation));
    byVolatility = Suppliers.memoize(() -> around(by -> bumped(option, volatility * by)));
    byRate =
        Suppliers.memoize(() -> around(by -> bumped(withRate(option.rate() * by), volatility)));
  }

  /** A lognormal price's accuracy. A put struck a thousand times higher has its strike's scale. */
  static double errorBound(OptionType type, double underlying, double strike) {
    return ACCURACY * Math.max(underlying, type == OptionType.PUT ? strike / 1000 : 0);
  }

  @Override
  public double price(double future) {
    double payoff = option.type().payoff(option.requireFuture(future), option.strike());
    return isHeld(future)
        ? Math.max(european.price(future) + premium(future).value(), payoff)
        : payoff;
  }

  @Override
  public Valuation valuation(double future) {
    double payoff = option.type().payoff(option.requireFuture(future), option.strike());
    Method method = boundary == null ? Method.CLOSED_FORM : boundary.method();
    if (!isHeld(future)) {
      Valuation certain = Valuation.of(payoff, 0, method).withForward(future, option.discount());
      return payoff > 0
          ? certain.exercised(payoff, option.type().sign())
          : certain.withSlopes(european.delta(future), 0);
    }
    Valuation base = european.valuation(future);
    Slopes slopes = base.slopes().orElseThrow();
    Premium premium = premium(future);
    double error =
        option.isNormal()
            ? ACCURACY * deviation
            : errorBound(option.type(), future, option.strike());
    return Valuation.of(Math.max(base.value() + premium.value(), payoff), error, method)
        .withForward(future, option.discount())
        .withSlopes(
            Math.max(-1, Math.min(slopes.delta() + premium.delta(), 1)),
            slopes.gamma() + premium.curvature());
  }

  /** Twice the distance to the price on a finer scheme, and what Newton's method leaves in both. */
  @Override
  public double error(double future) {
    double price = price(future);
    double finer =
        new AmericanFormula(option, volatility, put -> AmericanBoundary.of(put, true).bumped(put))
            .price(future);
    return 2 * Math.abs(finer - price) + valuation(future).error() / 20 + 4 * Math.ulp(price);
  }

  @Override
  public double vega(double future) {
    return isExercised(future) ? 0 : european.vega(future) + inVolatility(future).byP;
  }

  @Override
  public double vanna(double future) {
    return isExercised(future) ? 0 : european.vanna(future) + inVolatility(future).byFP;
  }

  @Override
  public double volga(double future) {
    return isExercised(future) ? 0 : european.volga(future) + inVolatility(future).byPP;
  }

  @Override
  public double theta(double future) {
    if (!isHeld(future)) {
      return 0;
    }
    Valuation valuation = valuation(future);
    double move = option.isNormal() ? volatility : volatility * future;
    return Math.min(
        option.rate() * valuation.value()
            - move * move / 2 * valuation.slopes().orElseThrow().gamma(),
        0);
  }

  @Override
  public double rho(double future) {
    return isHeld(future) ? european.rho(future) + partials(byRate, option.rate(), future).byP : 0;
  }

  /** How many deviations the future lies from the boundary, on the side where it is held. */
  double gap(double future) {
    double above =
        option.isNormal() ? future - option.strike() : Black76.logRatio(future, option.strike());
    return solved().depth() - option.type().sign() * above / deviation;
  }

  /** The future at this {@link #gap}. */
  double futureAt(double gap) {
    double above = option.type().sign() * (solved().depth() - gap) * deviation;
    return option.isNormal() ? option.strike() + above : option.strike() * Math.exp(above);
  }

  private boolean isHeld(double future) {
    return boundary != null && gap(option.requireFuture(future)) > 0;
  }

  private boolean isExercised(double future) {
    return !isHeld(future) && option.type().payoff(future, option.strike()) > 0;
  }

  /** The early-exercise premium in money, with its delta and gamma. */
  private Premium premium(double future) {
    return premium(future, gap(future));
  }

  private Premium premium(double future, double gap) {
    Premium put = solved().premium(gap);
    if (option.isNormal()) {
      return new Premium(
          deviation * put.value(),
          -option.type().sign() * put.delta(),
          put.curvature() / deviation);
    }
    return put.inMoney(option.type(), future, option.strike(), deviation);
  }

  private Partials inVolatility(double future) {
    return isHeld(future) ? partials(byVolatility, volatility, future) : new Partials(0, 0, 0);
  }

  private Partials partials(Supplier<AmericanFormula[]> neighbours, double size, double future) {
    double gap = gap(future);
    double[] futures = new double[3];
    Premium[] premiums = new Premium[3];
    for (int i = 0; i < 3; i++) {
      futures[i] = neighbours.get()[i].futureAt(gap);
      premiums[i] = neighbours.get()[i].premium(futures[i], gap);
    }
    Premium middle = premiums[1];
    double step = BUMP * size;
    double speed = (futures[2] - futures[0]) / (2 * step);
    double acceleration = (futures[2] - 2 * futures[1] + futures[0]) / (step * step);
    double byFP =
        (premiums[2].delta() - premiums[0].delta()) / (2 * step) - middle.curvature() * speed;
    return new Partials(
        (premiums[2].value() - premiums[0].value()) / (2 * step) - middle.delta() * speed,
        byFP,
        (premiums[2].value() - 2 * middle.value() + premiums[0].value()) / (step * step)
            - speed * (2 * byFP + middle.curvature() * speed)
            - middle.delta() * acceleration);
  }

  private static AmericanFormula[] around(DoubleFunction<AmericanFormula> scaled) {
    return new AmericanFormula[] {scaled.apply(1 - BUMP), scaled.apply(1), scaled.apply(1 + BUMP)};
  }

  private AmericanFormula bumped(QuotedOption other, double otherVolatility) {
    return new AmericanFormula(other, otherVolatility, solved()::bumped);
  }

  private QuotedOption withRate(double rate) {
    return new QuotedOption(
        option.model(), option.style(), option.type(), option.strike(), option.expiry(), rate);
  }

  private AmericanBoundary solved() {
    return Objects.requireNonNull(boundary);
  }
}
