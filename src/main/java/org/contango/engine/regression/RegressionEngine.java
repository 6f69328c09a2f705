package org.contango.engine.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.contango.engine.factor.FactorModel;
import org.contango.engine.volume.DateMarket;
import org.contango.engine.volume.IntrinsicPlan;
import org.contango.engine.volume.LevelGrid;
import org.contango.engine.volume.VolumeProblem;
import org.contango.market.Valuation;
import org.contango.market.VolumePlan;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Memo;
import org.contango.math.Require;
import org.contango.math.Sampling;

/**
 * Values storage and swing on any number of factors, with jumps, by least squares.
 *
 * <ol>
 *   <li>{@link ValueFit} regresses each volume level's value on the <i>same</i> date's factors, and
 *       takes the fit's mean from the date before exactly ("regress later", as Glasserman and Yu
 *       do).
 *   <li>{@link RulePaths} follows the resulting rule on fresh paths, hedged by the fit. That gives
 *       the value, as a lower bound, with the plan and every forward's delta.
 *   <li>{@link Foresight} gives an upper bound from the same hedge.
 * </ol>
 *
 * <p>The simulation engine, which regresses later cash flows along paths, is too noisy for this. On
 * a year's daily store on two factors it took 17 s for a standard error of 0.2%, and 15 s for 0.6%
 * on a winter's swing; this takes 2 s for 0.02% and 0.04%. Nor can it give an upper bound, which
 * needs the fit's exact mean. It serves options, barriers and regimes.
 */
public final class RegressionEngine {
  /** The accuracy: this share of the value, or the floor's of spot times volume if that is more. */
  private static final double SHARE = 0.005;

  private static final double FLOOR = 1e-4;

  /**
   * Foresight gains several times what the rule loses. So with no tolerance given, a value is
   * refused only where this share of its bounds' gap, plus its noise, passes the accuracy.
   */
  private static final double LOST_SHARE = 1.0 / 3;

  /**
   * A richer fit is tried where the gap, times the share of it that counts, takes this much of the
   * accuracy.
   */
  private static final double ROOM_FOR_GAP = 0.37;

  /** The standard errors in the reported error. */
  private static final double CONFIDENCE = 3;

  /** The fit's numbers take up to 128 MB. */
  private static final double MAX_COEFFICIENTS = 1.6e7;

  /**
   * Fits that run at once may fill a quarter of the heap between them. Any more wait their turn.
   */
  private static final Semaphore ROOM =
      new Semaphore(
          (int)
              Math.max(1, Runtime.getRuntime().maxMemory() / (4 * Double.BYTES * MAX_COEFFICIENTS)),
          true);

  /** More dates would leave room for under about 100 volume levels on each. */
  private static final int MAX_DATES = 4000;

  /** A richer basis leaves room for so many volume levels on a date. */
  private static final int RICH_LEVELS = 200;

  /** Paths times dates: about ten seconds, and for method=mc a few minutes. */
  private static final double MAX_PATH_DATES = 1.2e7;

  private static final double MAX_SAMPLED_PATH_DATES = 4e8;
  private static final double MAX_EXPECTED_JUMPS = 2000;

  /** The paths go on until they expect so many jumps, or a standard error would not see them. */
  private static final double JUMPS_SEEN = 500;

  /** The basis grows by this where the gap between the bounds is too wide. */
  private static final double RICHER = 2.35;

  private static final int POINTS_PER_FUNCTION = 12;

  private final VolumeProblem problem;
  private final FactorDates dates;
  private final IntrinsicPlan intrinsic;
  private final OptionalDouble tolerance;
  private final double scale;

  private record Run(
      FactorModel model,
      VolumeProblem problem,
      OptionalDouble tolerance,
      Optional<Sampling> sampling)
      implements Memo.Recipe<Result> {
    @Override
    public Result make(Memo memo) {
      // Nothing here reads the memo, so a fit that holds room never waits for one that wants it.
      try {
        ROOM.acquire();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("the calculation was stopped");
      }
      try {
        RegressionEngine engine = new RegressionEngine(model, problem, tolerance);
        return new Result(sampling.map(engine::sampled).orElseGet(engine::bounded));
      } finally {
        ROOM.release();
      }
    }
  }

  private record Result(VolumePlan plan) implements Memo.Product {
    @Override
    public long bytes() {
      return 500 + 200L * plan.rows().size();
    }
  }

  /** The parts of the reported error. The gap includes its own noise. */
  private record Errors(double gap, double noise, double levels) {
    static Errors of(RuleSample sample, double levels) {
      return new Errors(
          Math.max(sample.gap().mean(), 0) + CONFIDENCE * sample.gap().standardError(),
          CONFIDENCE * sample.value().standardError(),
          levels);
    }

    double total() {
      return gap + noise + levels;
    }

    /** Whether the noise, and this share of the rest, are within what is allowed. */
    boolean within(double allowed, double share) {
      return share * (gap + levels) + noise <= allowed;
    }

    DomainException refusal(double scale) {
      String cause =
          noise > gap
              ? "the paths' values vary too widely"
              : "its rule cannot follow the model closely enough";
      return new DomainException(
          ("The simulation is sure of this value only to %s of the spot times the volume, because"
                  + " %s. Raise the option tolerance to accept that.")
              .formatted(
                  Digits.rounded(total() / scale, 2),
                  levels > Math.max(gap, noise)
                      ? "it has room for too few volume levels on each date"
                      : cause));
    }
  }

  private RegressionEngine(FactorModel model, VolumeProblem problem, OptionalDouble tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
    double[] times = problem.timetable().times().toArray();
    if (times.length > MAX_DATES) {
      throw new DomainException(
          "exercises has %s dates, but a simulation of storage or swing takes up to %s. Use fewer dates, or one factor with method=auto."
              .formatted(times.length, MAX_DATES));
    }
    Require.between(
        "For a simulation, the number of jumps that a path expects",
        model.jumpRate() * times[times.length - 1],
        0,
        MAX_EXPECTED_JUMPS);
    dates = new FactorDates(model, times);
    intrinsic = IntrinsicPlan.of(problem, DateMarket.of(problem, model::forward, model::discount));
    scale = model.forward(0) * problem.size();
  }

  /**
   * The value, whose error is the gap to the upper bound plus three standard errors of each, with
   * its hedge and its plan.
   *
   * @param tolerance the most that the error may be, as a share of the spot times the volume
   */
  public static VolumePlan bounded(
      FactorModel model, VolumeProblem problem, OptionalDouble tolerance, Memo memo) {
    return memo.get(new Run(model, problem, tolerance, Optional.empty())).plan();
  }

  /** The same from these paths, with no upper bound. The error is one standard error. */
  public static VolumePlan sampled(
      FactorModel model, VolumeProblem problem, Sampling sampling, Memo memo) {
    int most = (int) (MAX_SAMPLED_PATH_DATES / problem.dates());
    if (sampling.paths() > most) {
      throw Require.refusal(
          "paths", sampling.paths(), "at most %s for %s dates".formatted(most, problem.dates()));
    }
    return memo.get(new Run(model, problem, OptionalDouble.empty(), Optional.of(sampling))).plan();
  }

  private VolumePlan sampled(Sampling sampling) {
    RuleSample sample = new RuleSample(fit(false), sampling.seed());
    sample.grow(sampling.paths(), 0);
    Valuation.Method method = new Valuation.Method("Monte Carlo", describe(sample), true);
    return plan(
        sample, Valuation.of(sample.value().mean(), sample.value().standardError(), method));
  }

  private VolumePlan bounded() {
    double share = tolerance.isPresent() ? 1 : LOST_SHARE;
    RuleSample usual = firstPaths(false);
    double levels = levelError(usual);
    if (share * (usual.gap().mean() + levels) <= ROOM_FOR_GAP * allowed(usual)) {
      addPaths(usual);
      Errors errors = Errors.of(usual, levels);
      if (errors.within(allowed(usual), share)) {
        return bounded(usual, errors);
      }
    }
    RuleSample rich = firstPaths(true);
    levels = levelError(rich);
    double leastGap = rich.gap().mean() - CONFIDENCE * rich.gap().standardError();
    if (share * (leastGap + levels) <= allowed(rich)) {
      addPaths(rich);
    }
    Errors errors = Errors.of(rich, levels);
    if (!errors.within(allowed(rich), share)) {
      throw errors.refusal(scale);
    }
    return bounded(rich, errors);
  }

  private VolumePlan bounded(RuleSample sample, Errors errors) {
    // The best plan on today's forwards is a rule too, and its value has no noise.
    double value = Math.max(sample.value().mean(), intrinsic.value());
    Valuation.Method method =
        new Valuation.Method(
            "least-squares simulation with an upper bound", describe(sample), false);
    return plan(sample, Valuation.of(value, errors.total(), method));
  }

  private RuleSample firstPaths(boolean rich) {
    RuleSample sample = new RuleSample(fit(rich), 1);
    int blocks = Math.max(RuleSample.MAX_FORESIGHT, Math.min(6000 / dates.count(), 64));
    sample.grow(blocks * RuleSample.BLOCK, 1);
    return sample;
  }

  /** Doubles the paths, and those with foresight, until their noise leaves room for the gap. */
  private void addPaths(RuleSample sample) {
    while (true) {
      double allowed = allowed(sample) / CONFIDENCE;
      boolean noisy =
          sample.value().standardError() > 0.3 * allowed
              || (dates.jumps() && sample.paths() * dates.expectedJumps() < JUMPS_SEEN);
      boolean more = noisy && 2.0 * sample.paths() * (dates.count() + 10) <= MAX_PATH_DATES;
      boolean foresee =
          sample.gap().standardError() > 0.15 * allowed
              && sample.foreseen() < RuleSample.MAX_FORESIGHT;
      if (!more && !foresee) {
        return;
      }
      sample.grow(sample.paths() * (more ? 2 : 1), sample.foreseen() * (foresee ? 2 : 1));
    }
  }

  private double allowed(RuleSample sample) {
    return tolerance.isPresent()
        ? tolerance.getAsDouble() * scale
        : Math.max(SHARE * Math.abs(sample.value().mean()), FLOOR * scale);
  }

  /**
   * Foresight is solved on the fit's levels, so it misses what lies between them. Two measures are
   * added, since each can be 0 by chance: what those levels miss of the exact intrinsic value, and
   * what interpolation loses along the rule's paths, with half as much again to spare.
   */
  private double levelError(RuleSample sample) {
    double[] forwards =
        IntStream.range(0, dates.count()).mapToDouble(date -> dates.get(date).forward()).toArray();
    double missed = Math.abs(sample.fit().nodes().valueOn(forwards) - intrinsic.value());
    return missed + 1.5 * sample.interpolationLoss() + 1e-6 * scale;
  }

  private ValueFit fit(boolean rich) {
    // These make whole degrees: 7 on two axes, and 4 on three and on four.
    int usual = dates.shares(false).length > 3 ? 70 : 36;
    int size = usual + (dates.jumps() ? 28 : 0);
    double most = Math.max(size, MAX_COEFFICIENTS / RICH_LEVELS / dates.count());
    FactorBasis basis = new FactorBasis(dates, (int) (rich ? Math.min(RICHER * size, most) : size));
    int points = POINTS_PER_FUNCTION * basis.size() * (rich ? 3 : 2) / 2;
    int blocks = Math.max(rich ? 4 : 2, (points + ValueFit.BLOCK - 1) / ValueFit.BLOCK);
    // Period totals are the coarsest part of the levels, and a short deal can afford more of them.
    double brevity =
        problem.hasPeriodTotals() ? Math.max(1, Math.min(120.0 / dates.count(), 2)) : 1;
    return new ValueFit(dates, basis, nodes(basis.size(), brevity * (rich ? 2 : 1)), blocks);
  }

  /** Thins the levels until their fit is small enough to keep. */
  private DealNodes nodes(int functions, double richness) {
    for (double share = richness; ; share *= 0.7) {
      LevelGrid.Budget budget =
          problem.hasPeriodTotals()
              ? new LevelGrid.Budget(
                  (int) Math.max(12 * share, 4), (int) (60 * share), (int) (40 * share))
              : new LevelGrid.Budget(
                  (int) Math.max(50 * share, 25), (int) (150 * share), (int) (140 * share));
      DealNodes nodes =
          new DealNodes(problem, dates.model()::discount, budget, (int) Math.max(24 * share, 6));
      if ((double) nodes.total() * functions <= MAX_COEFFICIENTS) {
        return nodes;
      }
      if (share < 0.05) {
        throw new DomainException(
            ("exercises has %s dates, which a simulation on %s factors cannot hold: it would fit %s"
                    + " numbers, and the limit is %s. Use fewer dates, or a model with one factor.")
                .formatted(
                    dates.count(),
                    dates.size(),
                    nodes.total() * functions,
                    (long) MAX_COEFFICIENTS));
      }
    }
  }

  private static String describe(RuleSample sample) {
    return "%s paths, %s functions, %s levels"
        .formatted(sample.paths(), sample.fit().basis().size(), sample.fit().nodes().widest());
  }

  private VolumePlan plan(RuleSample sample, Valuation valuation) {
    List<VolumePlan.Row> rows = new ArrayList<>();
    double level = 0;
    double base = 0;
    for (int date = 0; date < dates.count(); date++) {
      RuleTriggers triggers = new RuleTriggers(sample.fit(), date, level, base);
      level = sample.expectedLevel(date);
      base = sample.fit().nodes().baseAfter(date, level, base);
      rows.add(
          new VolumePlan.Row(
              problem.time(date),
              dates.get(date).forward(),
              sample.delta(date),
              intrinsic.volume(date),
              sample.expectedVolume(date),
              problem.origin() + level,
              triggers.buyBelow(),
              triggers.sellAbove()));
    }
    FactorDates.Date last = dates.get(dates.count() - 1);
    return new VolumePlan(
        valuation.withForward(last.forward(), dates.model().discount(last.time())), rows);
  }
}
