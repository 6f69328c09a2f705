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
import org.contango.math.Interrupts;
import org.contango.math.Memo;

/**
 * Values a contract by the quicker of two methods. The Fourier grid goes first, since it takes
 * milliseconds on most contracts, and gives up once it would take long. Finite differences go next.
 * Where they miss the accuracy, the grid tries again for longer.
 *
 * <p>Work is counted and never timed, so the choice is the same on every machine.
 *
 * @param plan that of an earlier value, which is followed by the method that made it
 */
record QuickestEngine(
    StateProcess process, StartState start, Accuracy accuracy, Memo memo, Optional<GridPlan> plan)
    implements ClaimEngine {

  /** The grid's first try at continuous time, in steps of a node: about a tenth of a second. */
  static final double BRIEF = 8e6;

  /** On listed dates finite differences take several steps for each, so the grid tries longer. */
  private static final double LONGER = 4e7;

  private static final double LAST_TRY = 6e7;

  /** A looser tolerance has a mesh of its own, which may not come quite as close. */
  private static final double ADVISED = 2;

  @Override
  public Estimate value(Claim.Terms terms, Timetable dates) {
    return terms instanceof BarrierClaim barrier
        ? quickest(LONGER, grid -> grid.value(terms, dates), pide -> pide.barrier(barrier, dates))
        : grid(plan).value(terms, dates);
  }

  @Override
  public Estimate bermudan(OptionType type, double strike, Timetable dates, WatchedPeriod span) {
    return quickest(
        LONGER,
        grid -> grid.bermudan(type, strike, dates, span),
        pide -> pide.bermudan(type, strike, dates));
  }

  @Override
  public Estimate knockout(OptionType type, double strike, Barrier barrier, WatchedPeriod span) {
    return quickest(
        BRIEF,
        grid -> grid.knockout(type, strike, barrier, span),
        pide -> pide.knockout(type, strike, barrier, span));
  }

  @Override
  public Estimate american(OptionType type, double strike, WatchedPeriod span) {
    return quickest(
        BRIEF,
        grid -> grid.american(type, strike, span),
        pide -> pide.american(type, strike, span));
  }

  private Estimate quickest(
      double budget,
      Function<GridEngine, Estimate> onGrid,
      Function<PideEngine, Optional<Estimate>> byDifferences) {
    PideEngine pide = new PideEngine(process, start, accuracy, memo, plan);
    if (plan.isPresent() && PideEngine.made(plan.get())) {
      return byDifferences.apply(pide).orElseGet(() -> onGrid.apply(grid(Optional.empty())));
    }
    if (plan.isPresent()) {
      return onGrid.apply(grid(plan));
    }
    Optional<DomainException> refused = Optional.empty();
    try {
      return onGrid.apply(grid(plan).within(budget));
    } catch (OverBudgetException slow) {
      Interrupts.check();
    } catch (DomainException refusal) {
      refused = Optional.of(refusal);
    }
    Optional<Estimate> found = byDifferences.apply(pide);
    if (found.filter(pide::isEnough).isPresent()) {
      return found.get();
    }
    double advised = ADVISED * found.map(Estimate::error).orElse(Double.NaN) / accuracy.scale();
    if (refused.isPresent()) {
      throw Refinement.advising(refused.get(), advised);
    }
    // In continuous time on two axes the grid is by far the slower, unless it is quick at once.
    boolean hopeless = budget == BRIEF && process.axes() > 1 && advised < 1;
    try {
      return onGrid.apply(grid(plan).within(hopeless ? LAST_TRY : Double.POSITIVE_INFINITY));
    } catch (OverBudgetException slow) {
      throw Refinement.refusal(
          "it would take too long: kappa, the jumps or the expiry are too large beside sigma",
          accuracy,
          advised);
    } catch (DomainException refusal) {
      throw Refinement.advising(refusal, advised);
    }
  }

  private GridEngine grid(Optional<GridPlan> followed) {
    return new GridEngine(process, start, accuracy, memo, followed);
  }
}
