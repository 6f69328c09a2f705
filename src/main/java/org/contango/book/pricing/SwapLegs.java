package org.contango.book.pricing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.contango.book.trade.Deal;
import org.contango.contract.OptionType;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.contango.math.DomainException;
import org.jspecify.annotations.Nullable;

/** The legs of a swap, of the options on its months, and of the option on the whole. */
final class SwapLegs {
  private final Deal.Swap swap;
  private final @Nullable CurveModel model;
  private final Listings listings;

  /** A leg's floating sum and dates, before its payoff is known. */
  private record Underlying(
      String name, LocalDate end, double units, FloatingSum sum, Marks marks) {

    Leg leg(SumTerms terms, double[] prices, OptionalDouble volatility, UnitValue unit) {
      double discount = terms.discount() * sum.totalWeight();
      Leg.Summary summary =
          new Leg.Summary(
              name, end, units, OptionalDouble.of(sum.mean(prices)), discount, volatility);
      return new Leg(summary, terms.contracts(), prices, unit);
    }
  }

  SwapLegs(Deal.Swap swap, @Nullable CurveModel model, Listings listings) {
    this.swap = swap;
    this.model = model;
    this.listings = listings;
  }

  Legs.Outline swap(ContractMonth month) {
    MonthFixings fixings = fixings(month);
    return new Legs.Outline(name(month), fixings.payment(), marks -> swap(month(fixings, marks)));
  }

  Legs.Outline average(Deal.Average deal, ContractMonth month) {
    MonthFixings fixings = fixings(month);
    return new Legs.Outline(
        name(month),
        fixings.payment(),
        marks -> option(month(fixings, marks), deal.type(), deal.correlation()));
  }

  Legs.Outline swaption(Deal.Swaption deal) {
    return new Legs.Outline(
        swap.strip().toString(),
        deal.expiry(),
        marks -> option(strip(deal.expiry(), marks), deal.type(), deal.correlation()));
  }

  private MonthFixings fixings(ContractMonth month) {
    return new MonthFixings(month, swap.floating(), listings);
  }

  /** A calendar month is not named as a contract, since it reads later ones. */
  private static String name(ContractMonth month) {
    return month.symbol() + " " + month.month();
  }

  private Underlying month(MonthFixings fixings, Marks marks) {
    LocalDate payment = fixings.payment();
    FloatingSum sum = new FloatingSum(marks);
    sum.add(fixings.fixings(), 1, payment);
    return new Underlying(
        name(fixings.month()), payment, listings.lot(fixings.month()), sum, marks);
  }

  /** The swap as it will stand at expiry: each month weighs its lot times its discount factor. */
  private Underlying strip(LocalDate expiry, Marks marks) {
    LocalDate first = fixings(swap.strip().contracts().get(0)).fixings().get(0).date();
    if (expiry.isAfter(first)) {
      throw new DomainException(
          "expiry is %s, but must be on or before the swap's first fixing, %s."
              .formatted(expiry, first));
    }
    if (model != null && expiry.isAfter(marks.date()) && model.hasRandomRates(marks)) {
      throw new DomainException(
          "A swaption needs certain rates. Take rate_sigma out of the model.");
    }
    double units = swap.strip().contracts().stream().mapToDouble(listings::lot).sum();
    FloatingSum sum = new FloatingSum(marks);
    for (ContractMonth month : swap.strip().contracts()) {
      MonthFixings fixings = fixings(month);
      double discount = marks.discount(fixings.payment()) / marks.discount(expiry);
      sum.add(fixings.fixings(), listings.lot(month) / units * discount, expiry);
    }
    return new Underlying(swap.strip().toString(), expiry, units, sum, marks);
  }

  private Leg swap(Underlying month) {
    SumTerms terms = month.sum.option(OptionType.CALL, swap.price(), month.end);
    boolean convex =
        model != null && !terms.readings().isEmpty() && model.hasRandomRates(month.marks);
    UnitValue unit = model != null && convex ? model.swap(terms, month.marks) : linear(terms, null);
    return month.leg(terms, month.sum.prices(), OptionalDouble.empty(), unit);
  }

  private Leg option(Underlying on, OptionType type, double correlation) {
    SumTerms terms = on.sum.option(type, swap.price(), on.end);
    double[] prices = on.sum.prices();
    if (terms.readings().isEmpty() || terms.payment() == 0) {
      return on.leg(terms, prices, OptionalDouble.empty(), linear(terms, type));
    }
    if (model != null) {
      return on.leg(terms, prices, OptionalDouble.empty(), model.sum(terms, on.marks));
    }
    List<HeldVolatility> volatilities = new ArrayList<>();
    for (ContractMonth contract : terms.contracts()) {
      volatilities.add(HeldVolatility.at(on.marks.volatilities().smile(contract), swap.price()));
    }
    UnitValue unit;
    if (HeldVolatility.areNormal(volatilities)) {
      unit = new NormalSumValue(terms, volatilities, correlation);
    } else {
      unit =
          terms.strike() > 0
              ? new LognormalSumValue(terms, volatilities, correlation, prices)
              : linear(terms, type);
    }
    double last = volatilities.get(volatilities.size() - 1).value();
    return on.leg(terms, prices, OptionalDouble.of(last), unit);
  }

  private static UnitValue linear(SumTerms terms, @Nullable OptionType option) {
    double[] weights = terms.weights();
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= terms.discount();
    }
    return new LinearValue(-terms.discount() * terms.strike(), weights, option);
  }
}
