package org.contango.sheet.book;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.contango.book.market.MarketDay;
import org.contango.book.market.MarketHistory;
import org.contango.exchange.Listings;
import org.contango.sheet.CellError;
import org.contango.sheet.TypedTime;
import org.contango.sheet.ValuationDate;
import org.contango.sheet.keys.DateList;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.Settings;

/**
 * Reads a market from one table or several. A table is long, with a row for each contract or
 * option, or wide, with a row for each date.
 */
public final class MarketTables {
  public static final Key HOLIDAYS =
      Key.of("holidays", Key.Shape.WORDS, "Dates on which every market is closed, beside its own.")
          .alias("holiday");

  public static final Key SYMBOL =
      Key.of(
          "symbol",
          Key.Shape.WORDS,
          "The symbol of a market whose rows have delivery_month in place of contract.");

  /** The columns of a long table: each one's name and then its aliases, between spaces. */
  public static final List<String> COLUMNS = LongMarket.COLUMNS;

  private MarketTables() {}

  /** Whether the cells have a market's header, long or wide. */
  public static boolean isMarket(NamedCells cells) {
    return header(cells).isPresent();
  }

  /**
   * The market in these tables.
   *
   * @param options may have holidays, symbol, valuation_date and date_system
   */
  public static MarketHistory read(List<NamedCells> tables, Settings options) {
    StatedTerms stated = new StatedTerms();
    List<LongMarket> longs = new ArrayList<>();
    List<HeadedTable> wides = new ArrayList<>();
    for (NamedCells cells : tables) {
      HeadedTable table =
          header(cells)
              .orElseThrow(
                  () ->
                      HeadedTable.noHeader(
                          cells,
                          "contract and price, or with date and a column for each contract"));
      if (table.rows().isEmpty()) {
        throw noPrices(cells);
      }
      if (LongMarket.fits(table)) {
        longs.add(new LongMarket(table, options, stated));
      } else {
        wides.add(table);
      }
    }
    Listings listings = new Listings(holidays(options), stated.byContract());
    MarketHistory.Builder market = MarketHistory.builder(listings);
    longs.forEach(table -> table.addTo(market));
    wides.forEach(table -> WideMarket.addTo(market, listings, table, dates(options)));
    MarketHistory history = market.build();
    if (history.dates().isEmpty()) {
      throw noPrices(tables.get(0));
    }
    return history;
  }

  /** The market on the options' valuation_date, or else on its latest date, with their rates. */
  public static MarketDay day(MarketHistory history, Settings options) {
    return history.on(
        valuationDate(options).orElseGet(() -> history.dates().last()),
        MarketKeys.discountCurve(options));
  }

  public static Optional<LocalDate> valuationDate(Settings options) {
    TypedTime today = options.calendar().today();
    return today == null
        ? Optional.empty()
        : Optional.of(dates(options).of(Settings.VALUATION_DATE.name(), today));
  }

  public static Optional<String> symbol(Settings options) {
    return options.has(SYMBOL)
        ? Optional.of(String.join(" ", options.words(SYMBOL)).toUpperCase(Locale.ROOT))
        : Optional.empty();
  }

  public static DateCells dates(Settings options) {
    return new DateCells(options.calendar().from1904());
  }

  /** Each is a date or a range of dates. */
  static List<LocalDate> holidays(Settings options) {
    if (!options.has(HOLIDAYS)) {
      return List.of();
    }
    String name = HOLIDAYS.name();
    // A range is counted off from a date near it, since there may be no valuation date yet.
    ValuationDate calendar =
        new ValuationDate(TypedTime.read(name, "2030-01-01"), options.calendar().from1904());
    return DateList.read(name, List.copyOf(options.words(HOLIDAYS))).times(calendar).stream()
        .map(day -> dates(options).read(name, day.text()))
        .toList();
  }

  private static CellError noPrices(NamedCells cells) {
    return CellError.value(cells.name() + " has no prices under its header.");
  }

  private static Optional<HeadedTable> header(NamedCells cells) {
    return HeadedTable.find(
        cells, LongMarket.NAMES, table -> LongMarket.fits(table) || WideMarket.fits(table));
  }
}
