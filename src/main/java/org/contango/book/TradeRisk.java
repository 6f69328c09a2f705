package org.contango.book;

import com.google.common.primitives.ImmutableDoubleArray;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.contango.book.market.MarketDay;
import org.contango.book.pricing.Leg;
import org.contango.book.pricing.Legs;
import org.contango.book.pricing.Marks;
import org.contango.book.pricing.PhysicalLeg;
import org.contango.book.trade.Deal;
import org.contango.book.trade.Trade;
import org.contango.exchange.ContractMonth;
import org.contango.market.Valuation;
import org.contango.market.VolumePlan;
import org.contango.math.DomainException;
import org.contango.math.Interrupts;
import org.contango.math.Matrix;
import org.contango.math.Memo;

/**
 * The value and the risk of one trade at a time, on one day's market. Results are in money, and
 * those of several trades add up. Safe on any thread.
 *
 * <p>A trade that cannot be priced throws a {@link DomainException} that names the contract, the
 * date or the term at fault.
 */
public final class TradeRisk {
  private static final double POINT = 0.01;

  private final MarketDay market;
  private final Memo memo;
  private final Marks marks;
  private final Map<LocalDate, MarketDay> earlierDays = new ConcurrentHashMap<>();

  /** The memo keeps what trades on a model share. */
  public TradeRisk(MarketDay market, Memo memo) {
    this.market = market;
    this.memo = memo;
    marks = Marks.of(market, memo);
  }

  public MarketDay market() {
    return market;
  }

  public double value(Trade trade) {
    return trade.quantity() * value(Legs.of(trade, marks));
  }

  /** The months that have not ended. */
  public List<MonthValue> months(Trade trade) {
    List<MonthValue> months = new ArrayList<>();
    for (Leg leg : Legs.of(trade, marks)) {
      Leg.Summary is = leg.summary();
      double premium = leg.value() / is.units();
      months.add(
          new MonthValue(
              is.name(),
              is.end(),
              is.units(),
              is.forward(),
              is.discount(),
              is.volatility(),
              premium));
    }
    return months;
  }

  /**
   * The operating plan of a store or a swing. Its rows are for the whole quantity, and its
   * valuation for a quantity of 1.
   */
  public VolumePlan plan(Trade trade) {
    VolumePlan one = physical(trade, "a plan").plan();
    double size = trade.quantity();
    List<VolumePlan.Row> rows = new ArrayList<>();
    for (VolumePlan.Row day : one.rows()) {
      rows.add(
          new VolumePlan.Row(
              day.time(),
              day.forward(),
              size * day.delta(),
              size * day.intrinsicVolume() + 0,
              size * day.expectedVolume() + 0,
              size * day.expectedInventory() + 0,
              day.buyBelow(),
              day.sellAbove()));
    }
    return new VolumePlan(one.valuation(), rows);
  }

  /** The value of a store or a swing, beside its intrinsic value and its error. */
  public DealValue dealValue(Trade trade) {
    PhysicalLeg deal = physical(trade, "an intrinsic value and an error");
    Valuation one = deal.valuation();
    double size = trade.quantity();
    return new DealValue(
        size * one.value() + 0, size * deal.intrinsic() + 0, Math.abs(size) * one.error());
  }

  private PhysicalLeg physical(Trade trade, String wanted) {
    if (!(trade.deal() instanceof Deal.Physical deal)) {
      throw new DomainException("Only a store or a swing has " + wanted + ".");
    }
    return new PhysicalLeg(deal, trade.model(), marks);
  }

  /** The futures on whose prices the trade still depends. */
  public List<ContractMonth> contracts(Trade trade) {
    return Legs.of(trade, marks).stream()
        .flatMap(leg -> leg.contracts().stream())
        .distinct()
        .toList();
  }

  /** The trade's symbols, or none if it has ended. */
  public List<String> symbolsHeld(Trade trade) {
    return Legs.end(trade, market.listings()).isBefore(market.date())
        ? List.of()
        : trade.deal().symbols();
  }

  public HedgeLadder hedge(Trade trade) {
    HedgeLadder.Sum sum = new HedgeLadder.Sum();
    for (Leg leg : Legs.of(trade, marks)) {
      leg.addRisk(
          (contract, delta, gamma, vega) -> {
            double lot = market.listings().lot(contract);
            double size = trade.quantity();
            sum.add(
                contract,
                new HedgeLadder.Exposure(
                    size * (delta / lot), size * (gamma / lot), size * POINT * vega));
          });
    }
    return sum.total();
  }

  /** The change in value, with a row for each price shift and a column for each of volatility. */
  public Matrix scenarios(Trade trade, ScenarioGrid grid) {
    double[][] changes = new double[grid.priceShifts().length()][grid.volatilityShifts().length()];
    for (Leg leg : Legs.of(trade, marks)) {
      double base = leg.value(leg.prices());
      for (int column = 0; column < changes[0].length; column++) {
        Leg shifted = leg.shifted(grid.volatilityShifts().get(column));
        for (int row = 0; row < changes.length; row++) {
          Interrupts.check();
          double[] prices = leg.prices();
          for (int i = 0; i < prices.length; i++) {
            prices[i] *= 1 + grid.priceShifts().get(row);
          }
          changes[row][column] += trade.quantity() * (shifted.value(prices) - base);
        }
      }
    }
    return Matrix.of(changes);
  }

  /** The change in value in each of the moves, fully repriced, with volatilities held. */
  public ImmutableDoubleArray changes(Trade trade, HistoricalMoves moves) {
    double[] changes = new double[moves.size()];
    for (Leg leg : Legs.of(trade, marks)) {
      double base = leg.value(leg.prices());
      double[][] paths = leg.contracts().stream().map(moves::prices).toArray(double[][]::new);
      double[] prices = new double[paths.length];
      for (int scenario = 0; paths.length > 0 && scenario < changes.length; scenario++) {
        Interrupts.check();
        for (int i = 0; i < prices.length; i++) {
          prices[i] = paths[i][scenario];
        }
        try {
          changes[scenario] += trade.quantity() * (leg.value(prices) - base);
        } catch (DomainException e) {
          throw new DomainException(
              "In the move of " + moves.date(scenario) + ", " + e.getMessage());
        }
      }
    }
    return ImmutableDoubleArray.copyOf(changes);
  }

  /**
   * The value now less the value on an earlier date, by cause. A month that has ended since counts
   * at its payoff, with no interest.
   */
  public ProfitParts explain(Trade trade, LocalDate from) {
    requireEarlier(from);
    LocalDate today = market.date();
    List<Leg> legs = Legs.of(trade, new Marks(market, today, market, from, memo));
    double now = value(legs);
    double size = trade.quantity();
    if (trade.tradeDate() != null && trade.tradeDate().isAfter(from)) {
      double units = legs.stream().mapToDouble(leg -> leg.summary().units()).sum();
      return new ProfitParts(0, 0, 0, size * (now - trade.premium() * units));
    }
    MarketDay earlier = earlierDays.computeIfAbsent(from, market::movedTo);
    double then = value(Legs.of(trade, Marks.of(earlier, memo)));
    double aged = value(Legs.of(trade, new Marks(market, from, earlier, from, memo)));
    double moved =
        trade.model() == null
            ? value(Legs.of(trade, new Marks(market, today, earlier, from, memo)))
            : now;
    return new ProfitParts(size * (aged - then), size * (moved - aged), size * (now - moved), 0);
  }

  /** Refuses a date from which no explanation can start. */
  public void requireEarlier(LocalDate from) {
    if (from.isAfter(market.date())) {
      throw new DomainException(
          "from is %s, but must be on or before valuation_date %s.".formatted(from, market.date()));
    }
  }

  private static double value(List<Leg> legs) {
    double sum = 0;
    for (Leg leg : legs) {
      sum += leg.value();
    }
    return sum;
  }
}
