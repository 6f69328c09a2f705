package org.contango.sheet.book;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.contango.book.market.MarketHistory;
import org.contango.book.market.Moneyness;
import org.contango.book.market.OptionMark;
import org.contango.contract.OptionType;
import org.contango.exchange.ContractMonth;
import org.contango.math.DomainException;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
import org.contango.sheet.Numbers;
import org.contango.sheet.TypedTime;
import org.contango.sheet.Words;
import org.contango.sheet.book.HeadedTable.Row;
import org.contango.sheet.keys.Settings;

/**
 * A market laid out as an exchange's settlement file: a row for each future or option.
 *
 * <p>A row whose date or contract cannot be read fails the whole table, since it could belong to
 * any trade. A price or a volatility that cannot be read fails only the trades that need it.
 */
final class LongMarket {
  static final String DATE = "date";
  private static final String CONTRACT = "contract";
  private static final String MONTH = "delivery_month";
  private static final String SYMBOL = "symbol";
  private static final String PRICE = "price";
  private static final String CLOSE = "close";
  private static final String FUTURE = "futures_price";
  private static final String STRIKE = "strike";
  private static final String TYPE = "type";
  private static final String DELTA = "delta";
  private static final String VOL = "vol";
  private static final String NORMAL_VOL = "normal_vol";

  private static final List<String> FIGURES =
      List.of(PRICE, CLOSE, FUTURE, VOL, NORMAL_VOL, "last_trade", "option_expiry", "lot");

  /** Each column's name and then its aliases, between spaces. */
  static final List<String> COLUMNS =
      List.of(
          "date trade_date settlement_date business_date as_of",
          "contract ticker",
          "delivery_month contract_month",
          SYMBOL,
          "price settlement settle settlement_price",
          CLOSE,
          "futures_price future_price underlying_price",
          "strike strike_price",
          "type put_call call_put option_type",
          DELTA,
          "vol volatility implied_vol",
          "normal_vol normal_volatility",
          "last_trade last_trade_date",
          "option_expiry option_expiry_date",
          "lot lot_size contract_size");

  static final HeadedTable.Names NAMES = new HeadedTable.Names(COLUMNS);

  private static final Set<String> FUTURE_TYPES = Set.of("f", "fut", "future", "futures");

  /** The column of prices. A file that has both a settlement and a close is read by the first. */
  private final String price;

  private final DateCells dates;
  private final Optional<String> symbol;
  private final Map<Object, LocalDate> knownDates = new HashMap<>();
  private final Map<Object, ContractMonth> knownContracts = new HashMap<>();
  private final List<Line> lines = new ArrayList<>();

  private record Line(Row row, LocalDate date, ContractMonth contract) {}

  /** Reads each row's date and contract, and hands over the terms that it states. */
  LongMarket(HeadedTable table, Settings options, StatedTerms stated) {
    price = table.has(PRICE) ? PRICE : CLOSE;
    dates = MarketTables.dates(options);
    symbol = MarketTables.symbol(options);
    table.requireSingle(FIGURES);
    table.requireSingle(List.of(DATE, CONTRACT, STRIKE, TYPE, DELTA));
    Optional<LocalDate> undated = table.has(DATE) ? Optional.empty() : today(table, options);
    for (Row row : table.rows()) {
      if (!hasFigure(row)) {
        continue;
      }
      try {
        LocalDate date = undated.isPresent() ? undated.get() : date(DATE, row.cell(DATE));
        Line line = new Line(row, date, contract(row, table.has(CONTRACT)));
        state(line, stated);
        lines.add(line);
      } catch (CellError | DomainException e) {
        throw new CellError(Failures.explain(e).code(), row.place() + ": " + e.getMessage());
      }
    }
  }

  static boolean fits(HeadedTable table) {
    return (table.has(CONTRACT) || table.has(MONTH)) && FIGURES.stream().anyMatch(table::has);
  }

  void addTo(MarketHistory.Builder market) {
    for (Line line : lines) {
      Row row = line.row;
      boolean option = row.has(TYPE) && !FUTURE_TYPES.contains(Words.fold(row.cell(TYPE) + ""));
      addPrice(market, line, FUTURE);
      if (!option) {
        addPrice(market, line, price);
      }
      try {
        mark(row, option).ifPresent(mark -> market.mark(line.date, line.contract, mark));
      } catch (CellError | DomainException e) {
        market.faultyMark(line.date, line.contract, row.place() + ": " + e.getMessage());
      }
    }
  }

  private static void addPrice(MarketHistory.Builder market, Line line, String column) {
    if (line.row.has(column)) {
      try {
        market.price(line.date, line.contract, Numbers.read(column, line.row.cell(column)));
      } catch (CellError e) {
        market.faultyPrice(line.date, line.contract, line.row.place() + ": " + e.getMessage());
      }
    }
  }

  /** An option's own price outranks a vol beside it, which is only as good as its rounding. */
  private Optional<OptionMark> mark(Row row, boolean option) {
    boolean priced = option && row.has(price) && (row.has(STRIKE) || !row.has(DELTA));
    if (row.has(NORMAL_VOL)) {
      double volatility = Numbers.read(NORMAL_VOL, row.cell(NORMAL_VOL));
      return Optional.of(new OptionMark.Volatility(place(row, option), volatility, true));
    }
    if (priced) {
      return Optional.of(
          new OptionMark.Premium(
              ContractCells.type(row.cell(TYPE)),
              Numbers.read(STRIKE, row.cell(STRIKE)),
              Numbers.read(price, row.cell(price))));
    }
    if (!row.has(VOL)) {
      return Optional.empty();
    }
    double volatility = AllowedRange.VOLATILITY.require(VOL, Numbers.read(VOL, row.cell(VOL)));
    return Optional.of(new OptionMark.Volatility(place(row, option), volatility, false));
  }

  private static Moneyness place(Row row, boolean option) {
    if (row.has(STRIKE)) {
      return ContractCells.moneyness(STRIKE, row.cell(STRIKE));
    }
    Object delta = row.cell(DELTA);
    if (!Numbers.isNumber(delta)) {
      return row.has(DELTA) ? ContractCells.moneyness(DELTA, delta) : Moneyness.AT_THE_MONEY;
    }
    double size = Numbers.read(DELTA, delta);
    if (!option && size >= 0) {
      throw CellError.value(
          "delta is " + Cells.show(delta) + ", but must say which side it is on: 25P or 25C.");
    }
    return ContractCells.delta(
        option ? ContractCells.type(row.cell(TYPE)) : OptionType.PUT, Math.abs(size));
  }

  private void state(Line line, StatedTerms stated) {
    for (StatedTerms.Column<LocalDate> column : List.of(stated.lastTrades, stated.optionExpiries)) {
      if (line.row.has(column.name)) {
        column.state(line.contract, line.date, date(column.name, line.row.cell(column.name)));
      }
    }
    String lot = stated.lots.name;
    if (line.row.has(lot)) {
      double units = AllowedRange.POSITIVE.require(lot, Numbers.read(lot, line.row.cell(lot)));
      stated.lots.state(line.contract, line.date, units);
    }
  }

  private LocalDate date(String name, Object cell) {
    return knownDates.computeIfAbsent(cell, absent -> dates.read(name, cell));
  }

  private ContractMonth contract(Row row, boolean coded) {
    Object code = coded ? row.cell(CONTRACT) : symbol(row) + " " + month(row.cell(MONTH));
    return knownContracts.computeIfAbsent(code, absent -> ContractCells.month(CONTRACT, code));
  }

  private String symbol(Row row) {
    return row.has(SYMBOL)
        ? row.cell(SYMBOL).toString().toUpperCase(Locale.ROOT)
        : symbol.orElseThrow(
            () ->
                CellError.value(
                    "delivery_month needs a symbol. Add the column symbol, or the option."));
  }

  /** A spreadsheet turns 2027-12 into the first day of that month. */
  private Object month(Object cell) {
    return Numbers.isNumber(cell) || TypedTime.isTimeText(cell)
        ? YearMonth.from(date(MONTH, cell))
        : cell;
  }

  private static Optional<LocalDate> today(HeadedTable table, Settings options) {
    Optional<LocalDate> today = MarketTables.valuationDate(options);
    if (today.isEmpty()) {
      throw CellError.value(
          table.name() + " has no column date, so the options need valuation_date.");
    }
    return today;
  }

  private static boolean hasFigure(Row row) {
    for (String column : FIGURES) {
      if (row.has(column)) {
        return true;
      }
    }
    return false;
  }
}
