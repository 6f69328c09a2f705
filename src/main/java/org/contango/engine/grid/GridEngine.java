package org.contango.engine.grid;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.contango.contract.Barrier;
import org.contango.contract.OptionType;
import org.contango.contract.Timetable;
import org.contango.engine.Accuracy;
import org.contango.engine.ClaimEngine;
import org.contango.engine.Estimate;
import org.contango.engine.GridPlan;
import org.contango.engine.GridReading;
import org.contango.engine.Refinement;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.Claim;
import org.contango.engine.claim.OverBudgetException;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.Resolution.Knob;
import org.contango.engine.claim.TimePartition;
import org.contango.engine.claim.Timeline;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.JumpFreeProcess;
import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.mesh.Transition;
import org.contango.engine.step.StepFactory;
import org.contango.math.Memo;

/** Values contracts by backward induction on grids that it refines itself. It serves one thread. */
public final class GridEngine implements ClaimEngine {
  private static final int FEW_DATES = 10;
  private static final int MANY_DATES = 100;

  /** So many refinements of the splitting leave an error that no Greek could show. */
  private static final int FINE_SPLITTING = 3;

  private final StateProcess process;
  private final StartState start;
  private final Accuracy accuracy;
  private final Memo memo;
  private final Optional<GridPlan> plan;
  private Map<Induction, ValueGrid> surfaces = new HashMap<>();
  private double budget = Double.POSITIVE_INFINITY;

  /** By the shortest step, whether the grid is nested. */
  private final Map<Double, Boolean> nesting = new HashMap<>();

  /** The memo keeps each grid's values, which every start within the process's width shares. */
  public GridEngine(StateProcess process, StartState start, Accuracy accuracy, Memo memo) {
    this(process, start, accuracy, memo, Optional.empty());
  }

  /** An engine that follows the plan of an earlier value, if there is one, and refines nothing. */
  public GridEngine(
      StateProcess process,
      StartState start,
      Accuracy accuracy,
      Memo memo,
      Optional<GridPlan> plan) {
    this.plan = plan;
    this.process = process;
    this.start = start;
    this.accuracy = accuracy;
    this.memo = memo;
  }

  /**
   * Makes this engine give up, with an {@link OverBudgetException}, after about so many steps of a
   * node. Grids count whether or not they come from the memo.
   */
  public GridEngine within(double steps) {
    budget = steps;
    return this;
  }

  @Override
  public Estimate value(Claim.Terms terms, Timetable dates) {
    GridReading.Source source =
        (resolution, choice) -> surface(terms, resolution, 0).read(start, choice);
    if (plan.isPresent()) {
      return following(plan.get(), source);
    }
    // Few dates leave sharp kinks, and make a finer mesh cheap.
    boolean sharp = dates.size() <= FEW_DATES;
    // With many exercise dates each kink in the value is small, so a coarser mesh will do. A
    // barrier's jump does not shrink.
    boolean faint =
        !(terms instanceof BarrierClaim) && dates.size() >= MANY_DATES && process.axes() == 1;
    // A first step that forgets the spot leaves no slopes to show that two meshes agree by chance.
    boolean forgetful = process.axes() == 1 && process.speed() * dates.firstAhead() > 2;
    Resolution first =
        first(sharp, Timeline.of(dates).shortestGap(), dates.last())
            .moved(Knob.ALONG, forgetful ? 2 : faint ? -1 : 0);
    return Refinement.of(source, first, knobs(first), accuracy, this::work);
  }

  @Override
  public Estimate bermudan(OptionType type, double strike, Timetable dates, WatchedPeriod span) {
    Optional<Estimate> fromFewer =
        dates.size() >= MANY_DATES && span.breaks().length() == 1 && isEven(dates)
            ? new ManyDatesLimit(this, type, strike).value(span, dates.size())
            : Optional.empty();
    return fromFewer.orElseGet(() -> ClaimEngine.super.bermudan(type, strike, dates, span));
  }

  /** Whether each date is one gap after the last, and the first is one gap from today. */
  private static boolean isEven(Timetable dates) {
    double gap = dates.last() / dates.size();
    return IntStream.range(0, dates.size())
        .allMatch(i -> Math.abs(dates.time(i) - (i + 1) * gap) < 1e-7 * gap);
  }

  private Estimate following(GridPlan earlier, GridReading.Source source) {
    return Refinement.guarded(() -> Refinement.following(earlier, source), accuracy);
  }

  @Override
  public Estimate american(OptionType type, double strike, WatchedPeriod span) {
    return new AmericanLimit(this, type, strike).value(span);
  }

  @Override
  public Estimate knockout(OptionType type, double strike, Barrier barrier, WatchedPeriod span) {
    return new ContinuousBarrierLimit(this, type, strike, barrier).value(span);
  }

  /** The same engine, which does not wait for delta or gamma to settle. */
  GridEngine forValueAlone() {
    GridEngine plain =
        new GridEngine(process, start, new Accuracy(accuracy.tolerance(), accuracy.scale()), memo);
    plain.surfaces = surfaces;
    plain.budget = budget;
    return plain;
  }

  Optional<GridPlan> plan() {
    return plan;
  }

  StateProcess process() {
    return process;
  }

  StartState start() {
    return start;
  }

  Accuracy accuracy() {
    return accuracy;
  }

  ValueGrid surface(Claim.Terms terms, Resolution resolution, double margin) {
    // A refinement takes several grids, so one that is a large share of the budget is not begun.
    Induction induction = new Induction(process, terms, resolution, margin, budget / 4);
    if (!surfaces.containsKey(induction)
        && surfaces.values().stream().mapToDouble(ValueGrid::effort).sum() > budget) {
      throw new OverBudgetException();
    }
    return surfaces.computeIfAbsent(induction, memo::get);
  }

  /** The coarsest dates for continuous time. Two axes cost far more, and are promised less. */
  TimePartition partition(WatchedPeriod span, int least) {
    return TimePartition.of(span, least, process.speed() / (process.axes() == 1 ? 1 : 4));
  }

  /**
   * Where the drift dominates the diffusion, the value curves only in a boundary layer whose width
   * is variance / (2 drift). Steps that drift further than they diffuse never see that layer, and
   * would seem to have converged. So the first steps are shortened, if the layer matters and is
   * this close to the spot.
   */
  TimePartition resolvingLayer(TimePartition partition, double distance) {
    TimePartition graded = partition;
    while (graded.grading() < TimePartition.MAX_GRADING) {
      double step = graded.firstStep(0);
      double drift = Math.abs(drift(step));
      double diffusion = ownDiffusion(step);
      double layer = diffusion * diffusion / (2 * drift);
      if (drift < 2 * diffusion || layer < accuracy.tolerance() / 4 || distance > 12 * layer) {
        break;
      }
      graded = graded.graded();
    }
    return graded;
  }

  /** How far the first step drifts, in its own deviations. */
  double driftRatio(TimePartition partition) {
    double step = partition.firstStep(0);
    return Math.abs(drift(step)) / diffusion(step);
  }

  /** How far the log price moves over this time with no noise, past any step of its curve today. */
  double drift(double time) {
    Mesh origin = new Mesh(Axis.POINT, Axis.POINT, process.generator().rows(), true);
    StateProcess.Prices prices = process.prices(memo);
    double[] early = new double[origin.nodes()];
    double[] late = new double[origin.nodes()];
    prices.fill(time / 4, origin, early);
    prices.fill(3 * time / 4, origin, late);
    Transition step = process.transition(start.regime(), time);
    return 2 * Math.log(late[start.regime()] / early[start.regime()])
        + step.drift().get(0, 0)
        + (step.decay().get(0, 0) - 1) * start.along();
  }

  /** Refines a limit of continuous time, whose coarsest dates are these. */
  Estimate refine(GridReading.Source source, boolean sharp, TimePartition partition) {
    return refine(source, sharp, partition, 1);
  }

  /** The caution multiplies the change from more dates, before that is taken for their error. */
  Estimate refine(
      GridReading.Source source, boolean sharp, TimePartition partition, double caution) {
    if (plan.isPresent()) {
      return following(plan.get(), source);
    }
    Resolution first = first(sharp, partition);
    Set<Knob> knobs = knobs(first);
    knobs.add(Knob.DATES);
    return Refinement.of(source, first, knobs, accuracy, this::work, caution);
  }

  private double work() {
    return surfaces.values().stream().mapToDouble(ValueGrid::work).sum();
  }

  /** A contract with sharp kinks or edges starts on a finer mesh, where that has one axis. */
  private Resolution first(boolean sharp, double step, double horizon) {
    Resolution coarsest = accuracy.coarsest();
    boolean nested =
        nesting.computeIfAbsent(
            step,
            absent -> memo.get(new Nesting(process, step, horizon, coarsest.tail())).nested());
    // Regimes with no reversion are not split, but under a raised kappa their plan would be.
    return coarsest
        .withNesting(nested)
        .moved(Knob.ALONG, sharp && process.axes() == 1 ? 1 : 0)
        .moved(Knob.SPLITTING, StepFactory.isSplit(process) ? 0 : FINE_SPLITTING);
  }

  /**
   * A short step with regimes is split only once: extrapolating the dates removes that error too.
   */
  Resolution first(boolean sharp, TimePartition partition) {
    boolean once =
        StepFactory.stiffness(process, partition.span().expiry() / partition.count()) < 1;
    return first(sharp, partition.firstStep(3), partition.firstHorizon())
        .moved(Knob.SPLITTING, once ? -1 : 0);
  }

  private Set<Knob> knobs(Resolution first) {
    Set<Knob> knobs = EnumSet.of(Knob.ALONG);
    if (process.axes() > 1) {
      knobs.add(Knob.ACROSS);
    }
    if (StepFactory.isSplit(process) && first.splitting() >= 0) {
      knobs.add(Knob.SPLITTING);
    }
    return knobs;
  }

  /** The powers of the step in a value's error: these, or whole ones where nothing diffuses. */
  double[] powers(WatchedPeriod span, double... withDiffusion) {
    return diffusion(span.expiry()) < accuracy.tolerance() ? new double[] {1, 2} : withDiffusion;
  }

  /** The diffusive deviation of the first axis over this time, in the most volatile regime. */
  double diffusion(double time) {
    return new JumpFreeProcess(process).deviation(0, time);
  }

  /** The volatility of the first axis' diffusion in each regime. */
  ImmutableDoubleArray volatilities() {
    // So short a time that no reversion shows in its variance.
    double instant = 1e-16;
    return ImmutableDoubleArray.copyOf(
        IntStream.range(0, process.generator().rows())
            .mapToDouble(regime -> process.transition(regime, instant).covariance().get(0, 0))
            .map(variance -> Math.sqrt(Math.max(variance, 0) / instant)));
  }

  /** The diffusive deviation of the first axis over this time, in today's regime. */
  double ownDiffusion(double time) {
    return Math.sqrt(Math.max(process.transition(start.regime(), time).covariance().get(0, 0), 0));
  }
}
