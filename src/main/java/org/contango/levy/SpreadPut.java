package org.contango.levy;

import org.contango.engine.LogSpotDerivatives;

/**
 * The payoff max(second exp(v) + strike - first exp(u + v), 0), for a strike of 0 or more.
 *
 * @param firstSlope how the log of first moves with the log of today's spot
 */
record SpreadPut(
    double first, double second, double strike, double firstSlope, double secondSlope) {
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
