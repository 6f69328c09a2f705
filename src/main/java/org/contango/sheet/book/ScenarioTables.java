package org.contango.sheet.book;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.contango.book.HistoricalMoves;
import org.contango.book.ScenarioGrid;
import org.contango.book.TradeRisk;
import org.contango.book.ValueAtRisk;
import org.contango.math.Matrix;
import org.contango.sheet.book.BookSweep.Failure;
import org.contango.sheet.book.BookSweep.Measure;
import org.contango.sheet.book.BookSweep.Tallies;
import org.contango.sheet.book.BookSweep.Tally;
import org.contango.sheet.book.BookTable.Kind;

/** The reports that reprice a book many times: a grid of shifts, and value at risk. */
final class ScenarioTables {
  /** Days from one close to the next, over a weekend with two holidays. */
  private static final int LONGEST_CLOSURE = 5;

  private static final int WORST_SHOWN = 5;

  private ScenarioTables() {}

  static BookTable grid(BookSweep book, ScenarioGrid grid) {
    book.requireRoomFor(grid.size());
    int rows = grid.priceShifts().length();
    int columns = grid.volatilityShifts().length();
    Tallies<Matrix> tallies =
        book.add(
            new Measure<>(
                List.of("scenarios", grid),
                trade -> book.market.risk().scenarios(trade, grid),
                changes -> 8L * grid.size()),
            () -> Matrix.of(rows, columns, (row, column) -> 0),
            Matrix::plus,
            (changes, trade) -> {});
    List<Object> header = names(book, book.by, "price_shift");
    int labels = header.size();
    header.addAll(grid.volatilityShifts().asList());
    BookTable table = new BookTable(book, header, labels, tallies.total().failures);
    for (Map.Entry<String, Tally<Matrix>> group : tallies.all()) {
      for (int row = 0; row < rows; row++) {
        table.add(
            Kind.PLAIN,
            names(book, group.getKey(), grid.priceShifts().get(row)),
            Arrays.stream(group.getValue().sum.row(row)).boxed().toList(),
            group.getValue().failures);
      }
    }
    return table.listingFailures();
  }

  static BookTable valueAtRisk(BookSweep book) {
    double confidence = ValueAtRisk.requireConfidence(book.options.number(BookKeys.CONFIDENCE));
    int window = (int) book.options.number(BookKeys.WINDOW);
    HistoricalMoves.Kind kind = book.options.choice(BookKeys.MOVES, HistoricalMoves.Kind.class);
    TradeRisk risk = book.market.risk();
    book.requireRoomFor(Math.min(window, risk.market().history().dates().size()));
    Set<String> symbols = symbolsHeld(book);
    HistoricalMoves moves = new HistoricalMoves(risk.market(), symbols, window, kind);
    Tallies<double[]> tallies =
        book.add(
            new Measure<>(
                List.of("var", symbols, window, kind),
                trade -> risk.changes(trade, moves),
                changes -> 8L * changes.length()),
            () -> new double[moves.size()],
            (sum, changes) -> {
              Arrays.setAll(sum, i -> sum[i] + changes.get(i));
              return sum;
            },
            (changes, trade) -> {});
    List<Object> header = names(book, book.by, "figure");
    header.add("value");
    BookTable table = new BookTable(book, header, header.size() - 1, tallies.total().failures);
    for (Map.Entry<String, Tally<double[]>> group : tallies.all()) {
      ImmutableDoubleArray changes = ImmutableDoubleArray.copyOf(group.getValue().sum);
      add(
          table,
          book,
          group.getKey(),
          ValueAtRisk.of(moves, changes, confidence),
          group.getValue().failures);
    }
    warnOfLongMoves(table, moves);
    return table.listingFailures();
  }

  /** A weekly history, or one with a gap, gives more than one day's risk. */
  private static void warnOfLongMoves(BookTable table, HistoricalMoves moves) {
    long[] days =
        IntStream.range(0, moves.size())
            .mapToLong(moves::days)
            .filter(span -> span > LONGEST_CLOSURE)
            .sorted()
            .toArray();
    if (days.length > 0) {
      table.warn(
          "The value at risk is not one day's: %s of its %s moves took over %s days, and up to %s."
              .formatted(days.length, moves.size(), LONGEST_CLOSURE, days[days.length - 1]));
    }
  }

  private static void add(
      BookTable table, BookSweep book, String group, ValueAtRisk risk, List<Failure> held) {
    table.add(Kind.TOTAL, names(book, group, "var"), List.of(risk.valueAtRisk()), held);
    table.add(
        Kind.TOTAL,
        names(book, group, "expected_shortfall"),
        List.of(risk.expectedShortfall()),
        held);
    table.add(
        Kind.PLAIN,
        names(book, group, "scenarios"),
        List.of((double) risk.losses().size()),
        List.of());
    // Which days were worst is not known while a trade is missing from the sum.
    int shown = book.errorOf(held) == null ? Math.min(WORST_SHOWN, risk.losses().size()) : 0;
    for (ValueAtRisk.Loss loss : risk.losses().subList(0, shown)) {
      table.add(
          Kind.PLAIN, names(book, group, loss.date().toString()), List.of(loss.amount()), held);
    }
  }

  /** A trade that cannot be valued is reported later, and must not narrow the others' history. */
  private static Set<String> symbolsHeld(BookSweep book) {
    TradeRisk risk = book.market.risk();
    Set<String> symbols = new TreeSet<>();
    List<String> quoted = risk.market().history().symbols();
    book.add(
        new Measure<>(
            List.of("symbols", book.skipsErrors()),
            trade -> {
              if (book.skipsErrors() || !quoted.containsAll(trade.deal().symbols())) {
                risk.value(trade);
              }
              return risk.symbolsHeld(trade);
            },
            held -> 64),
        () -> true,
        (sum, held) -> sum,
        (held, trade) -> symbols.addAll(held));
    return Set.copyOf(symbols);
  }

  private static List<Object> names(BookSweep book, String group, Object name) {
    return new ArrayList<>(book.isGrouped() ? List.of(group, name) : List.of(name));
  }
}
