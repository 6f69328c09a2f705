package org.contango.levy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contango.levy.RandomTrades.SPOT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.contango.contract.Barrier;
import org.contango.contract.Timetable;
import org.contango.contract.Vanilla;
import org.contango.engine.Accuracy;
import org.contango.engine.Estimate;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.DecisionDates;
import org.contango.engine.claim.OverBudgetException;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.grid.GridEngine;
import org.contango.engine.mesh.StartState;
import org.contango.engine.pide.PideEngine;
import org.contango.engine.spot.CurveBreaks;
import org.contango.engine.spot.SpotDynamics;
import org.contango.levy.RandomTrades.Family;
import org.contango.levy.RandomTrades.Kind;
import org.contango.levy.switching.SwitchingDynamics;
import org.contango.math.DomainException;
import org.contango.math.Memo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Finite differences and the Fourier grid share no step, mesh or error estimate, so each checks the
 * other on random trades that both can price. -Dmethods=N multiplies the trades, and adds awkward
 * ones.
 */
class TwoMethodsTest {
  private static final int TIMES = Integer.getInteger("methods", 1);

  /** The grid is not waited for beyond so many steps of a node. */
  private static final double GRID_BUDGET = 1e8;

  private record Contract(
      Object terms,
      Function<GridEngine, Estimate> onGrid,
      Function<PideEngine, Optional<Estimate>> byDifferences) {}

  @ParameterizedTest
  @CsvSource({
    "ONE_FACTOR, AMERICAN, 6",
    "ONE_FACTOR, CONTINUOUS_BARRIER, 6",
    "ONE_FACTOR, BERMUDAN, 2",
    "ONE_FACTOR, DISCRETE_BARRIER, 2",
    "REGIMES, AMERICAN, 2",
    "REGIMES, CONTINUOUS_BARRIER, 2",
    "TWO_FACTORS, AMERICAN, 1",
    "TWO_FACTORS, CONTINUOUS_BARRIER, 3",
    "TWO_FACTORS, BERMUDAN, 2",
    "TWO_FACTORS, DISCRETE_BARRIER, 2"
  })
  void finiteDifferencesAgreeWithTheGridWithinTheirErrors(Family family, Kind kind, int share) {
    List<String> apart = new ArrayList<>();
    int compared = 0;
    for (int seed = 0; seed < share * TIMES; seed++) {
      Optional<String> finding = compare(family, kind, seed, seed >= share);
      compared += finding.isPresent() ? 1 : 0;
      finding.filter(text -> !text.isEmpty()).ifPresent(apart::add);
    }
    assertThat(apart).isEmpty();
    assertThat(compared).isGreaterThanOrEqualTo((share * TIMES + 9) / 10);
  }

  /** No text where the two agree, and empty where either gives up. */
  private static Optional<String> compare(Family family, Kind kind, int seed, boolean wild) {
    RandomTrades random = new RandomTrades(1000L * kind.ordinal() + seed, wild);
    SpotModel model = random.model(family);
    Vanilla option = random.option();
    SpotDynamics dynamics =
        model instanceof SpotModel.Switching switching
            ? new SwitchingDynamics(switching.model(), SPOT, OptionalDouble.empty(), Memo.NONE)
            : new LevyDynamics((LevyModel) model, new double[] {SPOT}, OptionalDouble.empty(), 0);
    Barrier barrier = random.barrier(option.expiry());
    boolean watched = kind == Kind.AMERICAN || kind == Kind.CONTINUOUS_BARRIER;
    double opening = watched ? dynamics.expected(WatchedPeriod.INSTANT) : SPOT;
    boolean level = kind == Kind.CONTINUOUS_BARRIER || kind == Kind.DISCRETE_BARRIER;
    if (level && barrier.isHitAt(opening)) {
      return Optional.empty();
    }
    Contract contract = contract(kind, random, dynamics, option, barrier);
    SpotDynamics.Placed placed = dynamics.place(option.expiry() / 32, 0, level, 0);
    StartState start = placed.starts().get(seed % placed.starts().size()).priced(opening);
    int derivatives = placed.sloped() && seed % 3 == 2 ? 2 : 0;
    double tolerance = family == Family.TWO_FACTORS ? 1e-5 : 1e-6;
    Accuracy accuracy = new Accuracy(tolerance, dynamics.scale(option.expiry()), derivatives);
    Estimate grid;
    try {
      GridEngine engine = new GridEngine(placed.process(), start, accuracy, Memo.NONE);
      grid = contract.onGrid().apply(engine.within(GRID_BUDGET));
    } catch (OverBudgetException | DomainException gaveUp) {
      return Optional.empty();
    }
    return contract
        .byDifferences()
        .apply(new PideEngine(placed.process(), start, accuracy, Memo.NONE, true, Optional.empty()))
        .filter(own -> own.error() <= accuracy.absolute())
        .map(
            own ->
                agree(own, grid, accuracy)
                    ? ""
                    : "seed %s: %s +- %s against %s +- %s\n  %s %s"
                        .formatted(
                            seed,
                            own.jet(),
                            own.error(),
                            grid.jet(),
                            grid.error(),
                            contract.terms(),
                            model));
  }

  private static Contract contract(
      Kind kind, RandomTrades random, SpotDynamics dynamics, Vanilla option, Barrier barrier) {
    int side = kind == Kind.AMERICAN ? option.type().sign() : barrier.type().isDown() ? -1 : 1;
    WatchedPeriod span = CurveBreaks.of(dynamics.curves(), 0, option.expiry(), side);
    Timetable dates = random.dates(option.expiry(), 12).through(option.expiry());
    BarrierClaim listed =
        new BarrierClaim(option.type(), option.strike(), barrier, new DecisionDates.Listed(dates));
    return switch (kind) {
      case AMERICAN ->
          new Contract(
              option,
              grid -> grid.american(option.type(), option.strike(), span),
              pide -> pide.american(option.type(), option.strike(), span));
      case CONTINUOUS_BARRIER ->
          new Contract(
              List.of(option, barrier),
              grid -> grid.knockout(option.type(), option.strike(), barrier, span),
              pide -> pide.knockout(option.type(), option.strike(), barrier, span));
      case BERMUDAN ->
          new Contract(
              List.of(option, dates),
              grid -> grid.bermudan(option.type(), option.strike(), dates, span),
              pide -> pide.bermudan(option.type(), option.strike(), dates));
      default ->
          new Contract(
              listed, grid -> grid.value(listed, dates), pide -> pide.barrier(listed, dates));
    };
  }

  /** The slopes are each held to three digits, and to the manual's floor for small ones. */
  private static boolean agree(Estimate own, Estimate grid, Accuracy accuracy) {
    LogSpotDerivatives jet = grid.jet();
    LogSpotDerivatives gap = own.jet().plus(-1, jet);
    double floor = accuracy.absolute();
    return Math.abs(gap.value()) <= own.error() + grid.error()
        && (accuracy.derivatives() == 0
            || (Math.abs(gap.slope()) <= 1e-3 * Math.abs(jet.slope()) + 10 * floor
                && Math.abs(gap.curvature() - gap.slope())
                    <= 1e-3 * Math.abs(jet.curvature() - jet.slope()) + 100 * floor));
  }
}
