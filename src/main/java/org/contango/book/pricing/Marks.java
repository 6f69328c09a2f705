package org.contango.book.pricing;

import java.time.LocalDate;
import java.util.Optional;
import org.contango.book.market.MarketDay;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.contango.math.Memo;

/**
 * What a trade is priced on. The date, the prices and the volatilities are usually of one day, but
 * an explanation moves them one at a time.
 *
 * @param today has the valuation date and the rates
 * @param pricesOf the day whose prices stand for those of every later day
 * @param volatilities has the smiles
 * @param endedSince a month that ended on or after this day, and before today, counts at its payoff
 */
public record Marks(
    MarketDay today, LocalDate pricesOf, MarketDay volatilities, LocalDate endedSince, Memo memo) {

  public static Marks of(MarketDay day, Memo memo) {
    return new Marks(day, day.date(), day, day.date(), memo);
  }

  LocalDate date() {
    return today.date();
  }

  Listings listings() {
    return today.listings();
  }

  double years(LocalDate day) {
    return today.years(day);
  }

  double discount(LocalDate day) {
    return today.discount(day);
  }

  double price(ContractMonth contract) {
    return fixing(contract, date());
  }

  double fixing(ContractMonth contract, LocalDate day) {
    return today.history().price(contract, day.isAfter(pricesOf) ? pricesOf : day);
  }

  /** The last price of a future that has stopped trading. */
  double latestPrice(ContractMonth contract) {
    return today.history().latestPrice(contract, pricesOf.isBefore(date()) ? pricesOf : date());
  }

  /** The marks for a month that ends on this day: those of that day if it is past, or none. */
  Optional<Marks> until(LocalDate end) {
    if (!end.isBefore(date())) {
      return Optional.of(this);
    }
    return end.isBefore(endedSince)
        ? Optional.empty()
        : Optional.of(new Marks(today.movedTo(end), pricesOf, volatilities, end, memo));
  }
}
