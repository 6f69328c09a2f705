package org.contango.book.pricing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.contango.book.trade.Deal;
import org.contango.book.trade.Trade;
import org.contango.exchange.ContractMonth;
import org.contango.exchange.Listings;
import org.contango.math.DomainException;

/** Splits a trade into its legs. */
public final class Legs {
  private Legs() {}

  /** A leg before it has read the market. It is built on the marks of its end, if that is past. */
  record Outline(String name, LocalDate end, Function<Marks, Leg> builder) {}

  /** The legs that still count on these marks. */
  public static List<Leg> of(Trade trade, Marks marks) {
    List<Leg> legs = new ArrayList<>();
    for (Outline outline : outlines(trade, marks.listings())) {
      Optional<Marks> own = marks.until(outline.end);
      try {
        own.map(outline.builder).ifPresent(legs::add);
      } catch (DomainException e) {
        throw Leg.naming(outline.name, e);
      }
    }
    return legs;
  }

  /** The day of the trade's last expiry or payment. */
  public static LocalDate end(Trade trade, Listings listings) {
    return outlines(trade, listings).stream()
        .map(Outline::end)
        .max(LocalDate::compareTo)
        .orElseThrow();
  }

  private static List<Outline> outlines(Trade trade, Listings listings) {
    Deal deal = trade.deal();
    if (deal instanceof Deal.Physical physical) {
      return List.of(PhysicalLeg.outline(physical, trade.model()));
    }
    CurveModel model = CurveModel.of(trade.model());
    if (deal instanceof Deal.Swaption swaption) {
      return List.of(new SwapLegs(swaption.swap(), model, listings).swaption(swaption));
    }
    if (deal instanceof Deal.Spread spread) {
      return new SpreadLegs(spread, model, listings).outlines();
    }
    List<Outline> outlines = new ArrayList<>();
    for (ContractMonth month : deal.strip().contracts()) {
      if (deal instanceof Deal.Futures futures) {
        outlines.add(ListedLegs.future(futures, month, listings));
      } else if (deal instanceof Deal.Option option) {
        outlines.add(ListedLegs.option(option, month, model, listings));
      } else if (deal instanceof Deal.Average average) {
        outlines.add(new SwapLegs(average.swap(), model, listings).average(average, month));
      } else {
        outlines.add(new SwapLegs((Deal.Swap) deal, model, listings).swap(month));
      }
    }
    return outlines;
  }

  static LocalDate requireTrading(LocalDate expiry, ContractMonth contract, Listings listings) {
    if (expiry.isAfter(listings.lastTrade(contract))) {
      throw new DomainException(
          "expiry is %s, which is after the last trade of %s on %s."
              .formatted(expiry, contract, listings.lastTrade(contract)));
    }
    return expiry;
  }
}
