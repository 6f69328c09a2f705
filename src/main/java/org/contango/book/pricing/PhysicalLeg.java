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
import org.contango.crosby.CrosbyModel;
import org.contango.crosby.CrosbySpot;
import org.contango.engine.deal.DealPricer;
import org.contango.engine.spot.PricerSettings;
import org.contango.exchange.ContractMonth;
import org.contango.levy.LevyFactors;
import org.contango.levy.LevyModel;
import org.contango.levy.Mrfst;
import org.contango.levy.SpotModel;
import org.contango.market.FuturesCurve;
import org.contango.market.Valuation;
import org.contango.market.VolumeHedge;
import org.contango.market.VolumePlan;
import org.contango.math.DomainException;
import org.contango.math.Require;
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
  private final PricerSettings settings;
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
    PricerSettings usual = PricerSettings.standard(marks.memo());
    settings =
        deal.tolerance().isPresent() ? usual.withTolerance(deal.tolerance().getAsDouble()) : usual;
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
    UnitValue unit = new ModelledValue(Scaled::new, trading, scaling, ModelledValue.COARSE);
    return new Leg(summary, trading, Arrays.copyOfRange(forwards, fixed, forwards.length), unit);
  }

  /** Reprices the deal under the model with its diffusion scaled. */
  private final class Scaled implements ModelledValue.Pricer {
    private final double scale;

    Scaled(double scale) {
      this.scale = scale;
    }

    @Override
    public double mark(double[] prices) {
      return pricer(scale, withFixed(prices), false).value(terms, days).value();
    }

    @Override
    public double value(double[] prices, double @Nullable [] deltas) {
      DealPricer pricer = pricer(scale, withFixed(prices), true);
      if (deltas == null) {
        return pricer.value(terms, days).value();
      }
      VolumeHedge hedge = pricer.hedge(terms, days);
      Arrays.setAll(deltas, i -> hedge.byCurvePoint().get(fixed + i));
      return hedge.valuation().value();
    }

    private double[] withFixed(double[] prices) {
      double[] all = forwards.clone();
      System.arraycopy(prices, 0, all, fixed, prices.length);
      return all;
    }
  }

  /** The value, with its error. */
  public Valuation valuation() {
    return pricer(1, forwards, false).value(terms, days);
  }

  /** The best value if the spot follows today's futures. */
  public double intrinsic() {
    return pricer(1, forwards, true).intrinsic(terms, days).value();
  }

  /** Each day's expected volumes, and the prices at which to act. */
  public VolumePlan plan() {
    return pricer(1, forwards, true).plan(terms, days);
  }

  /**
   * The spot is the first forward. No decision is made at it, and the curve fixes every mean.
   *
   * @param quick whether to forgo the Fourier grid, which is ten times as accurate on plain terms
   *     but too slow for repricing
   */
  private DealPricer pricer(double scale, double[] prices, boolean quick) {
    for (int i = 0; i < prices.length; i++) {
      Require.positive("The price of " + months.get(i), prices[i]);
    }
    FuturesCurve curve = curve(prices);
    if (model instanceof BookModel.Spot spot) {
      SpotModel fitted = SpotModels.fitted(spot.model(), scale, marks.today().rates(), curve);
      Mrfst usual = Mrfst.of(fitted, marks.memo());
      OptionalDouble tolerance = settings.tolerance();
      return quick && fitted instanceof LevyModel levy
          ? DealPricer.of(LevyFactors.of(levy, prices[0]), curve, settings)
          : (tolerance.isPresent() ? usual.withTolerance(tolerance.getAsDouble()) : usual)
              .deals(prices[0]);
    }
    CrosbyModel crosby =
        new CurveModel((BookModel.Curve) model).on(marks).withDiffusionScaled(scale);
    return DealPricer.of(new CrosbySpot(crosby, curve).factors(prices[0]), curve, settings);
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
    if (model == null) {
      throw new DomainException("Storage and swing need a model.");
    }
    return model;
  }
}
