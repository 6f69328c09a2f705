package org.contango.engine.spot;

import java.util.Optional;
import java.util.function.Function;
import org.contango.contract.Barrier;
import org.contango.contract.OptionType;
import org.contango.contract.Timetable;
import org.contango.engine.Accuracy;
import org.contango.engine.ClaimEngine;
import org.contango.engine.Estimate;
import org.contango.engine.GridPlan;
import org.contango.engine.Refinement;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.Claim;
import org.contango.engine.claim.OverBudgetException;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.grid.GridEngine;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.pide.PideEngine;
import org.contango.math.DomainException;
import org.contango.math.Memo;

/**
 * Values a contract by the quicker of two methods. The Fourier grid goes first, since it takes
 * milliseconds on most contracts, and gives up once it would take long. Finite differences go next.
 * Where they miss the accuracy, each may try again for longer.
 *
 * <p>Work is counted and never timed, so the choice is the same on every machine.
 */
final class QuickestEngine implements ClaimEngine {
  /** The grid's first try at continuous time, in steps of a node: about a tenth of a second. */
  static final double BRIEF = 8e6;

  /** On listed dates finite differences take several steps for each, so the grid tries longer. */
  private static final double LONGER = 4e7;

  /** The grid's last try at continuous time on spikes, which it cannot reach by trying longer. */
  private static final double LAST_TRY = 6e7;

  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** A looser tolerance has a mesh of its own, which may not come quite as close. */
  private static final double ADVISED = 2;

  private final StateProcess process;
  private final StartState start;
  private final Accuracy accuracy;
  private final Memo memo;
  private final Optional<GridPlan> plan;

  /** The plan is that of an earlier value, and is followed by the method that made it. */
  QuickestEngine(
      StateProcess process,
      StartState start,
      Accuracy accuracy,
      Memo memo,
      Optional<GridPlan> plan) {
    this.process = process;
    this.start = start;
    this.accuracy = accuracy;
    this.memo = memo;
    this.plan = plan.filter(earlier -> !earlier.terms().isEmpty());
  }

  @Override
  public Estimate value(Claim.Terms terms, Timetable dates) {
    return terms instanceof BarrierClaim barrier
        ? new Attempts(grid -> grid.value(terms, dates), pide -> pide.barrier(barrier, dates))
            .onListedDates()
        : new GridEngine(process, start, accuracy, memo, plan).value(terms, dates);
  }

  @Override
  public Estimate bermudan(OptionType type, double strike, Timetable dates, WatchedPeriod span) {
    return new Attempts(
            grid -> grid.bermudan(type, strike, dates, span),
            pide -> pide.bermudan(type, strike, dates))
        .onListedDates();
  }

  @Override
  public Estimate knockout(OptionType type, double strike, Barrier barrier, WatchedPeriod span) {
    return new Attempts(
            grid -> grid.knockout(type, strike, barrier, span),
            pide -> pide.knockout(type, strike, barrier, span))
        .inContinuousTime();
  }

  @Override
  public Estimate american(OptionType type, double strike, WatchedPeriod span) {
    return new Attempts(
            grid -> grid.american(type, strike, span), pide -> pide.american(type, strike, span))
        .inContinuousTime();
  }

  /** The tries at one contract. Each is empty where it does not reach the accuracy. */
  private final class Attempts {
    private final Function<GridEngine, Estimate> onGrid;
    private final Function<PideEngine, Optional<Estimate>> byDifferences;
    private Optional<DomainException> refusal = Optional.empty();

    /** A tolerance that finite differences would meet, if it is below 1. */
    private double advised = UNLIMITED;

    Attempts(
        Function<GridEngine, Estimate> onGrid,
        Function<PideEngine, Optional<Estimate>> byDifferences) {
      this.onGrid = onGrid;
      this.byDifferences = byDifferences;
    }

    Estimate onListedDates() {
      return following()
          .or(() -> grid(LONGER))
          .or(() -> differences(false))
          .or(() -> grid(UNLIMITED))
          .or(() -> differences(true))
          .orElseThrow(this::refused);
    }

    Estimate inContinuousTime() {
      return following()
          .or(() -> grid(BRIEF))
          .or(() -> differences(true))
          .or(() -> grid(process.slanted() && advised < 1 ? LAST_TRY : UNLIMITED))
          .orElseThrow(this::refused);
    }

    private Optional<Estimate> following() {
      return plan.flatMap(
          earlier ->
              PideEngine.made(earlier)
                  ? byDifferences.apply(new PideEngine(process, start, accuracy, memo, true, plan))
                  : Optional.of(
                      onGrid.apply(new GridEngine(process, start, accuracy, memo, plan))));
    }

    private Optional<Estimate> grid(double budget) {
      if (refusal.isPresent()) {
        return Optional.empty();
      }
      try {
        return Optional.of(
            onGrid.apply(new GridEngine(process, start, accuracy, memo).within(budget)));
      } catch (OverBudgetException slow) {
        return Optional.empty();
      } catch (DomainException refused) {
        refusal = Optional.of(refused);
        return Optional.empty();
      }
    }

    private Optional<Estimate> differences(boolean patient) {
      PideEngine pide = new PideEngine(process, start, accuracy, memo, patient, Optional.empty());
      Optional<Estimate> found = byDifferences.apply(pide);
      found.ifPresent(best -> advised = ADVISED * best.error() / accuracy.scale());
      return found.filter(pide::isEnough);
    }

    private DomainException refused() {
      String cause =
          "it would take too long: kappa, the jumps or the expiry are large beside sigma";
      return refusal
          .map(given -> Refinement.advising(given, advised))
          .orElseGet(() -> Refinement.refusal(cause, accuracy, advised));
    }
  }
}
