package org.contango.engine.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.contango.engine.regression.Cases.CROSBY_JUMPS;
import static org.contango.engine.regression.Cases.ONE;
import static org.contango.engine.regression.Cases.SPIKES;
import static org.contango.engine.regression.Cases.SPOT;
import static org.contango.engine.regression.Cases.THREE;
import static org.contango.engine.regression.Cases.TWO;
import static org.contango.engine.regression.Cases.YEAR;
import static org.contango.engine.regression.Cases.days;
import static org.contango.engine.regression.Cases.factors;
import static org.contango.engine.regression.Cases.model;
import static org.contango.engine.regression.Cases.plan;
import static org.contango.engine.regression.Cases.store;

import com.google.common.primitives.ImmutableDoubleArray;
import java.time.YearMonth;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.contango.contract.OptionType;
import org.contango.contract.Payments;
import org.contango.contract.Storage;
import org.contango.contract.Swing;
import org.contango.contract.SwingDeal;
import org.contango.contract.Timetable;
import org.contango.contract.Vanilla;
import org.contango.contract.VolumeDeal;
import org.contango.contract.Volumes.Range;
import org.contango.engine.volume.VolumeProblem;
import org.contango.functions.Formulas;
import org.contango.levy.LevyModel;
import org.contango.levy.Mrfst;
import org.contango.market.Valuation;
import org.contango.market.VolumePlan;
import org.contango.math.Memo;
import org.contango.math.Sampling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegressionEngineTest {
  private static final Timetable MONTHLY = days(30, 12, 30);

  /** Takes at 3.1 that no total limits: a call on each date. */
  private static final Swing CALLS = new Swing(3.1, new Range(0, 1), new Range(0, 12), false);

  private static void assertCovers(Valuation simulated, double truth) {
    assertThat(simulated.value()).isCloseTo(truth, within(simulated.error()));
    assertThat(simulated.value()).isCloseTo(truth, withinPercentage(0.5));
  }

  /** The references are those of a fine one-factor grid. The allowances are the paths' noise. */
  @Test
  void aRatchetedStoreHasItsReferenceValueHedgeAndPlan() {
    Storage.Rates rates =
        new Storage.Rates(
            ImmutableDoubleArray.of(0, 300_000, 550_000, 800_000),
            ImmutableDoubleArray.of(8500, 7500, 6500, 4500),
            ImmutableDoubleArray.of(7000, 10_500, 13_500, 15_500));
    Storage.Costs costs = new Storage.Costs(0.02, 0.01, 0.015);
    VolumePlan plan = plan(ONE, new Storage(new Range(0, 1e6), 0, 0, rates, costs), YEAR);
    assertCovers(plan.valuation(), 1_089_234);
    double[] deltas = {
      -206000, -168000, -112400, -68500, -59400, -86600, -74800, 9500, 258700, 309700, 191000, 97200
    };
    for (int month = 0, first = 0; month < 12; month++) {
      int end = first + YearMonth.of(2027, 4).plusMonths(month).lengthOfMonth();
      assertThat(plan.rows().subList(first, end).stream().mapToDouble(VolumePlan.Row::delta).sum())
          .isCloseTo(deltas[month], within(8000.0));
      first = end;
    }
    assertThat(plan.rows().get(0).sellAbove()).isEmpty();
    double[][] rows = {
      {91, 2440, 539_300, 3.06, 3.22},
      {275, -12_680, 633_600, 2.83, 3.00},
      {350, -3580, 60_800, 2.15, 3.31}
    };
    for (double[] expected : rows) {
      VolumePlan.Row row = plan.rows().get((int) expected[0]);
      assertThat(row.expectedVolume()).isCloseTo(expected[1], within(300.0));
      assertThat(row.expectedInventory()).isCloseTo(expected[2], within(5000.0));
      assertThat(row.buyBelow().orElseThrow()).isCloseTo(expected[3], withinPercentage(1.5));
      assertThat(row.sellAbove().orElseThrow()).isCloseTo(expected[4], withinPercentage(1.5));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SPIKES,
        "model=levy; level=3; kappa=40 8 2 0.5 0; sigma=1 0.5 0.3 0.2 0.15",
        "model=levy; level=3; kappa=6 -6 | 0 1; sigma=0.6 0.3; correlation=0.5; loading=1 0;"
            + " common_jump_rate=2; common_jump_mean=0.2 -0.1; common_jump_sigma=0.2 0.1"
      })
  void aSwingWithNoLimitIsAStripOfLevyCallsThatIsTakenAboveItsStrike(String model) {
    Mrfst pricer = Mrfst.of((LevyModel) model(model), Memo.NONE);
    double strip =
        MONTHLY.times().stream()
            .map(time -> pricer.european(SPOT, new Vanilla(OptionType.CALL, 3.1, time)).value())
            .sum();
    VolumePlan plan = plan(model, CALLS, MONTHLY);
    assertCovers(plan.valuation(), strip);
    for (VolumePlan.Row row : plan.rows()) {
      assertThat(row.sellAbove().orElseThrow()).isCloseTo(3.1, within(1e-4));
      assertThat(row.buyBelow()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {THREE, CROSBY_JUMPS})
  void itIsAStripOfCrosbyCallsWithTheirDeltas(String model) {
    VolumePlan plan = plan(model, CALLS, MONTHLY);
    String dated = model + "; rate=0.04; valuation_date=2027-03-15";
    double strip = 0;
    for (VolumePlan.Row row : plan.rows()) {
      Object[] call = {dated, row.forward(), 3.1, row.time(), row.time(), "call", ""};
      strip += Formulas.number("CROSBY_OPTION", call);
      call[6] = "output=delta";
      assertThat(row.delta()).isCloseTo(Formulas.number("CROSBY_OPTION", call), within(0.02));
    }
    assertCovers(plan.valuation(), strip);
  }

  @Test
  void aStoreOnTwoFactorsWithJumpsMatchesTheFourierGrid() {
    String model = TWO + "; jump_rate=6 0; jump_mean=0.1 0; jump_sigma=0.3 0";
    Storage store = store(250_000, 500_000);
    Valuation grid =
        Mrfst.of((LevyModel) model(model), Memo.NONE)
            .withTolerance(1e-4)
            .volumes(SPOT, store, MONTHLY);
    assertThat(grid.method().name()).contains("Fourier");
    assertCovers(plan(model, store, MONTHLY).valuation(), grid.value());
  }

  @Test
  void periodTotalsUnderALooseContractTotalAreSeparateSwings() {
    Range take = new Range(0, 100);
    Range[] totals = {new Range(150, 420), new Range(230, 310), new Range(0, 125)};
    List<SwingDeal.Period> periods =
        List.of(
            new SwingDeal.Period(0, 2.7, take, totals[0]),
            new SwingDeal.Period(100 / 365.0, 2.9, take, totals[1]),
            new SwingDeal.Period(200 / 365.0, 3.3, take, totals[2]));
    SwingDeal deal =
        new SwingDeal(
            periods,
            new SwingDeal.Totals(new Range(0, 900), false, OptionalDouble.empty()),
            SwingDeal.Taken.NOTHING,
            Payments.ON_THE_DAY);
    Mrfst pricer = Mrfst.of((LevyModel) model(ONE), Memo.NONE);
    double apart = 0;
    for (int i = 0; i < 3; i++) {
      Swing own = new Swing(periods.get(i).strike(), take, totals[i], false);
      apart += pricer.volumes(SPOT, own, days(100 * i + 10, 5, 20)).value();
    }
    assertCovers(plan(ONE, deal, days(10, 15, 20)).valuation(), apart);
  }

  @Test
  void withNoVolatilityTheValueAndThePlanAreTheIntrinsicOnes() {
    Storage store = store(173_500, 312_000);
    VolumePlan plan = plan("model=levy; level=3; kappa=12 0.3; sigma=0 0", store, MONTHLY);
    Mrfst pricer = Mrfst.of((LevyModel) model(ONE), Memo.NONE).intrinsic();
    assertThat(plan.valuation().value())
        .isCloseTo(pricer.volumes(SPOT, store, MONTHLY).value(), within(3.0));
    for (VolumePlan.Row row : plan.rows()) {
      assertThat(row.expectedVolume()).isCloseTo(row.intrinsicVolume(), within(1.0));
    }
  }

  @Test
  void aStoreThatIsNowhereSlowerIsWorthNoLess() {
    Valuation slow = plan(THREE, store(173_500, 312_000), MONTHLY).valuation();
    Valuation fast = plan(THREE, store(181_000, 312_000), MONTHLY).valuation();
    assertThat(fast.value()).isGreaterThan(slow.value());
  }

  @Test
  void aDecisionTodayIsAtTheSpot() {
    Swing swing = new Swing(2, new Range(0, 10), new Range(0, 10), false);
    VolumePlan plan = plan(CROSBY_JUMPS, swing, days(0, 1, 1));
    assertThat(plan.valuation().value()).isCloseTo(10 * (SPOT - 2), within(1e-9));
    assertThat(plan.rows().get(0).delta()).isCloseTo(10, within(1e-9));
  }

  /** Two calls at once cannot both have the spare core. */
  @Test
  void theCoresThatACallGetsDoNotChangeItsResult() {
    Supplier<VolumePlan> call = () -> sampled(1001, 7);
    VolumePlan alone = call.get();
    CompletableFuture<VolumePlan> other = CompletableFuture.supplyAsync(call);
    for (VolumePlan crowded : List.of(call.get(), other.join())) {
      assertThat(crowded.valuation().value()).isEqualTo(alone.valuation().value());
      assertThat(crowded.rows()).isEqualTo(alone.rows());
    }
  }

  @Test
  void seedsScatterByTheStandardError() {
    double squares = 0;
    for (int seed = 0; seed < 20; seed += 2) {
      Valuation one = sampled(500, seed).valuation();
      Valuation other = sampled(500, seed + 1).valuation();
      squares +=
          Math.pow((one.value() - other.value()) / Math.hypot(one.error(), other.error()), 2);
    }
    assertThat(squares).as("a chi-square of 10 degrees").isBetween(1.5, 30.0);
  }

  private static VolumePlan sampled(int paths, long seed) {
    VolumeProblem problem = new VolumeProblem(VolumeDeal.of(store(250_000, 500_000)), MONTHLY);
    return RegressionEngine.sampled(factors(TWO), problem, new Sampling(paths, seed), Memo.NONE);
  }

  @Test
  void aToleranceThatCannotBeMetIsRefused() {
    VolumeProblem problem = new VolumeProblem(VolumeDeal.of(store(250_000, 500_000)), MONTHLY);
    assertThatThrownBy(
            () ->
                RegressionEngine.bounded(factors(TWO), problem, OptionalDouble.of(1e-7), Memo.NONE))
        .hasMessageContaining("Raise the option tolerance");
  }

  @Test
  void tooManyDatesAreRefused() {
    assertThatThrownBy(() -> plan(TWO, CALLS, days(1, 4001, 1)))
        .hasMessageContaining("exercises has 4001 dates");
  }
}
