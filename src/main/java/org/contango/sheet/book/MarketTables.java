package org.contango.sheet.book;

import com.google.common.base.Splitter;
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

  private static final int MAX_HOLIDAYS = 2_000;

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
      throw CellError.value(tables.get(0).name() + " has no prices under its header.");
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

  /** Each is a date or a range of dates. Two dots between dates may stand apart from them. */
  static List<LocalDate> holidays(Settings options) {
    List<LocalDate> days = new ArrayList<>();
    String all = String.join(" ", options.words(HOLIDAYS)).replaceAll(" ?\\.\\. ?", "..");
    for (String word : Splitter.on(' ').omitEmptyStrings().split(all)) {
      List<String> ends = Splitter.on("..").limit(2).splitToList(word);
      LocalDate first = dates(options).read(HOLIDAYS.name(), ends.get(0));
      LocalDate last = dates(options).read(HOLIDAYS.name(), ends.get(ends.size() - 1));
      if (last.isBefore(first)) {
        throw CellError.value("holidays has the range " + word + ", which runs backwards.");
      }
      days.addAll(first.datesUntil(last.plusDays(1)).toList());
      if (days.size() > MAX_HOLIDAYS) {
        throw CellError.num("holidays may have at most " + MAX_HOLIDAYS + " days.");
      }
    }
    return days;
  }

  private static Optional<HeadedTable> header(NamedCells cells) {
    return HeadedTable.find(
        cells, LongMarket.NAMES, table -> LongMarket.fits(table) || WideMarket.fits(table));
  }
}
