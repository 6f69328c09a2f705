package org.contango.sweep;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.contango.math.Normal;
import org.contango.sweep.Slope.Price;

/**
 * Americans and continuous barriers on a lognormal price, with no grid: the integral equation of
 * the exercise boundary (Kim; solved by Andersen, Lake and Offengenden's fixed point), and the
 * method of images (Reiner and Rubinstein).
 */
record LognormalOracle(double rate, double yield, double sigma, double expiry) {
  private static final int NODES = 24;
  private static final int ITERATIONS = 40;
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(32, 0, 1);

  /** Whether the trade is one of those. Its futures curve may have one point, past the expiry. */
  static boolean covers(Trade trade) {
    boolean always =
        trade.function.equals("MRFST_AMERICAN")
            || (trade.function.equals("MRFST_BARRIER") && trade.get("monitoring").equals(""));
    return always && isLognormal(trade) && of(trade).solves(trade);
  }

  /** Whether the spot is lognormal with a constant drift, and the contract is on the spot. */
  static boolean isLognormal(Trade trade) {
    String model = trade.model();
    return model.startsWith("model=gbm")
        && !model.matches(".*(generator|jump|rate_times|curve_interpolation).*")
        && !trade.options().contains("future_maturity");
  }

  private boolean solves(Trade trade) {
    if (trade.has("barrier")) {
      return Math.pow(rate - yield - sigma * sigma / 2, 2) + 2 * rate * sigma * sigma > 0;
    }
    // Otherwise there may be no boundary, or two.
    return (trade.sign() > 0 ? yield : rate) > 0.005;
  }

  private static LognormalOracle of(Trade trade) {
    String model = trade.model();
    double rate = ModelText.number(model, "rate");
    double carry =
        ModelText.has(model, "curve_prices")
            ? Math.log(ModelText.number(model, "curve_prices") / trade.number("spot"))
                / ModelText.number(model, "curve_times")
            : rate - ModelText.number(model, "yield");
    return new LognormalOracle(
        rate, rate - carry, ModelText.number(model, "sigma"), trade.number("expiry"));
  }

  static Optional<Price> price(Trade trade) {
    LognormalOracle market = of(trade);
    if (!market.solves(trade)) {
      return Optional.empty();
    }
    double spot = trade.number("spot");
    double strike = trade.number("strike");
    if (trade.has("barrier")) {
      return Optional.of(market.barrier(trade, spot, strike));
    }
    // A call is a put with the spot and the strike, and the rate and the yield, exchanged.
    return Optional.of(
        trade.sign() < 0
            ? market.put(spot, strike)
            : new LognormalOracle(market.yield, market.rate, market.sigma, market.expiry)
                .put(strike, spot));
  }

  /** The chance that the price grows by more than 1 / ratio; for a side of 1, weighted by it. */
  private double above(double ratio, double time, int side) {
    double drift = (rate - yield + side * sigma * sigma / 2) * time;
    return Normal.cumulative((Math.log(ratio) + drift) / (sigma * Math.sqrt(time)));
  }

  private Price put(double spot, double strike) {
    DoubleUnaryOperator boundary = boundary();
    double x = spot / strike;
    if (x <= boundary.applyAsDouble(expiry)) {
      return new Price(strike - spot, 1e-15 * strike, true);
    }
    DoubleUnaryOperator gain =
        time -> {
          double ratio = x / boundary.applyAsDouble(expiry - time);
          return rate * Math.exp(-rate * time) * (1 - above(ratio, time, -1))
              - yield * x * Math.exp(-yield * time) * (1 - above(ratio, time, 1));
        };
    // Beside the boundary the integrand turns within the first moments, so the panels shrink there.
    double premium = integral(gain, expiry / 2, expiry);
    for (double end = expiry / 2; end > 1e-13 * expiry; end /= 8) {
      premium += integral(gain, end / 8, end);
    }
    double european = -paid(x, 1, 0, 1);
    return new Price(strike * (european + premium), 1e-11 * strike, false);
  }

  /** With a change of variable that smooths a square root at either end. */
  private static double integral(DoubleUnaryOperator integrand, double from, double to) {
    return RULE.integrate(
        u ->
            6
                * u
                * (1 - u)
                * (to - from)
                * integrand.applyAsDouble(from + (to - from) * u * u * (3 - 2 * u)));
  }

  /** The put's boundary for a strike of 1, by the time left. */
  private DoubleUnaryOperator boundary() {
    double last = yield > rate ? rate / yield : 1;
    double[] roots = new double[NODES + 1];
    Arrays.setAll(roots, i -> Math.sqrt(expiry) * (1 - Math.cos(Math.PI * i / NODES)) / 2);
    double[] squares = new double[NODES + 1];
    DoubleUnaryOperator boundary =
        left -> last * Math.exp(-Math.sqrt(Math.max(between(roots, squares, Math.sqrt(left)), 0)));
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] next = new double[NODES + 1];
      for (int i = 1; i <= NODES; i++) {
        double left = roots[i] * roots[i];
        double improved = leg(boundary, left, rate, -1) / leg(boundary, left, yield, 1);
        next[i] = Math.pow(Math.log(Math.min(improved / last, 1)), 2);
      }
      System.arraycopy(next, 0, squares, 0, next.length);
    }
    return boundary;
  }

  /**
   * The cash leg or the asset leg of the condition that the value at the boundary is the payoff.
   */
  private double leg(DoubleUnaryOperator boundary, double left, double income, int side) {
    double at = boundary.applyAsDouble(left);
    DoubleUnaryOperator held =
        time ->
            Math.exp(-income * time) * above(at / boundary.applyAsDouble(left - time), time, side);
    return Math.exp(-income * left) * above(at, left, side) + income * integral(held, 0, left);
  }

  /** Barycentric interpolation on Chebyshev's points. */
  private static double between(double[] nodes, double[] values, double at) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i <= NODES; i++) {
      if (at == nodes[i]) {
        return values[i];
      }
      double weight = (i % 2 == 0 ? 1 : -1) * (i % NODES == 0 ? 0.5 : 1) / (at - nodes[i]);
      sum += weight * values[i];
      total += weight;
    }
    return sum / total;
  }

  /** Today's value of the price less the cash, paid if the price ends between two levels. */
  private double paid(double spot, double cash, double from, double to) {
    return from >= to
        ? 0
        : spot
                * Math.exp(-yield * expiry)
                * (above(spot / from, expiry, 1) - above(spot / to, expiry, 1))
            - cash * ends(spot, from, to);
  }

  private double ends(double spot, double from, double to) {
    return Math.exp(-rate * expiry)
        * (above(spot / from, expiry, -1) - above(spot / to, expiry, -1));
  }

  private double option(int sign, double spot, double strike, double from, double to) {
    return sign > 0
        ? paid(spot, strike, Math.max(from, strike), to)
        : -paid(spot, strike, from, Math.min(to, strike));
  }

  private Price barrier(Trade trade, double spot, double strike) {
    double level = trade.number("barrier");
    double rebate = trade.number("rebate");
    int sign = trade.sign();
    boolean down = trade.get("barrier_type").toString().startsWith("down");
    boolean out = trade.get("barrier_type").toString().endsWith("out");
    double endless = Double.POSITIVE_INFINITY;
    double plain = option(sign, spot, strike, 0, endless);
    double error = 1e-14 * Math.max(spot, strike);
    if (down ? spot <= level : spot >= level) {
      return new Price(out ? rebate : plain, error, true);
    }
    double from = down ? level : 0;
    double to = down ? endless : level;
    double mu = (rate - yield) / (sigma * sigma) - 0.5;
    double image = level * level / spot;
    double weight = Math.pow(level / spot, 2 * mu);
    double alive =
        option(sign, spot, strike, from, to) - weight * option(sign, image, strike, from, to);
    if (!out) {
      double never = ends(spot, from, to) - weight * ends(image, from, to);
      return new Price(plain - alive + rebate * never, error * (1 + weight), false);
    }
    double lambda = Math.sqrt(mu * mu + 2 * rate / (sigma * sigma));
    double deviation = sigma * Math.sqrt(expiry);
    double hit = 0;
    for (double root : new double[] {lambda, -lambda}) {
      double z = Math.log(level / spot) / deviation + root * deviation;
      hit += Math.pow(level / spot, mu + root) * Normal.cumulative(down ? z : -z);
    }
    return new Price(alive + rebate * hit, error * (1 + weight), false);
  }
}
