package org.contango.sheet.fit;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.contango.sheet.Words;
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
  private static final String DATE = "date";
  private static final String PRICE = "price";
  private static final String SYMBOL = "symbol";
  private static final HeadedTable.Names NAMES =
      new HeadedTable.Names(
          List.of(
              String.join(" ", ModelEstimation.DATE_COLUMNS),
              "price settlement settle settlement_price close"));

  private final NamedCells cells;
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
    table =
        HeadedTable.find(cells, NAMES, found -> found.has(DATE) && named(found).count() > 1)
            .orElseThrow(() -> HeadedTable.noHeader(cells, "date, and price or other columns"));
    table.requireSingle(List.of(DATE));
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
      prices(priceColumns(1)).forEach((date, prices) -> series.put(date, prices[0]));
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
    return CurvePanel.ofMaturities(maturities, prices(priceColumns(maturities.length)));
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
      market = MarketTables.read(List.of(chosenColumns()), options);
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
  private NavigableMap<LocalDate, double[]> prices(int[] columns) {
    NavigableMap<LocalDate, double[]> prices = new TreeMap<>();
    for (HeadedTable.Row row : table.rows()) {
      if (!isOfSymbol(row) || (isNote(row) && isEmpty(row, columns))) {
        continue;
      }
      LocalDate date = dates.read(row.place() + ": date", row.cell(DATE));
      if (date.isBefore(from) || date.isAfter(to)) {
        continue;
      }
      double[] read = Arrays.stream(columns).mapToDouble(c -> price(row, c, date)).toArray();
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
    String name = heading(column);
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

  /** A market's reader passes over a row with no price, so such dates are found here. */
  private void listDatesWithout(Map<LocalDate, List<FuturePrice>> curves) {
    Map<LocalDate, Integer> empty = new TreeMap<>();
    for (HeadedTable.Row row : table.rows()) {
      Object cell = row.cell(DATE);
      if (Numbers.isNumber(cell) || TypedTime.isTimeText(cell)) {
        LocalDate date = dates.read(row.place() + ": date", cell);
        if (!date.isBefore(from)
            && !date.isAfter(to)
            && curves.getOrDefault(date, List.of()).isEmpty()) {
          empty.putIfAbsent(date, row.number());
        }
      }
    }
    empty.forEach((date, row) -> leaveOut("row " + row, "On " + date + " there is no price."));
  }

  /** So many columns: those in the option, or else price, or else all that there are. */
  private int[] priceColumns(int count) {
    int[] others = named(table).filter(c -> !List.of(DATE, SYMBOL).contains(name(c))).toArray();
    int[] chosen = others;
    if (options.has(EstimationOptions.COLUMN)) {
      chosen = optionColumns();
    } else if (count == 1 && table.has(PRICE)) {
      table.requireSingle(List.of(PRICE));
      chosen = new int[] {find(PRICE)};
    }
    if (chosen.length != count) {
      throw CellError.value(
          "history needs %s of prices, but has %s: %s. Choose with the option column."
              .formatted(
                  count == 1 ? "one column" : count + " columns, one for each of maturities,",
                  chosen.length,
                  headings(Arrays.stream(chosen))));
    }
    return chosen;
  }

  /** The words are one heading with spaces in it, or several headings. */
  private int[] optionColumns() {
    List<String> words = options.words(EstimationOptions.COLUMN);
    String joined = String.join(" ", words);
    Stream<String> wanted =
        matches(joined).findAny().isPresent() ? Stream.of(joined) : words.stream();
    return wanted.mapToInt(this::find).toArray();
  }

  private int find(String heading) {
    int[] found = matches(heading).toArray();
    if (found.length == 0) {
      found = named(table).filter(c -> name(c).equals(NAMES.of(heading))).toArray();
    }
    if (found.length != 1) {
      throw CellError.value(
          "history has %s column %s. Its columns are %s."
              .formatted(
                  found.length == 0 ? "no" : "more than one",
                  Cells.show(heading),
                  headings(named(table))));
    }
    return found[0];
  }

  private IntStream matches(String heading) {
    return named(table).filter(c -> Words.fold(heading(c)).equals(Words.fold(heading)));
  }

  /** The market, less the headings of a wide table that the option column does not name. */
  private NamedCells chosenColumns() {
    if (!options.has(EstimationOptions.COLUMN)) {
      return cells;
    }
    List<Integer> chosen = Arrays.stream(optionColumns()).boxed().toList();
    Object[] header = table.headings().clone();
    Arrays.setAll(
        header, c -> chosen.contains(c) || name(c).equals(DATE) ? header[c] : Cells.BLANK);
    return NamedCells.of(
        ARGUMENT,
        Arrays.stream(cells.rows())
            .map(row -> Arrays.equals(row, table.headings()) ? header : row)
            .toArray(Object[][]::new));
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

  private String name(int column) {
    return NAMES.of(table.headings()[column]);
  }

  private String heading(int column) {
    Object cell = table.headings()[column];
    return cell instanceof String text ? text : Cells.show(cell);
  }

  private String headings(IntStream columns) {
    return String.join(", ", columns.limit(MOST_LISTED).mapToObj(this::heading).toList());
  }

  private static IntStream named(HeadedTable table) {
    return IntStream.range(0, table.headings().length)
        .filter(column -> !Cells.isBlank(table.headings()[column]));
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
