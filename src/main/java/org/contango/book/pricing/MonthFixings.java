package org.contango.book.pricing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.contango.book.trade.MonthPrice;
import org.contango.exchange.BusinessDays;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.contango.math.DomainException;

/** The days on which a month's price is fixed, and the future that each reads. */
record MonthFixings(ContractMonth month, MonthPrice rule, Listings listings) {

  record Fixing(LocalDate date, ContractMonth contract) {}

  LocalDate payment() {
    BusinessDays settling = listings.settlementDays(month.symbol());
    LocalDate last =
        rule.fixing() == MonthPrice.Fixing.LAST
            ? listings.lastTrade(month)
            : settling.plus(month.month().plusMonths(1).atDay(1), -1);
    return listings.businessDays(month.symbol()).plus(last, rule.payLag());
  }

  List<Fixing> fixings() {
    if (rule.fixing() == MonthPrice.Fixing.LAST) {
      return List.of(new Fixing(listings.lastTrade(month), month));
    }
    List<Fixing> fixings = new ArrayList<>();
    ContractMonth front = null;
    for (LocalDate day : listings.settlementDays(month.symbol()).in(month.month())) {
      LocalDate needed = rule.earlyRoll() ? day.plusDays(1) : day;
      if (front == null || listings.lastTrade(front).isBefore(needed)) {
        front =
            listings
                .front(month.symbol(), needed)
                .orElseThrow(
                    () ->
                        new DomainException(
                            "The market needs the last_trade of the front %s future on %s."
                                .formatted(month.symbol(), day)));
      }
      fixings.add(new Fixing(day, front));
    }
    if (fixings.isEmpty()) {
      throw new DomainException("holidays leaves no settlement day in " + month.month() + ".");
    }
    return fixings;
  }
}
