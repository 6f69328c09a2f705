package org.contango.engine.pide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.contango.engine.Accuracy;
import org.contango.engine.Estimate;
import org.contango.engine.GridPlan;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.claim.Resolution;
import org.contango.engine.mesh.StateEquation;

/**
 * Solves on ever finer meshes and steps, and extrapolates. The time steps and an exercise boundary
 * leave an error in the square of the spacing, which two solutions remove. What is left is judged
 * from three or four such limits, since two of them can agree by chance.
 *
 * @param affordable the nodes times steps that take about a second
 * @param patient whether the work may go on for longer, where it is likely to reach the accuracy
 */
record Ladder(Layout layout, Accuracy accuracy, double affordable, boolean patient) {
  /** Each is about half as much again as the one before. */
  private static final int[] FINENESS = {2, 3, 5, 8, 12, 18, 27, 40, 60, 90, 135, 200, 300};

  /** The steps of a node that only diffuses, which one core takes in about a second. */
  private static final double A_SECOND = 4e7;

  /** Patient work goes on to this multiple of that. */
  private static final double OVERTIME = 12;

  private static final double MOST_NODES = 3e5;

  /** By about this factor the square of the spacing falls from one solution to the next. */
  private static final double SQUARE_RATIO = 2.25;

  /** And the error of the limit by up to this. */
  private static final double LIMIT_RATIO = 5;

  /** The largest ratio of two successive changes that is allowed for. */
  private static final double SLOWEST = 0.8;

  /** The share of the last change that may not follow the square law, and so is not removed. */
  private static final double IRREGULAR = 1.0 / 30;

  /** On two axes the first meshes are very coarse, and their limits settle less evenly. */
  private static final double PLANE_CAUTION = 1.3;

  /** Limits that agree far more closely than this share of the accuracy may do so by chance. */
  private static final double LEAST_ERROR = 1.0 / 3;

  /**
   * One solution's result.
   *
   * @param atOrigin the value at the rounded spot
   * @param doubt an error that the changes between solutions would not show
   */
  record Rung(
      LogSpotDerivatives jet, double atOrigin, String grid, double doubt, boolean exercised) {
    Rung(LogSpotDerivatives jet, double atOrigin, String grid) {
      this(jet, atOrigin, grid, 0, false);
    }
  }

  /** One solution of a contract. */
  interface Solver {
    Rung solve(Layout layout, int fineness);
  }

  /** A jump adds half to the cost of a step, and one that moves both axes far more. */
  static double affordable(StateEquation model) {
    double jumps =
        model.regimes().get(0).jumps().stream()
            .mapToDouble(jump -> JumpAverage.isOblique(jump) ? 1.5 : 0.5)
            .sum();
    return A_SECOND / (1 + jumps);
  }

  /**
   * The error that is accepted once the affordable work is done. On two axes, an option that is
   * worth more than its underlying is then held to the same fraction of its own value.
   */
  static double enough(Accuracy accuracy, boolean plane, double value) {
    return accuracy.tolerance() * Math.max(accuracy.scale(), plane ? value : 0);
  }

  /** The best estimate within the work allowed, which may miss the accuracy. */
  Optional<Estimate> climb(Solver solver) {
    List<Rung> rungs = new ArrayList<>();
    List<LogSpotDerivatives> limits = new ArrayList<>();
    Optional<Estimate> best = Optional.empty();
    int first = firstLevel();
    double outlook =
        work(first, first + leastRungs()) <= Math.max(most() / 4, affordable) ? 0 : Double.NaN;
    for (int level = first; isWorthwhile(first, level, outlook); level++) {
      Rung rung = solver.solve(layout, FINENESS[level]);
      rungs.add(rung);
      if (level > first) {
        LogSpotDerivatives change = rung.jet().plus(-1, rungs.get(level - first - 1).jet());
        limits.add(rung.exercised() ? rung.jet() : rung.jet().plus(weight(level), change));
      }
      if (rungs.size() >= leastRungs()) {
        double error = error(rungs, limits);
        // A first mesh that was far too coarse is soon forgotten.
        double enough = enough(accuracy, layout.isPlane(), rung.jet().value());
        outlook = Math.min(error, size(rung.jet(), rungs.get(rungs.size() - 2).jet())) / enough;
        if (error < best.map(Estimate::error).orElse(Double.POSITIVE_INFINITY)) {
          Optional<GridPlan> plan = Optional.of(plan(level, error, rung.exercised()));
          best = Optional.of(new Estimate(limits.get(limits.size() - 1), error, rung.grid(), plan));
        }
        if (error <= (work(first, level + 2) <= affordable ? accuracy.absolute() : enough)) {
          break;
        }
      }
    }
    return best;
  }

  /**
   * Whether to solve at this level, where those before it have left about this multiple of the
   * error allowed.
   */
  private boolean isWorthwhile(int first, int level, double excess) {
    if (Double.isNaN(excess) || level >= FINENESS.length) {
      return false;
    }
    double rungsLeft = Math.ceil(Math.log(excess) / Math.log(LIMIT_RATIO));
    int end = level + (int) Math.max(1, Math.min(rungsLeft, FINENESS.length));
    return work(first, level + 1) <= affordable || work(first, end) <= most();
  }

  private double most() {
    return patient ? OVERTIME * affordable : affordable;
  }

  /** One axis is cheap, and starts finer. On two, the {@link Balance} has made the steps stable. */
  private int firstLevel() {
    if (layout.isPlane()) {
      return 0;
    }
    double least = layout.steps().leastFineness();
    int level = 3;
    while (level < FINENESS.length && FINENESS[level] < least) {
      level++;
    }
    return level;
  }

  /**
   * On one axis an exercise boundary falls anywhere in its cell, which leaves an error that is as
   * large as the square law's and follows no law. On two, that averages out along the boundary.
   */
  private int leastRungs() {
    return layout.isPlane() ? 4 : 5;
  }

  /** That of the levels from the first up to the end, which is left out. */
  private double work(int first, int end) {
    if (end > FINENESS.length || !(layout.nodes(FINENESS[end - 1]) <= MOST_NODES)) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (int level = first; level < end; level++) {
      sum += layout.work(FINENESS[level]);
    }
    return sum;
  }

  /** Richardson's, on the change from the level before. */
  private static double weight(int level) {
    double ratio = (double) FINENESS[level] / FINENESS[level - 1];
    return 1 / (ratio * ratio - 1);
  }

  private double error(List<Rung> rungs, List<LogSpotDerivatives> limits) {
    Rung finest = rungs.get(rungs.size() - 1);
    double raw = size(finest.jet(), rungs.get(rungs.size() - 2).jet());
    if (finest.exercised()) {
      return accuracy.floor() + finest.doubt() + raw;
    }
    double left =
        layout.isPlane()
            ? PLANE_CAUTION * unsettled(limits) + IRREGULAR / 4 * raw
            : unsettled(limits) + IRREGULAR * raw;
    return Math.max(accuracy.floor() + finest.doubt() + left, LEAST_ERROR * accuracy.absolute());
  }

  /** How far the last limit may yet move. */
  private double unsettled(List<LogSpotDerivatives> limits) {
    int last = limits.size() - 1;
    double change = size(limits.get(last), limits.get(last - 1));
    double before = size(limits.get(last - 1), limits.get(last - 2));
    double moved = Math.max(change, before / (layout.isPlane() ? 4 : SQUARE_RATIO));
    if (!layout.isPlane()) {
      double earliest = size(limits.get(last - 2), limits.get(last - 3));
      moved = Math.max(moved, earliest / (SQUARE_RATIO * SQUARE_RATIO));
    }
    double step = limits.get(last).value() - limits.get(last - 1).value();
    double shrinking = step / (limits.get(last - 1).value() - limits.get(last - 2).value());
    if (shrinking > 0.5) {
      // Limits that creep one way have the rest of a geometric series still to go.
      double ratio = Math.min(shrinking, SLOWEST);
      return Math.max(moved, Math.abs(step) * ratio / (1 - ratio));
    }
    return moved;
  }

  private double size(LogSpotDerivatives jet, LogSpotDerivatives other) {
    LogSpotDerivatives change = jet.plus(-1, other);
    return Math.max(Math.abs(change.value()), accuracy.ofSlopes(jet, change));
  }

  /** A term's resolution holds its fineness, as the count along the first axis. */
  private static GridPlan plan(int level, double error, boolean exercised) {
    double weight = weight(level);
    List<GridPlan.Term> terms =
        List.of(term(FINENESS[level], 1 + weight), term(FINENESS[level - 1], -weight));
    return new GridPlan(terms, error, Optional.empty(), exercised);
  }

  private static GridPlan.Term term(int fineness, double weight) {
    return new GridPlan.Term(
        Resolution.coarsest(0).moved(Resolution.Knob.ALONG, fineness), weight, 0);
  }
}
