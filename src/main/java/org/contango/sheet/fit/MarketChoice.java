package org.contango.sheet.fit;

import java.util.List;
import org.contango.book.market.MarketHistory;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.Words;
import org.contango.sheet.book.MarketTables;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Settings;

/** The options that say which part of a market a model is fitted to. */
final class MarketChoice {
  static final Key CONTRACTS =
      Key.of(
          "contracts",
          Key.Shape.NUMBER,
          AllowedRange.whole(1, 240),
          "Of a market, how many of the nearest contracts to use.");

  private MarketChoice() {}

  static int contracts(Settings options, int otherwise) {
    return options.has(CONTRACTS) ? (int) options.number(CONTRACTS) : otherwise;
  }

  /** The one that the options name, which they must if the market has several. */
  static String symbol(MarketHistory market, Settings options) {
    List<String> symbols = market.symbols();
    if (options.has(MarketTables.SYMBOL)) {
      return Words.choose("symbol", MarketTables.symbol(options).orElseThrow(), symbols);
    }
    if (symbols.size() > 1) {
      throw CellError.value(
          "A model is of one commodity. Give the option symbol: " + Words.either(symbols) + ".");
    }
    return symbols.get(0);
  }
}
