package org.contango.sheet.book;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.contango.book.ProfitParts;
import org.contango.book.TradeRisk;
import org.contango.sheet.Failures;
import org.contango.sheet.book.BookSweep.Failure;
import org.contango.sheet.book.BookSweep.Measure;
import org.contango.sheet.book.BookSweep.Tallies;
import org.contango.sheet.book.BookTable.Kind;

/** The reports with a row for each trade, or each group, and a total: value and explanation. */
final class TradeTables {
  private static final long BYTES = 64;

  private TradeTables() {}

  static BookTable value(BookSweep book) {
    TradeRisk risk = book.market.risk();
    Measure<Double> measure =
        new Measure<>(
            List.of("value"),
            trade -> Failures.requireFinite("value", risk.value(trade)),
            v -> BYTES);
    BookTable table = table(book, measure, 0.0, Double::sum, List.of("value"), List::of);
    table.showStatus();
    return table;
  }

  static BookTable explain(BookSweep book, LocalDate from) {
    TradeRisk risk = book.market.risk();
    risk.requireEarlier(from);
    return table(
        book,
        new Measure<>(List.of("explain", from), trade -> risk.explain(trade, from), parts -> BYTES),
        ProfitParts.NONE,
        ProfitParts::plus,
        List.of("time", "price", "vol", "new", BookSweep.TOTAL),
        parts ->
            List.of(
                parts.time(), parts.price(), parts.volatility(), parts.newTrades(), parts.total()));
  }

  private static <R> BookTable table(
      BookSweep book,
      Measure<R> measure,
      R none,
      BinaryOperator<R> plus,
      List<String> columns,
      Function<R, List<Double>> figures) {
    Map<Integer, R> results = new HashMap<>();
    Tallies<R> tallies =
        book.add(measure, () -> none, plus, (result, trade) -> results.put(trade, result));
    List<Failure> failures = tallies.total().failures;
    List<String> header = new ArrayList<>(List.of(book.isGrouped() ? book.by : "id"));
    header.addAll(columns);
    BookTable table = new BookTable(book, header, 1, failures);
    if (book.isGrouped()) {
      tallies
          .groups()
          .forEach(
              (name, tally) ->
                  table.add(Kind.PLAIN, List.of(name), figures.apply(tally.sum), tally.failures));
      table.listingFailures();
    } else {
      for (int trade = 0, failed = 0; trade < book.blotter.size(); trade++) {
        R result = results.get(trade);
        if (result == null) {
          table.add(Kind.PLAIN, failures.get(failed++));
        } else {
          table.add(Kind.PLAIN, List.of(book.blotter.id(trade)), figures.apply(result), List.of());
        }
      }
    }
    table.add(Kind.TOTAL, List.of(BookSweep.TOTAL), figures.apply(tallies.total().sum), failures);
    return table;
  }
}
