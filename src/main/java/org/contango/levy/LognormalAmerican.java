package org.contango.levy;

import java.util.Optional;
import java.util.stream.IntStream;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.market.BlackOption;
import org.contango.market.SpotAmerican;
import org.contango.market.Valuation;
import org.contango.math.Knots;

/**
 * The American under a model that is plain geometric Brownian motion, which needs no grid: one
 * regime and one factor, with no reversion, jumps or futures curve, and one interest rate.
 */
final class LognormalAmerican {
  /** The accuracy, as a fraction of the spot. */
  static final double ACCURACY = 1e-7;

  /** The yield is recovered from the drift, which leaves this much rounding in it. */
  private static final double ROUNDING = 1e-12;

  private LognormalAmerican() {}

  /** Empty for any other model, and where {@link SpotAmerican} does not apply. */
  static Optional<Valuation> value(SpotModel model, double spot, Vanilla option) {
    if (!(model instanceof LevyModel levy) || !isLognormal(levy)) {
      return Optional.empty();
    }
    double variance = levy.factors().covariance().get(0, 0);
    double rate = levy.curves().rates().rates().value(0);
    double growth =
        levy.factors().drift().get(0) + variance / 2 + (levy.curves().carried() ? rate : 0);
    double yield = Math.abs(growth) < ROUNDING ? rate : rate - growth;
    // Exercising a put earns the rate and gives up the yield, and a call the reverse.
    double earned = option.type() == OptionType.PUT ? rate : yield;
    double lost = option.type() == OptionType.PUT ? yield : rate;
    if (earned <= ROUNDING && lost >= earned - ROUNDING && variance * option.expiry() > 0) {
      double ratio = Math.exp(growth * option.expiry());
      BlackOption european = new BlackOption(option, spot * ratio, Math.sqrt(variance), rate);
      return Optional.of(european.valuation().chained(spot, ratio, 1));
    }
    return SpotAmerican.of(option, Math.sqrt(variance), rate, yield)
        .map(american -> american.valuation(spot));
  }

  private static boolean isLognormal(LevyModel model) {
    Factors factors = model.factors();
    Knots rates = model.curves().rates().rates();
    return factors.size() == 1
        && factors.speed() == 0
        && factors.jumpRate() == 0
        && model.loading().get(0, 0) == 1
        && model.curves().futures().isEmpty()
        && IntStream.range(0, rates.size()).allMatch(i -> rates.value(i) == rates.value(0));
  }
}
