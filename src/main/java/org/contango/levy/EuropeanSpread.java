package org.contango.levy;

import org.contango.contract.OptionType;
import org.contango.contract.Spread;
import org.contango.engine.Estimate;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.spot.EngineChoice;
import org.contango.levy.copula.CopulaSizes;
import org.contango.market.Valuation;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Memo;
import org.contango.math.linear.Vectors;

/**
 * A European spread on any number of factors: a lognormal spread on the paths with no jump, and a
 * {@link SpreadDensity} on the rest. A call follows from the put by parity, and a negative strike
 * is a positive one with the commodities in the other order.
 */
record EuropeanSpread(LevyDynamics dynamics, Spread spread, double tolerance, Memo memo) {
  private static final double FIRST_CAP = 64;

  Valuation value() {
    double expiry = spread.expiry();
    int first = spread.strike() < 0 ? 1 : 0;
    int second = 1 - first;
    LevyModel model = dynamics.quotes().model();
    double[] secondRow = model.loading().row(second);
    double[] ratioRow = Vectors.plus(model.loading().row(first), -1, secondRow);
    GridProjection noise = new GridProjection(model.factors(), Matrix.of(ratioRow, secondRow));
    SpreadPut put =
        new SpreadPut(
            dynamics.quotes().scale(first, expiry),
            dynamics.quotes().scale(second, expiry),
            Math.abs(spread.strike()),
            dynamics.elasticity(first, expiry),
            dynamics.elasticity(second, expiry));
    double most = dynamics.future(second, expiry) + put.strike();
    double expectedJumps = model.factors().jumpRate() * expiry;
    Estimate jumped =
        expectedJumps == 0
            ? new Estimate(LogSpotDerivatives.constant(0), 0, "none")
            : jumped(noise, put, most);
    Matrix covariance = Vectors.sandwich(noise.axes(), model.factors().diffusion(expiry));
    LogSpotDerivatives jet = jumped.jet().plus(Math.exp(-expectedJumps), put.lognormal(covariance));
    if ((spread.type() == OptionType.CALL) == (first == 0)) {
      jet =
          jet.plus(dynamics.future(first, expiry), growing(put.firstSlope()))
              .plus(-dynamics.future(second, expiry), growing(put.secondSlope()))
              .plus(-put.strike(), growing(0));
    }
    Valuation.Method method =
        new Valuation.Method(
            expectedJumps == 0 ? "Black's formula, integrated" : "Fourier integral",
            jumped.grid(),
            false,
            model.factors().common().copula().isPresent());
    Valuation valuation = Valuation.of(jet.value(), jumped.error() + floor() * most, method);
    return EngineChoice.notNegative(
        EngineChoice.sloped(valuation, jet, dynamics.spot())
            .withForward(dynamics.expected(expiry), 1)
            .discounted(dynamics.discount(expiry)));
  }

  /** The error of the transform itself, as a share of the prices. */
  private double floor() {
    boolean copula = dynamics.quotes().model().factors().common().copula().isPresent();
    return copula ? CopulaSizes.ACCURACY / 4 : 1e-11;
  }

  private static LogSpotDerivatives growing(double slope) {
    return new LogSpotDerivatives(1, slope, slope * slope);
  }

  /** Raises the cap until the diffusion cuts the series off first, or the value stops moving. */
  private Estimate jumped(GridProjection noise, SpreadPut put, double most) {
    double scale = dynamics.scale(spread.expiry());
    double tail =
        Math.scalb(Math.min(tolerance, 1e-6) / 8, -Math.max(Math.getExponent(most / scale), 0));
    double previous = Double.NaN;
    double change = Double.POSITIVE_INFINITY;
    double reached = Double.POSITIVE_INFINITY;
    for (int level = 0; level < 40; level++) {
      double cap = FIRST_CAP * Math.pow(2, level / 2.0);
      // With a small strike the kink hardly moves from line to line, so fewer lines follow it.
      double acrossCap = put.strike() < 0.15 * most ? Math.sqrt(FIRST_CAP * cap) : cap;
      SpreadDensity density =
          memo.get(new SpreadDensity.Recipe(noise, spread.expiry(), tail, cap, acrossCap));
      if (!density.exists()) {
        break;
      }
      LogSpotDerivatives jet = density.value(put);
      double latest = level == 0 ? Double.POSITIVE_INFINITY : Math.abs(jet.value() - previous);
      double error = tail * most + (density.capped() ? latest + change / 2 : 0);
      // The transform's own error takes its share, unless it is so large that more terms could not
      // show beside it.
      double own = floor() * most / scale;
      if (error
          <= Math.max(own < tolerance / 10 ? tolerance - own : tolerance, floor() / 10) * scale) {
        return new Estimate(jet, error, density.describe());
      }
      reached = Math.min(reached, error / scale);
      previous = jet.value();
      change = latest;
    }
    throw new DomainException(
        "An accuracy of %s is out of reach for this spread: sigma gives too little diffusion by the expiry beside jumps of this size.%s"
            .formatted(
                Digits.exact(tolerance),
                Double.isFinite(reached)
                    ? " The value is sure to %s of the price: raise the option tolerance to accept that."
                        .formatted(Digits.rounded(1.1 * reached, 2))
                    : " Use method=mc."));
  }
}
