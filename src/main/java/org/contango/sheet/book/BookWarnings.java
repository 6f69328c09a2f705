package org.contango.sheet.book;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contango.book.market.MarketHistory;
import org.contango.exchange.ContractMonth;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;

/** Signs that a book which can be priced is not the book, or the market, that was meant. */
final class BookWarnings {
  /** One or two futures can close unchanged by chance. */
  private static final int UNCHANGED_PRICES = 3;

  private static final int NAMES_SHOWN = 5;

  private final BookSweep book;
  private final LocalDate today;
  private final List<String> warnings = new ArrayList<>();

  private BookWarnings(BookSweep book) {
    this.book = book;
    today = book.market.date();
  }

  /** A sentence for each. */
  static List<String> of(BookSweep book) {
    BookWarnings found = new BookWarnings(book);
    found.checkPrices();
    found.checkTrades();
    return List.copyOf(found.warnings);
  }

  /** A feed that fails often sends the last close again under the new date. */
  private void checkPrices() {
    MarketHistory history = book.market.day().history();
    List<ContractMonth> listed = history.contracts(today);
    for (String symbol : listed.stream().map(ContractMonth::symbol).distinct().toList()) {
      LocalDate before = history.dates(symbol).lower(today);
      if (before == null) {
        continue;
      }
      int unchanged = 0;
      boolean moved = false;
      for (ContractMonth contract : listed) {
        if (contract.symbol().equals(symbol)
            && Failures.attempt(() -> history.price(contract, today)) instanceof Double now
            && Failures.attempt(() -> history.price(contract, before)) instanceof Double then) {
          moved |= !now.equals(then);
          unchanged++;
        }
      }
      if (!moved && unchanged >= UNCHANGED_PRICES) {
        warnings.add(
            "All %s prices of %s on %s are those of %s. The market may be stale."
                .formatted(unchanged, symbol, today, before));
      }
    }
  }

  private void checkTrades() {
    Blotter blotter = book.blotter;
    if (blotter.size() == 0) {
      warnings.add(blotter.name() + " has a header but no trades.");
    } else if (IntStream.range(0, blotter.size()).allMatch(this::hasEnded)) {
      warnings.add("Every trade ended before " + today + ", and is worth 0.");
    }
    Set<List<Object>> seen = new HashSet<>();
    warn(
        "Listed again with the same id and terms, and counted again",
        t -> !seen.add(blotter.line(t)));
    warn("No quantity, so taken as 1", blotter::lacksQuantity);
    warn("Dealt after " + today + ", but counted", this::isDealtLater);
  }

  private boolean hasEnded(int trade) {
    return Failures.attempt(() -> book.market.risk().symbolsHeld(book.trade(trade)))
        .equals(List.of());
  }

  private boolean isDealtLater(int trade) {
    String column = TradeKeys.TRADE_DATE.name();
    Object cell = book.blotter.cell(trade, column);
    return !Cells.isBlank(cell)
        && Failures.attempt(() -> MarketTables.dates(book.options).read(column, cell))
            instanceof LocalDate dealt
        && dealt.isAfter(today);
  }

  private void warn(String what, IntPredicate test) {
    List<Object> ids =
        IntStream.range(0, book.blotter.size()).filter(test).mapToObj(book.blotter::id).toList();
    if (!ids.isEmpty()) {
      String names =
          ids.stream().limit(NAMES_SHOWN).map(BookSweep::name).collect(Collectors.joining(", "));
      int more = ids.size() - NAMES_SHOWN;
      warnings.add(what + ": " + names + (more > 0 ? " and " + more + " more." : "."));
    }
  }
}
