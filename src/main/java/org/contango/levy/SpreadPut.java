package org.contango.levy;

import org.contango.contract.OptionType;
import org.contango.contract.Spread;
import org.contango.engine.LogSpotDerivatives;
import org.contango.market.SpreadOption;
import org.contango.math.Matrix;

/**
 * The payoff max(second exp(v) + strike - first exp(u + v), 0), for a strike of 0 or more.
 *
 * @param firstSlope how the log of first moves with the log of today's spot
 */
record SpreadPut(
    double first, double second, double strike, double firstSlope, double secondSlope) {
  /** Its mean where u and v are jointly normal, with means of 0 and this covariance. */
  LogSpotDerivatives lognormal(Matrix covariance) {
    double variance2 = Math.max(covariance.get(1, 1), 0);
    double cross = covariance.get(0, 1) + variance2;
    double variance = Math.max(covariance.get(0, 0) + covariance.get(0, 1) + cross, 0);
    double product = Math.sqrt(variance * variance2);
    double mean = first * Math.exp(variance / 2);
    double mean2 = second * Math.exp(variance2 / 2);
    SpreadOption.Sensitivities put =
        new SpreadOption(
                new Spread(OptionType.PUT, strike, 1),
                mean,
                mean2,
                Math.sqrt(variance),
                Math.sqrt(variance2),
                product == 0 ? 0 : Math.max(-1, Math.min(cross / product, 1)),
                0)
            .sensitivities();
    double move = firstSlope * mean;
    double move2 = secondSlope * mean2;
    return new LogSpotDerivatives(
        put.price(),
        move * put.delta() + move2 * put.delta2(),
        move * (firstSlope * put.delta() + move * put.gamma() + 2 * move2 * put.crossGamma())
            + move2 * (secondSlope * put.delta2() + move2 * put.gamma2()));
  }

  /**
   * Its mean over u, where the second price is known.
   *
   * @param chance of exercise
   * @param asset the mean of the first price on exercise, and 0 otherwise
   * @param density that of u where the payoff reaches 0
   */
  LogSpotDerivatives jet(double price, double chance, double asset, double density) {
    double level = price + strike;
    double moved = secondSlope * price - firstSlope * level;
    return new LogSpotDerivatives(
        level * chance - asset,
        secondSlope * price * chance - firstSlope * asset,
        secondSlope * secondSlope * price * chance
            - firstSlope * firstSlope * asset
            + density * moved * moved / level);
  }
}
