package org.contango.sheet.book;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.jspecify.annotations.Nullable;

/** The dates and lots that a market's rows state. Where rows differ, the latest date's stands. */
final class StatedTerms {
  final Column<LocalDate> lastTrades = new Column<>("last_trade");
  final Column<LocalDate> optionExpiries = new Column<>("option_expiry");
  final Column<Double> lots = new Column<>("lot");

  private record Dated<T>(LocalDate date, T value) {}

  /** One term of every contract. */
  static final class Column<T> {
    final String name;
    private final Map<ContractMonth, Dated<T>> values = new HashMap<>();

    private Column(String name) {
      this.name = name;
    }

    void state(ContractMonth contract, LocalDate date, T value) {
      Dated<T> known = values.get(contract);
      if (known == null || date.isAfter(known.date)) {
        values.put(contract, new Dated<>(date, value));
      } else if (date.equals(known.date) && !known.value.equals(value)) {
        throw CellError.value(
            "%s of %s is %s, but another row of that day has %s."
                .formatted(name, contract, shown(value), shown(known.value)));
      }
    }

    private @Nullable T of(ContractMonth contract) {
      Dated<T> known = values.get(contract);
      return known == null ? null : known.value;
    }

    private static String shown(Object value) {
      return value instanceof Double ? Cells.show(value) : value.toString();
    }
  }

  Map<ContractMonth, Listings.Stated> byContract() {
    Set<ContractMonth> contracts = new HashSet<>(lastTrades.values.keySet());
    contracts.addAll(optionExpiries.values.keySet());
    contracts.addAll(lots.values.keySet());
    Map<ContractMonth, Listings.Stated> stated = new HashMap<>();
    for (ContractMonth contract : contracts) {
      stated.put(
          contract,
          new Listings.Stated(
              lastTrades.of(contract), optionExpiries.of(contract), lots.of(contract)));
    }
    return stated;
  }
}
