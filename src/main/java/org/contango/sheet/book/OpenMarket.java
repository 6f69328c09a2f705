package org.contango.sheet.book;

import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.contango.book.TradeRisk;
import org.contango.book.market.MarketDay;
import org.contango.book.market.MarketHistory;
import org.contango.sheet.Cells;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.pricing.Caches;

/**
 * A market read from cells, on its valuation date and rates.
 *
 * @param serial stands for all of that in the keys of results, so that they do not hold the market
 */
record OpenMarket(TradeRisk risk, long serial) {
  private static final AtomicLong SERIALS = new AtomicLong();

  /** Its prices and smiles take about this many times the room of its cells. */
  private static final int PARSED_GROWTH = 2;

  /** Equal cells and options give the same market, with the smiles that it has built. */
  static OpenMarket cached(NamedCells cells, Settings options) {
    Object[] key = {
      "market",
      cells.rows(),
      MarketTables.holidays(options),
      MarketTables.symbol(options),
      MarketTables.valuationDate(options),
      MarketTables.dates(options),
      options.has(MarketKeys.RATE) || options.has(MarketKeys.RATE_TIMES)
          ? MarketKeys.discountCurve(options)
          : Cells.BLANK
    };
    return BookCache.get(
        key,
        () -> of(List.of(cells), options),
        market -> PARSED_GROWTH * Cells.bytes(cells.rows()));
  }

  /** With no rate in the options, whatever needs discounting is an error. */
  static OpenMarket of(List<NamedCells> tables, Settings options) {
    MarketHistory history = MarketTables.read(tables, options);
    MarketDay day = MarketTables.day(history, options);
    return new OpenMarket(
        new TradeRisk(options.has(MarketKeys.RATE) ? day : history.on(day.date()), Caches.MEMO),
        SERIALS.incrementAndGet());
  }

  MarketDay day() {
    return risk.market();
  }

  LocalDate date() {
    return day().date();
  }
}
