package org.contango.sheet.fit;

import static org.contango.sheet.fit.HistoryColumns.DATE;
import static org.contango.sheet.fit.HistoryColumns.PRICE;
import static org.contango.sheet.fit.HistoryColumns.SYMBOL;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.contango.book.market.MarketHistory;
import org.contango.estimation.CurvePanel;
import org.contango.estimation.FuturesHistory;
import org.contango.estimation.FuturesHistory.FuturePrice;
import org.contango.exchange.ContractMonth;
import org.contango.math.Digits;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Numbers;
import org.contango.sheet.TypedTime;
import org.contango.sheet.book.DateCells;
import org.contango.sheet.book.HeadedTable;
import org.contango.sheet.book.MarketTables;
import org.contango.sheet.book.NamedCells;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The dated prices that a model is estimated from, in any order. A price that is missing or not
 * above 0 is left out and listed. Anything else that cannot be read is an error.
 */
final class HistoryTable {
  static final String ARGUMENT = "history";

  private static final int MAX_DATES = 50_000;
  private static final int MOST_LISTED = 20;

  private final NamedCells cells;
  private final HistoryColumns columns;
  private final HeadedTable table;
  private final Settings options;
  private final DateCells dates;
  private final LocalDate from;
  private final LocalDate to;
  private final List<List<String>> leftOut = new ArrayList<>();
  private final FitFigures notes = new FitFigures();
  private @Nullable MarketHistory market;

  HistoryTable(NamedCells cells, Settings options) {
    this.cells = cells;
    this.options = options;
    columns = new HistoryColumns(cells, options);
    table = columns.table();
    dates = MarketTables.dates(options);
    from = date(EstimationOptions.FROM).orElse(LocalDate.MIN);
    to = date(EstimationOptions.TO).orElse(LocalDate.MAX);
    if (from.isAfter(to)) {
      throw CellError.value("from is %s, which is after to, %s.".formatted(from, to));
    }
  }

  /** One price a date: the column's, or of a market, its nearest future's. */
  NavigableMap<LocalDate, Double> series() {
    NavigableMap<LocalDate, Double> series = new TreeMap<>();
    if (!options.has(EstimationOptions.COLUMN) && MarketTables.isMarket(cells)) {
      FuturesHistory futures = futures(1);
      for (LocalDate date : futures.dates()) {
        futures.nearest(date, 1).forEach(future -> series.put(date, future.price()));
      }
      notes.add("prices", "The nearest future's, so each roll counts as a move.");
    } else {
      prices(columns.prices(1)).forEach((date, prices) -> series.put(date, prices[0]));
    }
    return series;
  }

  /** A column for each of the option maturities, or else a market's contracts. */
  CurvePanel panel() {
    if (!options.has(EstimationOptions.MATURITIES)) {
      if (!MarketTables.isMarket(cells)) {
        throw CellError.value(
            "Two factors need futures: a market, or a column for each time in the option"
                + " maturities, as in column=F1 F5 F9; maturities=1M 5M 9M.");
      }
      int contracts = MarketChoice.contracts(options, Integer.MAX_VALUE);
      return CurvePanel.ofContracts(futures(contracts), contracts);
    }
    if (options.has(MarketChoice.CONTRACTS)) {
      throw CellError.value("contracts is for a market, and maturities for columns. Keep one.");
    }
    double[] maturities = options.times(EstimationOptions.MATURITIES).toArray();
    return CurvePanel.ofMaturities(maturities, prices(columns.prices(maturities.length)));
  }

  /** The futures of one symbol of a market. Only the nearest so many are listed if unusable. */
  FuturesHistory futures(int contracts) {
    MarketHistory market = market();
    String symbol = MarketChoice.symbol(market, options);
    Map<LocalDate, List<FuturePrice>> curves = new TreeMap<>();
    for (LocalDate date : market.dates().subSet(from, true, to, true)) {
      List<FuturePrice> curve = new ArrayList<>();
      for (ContractMonth contract : market.contracts(date)) {
        if (contract.symbol().equals(symbol) && market.findPrice(contract, date).isPresent()) {
          double price = market.price(contract, date);
          LocalDate lastTrade = market.listings().lastTrade(contract);
          if (lastTrade.isBefore(date)) {
            leaveOut(contract.toString(), date + " is after its last trade, on " + lastTrade + ".");
            continue;
          }
          if (price <= 0 && curve.size() < contracts) {
            leaveOut(contract.toString(), noLogarithm(date, PRICE, price));
          }
          curve.add(new FuturePrice(contract.month(), lastTrade, price));
        }
      }
      curves.put(date, curve);
    }
    requireDates(curves.size());
    listDatesWithout(curves);
    return new FuturesHistory(curves);
  }

  /** The months of at most so many contracts that still trade on a date, by their last trades. */
  NavigableMap<LocalDate, YearMonth> deliveries(LocalDate today, int count) {
    MarketHistory market = market();
    String symbol = MarketChoice.symbol(market, options);
    NavigableMap<LocalDate, YearMonth> deliveries = new TreeMap<>();
    Optional<ContractMonth> next = market.listings().front(symbol, today);
    while (next.isPresent() && deliveries.size() < count) {
      deliveries.put(market.listings().lastTrade(next.get()), next.get().month());
      next = market.listings().after(next.get(), 1);
    }
    if (deliveries.isEmpty()) {
      throw CellError.value(
          "history has no contract of %s that trades on %s.".formatted(symbol, today));
    }
    return deliveries;
  }

  private MarketHistory market() {
    if (market == null) {
      market = MarketTables.read(List.of(columns.chosenMarket()), options);
    }
    return market;
  }

  /** The rows that say which prices were used. */
  FitFigures figures(List<LocalDate> used) {
    FitFigures figures = new FitFigures();
    figures.add("dates used", (double) used.size());
    figures.add("period", used.get(0) + " to " + used.get(used.size() - 1));
    figures.addAll(notes);
    figures.add("left out", (double) leftOut.size());
    leftOut.stream()
        .limit(MOST_LISTED)
        .forEach(row -> figures.add("left out, " + row.get(0), row.get(1)));
    if (leftOut.size() > MOST_LISTED) {
      figures.add("left out, others", (leftOut.size() - MOST_LISTED) + " more are not listed.");
    }
    return figures;
  }

  /** For each date that has one, the prices in these columns, with NaN for one that is left out. */
  private NavigableMap<LocalDate, double[]> prices(int[] chosen) {
    NavigableMap<LocalDate, double[]> prices = new TreeMap<>();
    for (HeadedTable.Row row : table.rows()) {
      if (!isOfSymbol(row) || (isNote(row) && isEmpty(row, chosen))) {
        continue;
      }
      LocalDate date = dates.read(row.place() + ": date", row.cell(DATE));
      if (date.isBefore(from) || date.isAfter(to)) {
        continue;
      }
      double[] read = Arrays.stream(chosen).mapToDouble(c -> price(row, c, date)).toArray();
      double[] earlier =
          Arrays.stream(read).allMatch(Double::isNaN) ? null : prices.put(date, read);
      if (earlier != null && !Arrays.equals(earlier, read)) {
        throw CellError.value(
            "%s: %s has two prices that differ. Keep one.".formatted(row.place(), date));
      }
    }
    requireDates(prices.size());
    return prices;
  }

  private double price(HeadedTable.Row row, int column, LocalDate date) {
    Object cell = row.cell(column);
    String name = columns.heading(column);
    refuseFeedText(row, column);
    if (HeadedTable.isMissing(cell)) {
      String shown = cell instanceof String ? Cells.show(cell) : "#N/A";
      leaveOut("row " + row.number(), "On %s, %s is %s.".formatted(date, name, shown));
      return Double.NaN;
    }
    double price = Numbers.read(row.place() + ": " + name, cell);
    if (price <= 0) {
      leaveOut("row " + row.number(), noLogarithm(date, name, price));
      return Double.NaN;
    }
    return price;
  }

  /** A feed's text, such as "#N/A Requesting Data...", stands for a price that is yet to come. */
  private void refuseFeedText(HeadedTable.Row row, int column) {
    if (row.cell(column) instanceof String text && text.startsWith("#") && !text.equals("#N/A")) {
      Cells.withoutError(row.place() + ": " + columns.heading(column), text);
    }
  }

  /** A market's reader passes over what stands for no price, so such rows are found here. */
  private void listDatesWithout(Map<LocalDate, List<FuturePrice>> curves) {
    Map<LocalDate, Integer> empty = new TreeMap<>();
    int[] prices = columns.marketPrices();
    for (HeadedTable.Row row : table.rows()) {
      Object cell = row.cell(DATE);
      if (Numbers.isNumber(cell) || TypedTime.isTimeText(cell)) {
        LocalDate date = dates.read(row.place() + ": date", cell);
        if (date.isBefore(from) || date.isAfter(to)) {
          continue;
        }
        Arrays.stream(prices).forEach(column -> refuseFeedText(row, column));
        if (curves.getOrDefault(date, List.of()).isEmpty()) {
          empty.putIfAbsent(date, row.number());
        }
      }
    }
    empty.forEach((date, row) -> leaveOut("row " + row, "On " + date + " there is no price."));
  }

  private boolean isOfSymbol(HeadedTable.Row row) {
    Optional<String> symbol = MarketTables.symbol(options);
    return symbol.isEmpty()
        || !table.has(SYMBOL)
        || symbol.get().equalsIgnoreCase(row.cell(SYMBOL).toString());
  }

  /** A blank, or words such as a source's credit under the table. */
  private static boolean isNote(HeadedTable.Row row) {
    return row.cell(DATE) instanceof String text
        && (text.isEmpty() || !Character.isDigit(text.charAt(0)));
  }

  private static boolean isEmpty(HeadedTable.Row row, int[] columns) {
    return Arrays.stream(columns).allMatch(column -> Cells.isBlank(row.cell(column)));
  }

  private Optional<LocalDate> date(Key key) {
    return options.has(key)
        ? Optional.of(dates.read(key.name(), String.join(" ", options.words(key))))
        : Optional.empty();
  }

  private void leaveOut(String place, String reason) {
    leftOut.add(List.of(place, reason));
  }

  private static String noLogarithm(LocalDate date, String name, double price) {
    return "On %s, %s is %s, which has no logarithm.".formatted(date, name, Digits.exact(price));
  }

  private static void requireDates(int count) {
    if (count > MAX_DATES) {
      throw CellError.num(
          "history has %s dates, but may have at most %s. Use from and to."
              .formatted(count, MAX_DATES));
    }
  }
}
