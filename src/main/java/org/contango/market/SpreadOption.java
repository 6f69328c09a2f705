package org.contango.market;

import java.util.function.ToDoubleFunction;
import org.contango.contract.OptionType;
import org.contango.contract.Spread;
import org.contango.math.Require;

/**
 * A European option on one lognormal future less another, priced exactly, to 1e-10 of the dearer
 * future, at any correlation. Greeks are per 1.00 and per year.
 */
public record SpreadOption(
    Spread option,
    double future,
    double future2,
    double volatility,
    double volatility2,
    double correlation,
    double rate) {

  /** The quadrature's error, as a share of the dearer future. */
  private static final double ERROR = 2e-11;

  /** Beyond this deviation of a log price, the quadrature's terms underflow. */
  private static final double MAX_DEVIATION = 20;

  private static final double STEP = 5e-4;
  private static final Valuation.Method METHOD =
      new Valuation.Method("Black's formula, integrated", "none", false, true);

  /**
   * The price and its derivatives, all from one quadrature.
   *
   * @param crossGamma the derivative of delta in the second future
   * @param digital the price of the option that pays 1 if this one ends in the money
   */
  public record Sensitivities(
      double price,
      double delta,
      double delta2,
      double gamma,
      double gamma2,
      double crossGamma,
      double vega,
      double vega2,
      double byCorrelation,
      double theta,
      double rho,
      double digital) {}

  public SpreadOption {
    Require.positive("future", future);
    Require.positive("future2", future2);
    Require.notNegative("volatility", volatility);
    Require.notNegative("volatility2", volatility2);
    Require.between("correlation", correlation, -1, 1);
    Require.finite("rate", rate);
    double deviation = Math.max(volatility, volatility2) * Math.sqrt(option.expiry());
    if (deviation > MAX_DEVIATION) {
      throw Require.refusal(
          "A spread's volatility times the root of its expiry", deviation, "at most 20");
    }
  }

  public double price() {
    return sensitivities().price();
  }

  /** The price with its delta and gamma. Its forward is the first future less the second. */
  public Valuation valuation() {
    Sensitivities all = sensitivities();
    double discount = Math.exp(-rate * option.expiry());
    return Valuation.of(all.price(), ERROR * discount * Math.max(future, future2), METHOD)
        .withForward(future - future2, discount)
        .withSlopes(all.delta(), all.gamma());
  }

  /** The option that pays 1 if this one ends in the money. */
  public Valuation digital() {
    return Valuation.of(sensitivities().digital(), 10 * ERROR, METHOD);
  }

  /** The derivative of delta in the first volatility. */
  public double vanna() {
    return inVolatility(Sensitivities::delta);
  }

  /** The derivative of vega in the first volatility. */
  public double volga() {
    return inVolatility(Sensitivities::vega);
  }

  /** A Greek of the {@link #digital}, which is the slope in the strike of that Greek. */
  public double ofDigital(ToDoubleFunction<SpreadOption> greek) {
    double step = STEP * spreadVolatility() * Math.sqrt(option.expiry());
    if (!(step > 1e-12 * Math.abs(option.strike()))) {
      return 0;
    }
    double[] values = new double[2];
    for (int i = 0; i < 2; i++) {
      Spread moved =
          new Spread(option.type(), option.strike() + (2 * i - 1) * step, option.expiry());
      values[i] =
          greek.applyAsDouble(
              new SpreadOption(moved, future, future2, volatility, volatility2, correlation, rate));
    }
    return option.type().sign() * (values[0] - values[1]) / (2 * step);
  }

  private double inVolatility(ToDoubleFunction<Sensitivities> figure) {
    double step = STEP * Math.max(spreadVolatility() / future, 1e-4);
    double low = Math.max(volatility - step, 0);
    double high = volatility + step;
    return (figure.applyAsDouble(at(high)) - figure.applyAsDouble(at(low))) / (high - low);
  }

  private Sensitivities at(double other) {
    return new SpreadOption(option, future, future2, other, volatility2, correlation, rate)
        .sensitivities();
  }

  /** Roughly the difference's volatility, in price units. It sets the steps of differences. */
  private double spreadVolatility() {
    double first = future * volatility;
    double second = future2 * volatility2;
    double bend = (first * volatility - second * volatility2) * Math.sqrt(option.expiry());
    return Math.sqrt(
        (first - second) * (first - second)
            + 2 * (1 - correlation) * first * second
            + Math.min(bend * bend, first * second));
  }

  public Sensitivities sensitivities() {
    double expiry = option.expiry();
    double strike = option.strike();
    double root = Math.sqrt(expiry);
    // A negative strike is a positive one on the reversed spread, with calls and puts exchanged.
    boolean reversed = strike < 0;
    boolean call = (option.type() == OptionType.CALL) != reversed;
    SpreadIntegral sums =
        reversed
            ? new SpreadIntegral(
                future2, future, -strike, volatility2 * root, volatility * root, correlation, call)
            : new SpreadIntegral(
                future, future2, strike, volatility * root, volatility2 * root, correlation, call);
    double discount = Math.exp(-rate * expiry);
    int sign = option.type().sign();
    double delta = sign * discount * (reversed ? sums.secondShare : sums.firstShare);
    double delta2 = -sign * discount * (reversed ? sums.firstShare : sums.secondShare);
    double digital = discount * Math.max(0, Math.min(sums.probability, 1));
    double floor = discount * option.type().payoff(future - future2, strike);
    double price = Math.max(delta * future + delta2 * future2 - sign * strike * digital, floor);
    double own = discount * (reversed ? sums.secondGamma : sums.firstGamma);
    double own2 = discount * (reversed ? sums.firstGamma : sums.secondGamma);
    double cross = discount * sums.crossGamma;
    double vega = expiry * (volatility * own + correlation * volatility2 * cross);
    double vega2 = expiry * (volatility2 * own2 + correlation * volatility * cross);
    return new Sensitivities(
        price,
        delta,
        delta2,
        own / (future * future),
        own2 / (future2 * future2),
        cross / (future * future2),
        vega,
        vega2,
        expiry * volatility * volatility2 * cross,
        expiry == 0 ? 0 : rate * price - (volatility * vega + volatility2 * vega2) / (2 * expiry),
        -expiry * price,
        digital);
  }
}
