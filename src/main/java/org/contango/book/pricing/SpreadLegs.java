package org.contango.book.pricing;

import com.google.common.collect.Comparators;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.contango.book.pricing.SumTerms.Reading;
import org.contango.book.trade.Deal;
import org.contango.contract.Spread;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.contango.math.DomainException;
import org.jspecify.annotations.Nullable;

/** The legs of a spread option. */
final class SpreadLegs {
  private static final double BARRELS_A_LOT = 1_000;

  private final Deal.Spread deal;
  private final @Nullable CurveModel model;
  private final Listings listings;

  /** One month's two futures. Each price is multiplied by its factor, to bring both to one unit. */
  record Pair(ContractMonth first, ContractMonth second, double factor, double factor2) {

    boolean isOneSymbol() {
      return first.symbol().equals(second.symbol());
    }

    List<ContractMonth> contracts() {
      return List.of(first, second);
    }

    /** The one that trades for longer. */
    ContractMonth last(Listings listings) {
      return listings.lastTrade(first).isAfter(listings.lastTrade(second)) ? first : second;
    }

    String name() {
      return first + "-" + second;
    }
  }

  SpreadLegs(Deal.Spread deal, @Nullable CurveModel model, Listings listings) {
    this.deal = deal;
    this.model = model;
    this.listings = listings;
  }

  List<Legs.Outline> outlines() {
    String symbol = deal.strip().symbol();
    String symbol2 = deal.strip2().symbol();
    List<ContractMonth> seconds = deal.strip2().contracts();
    List<Legs.Outline> outlines = new ArrayList<>();
    for (ContractMonth first : deal.strip().contracts()) {
      Pair pair =
          new Pair(
              first,
              seconds.get(outlines.size()),
              Listings.spreadFactor(symbol, symbol2),
              Listings.spreadFactor(symbol2, symbol));
      LocalDate expiry = expiry(pair);
      outlines.add(new Legs.Outline(pair.name(), expiry, marks -> leg(pair, expiry, marks)));
    }
    return outlines;
  }

  private LocalDate expiry(Pair pair) {
    LocalDate given = deal.expiry();
    if (given != null) {
      Legs.requireTrading(given, pair.first, listings);
      return Legs.requireTrading(given, pair.second, listings);
    }
    LocalDate earlier =
        Comparators.min(listings.lastTrade(pair.first), listings.lastTrade(pair.second));
    return listings.businessDays(pair.first.symbol()).plus(earlier, -1);
  }

  private Leg leg(Pair pair, LocalDate expiry, Marks marks) {
    double[] prices = {marks.price(pair.first), marks.price(pair.second)};
    Leg.Summary summary =
        new Leg.Summary(
            pair.name(),
            expiry,
            pair.factor == pair.factor2 ? listings.lot(pair.first) : BARRELS_A_LOT,
            OptionalDouble.of(pair.factor * prices[0] - pair.factor2 * prices[1]),
            marks.discount(expiry),
            deal.normalVolatility());
    return new Leg(summary, pair.contracts(), prices, unit(pair, expiry, marks));
  }

  private UnitValue unit(Pair pair, LocalDate expiry, Marks marks) {
    double years = marks.years(expiry);
    if (years == 0) {
      return new LinearValue(
          -deal.strike(), new double[] {pair.factor, -pair.factor2}, deal.type());
    }
    Spread option = new Spread(deal.type(), deal.strike(), years);
    SumTerms terms =
        new SumTerms(
            deal.type(),
            deal.strike(),
            pair.contracts(),
            List.of(new Reading(0, pair.factor, years), new Reading(1, -pair.factor2, years)),
            years,
            marks.discount(expiry));
    if (deal.normalVolatility().isPresent()) {
      VolatilityScale scale = new VolatilityScale(pair.last(listings), marks, null);
      return new QuotedSpreadValue(terms, deal.normalVolatility().getAsDouble(), scale, 1);
    }
    if (model != null) {
      return model.spread(option, pair, marks);
    }
    OptionalDouble correlation = deal.correlation();
    if (correlation.isEmpty()) {
      throw new DomainException("A spread needs correlation, a model, or its own normal_vol.");
    }
    HeldVolatility first = HeldVolatility.atTheMoney(marks.volatilities().smile(pair.first));
    HeldVolatility second = HeldVolatility.atTheMoney(marks.volatilities().smile(pair.second));
    double rate = marks.today().zeroRate(years);
    return HeldVolatility.areNormal(List.of(first, second))
        ? new NormalSumValue(terms, List.of(first, second), correlation.getAsDouble())
        : new LognormalSpreadValue(option, pair, first, second, correlation.getAsDouble(), rate);
  }
}
