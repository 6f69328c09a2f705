package org.contango.engine.deal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.contango.contract.Payments;
import org.contango.contract.Storage;
import org.contango.contract.StorageDeal;
import org.contango.contract.SwingDeal;
import org.contango.contract.VolumeDeal;
import org.contango.market.Valuation;
import org.contango.market.VolumeHedge;
import org.contango.market.VolumePlan;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold of any deal, on volumes that are not whole and with both kinds of ratchet. */
class DealPropertiesTest {
  private static final int CAPACITY = 1000;
  private static final double SCALE = Market.SPOT * CAPACITY;

  /** Seeds whose stores can be met. */
  static IntStream seeds() {
    return IntStream.range(100, 140)
        .filter(
            seed -> {
              RandomDeals deals = new RandomDeals(seed, 100);
              double value = ExactLattice.value(deals.market.withSigma(0), deals.storage(CAPACITY));
              return value > ExactLattice.INFEASIBLE && deals.market.kappa() > 0;
            })
        .limit(2);
  }

  private static StorageDeal store(int seed) {
    StorageDeal whole = new RandomDeals(seed, 100).storage(CAPACITY);
    StorageDeal.Ratchets ratchets = StorageDeal.Ratchets.values()[seed % 2];
    return changed(
        new StorageDeal(
            whole.periods(), ratchets, whole.inventory(), whole.end(), whole.payments()),
        period -> faster(period, 1.31));
  }

  private static StorageDeal changed(StorageDeal deal, UnaryOperator<StorageDeal.Period> change) {
    return new StorageDeal(
        deal.periods().stream().map(change).toList(),
        deal.ratchets(),
        deal.inventory(),
        deal.end(),
        deal.payments());
  }

  private static StorageDeal.Period faster(StorageDeal.Period period, double factor) {
    Storage.Rates rates = period.rates();
    return new StorageDeal.Period(
        period.from(),
        period.bounds(),
        new Storage.Rates(
            rates.inventories(),
            times(rates.injection(), factor),
            times(rates.withdrawal(), factor)),
        period.costs(),
        period.withdrawalLoss());
  }

  private static ImmutableDoubleArray times(ImmutableDoubleArray values, double factor) {
    return ImmutableDoubleArray.copyOf(values.stream().map(value -> factor * value));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aStoreThatIsNowhereSlowerIsWorthNoLessAndAtLeastItsIntrinsic(int seed) {
    Market market = new RandomDeals(seed, 100).market;
    StorageDeal slow = store(seed);
    StorageDeal fast = changed(slow, period -> faster(period, 1.003));
    Valuation less = market.pricer().value(slow, market.dates());
    Valuation more = market.pricer().value(fast, market.dates());
    double intrinsic = market.pricer().intrinsic(slow, market.dates()).value();
    assertThat(more.value()).isGreaterThan(less.value() - less.error());
    assertThat(less.value()).isGreaterThan(intrinsic - less.error());
    assertThat(market.pricer().intrinsic(fast, market.dates()).value())
        .isGreaterThan(intrinsic - 1e-8 * SCALE);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theIntrinsicScheduleKeepsToTheTermsAndEarnsTheIntrinsicValue(int seed) {
    Market market = new RandomDeals(seed, 100).market.withSigma(0);
    StorageDeal deal = store(seed);
    VolumePlan plan = market.pricer().plan(deal, market.dates());
    int[] periods = deal.periodsOf(market.dates());
    ImmutableDoubleArray paid = deal.payments().times(market.dates());
    double inventory = deal.inventory();
    double value = 0;
    for (int date = 0; date < periods.length; date++) {
      StorageDeal.Period period = deal.periods().get(periods[date]);
      VolumePlan.Row row = plan.rows().get(date);
      double volume = row.intrinsicVolume();
      inventory += volume;
      assertThat(volume)
          .isBetween(
              -period.rates().withdrawal().stream().max().orElseThrow() - 1e-4,
              period.rates().injection().stream().max().orElseThrow() + 1e-4);
      assertThat(inventory)
          .isBetween(period.bounds().least() - 1e-3, period.bounds().most() + 1e-3);
      double gas = volume > 0 ? 1 + period.costs().injectionLoss() : 1 - period.withdrawalLoss();
      double cost = volume > 0 ? period.costs().injection() : period.costs().withdrawal();
      value -= volume * gas * row.forward() * Math.exp(-Market.RATE * paid.get(date));
      value -= Math.abs(volume) * cost * Math.exp(-Market.RATE * row.time());
    }
    assertThat(inventory).isCloseTo(deal.end().inventory().orElse(inventory), within(1e-3));
    value += inventory * deal.end().price() * Math.exp(-Market.RATE);
    assertThat(value).isCloseTo(plan.valuation().value(), within(1e-6 * SCALE));
  }

  /** With no cash in it, a value is in proportion to the forwards. */
  @ParameterizedTest
  @MethodSource("seeds")
  void withNoCashTermsTheDeltasTimesTheForwardsAreTheValueToRounding(int seed) {
    Market market = new RandomDeals(seed, 100).market;
    StorageDeal costly = store(seed);
    StorageDeal deal =
        changed(
            new StorageDeal(
                costly.periods(),
                costly.ratchets(),
                costly.inventory(),
                new StorageDeal.End(costly.end().inventory(), 0),
                costly.payments()),
            period ->
                new StorageDeal.Period(
                    period.from(),
                    period.bounds(),
                    period.rates(),
                    new Storage.Costs(0, 0, 0.01),
                    0));
    checkProportion(market, deal);
    SwingDeal swing = new RandomDeals(seed, 100).swing(true);
    List<SwingDeal.Period> free =
        swing.periods().stream()
            .map(period -> new SwingDeal.Period(period.from(), 0, period.take(), period.total()))
            .toList();
    SwingDeal.Totals totals =
        new SwingDeal.Totals(swing.totals().range(), false, OptionalDouble.of(0));
    checkProportion(market, new SwingDeal(free, totals, swing.taken(), Payments.ON_THE_DAY));
  }

  private static void checkProportion(Market market, VolumeDeal deal) {
    VolumeHedge hedge = market.pricer().hedge(deal, market.dates());
    double sum =
        IntStream.range(0, market.dates().size())
            .mapToDouble(date -> hedge.byDate().get(date) * market.forwards().get(date))
            .sum();
    assertThat(sum).isCloseTo(hedge.valuation().value(), within(1e-9 * SCALE));
  }
}
