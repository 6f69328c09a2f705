package org.contango.book.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.contango.market.DiscountCurve;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Require;
import org.jspecify.annotations.Nullable;

/**
 * Closing prices and option marks by date and contract. It serves as today's marks, as past fixings
 * and as history. Immutable.
 *
 * <p>An entry that is faulty is an error only for the caller that asks for it.
 */
public final class MarketHistory {
  private final Listings listings;
  private final NavigableMap<LocalDate, Map<ContractMonth, Close>> days;

  /** One contract on one day. */
  private static final class Close {
    private double price = Double.NaN;
    private @Nullable String priceFault;
    private List<OptionMark> marks = List.of();
    private @Nullable String markFault;

    boolean hasPrice() {
      return !Double.isNaN(price) || priceFault != null;
    }
  }

  private MarketHistory(
      Listings listings, NavigableMap<LocalDate, Map<ContractMonth, Close>> days) {
    this.listings = listings;
    this.days = days;
  }

  public static Builder builder(Listings listings) {
    return new Builder(listings);
  }

  public Listings listings() {
    return listings;
  }

  /** The market as it stood on this date. */
  public MarketDay on(LocalDate date, DiscountCurve rates) {
    return new MarketDay(this, date, rates);
  }

  /** The market on this date with no rates, which serves whatever is not discounted. */
  public MarketDay on(LocalDate date) {
    return new MarketDay(this, date, null);
  }

  /** Every date that has an entry. */
  public NavigableSet<LocalDate> dates() {
    return Collections.unmodifiableNavigableSet(days.navigableKeySet());
  }

  /** The dates on which some future of the symbol has a price. */
  public NavigableSet<LocalDate> dates(String symbol) {
    NavigableSet<LocalDate> dates = new TreeSet<>();
    days.forEach(
        (date, closes) -> {
          for (Map.Entry<ContractMonth, Close> close : closes.entrySet()) {
            if (close.getKey().symbol().equals(symbol) && close.getValue().hasPrice()) {
              dates.add(date);
              break;
            }
          }
        });
    return dates;
  }

  /** The symbols that have an entry, in order. */
  public List<String> symbols() {
    return days.values().stream()
        .flatMap(closes -> closes.keySet().stream())
        .map(ContractMonth::symbol)
        .distinct()
        .sorted()
        .toList();
  }

  /** The contracts that have an entry on the date, by symbol and month. */
  public List<ContractMonth> contracts(LocalDate date) {
    return days.getOrDefault(date, Map.of()).keySet().stream().sorted().toList();
  }

  /** Whether any contract has a volatility or an option's price on the date. */
  public boolean hasOptionMarks(LocalDate date) {
    return days.getOrDefault(date, Map.of()).values().stream().anyMatch(c -> !c.marks.isEmpty());
  }

  /** The future's closing price, if the market has one. */
  public OptionalDouble findPrice(ContractMonth contract, LocalDate date) {
    Close close = close(contract, date);
    if (close != null && close.priceFault != null) {
      throw new DomainException(
          "The price of %s on %s is faulty: %s".formatted(contract, date, close.priceFault));
    }
    return close != null && close.hasPrice()
        ? OptionalDouble.of(close.price)
        : OptionalDouble.empty();
  }

  public double price(ContractMonth contract, LocalDate date) {
    OptionalDouble price = findPrice(contract, date);
    if (price.isEmpty()) {
      throw new DomainException("The market has no price for " + contract + " on " + date + ".");
    }
    return price.getAsDouble();
  }

  /** The future's last price on or before the date. */
  public double latestPrice(ContractMonth contract, LocalDate date) {
    for (LocalDate day : days.headMap(date, true).descendingKeySet()) {
      OptionalDouble price = findPrice(contract, day);
      if (price.isPresent()) {
        return price.getAsDouble();
      }
    }
    throw new DomainException(
        "The market has no price for " + contract + " on or before " + date + ".");
  }

  List<OptionMark> marks(ContractMonth contract, LocalDate date) {
    Close close = close(contract, date);
    if (close != null && close.markFault != null) {
      throw new DomainException(
          "The volatility of %s on %s is faulty: %s".formatted(contract, date, close.markFault));
    }
    return close == null ? List.of() : close.marks;
  }

  private @Nullable Close close(ContractMonth contract, LocalDate date) {
    Map<ContractMonth, Close> closes = days.get(date);
    return closes == null ? null : closes.get(contract);
  }

  /** Collects entries in any order. It is spent once it has built. */
  public static final class Builder {
    private final Listings listings;
    private @Nullable NavigableMap<LocalDate, Map<ContractMonth, Close>> days = new TreeMap<>();

    private Builder(Listings listings) {
      this.listings = listings;
    }

    /** A price may be given again, but two that differ make the entry faulty. */
    public Builder price(LocalDate date, ContractMonth contract, double price) {
      Require.finite("price", price);
      Close close = close(date, contract);
      if (!Double.isNaN(close.price) && Math.abs(close.price - price) > 1e-12 * Math.abs(price)) {
        close.priceFault =
            "it is given as both %s and %s."
                .formatted(Digits.exact(close.price), Digits.exact(price));
      }
      close.price = price;
      return this;
    }

    public Builder mark(LocalDate date, ContractMonth contract, OptionMark mark) {
      Close close = close(date, contract);
      if (close.marks.isEmpty()) {
        close.marks = new ArrayList<>();
      }
      close.marks.add(mark);
      return this;
    }

    /** Records that the future's price could not be read, and why. */
    public Builder faultyPrice(LocalDate date, ContractMonth contract, String reason) {
      close(date, contract).priceFault = reason;
      return this;
    }

    /** Records that a point of the contract's smile could not be read, and why. */
    public Builder faultyMark(LocalDate date, ContractMonth contract, String reason) {
      close(date, contract).markFault = reason;
      return this;
    }

    public MarketHistory build() {
      MarketHistory history = new MarketHistory(listings, days());
      days = null;
      return history;
    }

    private Close close(LocalDate date, ContractMonth contract) {
      return days()
          .computeIfAbsent(date, day -> new HashMap<>())
          .computeIfAbsent(contract, absent -> new Close());
    }

    private NavigableMap<LocalDate, Map<ContractMonth, Close>> days() {
      return Objects.requireNonNull(days, "This builder has already built its market.");
    }
  }
}
