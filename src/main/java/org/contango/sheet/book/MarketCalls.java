package org.contango.sheet.book;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.contango.book.market.MarketDay;
import org.contango.book.market.Smile;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
import org.contango.sheet.Words;
import org.jspecify.annotations.Nullable;

/** The calls that look something up about a contract: CONTRACT_DATE and MARKET_VOL. */
public final class MarketCalls {
  public static final List<String> DATES = List.of("last_trade", "option_expiry");
  public static final List<String> VOL_FIGURES = List.of("vol", "strike", "future", "status");
  public static final List<String> VOL_TABLES = List.of("smile", "left_out");

  private static final String CONTRACT = "contract";

  private MarketCalls() {}

  /** A date serial. A strip spills down, and ranges give a result for each cell. */
  public static Object date(
      String function,
      @Nullable Object contract,
      @Nullable Object which,
      @Nullable Object options) {
    return BookReports.answer(
        function,
        options,
        settings -> {
          boolean status = !OutputChoice.of(settings, List.of("status"), List.of()).isEmpty();
          Listings listings = new Listings(MarketTables.holidays(settings), Map.of());
          DateCells dates = MarketTables.dates(settings);
          return each(
              contracts(contract),
              Cells.grid(Cells.snapshot("which", which)),
              status,
              (code, kind) -> {
                ContractMonth month = ContractCells.month(CONTRACT, code);
                boolean last = Words.choose("which", kind, DATES).equals(DATES.get(0));
                return dates.serial(
                    last ? listings.lastTrade(month) : listings.optionExpiry(month));
              });
        });
  }

  /** A volatility from the contract's smile, which is a normal one if the market's are. */
  public static Object volatility(
      String function,
      @Nullable Object market,
      @Nullable Object contract,
      @Nullable Object strike,
      @Nullable Object options) {
    return BookReports.answer(
        function,
        options,
        settings -> {
          List<String> asked = OutputChoice.of(settings, VOL_FIGURES, VOL_TABLES);
          List<String> outputs = asked.isEmpty() ? List.of("vol") : asked;
          MarketDay day = OpenMarket.cached(NamedCells.of("market", market), settings).day();
          Object[][] contracts = contracts(contract);
          if (VOL_TABLES.contains(outputs.get(0))) {
            return table(day, contracts, outputs.get(0));
          }
          Object[][] strikes = Cells.grid(Cells.snapshot("strike", strike));
          List<Object> parts = new ArrayList<>();
          for (String output : outputs) {
            parts.add(
                each(
                    contracts,
                    strikes,
                    output.equals("status"),
                    (code, at) -> figure(day, code, at, output)));
          }
          return parts.size() == 1 ? parts.get(0) : sideBySide(parts);
        });
  }

  private static Object figure(MarketDay day, Object code, Object at, String output) {
    ContractMonth contract = ContractCells.month(CONTRACT, code);
    if (output.equals("future")) {
      return day.price(contract);
    }
    Smile smile = day.smile(contract);
    double strike = smile.strike(ContractCells.moneyness("strike", at));
    if (!smile.isNormal() && strike < 0) {
      throw CellError.num(
          "strike is " + Cells.show(at) + ", but " + contract + " has no normal_vol.");
    }
    return output.equals("strike") ? strike : smile.volatility(strike);
  }

  private static Object table(MarketDay day, Object[][] contracts, String output) {
    List<List<Object>> rows = new ArrayList<>();
    boolean points = output.equals("smile");
    for (Object[] row : contracts) {
      for (Object code : row) {
        ContractMonth contract = ContractCells.month(CONTRACT, code);
        String name = contract.toString();
        if (points) {
          day.smile(contract)
              .points()
              .forEach(p -> rows.add(List.of(name, p.strike(), p.volatility())));
        } else {
          day.leftOut(contract)
              .forEach(left -> rows.add(List.of(name, left.quote(), left.reason())));
        }
      }
    }
    return TradeCall.table(
        points ? List.of(CONTRACT, "strike", "vol") : List.of(CONTRACT, "quote", "reason"), rows);
  }

  /** One cell that names a strip is a column of its months. */
  private static Object[][] contracts(@Nullable Object given) {
    Object cells = Cells.snapshot(CONTRACT, given);
    return cells instanceof Object[][] range
        ? range
        : ContractCells.strip(CONTRACT, cells).contracts().stream()
            .map(month -> new Object[] {month.toString()})
            .toArray(Object[][]::new);
  }

  /** A result for each cell of two ranges, where one row or one column repeats. */
  private static Object each(
      Object[][] first, Object[][] second, boolean status, BinaryOperator<Object> work) {
    int height = fitted(first.length, second.length, "rows");
    int width = fitted(first[0].length, second[0].length, "columns");
    Cells.requireSize("The result", height, width);
    Object[][] results = new Object[height][width];
    for (int r = 0; r < height; r++) {
      for (int c = 0; c < width; c++) {
        Object one = first[r % first.length][c % first[0].length];
        Object other = second[r % second.length][c % second[0].length];
        Object result = Failures.attempt(() -> work.apply(one, other));
        results[r][c] =
            !status ? result : result instanceof CellError e ? e.getMessage() : BookTable.OK;
      }
    }
    return height == 1 && width == 1 ? results[0][0] : results;
  }

  private static int fitted(int one, int other, String what) {
    if (one != other && one > 1 && other > 1) {
      throw CellError.value(
          "The ranges have %s and %s %s, but must have as many, or one."
              .formatted(one, other, what));
    }
    return Math.max(one, other);
  }

  private static Object sideBySide(List<Object> parts) {
    Object[][] rows = new Object[Cells.grid(parts.get(0)).length][parts.size()];
    for (int c = 0; c < parts.size(); c++) {
      Object[][] column = Cells.grid(parts.get(c));
      if (column[0].length > 1) {
        throw CellError.value("Several outputs spill across, so the ranges must be one column.");
      }
      for (int r = 0; r < rows.length; r++) {
        rows[r][c] = column[r][0];
      }
    }
    return rows;
  }
}
