package org.contango.sheet.book;

import java.util.List;
import org.contango.book.ScenarioGrid;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.keys.Entries;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.Vocabulary;

/** The options of the book functions. Each takes them all, so that one cell can serve every one. */
public final class BookKeys {
  static final Key BY =
      Key.of("by", Shape.WORDS, "A column of trades by which to group the result.")
          .alias("group_by");

  static final Key SKIP_ERRORS =
      Key.word(
          "skip_errors",
          "Whether totals leave out the trades that fail.",
          "no",
          "yes",
          "false",
          "true");

  static final Key MODEL =
      Key.of("model", Shape.WORDS, "The name in models of the model for trades that name none.");

  static final Key WINDOW =
      Key.of(
              "window",
              Shape.NUMBER,
              AllowedRange.whole(1, ScenarioGrid.MAX_SCENARIOS),
              "The most past moves that value at risk uses.")
          .orElse(250);

  static final Key CONFIDENCE =
      Key.of("confidence", Shape.NUMBER, AllowedRange.PROBABILITY, "The level of value at risk.")
          .orElse(0.99);

  static final Key MOVES =
      Key.word(
          "moves", "Whether a past move gives its return or its change.", "relative", "absolute");

  public static final List<Key> OPTIONS =
      List.of(
          Settings.VALUATION_DATE,
          MarketKeys.RATE,
          MarketKeys.RATE_TIMES,
          MarketTables.HOLIDAYS,
          MarketTables.SYMBOL,
          MODEL,
          BY,
          SKIP_ERRORS,
          WINDOW,
          CONFIDENCE,
          MOVES,
          Options.OUTPUT,
          Settings.DATE_SYSTEM);

  private static final Vocabulary KNOWN = new Vocabulary(OPTIONS);

  private BookKeys() {}

  /** Takes the snapshot of the argument. */
  static Settings read(Object options) {
    return Settings.read(
        Options.ARGUMENT,
        Entries.read(Options.ARGUMENT, options, KNOWN),
        KNOWN,
        entry -> Settings.unknown(entry, KNOWN));
  }

  static boolean skipsErrors(Settings options) {
    return List.of("yes", "true").contains(options.word(SKIP_ERRORS));
  }

  /** A key's words as they were typed, or nothing. */
  static String text(Settings settings, Key key) {
    return String.join(" ", settings.words(key));
  }
}
