package org.contango.book.pricing;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import org.contango.book.market.Smile;
import org.contango.book.trade.Deal;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.contango.market.QuotedOption;
import org.contango.market.QuotedOption.Model;
import org.contango.market.QuotedOption.Style;
import org.jspecify.annotations.Nullable;

/** The legs of futures and of their options. */
final class ListedLegs {
  private static final double[] ONE = {1};

  private ListedLegs() {}

  static Legs.Outline future(Deal.Futures deal, ContractMonth contract, Listings listings) {
    LocalDate end = listings.lastTrade(contract);
    UnitValue unit = new LinearValue(-deal.price(), ONE, null);
    return new Legs.Outline(
        contract.toString(), end, marks -> leg(contract, end, marks, 1, null, unit));
  }

  static Legs.Outline option(
      Deal.Option deal, ContractMonth contract, @Nullable CurveModel model, Listings listings) {
    LocalDate expiry =
        deal.expiry() == null
            ? listings.optionExpiry(contract)
            : Legs.requireTrading(deal.expiry(), contract, listings);
    return new Legs.Outline(
        contract.toString(), expiry, marks -> option(deal, contract, expiry, model, marks));
  }

  private static Leg option(
      Deal.Option deal,
      ContractMonth contract,
      LocalDate expiry,
      @Nullable CurveModel model,
      Marks marks) {
    if (expiry.equals(marks.date())) {
      UnitValue payoff =
          deal.digital()
              ? new DigitalValue(
                  quoted(deal, true, expiry, marks), new HeldVolatility(contract, 0, 0, true), 0)
              : new LinearValue(-deal.strike(), ONE, deal.type());
      return leg(contract, expiry, marks, 1, null, payoff);
    }
    if (model != null) {
      QuotedOption option = quoted(deal, false, expiry, marks);
      UnitValue unit = model.option(option, deal.digital(), contract, marks);
      return leg(contract, expiry, marks, option.discount(), null, unit);
    }
    // The price first, since it is the plainer thing to be missing.
    marks.price(contract);
    Smile smile = marks.volatilities().smile(contract);
    HeldVolatility volatility = HeldVolatility.at(smile, deal.strike());
    QuotedOption option = quoted(deal, smile.isNormal(), expiry, marks);
    UnitValue unit =
        deal.digital()
            ? new DigitalValue(option, volatility, smile.slope(deal.strike()))
            : new VanillaValue(option, volatility);
    return leg(contract, expiry, marks, option.discount(), volatility, unit);
  }

  private static QuotedOption quoted(
      Deal.Option deal, boolean normal, LocalDate expiry, Marks marks) {
    Style usual = deal.digital() ? Style.EUROPEAN : marks.listings().style(deal.strip().symbol());
    Style style = deal.style() == null ? usual : deal.style();
    double years = marks.years(expiry);
    return new QuotedOption(
        normal ? Model.NORMAL : Model.LOGNORMAL,
        style,
        deal.type(),
        deal.strike(),
        years,
        style == Style.FUTURES_STYLE ? 0 : marks.today().zeroRate(years));
  }

  private static Leg leg(
      ContractMonth contract,
      LocalDate end,
      Marks marks,
      double discount,
      @Nullable HeldVolatility volatility,
      UnitValue unit) {
    double price = marks.price(contract);
    Leg.Summary summary =
        new Leg.Summary(
            contract.toString(),
            end,
            marks.listings().lot(contract),
            OptionalDouble.of(price),
            discount,
            volatility == null ? OptionalDouble.empty() : OptionalDouble.of(volatility.value()));
    return new Leg(summary, List.of(contract), new double[] {price}, unit);
  }
}
