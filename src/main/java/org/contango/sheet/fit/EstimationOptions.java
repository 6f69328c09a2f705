package org.contango.sheet.fit;

import java.util.List;
import java.util.stream.Stream;
import org.contango.estimation.CurveFactorEstimator;
import org.contango.estimation.RegimeEstimator;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.Words;
import org.contango.sheet.book.MarketTables;
import org.contango.sheet.keys.Entries;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.Vocabulary;

/** The options of an estimation. */
final class EstimationOptions {
  static final Key FROM = Key.of("from", Shape.WORDS, "The first date to use.");
  static final Key TO = Key.of("to", Shape.WORDS, "The last date to use.");
  static final Key COLUMN =
      Key.of("column", Shape.WORDS, "The columns that hold the prices.").alias("columns");
  static final Key MATURITIES =
      Key.of("maturities", Shape.TENORS, "The time to maturity of each column.").alias("maturity");
  static final Key REGIMES =
      Key.of(
              "regimes",
              Shape.NUMBER,
              AllowedRange.whole(1, RegimeEstimator.MAX_REGIMES),
              "How many regimes.")
          .orElse(1);
  static final Key SEPARATE = flag("separate", "Gives each regime its own kappa and alpha.");
  static final Key SEASONAL = flag("seasonal", "Adds a season.");
  static final Key FACTORS =
      Key.of(
          "factors",
          Shape.NUMBER,
          AllowedRange.whole(1, CurveFactorEstimator.MAX_FACTORS),
          "How many factors.");

  /** The options that only some models take. */
  private static final List<Key> PARTICULAR =
      List.of(REGIMES, SEPARATE, SEASONAL, FACTORS, MATURITIES, MarketChoice.CONTRACTS);

  private static final List<Key> GENERAL =
      List.of(
          FROM,
          TO,
          COLUMN,
          MarketKeys.RATE,
          MarketTables.SYMBOL,
          MarketTables.HOLIDAYS,
          Settings.VALUATION_DATE,
          Settings.DATE_SYSTEM,
          Options.OUTPUT);

  private static final Vocabulary ALL =
      new Vocabulary(Stream.concat(PARTICULAR.stream(), GENERAL.stream()).toList());

  private EstimationOptions() {}

  /** A key that is yes or no. A spreadsheet's TRUE and FALSE serve too. */
  static Key flag(String name, String help) {
    return Key.word(name, help, "no", "yes", "false", "true");
  }

  static boolean isSet(Settings options, Key flag) {
    return List.of("yes", "true").contains(options.word(flag));
  }

  static Settings read(Object cells) {
    Vocabulary labels = ALL.plus(new Vocabulary(List.of(Entries.DECIMAL)));
    Settings options =
        Settings.read(
            Options.ARGUMENT,
            Entries.read(Options.ARGUMENT, cells, labels),
            ALL,
            entry -> Settings.unknown(entry, ALL));
    if (options.width(MarketKeys.RATE) > 1) {
      throw CellError.value("rate has several values, but an estimation takes one.");
    }
    return options;
  }

  /** For keys that are a rate less a drift. Without one it is 0. */
  static double rate(Settings options) {
    return options.has(MarketKeys.RATE) ? options.number(MarketKeys.RATE) : 0;
  }

  /** Says so where these keys rest on a rate that was not given. */
  static void noteRate(EstimateBlock block, Settings options, String keys) {
    if (!options.has(MarketKeys.RATE)) {
      block.note(
          "rate", "Taken as 0. To keep the drift at another rate, add that to " + keys + ".");
    }
  }

  /** The block with those options that are also keys of a model. */
  static EstimateBlock withMarketKeys(EstimateBlock block, Settings options) {
    if (options.has(MarketKeys.RATE)) {
      block.set(MarketKeys.RATE, options.number(MarketKeys.RATE));
    }
    if (options.has(Settings.DATE_SYSTEM)) {
      block.set(Settings.DATE_SYSTEM, options.word(Settings.DATE_SYSTEM));
    }
    MarketTables.valuationDate(options)
        .ifPresent(today -> block.set(Settings.VALUATION_DATE, today));
    return block;
  }

  /** Refuses an option that this model would pass over, unless it asks for nothing. */
  static void requireOnly(Settings options, String model, Key... taken) {
    for (Key key : PARTICULAR) {
      boolean asks =
          key.shape() == Shape.WORD
              ? isSet(options, key)
              : options.has(key) && !(key.equals(REGIMES) && options.number(key) == 1);
      if (asks && !List.of(taken).contains(key)) {
        throw CellError.value(
            "%s is no option of %s, which takes %s."
                .formatted(key, model, Words.either(Stream.of(taken).map(Key::name).toList())));
      }
    }
  }
}
