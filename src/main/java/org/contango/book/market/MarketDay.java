package org.contango.book.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.contango.market.DiscountCurve;
import org.contango.math.DomainException;
import org.jspecify.annotations.Nullable;

/** A market on its valuation date. Each smile is built when first needed. Safe on any thread. */
public final class MarketDay {
  private static final double DAYS_A_YEAR = 365;

  private final MarketHistory history;
  private final LocalDate date;
  private final @Nullable DiscountCurve rates;
  private final Map<ContractMonth, SmileBuilder.Outcome> smiles = new ConcurrentHashMap<>();

  /** An option's quote that implies no volatility, and why. */
  public record LeftOut(ContractMonth contract, String quote, String reason) {}

  MarketDay(MarketHistory history, LocalDate date, @Nullable DiscountCurve rates) {
    this.history = history;
    this.date = date;
    this.rates = rates;
  }

  public MarketHistory history() {
    return history;
  }

  public Listings listings() {
    return history.listings();
  }

  public LocalDate date() {
    return date;
  }

  /** The same market and zero curve on another date. */
  public MarketDay movedTo(LocalDate other) {
    return new MarketDay(history, other, rates);
  }

  public DiscountCurve rates() {
    if (rates == null) {
      throw new DomainException("Discounting needs the option rate, such as rate=4%, or rate=0.");
    }
    return rates;
  }

  /** The years to a day, counting ACT/365F. */
  public double years(LocalDate day) {
    return (day.toEpochDay() - date.toEpochDay()) / DAYS_A_YEAR;
  }

  /** The day that is so many years away. */
  public LocalDate dateAt(double years) {
    return date.plusDays(Math.round(years * DAYS_A_YEAR));
  }

  /** The continuously compounded zero rate for so many years. */
  public double zeroRate(double years) {
    return years > 0 ? rates().integral(years) / years : 0;
  }

  public double discount(LocalDate day) {
    return day.equals(date) ? 1 : rates().discount(years(day));
  }

  public double price(ContractMonth contract) {
    return history.price(contract, date);
  }

  /** The smile of the contract's own quotes, if they give one. */
  public Optional<Smile> ownSmile(ContractMonth contract) {
    return Optional.ofNullable(outcome(contract).smile());
  }

  /** The contract's smile; or the next one's, if it has none and its options have expired. */
  public Optional<Smile> findSmile(ContractMonth contract) {
    Optional<Smile> own = ownSmile(contract);
    return own.isPresent()
            || !listings().hasOptions(contract)
            || listings().optionExpiry(contract).isAfter(date)
        ? own
        : listings().after(contract, 1).flatMap(this::findSmile);
  }

  /** As {@link #findSmile}, but a smile that is missing is an error. */
  public Smile smile(ContractMonth contract) {
    Optional<Smile> smile = findSmile(contract);
    if (smile.isPresent()) {
      return smile.get();
    }
    List<LeftOut> refused = leftOut(contract);
    throw new DomainException(
        "The market has no volatility for %s on %s.".formatted(contract, date)
            + (refused.isEmpty()
                ? ""
                : " Its quotes imply none. For %s, %s"
                    .formatted(refused.get(0).quote(), refused.get(0).reason())));
  }

  /** The contract's quotes that imply no volatility. */
  public List<LeftOut> leftOut(ContractMonth contract) {
    return outcome(contract).leftOut();
  }

  /** The quotes left out of the smiles that have been needed so far, by contract. */
  public List<LeftOut> leftOutSoFar() {
    List<LeftOut> all = new ArrayList<>();
    new TreeMap<>(smiles).values().forEach(outcome -> all.addAll(outcome.leftOut()));
    return all;
  }

  private SmileBuilder.Outcome outcome(ContractMonth contract) {
    SmileBuilder.Outcome known = smiles.get(contract);
    if (known == null) {
      // Outside the map's lock, since implying a chain of Americans takes a while.
      known = SmileBuilder.build(this, contract);
      smiles.put(contract, known);
    }
    return known;
  }
}
