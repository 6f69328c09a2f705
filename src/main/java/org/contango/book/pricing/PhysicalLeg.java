package org.contango.book.pricing;

import com.google.common.collect.Comparators;
import com.google.common.primitives.ImmutableDoubleArray;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.contango.book.trade.BookModel;
import org.contango.book.trade.Deal;
import org.contango.contract.Timetable;
import org.contango.contract.VolumeDeal;
import org.contango.exchange.ContractMonth;
import org.contango.levy.Mrfst;
import org.contango.market.FuturesCurve;
import org.contango.math.DomainException;
import org.jspecify.annotations.Nullable;

/**
 * A store or a swing on the market's curve. Each day's forward is its delivery month's future,
 * which stays at its latest price once it has stopped trading.
 */
public final class PhysicalLeg {
  private final BookModel model;
  private final Marks marks;
  private final VolumeDeal terms;
  private final Timetable days;
  private final List<ContractMonth> months = new ArrayList<>();
  private final double[] forwards;

  /** How many of the first months have stopped trading. */
  private final int fixed;

  /** The deal has a day left after the marks' date. */
  public PhysicalLeg(Deal.Physical deal, @Nullable BookModel model, Marks marks) {
    this.model = requireModel(model);
    this.marks = marks;
    LocalDate first = Comparators.max(deal.strip().first().atDay(1), marks.date().plusDays(1));
    if (first.isAfter(lastDay(deal))) {
      throw new DomainException("The deal has no day left after " + marks.date() + ".");
    }
    terms = deal.asOf().apply(marks.date());
    days =
        Timetable.of(
            first.datesUntil(lastDay(deal).plusDays(1)).mapToDouble(marks::years).toArray());
    months.addAll(deal.strip().contracts());
    months.removeIf(month -> month.month().atEndOfMonth().isBefore(first));
    fixed = (int) months.stream().filter(this::hasExpired).count();
    forwards =
        months.stream()
            .mapToDouble(month -> hasExpired(month) ? marks.latestPrice(month) : marks.price(month))
            .toArray();
  }

  static Legs.Outline outline(Deal.Physical deal, @Nullable BookModel model) {
    String name = deal.strip().toString();
    Leg.Summary summary =
        new Leg.Summary(name, lastDay(deal), 1, OptionalDouble.empty(), 1, OptionalDouble.empty());
    return new Legs.Outline(
        name,
        lastDay(deal),
        marks ->
            marks.date().equals(lastDay(deal))
                ? new Leg(
                    summary, List.of(), new double[0], new LinearValue(0, new double[0], null))
                : new PhysicalLeg(deal, model, marks).leg(summary));
  }

  private Leg leg(Leg.Summary summary) {
    List<ContractMonth> trading = List.copyOf(months.subList(fixed, months.size()));
    ContractMonth last = months.get(months.size() - 1);
    VolatilityScale scaling =
        model instanceof BookModel.Spot spot
            ? new VolatilityScale(
                last,
                marks,
                () ->
                    SpotModels.atTheMoney(spot.model(), curve(forwards), days.last(), marks.memo()))
            : new CurveModel((BookModel.Curve) model).scaling(last, marks);
    UnitValue unit =
        new ModelledValue(
            scale -> (prices, deltas) -> value(scale, prices, deltas),
            trading,
            scaling,
            ModelledValue.COARSE);
    return new Leg(summary, trading, Arrays.copyOfRange(forwards, fixed, forwards.length), unit);
  }

  private double value(double scale, double[] prices, double @Nullable [] deltas) {
    double[] all = forwards.clone();
    System.arraycopy(prices, 0, all, fixed, prices.length);
    for (int i = 0; deltas != null && i < prices.length; i++) {
      double[] up = prices.clone();
      up[i] *= 1.002;
      double[] down = prices.clone();
      down[i] *= 0.998;
      deltas[i] = (value(scale, up, null) - value(scale, down, null)) / (0.004 * prices[i]);
    }
    return Mrfst.of(
            SpotModels.fitted(
                ((BookModel.Spot) model).model(), scale, marks.today().rates(), curve(all)),
            marks.memo())
        .volumes(all[0], terms.plain().orElseThrow(), days)
        .value();
  }

  private FuturesCurve curve(double[] prices) {
    return FuturesCurve.of(
        ImmutableDoubleArray.copyOf(
            months.stream().mapToDouble(month -> marks.years(month.month().atEndOfMonth()))),
        ImmutableDoubleArray.copyOf(prices),
        FuturesCurve.Interpolation.STEP);
  }

  private boolean hasExpired(ContractMonth month) {
    return marks.listings().lastTrade(month).isBefore(marks.date());
  }

  private static LocalDate lastDay(Deal.Physical deal) {
    return deal.strip().last().atEndOfMonth();
  }

  private static BookModel requireModel(@Nullable BookModel model) {
    if (!(model instanceof BookModel.Spot)) {
      throw new DomainException("Storage and swing need a model of the spot.");
    }
    return model;
  }
}
