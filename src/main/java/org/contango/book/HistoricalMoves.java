package org.contango.book;

import com.google.common.collect.ImmutableSortedSet;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.contango.book.market.MarketDay;
import org.contango.book.market.MarketHistory;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Require;

/**
 * Past moves of the curve, as scenarios for today's. Each is a pair of consecutive dates. The n-th
 * nearest contract on the later date, against its own earlier price, moves today's n-th nearest. A
 * contract that lacks either price takes the move of the last nearer one that has both.
 */
public final class HistoricalMoves {
  private final MarketDay today;
  private final Kind kind;
  private final List<LocalDate> dates;
  private final Map<ContractMonth, double[]> prices = new ConcurrentHashMap<>();

  /** What a past move gives today's price. */
  public enum Kind {
    /** The same return. */
    RELATIVE,
    /** The same change, which suits prices near 0 or below it. */
    ABSOLUTE
  }

  /**
   * The last moves up to the market's date, between dates on which every symbol has a price.
   *
   * @param window the most scenarios; a shorter history gives fewer
   */
  public HistoricalMoves(MarketDay today, Collection<String> symbols, int window, Kind kind) {
    Require.between("window", window, 1, ScenarioGrid.MAX_SCENARIOS);
    this.today = today;
    this.kind = kind;
    MarketHistory history = today.history();
    NavigableSet<LocalDate> shared = new TreeSet<>(history.dates().headSet(today.date(), true));
    symbols.forEach(symbol -> shared.retainAll(history.dates(symbol)));
    if (shared.size() < 2) {
      throw new DomainException(
          "Value at risk needs two dates or more with prices for %s, but the market has %s."
              .formatted(
                  symbols.isEmpty()
                      ? "any future"
                      : String.join(", ", ImmutableSortedSet.copyOf(symbols)),
                  shared.size()));
    }
    List<LocalDate> all = new ArrayList<>(shared);
    dates = List.copyOf(all.subList(Math.max(0, all.size() - window - 1), all.size()));
  }

  public int size() {
    return dates.size() - 1;
  }

  /** The later date of a scenario, counted from 0 for the oldest. */
  public LocalDate date(int scenario) {
    return dates.get(scenario + 1);
  }

  /** How many calendar days the scenario's move took. */
  public long days(int scenario) {
    return date(scenario).toEpochDay() - dates.get(scenario).toEpochDay();
  }

  /** The contract's price in each scenario. The array is shared. */
  double[] prices(ContractMonth contract) {
    return prices.computeIfAbsent(contract, this::moved);
  }

  private double[] moved(ContractMonth contract) {
    int place = place(contract);
    double[] moved = new double[size()];
    for (int scenario = 0; scenario < moved.length; scenario++) {
      moved[scenario] = moved(contract, place, dates.get(scenario), date(scenario));
    }
    return moved;
  }

  private double moved(ContractMonth contract, int place, LocalDate earlier, LocalDate later) {
    Listings listings = today.listings();
    Optional<ContractMonth> front = listings.front(contract.symbol(), later);
    for (int nearer = place; nearer >= 0 && front.isPresent(); nearer--) {
      Optional<ContractMonth> past = listings.after(front.get(), nearer);
      if (past.isPresent()) {
        OptionalDouble before = today.history().findPrice(past.get(), earlier);
        OptionalDouble after = today.history().findPrice(past.get(), later);
        if (before.isPresent() && after.isPresent()) {
          return kind == Kind.ABSOLUTE
              ? today.price(contract) + (after.getAsDouble() - before.getAsDouble())
              : today.price(contract)
                  * (after.getAsDouble() / base(past.get(), earlier, before.getAsDouble()));
        }
      }
    }
    throw new DomainException(
        "%s has no move to %s: no contract as near has a price both then and on %s."
            .formatted(contract, later, earlier));
  }

  private static double base(ContractMonth contract, LocalDate date, double price) {
    if (!(price > 0)) {
      throw new DomainException(
          "%s was at %s on %s, from which there is no return. Use moves=absolute."
              .formatted(contract, Digits.exact(price), date));
    }
    return price;
  }

  /** How many contracts are nearer today. */
  private int place(ContractMonth contract) {
    Listings listings = today.listings();
    int place = 0;
    Optional<ContractMonth> next = listings.front(contract.symbol(), today.date());
    while (next.isPresent() && next.get().compareTo(contract) < 0) {
      next = listings.after(next.get(), 1);
      place++;
    }
    return place;
  }
}
