package org.contango.sheet.book;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.contango.book.market.MarketHistory;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.ContractStrip;
import org.contango.exchange.Listings;
import org.contango.sheet.CellError;
import org.contango.sheet.Numbers;

/** A table of futures prices with a row for each date, and a column for each contract or nearby. */
final class WideMarket {
  private final Listings listings;

  /** The nearest contract of each symbol on the row's date. */
  private final Map<String, Optional<ContractMonth>> fronts = new HashMap<>();

  private record PriceColumn(int index, Function<LocalDate, Optional<ContractMonth>> contract) {}

  private WideMarket(Listings listings) {
    this.listings = listings;
  }

  /** A nearby of a symbol with no rules has two digits, which tells TTF01 from a column F1. */
  static boolean fits(HeadedTable table) {
    if (table.has(LongMarket.DATE)) {
      for (Object heading : table.headings()) {
        boolean nearby =
            Nearby.find(heading, Listings.STANDARD).isPresent()
                || heading.toString().matches("[A-Za-z]{2,10}[ _-]?01");
        if (nearby || contract(heading).isPresent()) {
          return true;
        }
      }
    }
    return false;
  }

  static void addTo(
      MarketHistory.Builder market, Listings listings, HeadedTable table, DateCells dates) {
    table.requireSingle(List.of(LongMarket.DATE));
    WideMarket reader = new WideMarket(listings);
    List<PriceColumn> columns = reader.columns(table.headings());
    for (HeadedTable.Row row : table.rows()) {
      if (columns.stream().allMatch(column -> HeadedTable.isMissing(row.cell(column.index)))) {
        continue;
      }
      LocalDate date = dates.read(row.place() + ": date", row.cell(LongMarket.DATE));
      reader.fronts.clear();
      for (PriceColumn column : columns) {
        Object cell = row.cell(column.index);
        if (!HeadedTable.isMissing(cell)) {
          column.contract.apply(date).ifPresent(c -> add(market, date, c, cell, row));
        }
      }
    }
  }

  private static void add(
      MarketHistory.Builder market,
      LocalDate date,
      ContractMonth contract,
      Object cell,
      HeadedTable.Row row) {
    try {
      market.price(date, contract, Numbers.read("price", cell));
    } catch (CellError unreadable) {
      market.faultyPrice(date, contract, row.place() + ": " + unreadable.getMessage());
    }
  }

  private List<PriceColumn> columns(Object[] headings) {
    List<PriceColumn> columns = new ArrayList<>();
    for (int c = 0; c < headings.length; c++) {
      Optional<Nearby> nearby = Nearby.find(headings[c], listings);
      Optional<ContractMonth> fixed = contract(headings[c]);
      if (nearby.isPresent()) {
        columns.add(new PriceColumn(c, date -> on(nearby.get(), date)));
      } else if (fixed.isPresent()) {
        columns.add(new PriceColumn(c, date -> fixed));
      }
    }
    return columns;
  }

  private Optional<ContractMonth> on(Nearby nearby, LocalDate date) {
    return fronts
        .computeIfAbsent(nearby.symbol(), symbol -> listings.front(symbol, date))
        .flatMap(front -> listings.after(front, nearby.place() - 1));
  }

  private static Optional<ContractMonth> contract(Object heading) {
    return ContractStrip.find(heading.toString())
        .filter(strip -> strip.size() == 1)
        .map(strip -> strip.contracts().get(0));
  }
}
