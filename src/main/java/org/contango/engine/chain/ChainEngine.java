package org.contango.engine.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.contango.engine.volume.DateMarket;
import org.contango.engine.volume.IntrinsicPlan;
import org.contango.engine.volume.LevelGrid;
import org.contango.engine.volume.VolumeProblem;
import org.contango.market.Valuation;
import org.contango.market.VolumePlan;
import org.contango.math.Cores;
import org.contango.math.Digits;
import org.contango.math.DomainException;

/**
 * Values one deal on one factor, refining the price mesh and the volume levels until their errors
 * fit. Two grids of levels can miss the same kinks and so agree while both are wrong. Their error
 * on the intrinsic value, which is known exactly, is therefore part of the estimate.
 *
 * <p>An instance serves one call, which may use several cores. The result does not depend on how
 * many.
 */
public final class ChainEngine {
  public static final String METHOD = "dynamic programming on a Markov chain";

  /** By how much each refinement narrows the price mesh. */
  private static final double RATIO = 1.5;

  /** The even levels and a period's totals on the first grid. Each refinement doubles them. */
  private static final int EVEN_LEVELS = 250;

  private static final int TOTALS = 24;
  private static final int EXACT_LEVELS = 1500;

  /** The even levels on the first grid, where the moves are too small to be followed one by one. */
  private static final int SMOOTH_LEVELS = 64;

  /** The same within a period, and the totals from which it is solved. */
  private static final int SMOOTH_PERIOD_LEVELS = 16;

  private static final int SMOOTH_TOTALS = 8;

  /** That is so where the dates, times the moves that cross the range of levels, pass this. */
  private static final double SMOOTH_FROM = 1.5e6;

  /** Two meshes can agree by chance. This share of the scale allows for that on the second. */
  private static final double CHANCE = 1e-5;

  /** Price nodes times levels times dates on one grid, past which it is not refined. */
  private static final double MOST_WORK = 6e9;

  private static final int MOST_MESHES = 7;

  /** With fewer dates, a delta's errors at the thresholds hardly average out. */
  private static final int MANY_DATES = 100;

  private final ChainModel model;
  private final VolumeProblem problem;
  private final DateMarket market;
  private final double tolerance;
  private final double scale;
  private final MeshLayout layout;
  private final boolean smooth;
  private final int evenLevels;
  private final Map<Integer, PriceChain> chains = new ConcurrentHashMap<>();
  private final Map<Size, VolumeInduction> runs = new ConcurrentHashMap<>();
  private final Map<Integer, Double> intrinsicErrors = new ConcurrentHashMap<>();

  /** How often the price mesh, and the levels, have been refined. */
  private record Size(int mesh, int levels) {}

  private record Estimate(Size size, double value, double meshError, double levelError) {
    double error() {
      return meshError + levelError;
    }
  }

  /** The tolerance is a fraction of the scale, which is a price times a volume. */
  public ChainEngine(
      ChainModel model, VolumeProblem problem, DateMarket market, double tolerance, double scale) {
    this.model = model;
    this.problem = problem;
    this.market = market;
    this.tolerance = tolerance;
    this.scale = scale;
    layout = new MeshLayout(model, problem.timetable());
    int starts = problem.stages().size() > 1 ? SMOOTH_TOTALS : 1;
    boolean onePeriod = problem.hasPeriodTotals() && starts == 1;
    smooth = !onePeriod && starts * problem.dates() * problem.movesAcross() > SMOOTH_FROM;
    evenLevels = !smooth ? EVEN_LEVELS : starts == 1 ? SMOOTH_LEVELS : SMOOTH_PERIOD_LEVELS;
  }

  public Valuation value() {
    return valuation(refined(false));
  }

  /** The value, and from one forward pass each date's delta and expected volume. */
  public Flows flows() {
    // The choices of so many dates, from every total of the finest grid, would not fit in memory.
    boolean huge = smooth && problem.hasPeriodTotals();
    Estimate estimate = refined(!huge);
    Size size = huge ? new Size(estimate.size().mesh(), 1) : estimate.size();
    if (problem.dates() < MANY_DATES) {
      size = new Size(size.mesh() + (run(size, true).isExact() ? 2 : 1), size.levels());
    }
    return new Flows(valuation(estimate), new ForwardPass(run(size, true)));
  }

  /** What a forward pass found. */
  public final class Flows {
    private final Valuation valuation;
    private final ForwardPass pass;

    private Flows(Valuation valuation, ForwardPass pass) {
      this.valuation = valuation;
      this.pass = pass;
    }

    public Valuation valuation() {
      return valuation;
    }

    /** The derivative of the value in a date's forward. */
    public double delta(int date) {
      return pass.payment(date) / market.forward(date);
    }

    public VolumePlan plan() {
      double[] levels = new double[problem.dates() + 1];
      for (int date = 0; date < problem.dates(); date++) {
        levels[date + 1] = levels[date] + pass.change(date);
      }
      IntrinsicPlan intrinsic = IntrinsicPlan.of(problem, market);
      ChainTriggers triggers = triggers(levels, pass::likeliestRegime);
      return new VolumePlan(
          valuation,
          IntStream.range(0, problem.dates())
              .mapToObj(
                  date ->
                      new VolumePlan.Row(
                          problem.time(date),
                          market.forward(date),
                          delta(date),
                          intrinsic.volume(date),
                          problem.rounded(pass.volume(date)),
                          problem.rounded(problem.origin() + levels[date + 1]),
                          triggers.buyBelow(date),
                          triggers.sellAbove(date)))
              .toList());
    }
  }

  /** The plan of a model with no randomness, whose holder follows the intrinsic schedule. */
  public VolumePlan certainPlan(Valuation valuation, IntrinsicPlan intrinsic) {
    double[] levels = new double[problem.dates() + 1];
    for (int date = 0; date < problem.dates(); date++) {
      levels[date + 1] = intrinsic.level(date);
    }
    int regime = model.chances().indexOf(model.chances().stream().max().orElseThrow());
    ChainTriggers triggers = triggers(levels, date -> regime);
    return new VolumePlan(
        valuation,
        IntStream.range(0, problem.dates())
            .mapToObj(
                date -> intrinsic.row(date, triggers.buyBelow(date), triggers.sellAbove(date)))
            .toList());
  }

  private ChainTriggers triggers(double[] levels, IntUnaryOperator regimes) {
    double fineness = Math.min(fineness(0), 2);
    PriceChain wide = new PriceChain(model, problem, market, layout.wide(fineness), 1);
    return new ChainTriggers(problem, wide, grid(smooth ? 1 : 0), totals(0), levels, regimes);
  }

  private Valuation valuation(Estimate estimate) {
    String grid = run(estimate.size(), false).describe();
    return Valuation.of(
        estimate.value(), estimate.error(), new Valuation.Method(METHOD, grid, false));
  }

  private Estimate refined(boolean keep) {
    int mesh = 1;
    int levels = smooth ? 2 : problem.concave() && run(new Size(0, 0), false).isExact() ? 0 : 1;
    while (true) {
      Estimate estimate = estimate(mesh, levels, keep);
      if (estimate.error() <= tolerance * scale) {
        return estimate;
      }
      requireWithinReach(estimate, mesh);
      boolean moreLevels = estimate.levelError() > estimate.meshError() || mesh == MOST_MESHES;
      VolumeInduction last = run(estimate.size(), false);
      if (last.work() * (moreLevels ? levelsCost(2) : RATIO * RATIO) > MOST_WORK
          || (moreLevels && last.widest() > Choices.MOST_LEVELS / 2)) {
        throw refusal(estimate, moreLevels);
      }
      levels += moreLevels ? 1 : 0;
      mesh += moreLevels ? 0 : 1;
    }
  }

  /**
   * Refuses now if even the best convergence to be hoped for would end past a limit. The mesh's
   * change falls at best with the fourth power of its spacing, and the levels' error with the
   * square of theirs, give or take a lucky doubling.
   */
  private void requireWithinReach(Estimate reached, int mesh) {
    double allowed = tolerance * scale;
    double change = Math.abs(valueAt(mesh, 0) - valueAt(mesh - 1, 0));
    int needed = mesh;
    while (needed <= MOST_MESHES
        && chance(needed) + change / Math.pow(RATIO, 4 * (needed - mesh)) > allowed) {
      needed++;
    }
    // The last mesh's change is often as large as its allowance for chance.
    if (needed > MOST_MESHES || 2 * chance(MOST_MESHES) > allowed) {
      throw refusal(reached, false);
    }
    double levels = Math.max(Math.sqrt(reached.levelError() / allowed) / 2, 1);
    double meshCost = Math.pow(RATIO, 2 * (needed - mesh));
    VolumeInduction last = run(reached.size(), false);
    boolean tooWide = last.widest() * levels > Choices.MOST_LEVELS;
    if (tooWide || last.work() * meshCost * levelsCost(levels) > MOST_WORK) {
      throw refusal(reached, tooWide || levelsCost(levels) > meshCost);
    }
  }

  /** What this multiple of the levels multiplies the work by. A period's totals grow with them. */
  private double levelsCost(double multiple) {
    return problem.hasPeriodTotals() ? multiple * multiple : multiple;
  }

  private double chance(int mesh) {
    return CHANCE * scale / Math.pow(RATIO, 2 * (mesh - 1));
  }

  /** The mesh is checked on the coarsest levels, and the levels on one mesh. */
  private Estimate estimate(int mesh, int levels, boolean keep) {
    Size finest = new Size(smooth ? mesh - 1 : mesh, levels);
    List<Runnable> work = new ArrayList<>(List.of(() -> run(finest, keep)));
    for (int fewer = 1; fewer <= Math.min(levels, smooth ? 2 : 1); fewer++) {
      Size coarser = new Size(finest.mesh(), levels - fewer);
      work.add(() -> run(coarser, false));
    }
    if (smooth || levels > 1) {
      work.add(() -> run(new Size(mesh, 0), false));
    }
    work.add(() -> run(new Size(mesh - 1, 0), false));
    if (levels > 0 && !smooth) {
      work.add(() -> intrinsicError(levels));
    }
    Cores.each(work.size(), index -> work.get(index).run());
    double meshChange = valueAt(mesh, 0) - valueAt(mesh - 1, 0);
    double meshError = Math.abs(meshChange) + chance(mesh);
    double value = valueAt(finest.mesh(), levels) + (smooth ? meshChange : 0);
    if (run(finest, keep).isExact()) {
      return new Estimate(finest, value, meshError, 0);
    }
    if (smooth) {
      double added = extrapolation(finest);
      Size coarser = new Size(finest.mesh(), levels - 1);
      double change =
          valueAt(finest.mesh(), levels)
              + added
              - valueAt(finest.mesh(), levels - 1)
              - extrapolation(coarser);
      return new Estimate(
          finest, value + added, meshError, Math.abs(change) + Math.abs(added) / 10);
    }
    double change = value - valueAt(mesh, levels - 1);
    return new Estimate(finest, value, meshError, 2 * Math.abs(change) + intrinsicError(levels));
  }

  /**
   * Interpolating a move q between levels h apart adds the variance q (h - q) to the level. The
   * loss is in proportion, so it is extrapolated to h = q.
   */
  private double extrapolation(Size size) {
    double movesApart = problem.movesAcross() / (evenLevels << size.levels());
    double change = valueAt(size.mesh(), size.levels()) - valueAt(size.mesh(), size.levels() - 1);
    return change * Math.max(1 - 1 / movesApart, 0);
  }

  private double intrinsicError(int levels) {
    return intrinsicErrors.computeIfAbsent(
        levels,
        key -> {
          PriceChain certain = new PriceChain(model, market);
          return Math.abs(
              new VolumeInduction(problem, certain, grid(levels), totals(levels), false).value()
                  - IntrinsicPlan.of(problem, market).value());
        });
  }

  private double valueAt(int mesh, int levels) {
    return run(new Size(mesh, levels), false).value();
  }

  private VolumeInduction run(Size size, boolean keep) {
    VolumeInduction run = runs.get(size);
    if (run == null || (keep && !run.keptChoices())) {
      PriceChain chain = chains.computeIfAbsent(size.mesh(), this::chain);
      run = new VolumeInduction(problem, chain, grid(size.levels()), totals(size.levels()), keep);
      runs.put(size, run);
    }
    return run;
  }

  private PriceChain chain(int mesh) {
    return new PriceChain(
        model, problem, market, layout.meshes(fineness(mesh)), Math.pow(RATIO, mesh));
  }

  /** More hangs on each of a few decisions, and a finer mesh is then cheap. */
  private double fineness(int mesh) {
    return Math.min(Math.max(Math.pow(120.0 / problem.dates(), 0.4), 1), 5) * Math.pow(RATIO, mesh);
  }

  /** A short period leaves few kinks in its start's value, but sharp ones. */
  private int totals(int levels) {
    int first = problem.dates() < MANY_DATES / 2 ? 2 * TOTALS : TOTALS;
    return (smooth ? SMOOTH_TOTALS : first) << levels;
  }

  private LevelGrid grid(int levels) {
    int even = evenLevels << levels;
    return new LevelGrid(
        problem,
        smooth
            ? new LevelGrid.Budget(even, even + even / 4, 0)
            : new LevelGrid.Budget(
                even, problem.concave() ? Math.max(EXACT_LEVELS, even) : even, 2 * even));
  }

  private DomainException refusal(Estimate reached, boolean levels) {
    return new DomainException(
        ("An accuracy of %s is out of reach, because %s dates would need more %s than can be"
                + " afforded. The value is sure to %s of the price times the volume: raise the"
                + " option tolerance to accept that.")
            .formatted(
                Digits.exact(tolerance),
                problem.dates(),
                levels ? "volume levels" : "price nodes",
                Digits.rounded(1.1 * reached.error() / scale, 2)));
  }
}
