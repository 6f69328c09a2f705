package org.contango.sheet.book;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.contango.book.HedgeLadder;
import org.contango.book.market.MarketDay;
import org.contango.book.trade.Trade;
import org.contango.exchange.ContractMonth;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
import org.contango.sheet.book.BookSweep.Failure;
import org.contango.sheet.book.BookSweep.Measure;
import org.contango.sheet.book.BookSweep.Tallies;
import org.contango.sheet.book.BookSweep.Tally;
import org.contango.sheet.book.BookTable.Kind;

/** The hedge by symbol and month. A trade that fails spoils the rows of its own symbols only. */
final class HedgeTable {
  static final List<String> COLUMNS = List.of("contract", "price", "delta", "gamma", "vega");
  private static final long BYTES_A_CONTRACT = 160;

  private HedgeTable() {}

  static BookTable of(BookSweep book) {
    Measure<HedgeLadder> measure =
        new Measure<>(
            List.of("hedge"),
            book.market.risk()::hedge,
            hedge -> BYTES_A_CONTRACT * (1 + hedge.byContract().size()));
    Tallies<HedgeLadder.Sum> tallies =
        book.add(
            measure,
            HedgeLadder.Sum::new,
            (sum, hedge) -> {
              sum.add(hedge);
              return sum;
            },
            (hedge, trade) -> {});
    List<String> header = new ArrayList<>(book.isGrouped() ? List.of(book.by) : List.of());
    header.addAll(COLUMNS);
    // The price is no sum over trades, so it stands with the labels.
    BookTable table = new BookTable(book, header, header.size() - 3, tallies.total().failures);
    tallies.all().forEach(group -> add(table, book, group.getKey(), group.getValue()));
    return table.listingFailures();
  }

  /** One trade's rows, without a header. */
  static List<List<Object>> rows(HedgeLadder hedge, MarketDay day) {
    List<List<Object>> rows = new ArrayList<>();
    for (String symbol : symbols(hedge)) {
      rows.addAll(rows(hedge, symbol, day));
    }
    return rows;
  }

  private static void add(
      BookTable table, BookSweep book, String group, Tally<HedgeLadder.Sum> tally) {
    HedgeLadder hedge = tally.sum.total();
    NavigableSet<String> symbols = symbols(hedge);
    List<List<String>> spoiled = tally.failures.stream().map(f -> symbols(book, f)).toList();
    spoiled.forEach(symbols::addAll);
    for (String symbol : symbols) {
      List<Failure> held = new ArrayList<>();
      for (int i = 0; i < spoiled.size(); i++) {
        if (spoiled.get(i).isEmpty() || spoiled.get(i).contains(symbol)) {
          held.add(tally.failures.get(i));
        }
      }
      List<List<Object>> rows = rows(hedge, symbol, book.market.day());
      for (int i = 0; i < rows.size(); i++) {
        List<Object> names = new ArrayList<>(book.isGrouped() ? List.of(group) : List.of());
        names.addAll(rows.get(i).subList(0, 2));
        Kind kind = i == rows.size() - 1 ? Kind.TOTAL : Kind.PLAIN;
        table.add(kind, names, rows.get(i).subList(2, COLUMNS.size()), held);
      }
    }
  }

  private static List<List<Object>> rows(HedgeLadder hedge, String symbol, MarketDay day) {
    List<List<Object>> rows = new ArrayList<>();
    for (Map.Entry<ContractMonth, HedgeLadder.Exposure> entry : hedge.byContract().entrySet()) {
      ContractMonth contract = entry.getKey();
      if (contract.symbol().equals(symbol)) {
        rows.add(
            row(
                contract.toString(),
                Failures.attempt(() -> day.price(contract)),
                entry.getValue()));
      }
    }
    rows.add(row(symbol + " " + BookSweep.TOTAL, Cells.BLANK, hedge.total(symbol)));
    return rows;
  }

  private static List<Object> row(String name, Object price, HedgeLadder.Exposure risk) {
    return List.of(name, price, risk.delta() + 0, risk.gamma() + 0, risk.vega() + 0);
  }

  private static NavigableSet<String> symbols(HedgeLadder hedge) {
    NavigableSet<String> symbols = new TreeSet<>();
    hedge.byContract().keySet().forEach(contract -> symbols.add(contract.symbol()));
    return symbols;
  }

  /** The symbols of a trade that failed, or none if it could be on any. */
  private static List<String> symbols(BookSweep book, Failure failure) {
    Object found = Failures.attempt(() -> book.trade(failure.trade()));
    return found instanceof Trade trade
            && trade.deal().symbols().stream().allMatch(book.market.day().listings()::knows)
        ? trade.deal().symbols()
        : List.of();
  }
}
