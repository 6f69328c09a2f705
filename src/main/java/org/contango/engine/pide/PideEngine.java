package org.contango.engine.pide;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.contango.contract.Barrier;
import org.contango.contract.OptionType;
import org.contango.contract.Timetable;
import org.contango.engine.Accuracy;
import org.contango.engine.Estimate;
import org.contango.engine.GridPlan;
import org.contango.engine.GridReading;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.Refinement;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.DecisionDates;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateEquation;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.pide.Ladder.Rung;
import org.contango.engine.pide.Problem.Exercise;
import org.contango.engine.pide.Problem.Knockout;
import org.contango.math.Memo;

/**
 * Values early exercise and barriers by finite differences. Each result is the best that a bounded
 * amount of work gives, which may miss the accuracy. It is empty where the method does not apply.
 *
 * @param patient whether the work may go on for some seconds, where it is likely to succeed
 * @param plan that of an earlier value by this method, which is then followed with no refinement
 */
public record PideEngine(
    StateProcess process,
    StartState start,
    Accuracy accuracy,
    Memo memo,
    boolean patient,
    Optional<GridPlan> plan) {

  /** Tighter tolerances, on one axis and on two, are seldom within reach and are not tried. */
  private static final double TIGHTEST_LINE = 5e-9;

  private static final double TIGHTEST_PLANE = 2e-7;

  /**
   * A time value that is too small to matter still has the slopes of holding on. For those,
   * exercise must be sure to within the tolerance over this, which is about 2e-5 from the boundary.
   */
  private static final double SLOPES_CAUTION = 1000;

  /** What a plan holds fixed, since it would otherwise jump as the inputs move. */
  private record Scheme(Layout layout, int derivatives) implements GridPlan.Limit {}

  /** The model from a rounded spot, which nearby spots share, and where today's lies beside it. */
  private record Centred(StateEquation model, StartState point) {}

  /** Whether this engine made the plan. */
  public static boolean made(GridPlan plan) {
    return plan.limit(Scheme.class).isPresent();
  }

  /** Whether one of this engine's results is as accurate as is promised. */
  public boolean isEnough(Estimate estimate) {
    return estimate.error() <= Ladder.enough(accuracy, process.axes() > 1, estimate.jet().value());
  }

  public Optional<Estimate> american(OptionType type, double strike, WatchedPeriod span) {
    return exercise(new Exercise(type, strike, span.breaks(), true));
  }

  public Optional<Estimate> knockout(
      OptionType type, double strike, Barrier barrier, WatchedPeriod span) {
    DecisionDates expiry = new DecisionDates.Listed(Timetable.of(span.expiry()));
    return knockout(
        new Knockout(new BarrierClaim(type, strike, barrier, expiry), span.breaks(), true));
  }

  public Optional<Estimate> barrier(BarrierClaim terms, Timetable dates) {
    return knockout(new Knockout(terms, afterToday(dates), false));
  }

  /** Empty too where it is exercised today, which is left to the Fourier grid. */
  public Optional<Estimate> bermudan(OptionType type, double strike, Timetable dates) {
    double payoff = dates.time(0) == 0 ? type.payoff(start.price(), strike) : 0;
    return exercise(new Exercise(type, strike, afterToday(dates), false))
        .filter(held -> payoff == 0 || held.jet().value() > payoff);
  }

  private static ImmutableDoubleArray afterToday(Timetable dates) {
    return dates.times().subArray(dates.time(0) == 0 ? 1 : 0, dates.size());
  }

  /** With the log spot rounded to a power of two that is within this width. */
  private Centred centred(int side, double width) {
    double along = start.alongSlope();
    double across = start.acrossSlope();
    double moved =
        (start.along() * along + start.across() * across) / (along * along + across * across);
    double bucket = Math.scalb(1.0, Math.getExponent(Math.min(width, 1.0 / 64)));
    double rounded = Math.rint(moved / bucket) * bucket + 0.0;
    StateEquation model =
        process
            .equation(
                new StartState(rounded * along, rounded * across, along, across, start.regime(), 1),
                side)
            .orElseThrow();
    StartState own = model.start();
    double rest = moved - rounded;
    return new Centred(
        model,
        new StartState(
            rest * own.alongSlope(),
            rest * own.acrossSlope(),
            own.alongSlope(),
            own.acrossSlope(),
            own.regime(),
            start.price()));
  }

  private Layouts layouts(StateEquation model, Problem problem) {
    return new Layouts(model, problem, Math.min(accuracy.tolerance(), 1e-4), memo);
  }

  private Optional<Estimate> knockout(Knockout option) {
    Optional<StateEquation> exact = process.equation(start, 0);
    if (exact.isEmpty()) {
      return Optional.empty();
    }
    Centred centred = centred(0, layouts(exact.get(), option).deviation() / 8);
    StateEquation model = centred.model();
    return refined(
        model,
        BarrierLayout.of(layouts(model, option), option),
        (layout, fineness) -> {
          Solution solution = memo.get(new Solution.Solving(model, option, layout, fineness));
          return new Rung(
              solution.read(centred.point()),
              solution.read(model.start()).value(),
              solution.grid());
        });
  }

  private Optional<Estimate> exercise(Exercise option) {
    Optional<StateEquation> exact = process.equation(start, option.type().sign());
    if (exact.isEmpty()) {
      return Optional.empty();
    }
    int derivatives =
        plan.flatMap(earlier -> earlier.limit(Scheme.class))
            .map(Scheme::derivatives)
            .orElse(accuracy.derivatives());
    Centred centred =
        centred(
            option.type().sign(),
            ExerciseLayout.of(layouts(exact.get(), option), option, derivatives).focus());
    StateEquation model = centred.model();
    List<TimeValue> solved = new ArrayList<>();
    return refined(
        model,
        ExerciseLayout.of(layouts(model, option), option, derivatives).layout(0),
        (layout, fineness) -> {
          Solution solution = memo.get(new Solution.Solving(model, option, layout, fineness));
          double atOrigin = solution.read(model.start()).value();
          if (!option.american()) {
            return new Rung(solution.read(centred.point()), atOrigin, solution.grid());
          }
          TimeValue last = new TimeValue(solution, centred.point());
          TimeValue coarser = solved.isEmpty() ? last : solved.get(solved.size() - 1);
          solved.add(last);
          double doubt = (derivatives > 0 ? SLOPES_CAUTION : 1) * last.doubt(coarser);
          return plan.map(GridPlan::exercised).orElse(last.isExercised())
              ? new Rung(payoff(option, last), atOrigin, solution.grid(), doubt, true)
              : new Rung(last.holding(), atOrigin, solution.grid(), 0, last.isExercised());
        });
  }

  private LogSpotDerivatives payoff(Exercise option, TimeValue today) {
    LogSpotDerivatives read = today.payoff();
    double payoff = option.type().sign() * (start.price() - option.strike());
    return new LogSpotDerivatives(payoff, read.slope(), read.curvature());
  }

  private Optional<Estimate> refined(StateEquation model, Layout layout, Ladder.Solver solver) {
    if (plan.isPresent()) {
      return Optional.of(following(plan.get(), layout, solver));
    }
    if (accuracy.tolerance() < (layout.isPlane() ? TIGHTEST_PLANE : TIGHTEST_LINE)) {
      return Optional.empty();
    }
    double affordable = Ladder.affordable(model);
    return Balance.of(layout, solver, accuracy, affordable)
        .map(balance -> balance.applied(layout))
        .flatMap(balanced -> climbed(new Ladder(balanced, accuracy, affordable, patient), solver));
  }

  private Optional<Estimate> climbed(Ladder ladder, Ladder.Solver solver) {
    Scheme scheme = new Scheme(ladder.layout(), accuracy.derivatives());
    return ladder.climb(solver).map(found -> found.replanned(made -> made.withLimit(scheme)));
  }

  private static Estimate following(GridPlan earlier, Layout layout, Ladder.Solver solver) {
    Layout held = layout.heldAs(earlier.limit(Scheme.class).orElseThrow().layout());
    List<Rung> rungs = new ArrayList<>();
    Estimate estimate =
        Refinement.following(
            earlier,
            (resolution, choice) -> {
              Rung rung = solver.solve(held, resolution.along());
              rungs.add(rung);
              return new GridReading(rung.jet(), rung.grid(), 0, false);
            });
    return rungs.get(0).exercised() ? estimate.replanned(GridPlan::withExercise) : estimate;
  }
}
