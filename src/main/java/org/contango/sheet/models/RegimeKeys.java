package org.contango.sheet.models;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import org.contango.market.Curves;
import org.contango.market.DiscountCurve;
import org.contango.math.Matrix;
import org.contango.regime.MarkovChain;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.Settings;

/** The keys that the regime-switching models share. */
final class RegimeKeys {
  static final String COLUMN = "regime";

  private static final Key GENERATOR =
      Key.of(
          "generator",
          Shape.GENERATOR,
          AllowedRange.NOT_NEGATIVE,
          "Row i, column j is the yearly rate of switching from regime i to j. Rows sum to 0.");
  private static final Key SWITCH_RATE =
      Key.of(
              "switch_rate",
              Shape.LIST,
              AllowedRange.NOT_NEGATIVE,
              "For two regimes, the yearly rate of leaving each.")
          .alias("switch_rates", "switching_rate")
          .insteadOf("generator");
  private static final Key REGIME =
      Key.of(
              "regime",
              Shape.NUMBER,
              AllowedRange.whole(1, MarkovChain.MAX_REGIMES),
              "Today's regime.")
          .orElse(1);
  private static final Key REGIME_PROBABILITY =
      Key.of(
              "regime_probability",
              Shape.LIST,
              AllowedRange.PROBABILITY,
              "The chance of each regime today.")
          .alias("regime_probabilities")
          .insteadOf("regime");
  static final List<Key> CHAIN = List.of(GENERATOR, SWITCH_RATE, REGIME, REGIME_PROBABILITY);

  static final Key SIGMA =
      Key.of("sigma", Shape.LIST, AllowedRange.VOLATILITY, "The volatility of the spot.")
          .alias("vol", "volatility");
  static final Key KAPPA =
      Key.of("kappa", Shape.LIST, AllowedRange.NOT_NEGATIVE, "The yearly speed of mean reversion.")
          .alias("mean_reversion", "reversion", "speed");
  static final Key ALPHA =
      Key.of(
              "alpha",
              Shape.LIST,
              AllowedRange.between(-25, 25),
              "The level to which the log price reverts. Give level for the price itself.")
          .alias("log_level");
  static final Key LEVEL =
      Key.of(
              "level",
              Shape.LIST,
              AllowedRange.POSITIVE,
              "The level of reversion as a price, exp(alpha). Give it in place of alpha.")
          .insteadOf("alpha");

  private RegimeKeys() {}

  static double[] logLevels(Settings settings, int size) {
    return settings.has(LEVEL)
        ? Arrays.stream(settings.columns(LEVEL, size, COLUMN)).map(Math::log).toArray()
        : settings.columns(ALPHA, size, COLUMN);
  }

  static MarkovChain chain(Settings settings) {
    Matrix generator = MarkovChain.SINGLE.generator();
    if (settings.has(GENERATOR)) {
      generator = settings.matrix(GENERATOR);
    } else if (settings.has(SWITCH_RATE)) {
      if (settings.width(SWITCH_RATE) > 2) {
        throw CellError.value(
            "switch_rate has %s values, but serves two regimes. For more, give generator."
                .formatted(settings.width(SWITCH_RATE)));
      }
      double[] leaving = settings.columns(SWITCH_RATE, 2, COLUMN);
      generator = Matrix.of(2, 2, (i, j) -> i == j ? -leaving[i] : leaving[i]);
    }
    if (settings.has(REGIME_PROBABILITY)) {
      double[] start = settings.columns(REGIME_PROBABILITY, generator.rows(), COLUMN);
      return new MarkovChain(generator, ImmutableDoubleArray.copyOf(start));
    }
    return MarkovChain.startingIn(generator, (int) settings.number(REGIME) - 1);
  }

  /** The rate in each regime, which is 0 where they share a zero curve instead. */
  static double[] rates(Settings settings, int size) {
    return settings.has(MarketKeys.RATE) && !settings.has(MarketKeys.RATE_TIMES)
        ? settings.columns(MarketKeys.RATE, size, COLUMN)
        : new double[size];
  }

  static Curves curves(Settings settings, boolean carried) {
    boolean zeroCurve = settings.has(MarketKeys.RATE_TIMES);
    return new Curves(
        zeroCurve ? MarketKeys.discountCurve(settings) : DiscountCurve.flat(0),
        zeroCurve && carried,
        MarketKeys.futuresCurves(settings, 1));
  }
}
