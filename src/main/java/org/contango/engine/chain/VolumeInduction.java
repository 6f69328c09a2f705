package org.contango.engine.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.contango.engine.volume.DateMoves;
import org.contango.engine.volume.LevelGrid;
import org.contango.engine.volume.LevelGrid.StageLevels;
import org.contango.engine.volume.LevelNodes;
import org.contango.engine.volume.VolumeLeg;
import org.contango.engine.volume.VolumeProblem;
import org.contango.engine.volume.VolumeProblem.Stage;
import org.contango.math.Cores;
import org.contango.math.Interrupts;

/**
 * Rolls a deal back from its last date to today, on one chain and one grid of levels. With period
 * totals, each period is solved from each of a set of totals at its start, between which the period
 * before interpolates.
 */
final class VolumeInduction {
  private final VolumeProblem problem;
  private final PriceChain chain;
  private final LevelGrid grid;

  /** The levels from which each stage is solved, and those at the end. */
  private final List<LevelNodes> starts = new ArrayList<>();

  /** By stage, the value on its last date of each of the next stage's starts. */
  private final double[][][] after;

  /** By stage and start, where the choices are kept. */
  private final Path[][] paths;

  private final AtomicInteger widest = new AtomicInteger();
  private final AtomicBoolean exact = new AtomicBoolean(true);
  private final LongAdder work = new LongAdder();
  private final double value;

  /** A stage from one start: its levels, and the choices on each date. */
  record Path(List<LevelNodes> levels, List<Choices> choices) {}

  /** Sees the continuation values of a date, for each row and each of the next date's levels. */
  interface Observer {
    void see(int date, LevelNodes next, double[][] continuation);
  }

  /**
   * Does the work.
   *
   * @param totals about how many starts a period has
   * @param keep whether to keep the choices, for a forward pass
   */
  VolumeInduction(
      VolumeProblem problem, PriceChain chain, LevelGrid grid, int totals, boolean keep) {
    this(problem, chain, grid, totals, keep, 0);
  }

  private VolumeInduction(
      VolumeProblem problem,
      PriceChain chain,
      LevelGrid grid,
      int totals,
      boolean keep,
      int first) {
    this.problem = problem;
    this.chain = chain;
    this.grid = grid;
    int stages = problem.stages().size();
    for (int stage = 0; stage <= stages; stage++) {
      starts.add(grid.atStart(stage, totals));
    }
    after = new double[stages][][];
    paths = new Path[stages][];
    double[][] values = atEnd();
    for (int stage = stages - 1; stage >= 0; stage--) {
      after[stage] = values;
      values = stage >= first ? before(stage, keep) : values;
    }
    double[][] chances = chain.today();
    double sum = 0;
    for (int regime = 0; regime < chances.length; regime++) {
      sum += chances[regime][0] * values[regime][0];
    }
    value = sum;
  }

  /** Shows each date's continuation values to an observer, with each stage from a given start. */
  static void observe(
      VolumeProblem problem,
      PriceChain chain,
      LevelGrid grid,
      int totals,
      double[] stageStarts,
      Observer observer) {
    VolumeInduction later = new VolumeInduction(problem, chain, grid, totals, false, 1);
    for (int stage = 0; stage < stageStarts.length; stage++) {
      double start = problem.startsOf(stage).nearest(stageStarts[stage]);
      later.roll(stage, grid.of(stage, start, later.starts.get(stage + 1)), observer, false);
    }
  }

  private double[][] atEnd() {
    int last = problem.dates() - 1;
    double[] values =
        Arrays.stream(starts.get(problem.stages().size()).levels())
            .map(level -> chain.toDay(last) * problem.ending().value(level))
            .toArray();
    double[][] rows = new double[chain.rows(last)][];
    Arrays.fill(rows, values);
    return rows;
  }

  /** The value of each of a stage's starts, on the date before it. */
  private double[][] before(int stage, boolean keep) {
    int first = problem.stages().get(stage).first();
    LevelNodes own = starts.get(stage);
    double[][] values = new double[chain.rows(first)][own.count()];
    paths[stage] = new Path[own.count()];
    Cores.each(
        own.count(),
        start -> {
          StageLevels levels = grid.of(stage, own.level(start), starts.get(stage + 1));
          levels.dates().forEach(nodes -> widest.accumulateAndGet(nodes.count(), Math::max));
          exact.compareAndSet(true, levels.exact() && own.count() == 1);
          Rolled rolled = roll(stage, levels, (date, next, continuation) -> {}, keep);
          for (int row = 0; row < values.length; row++) {
            values[row][start] = rolled.values[row][0];
          }
          if (keep) {
            paths[stage][start] = new Path(levels.dates(), Arrays.asList(rolled.choices));
          }
        });
    double[][] earlier = new double[chain.rows(first - 1)][own.count()];
    chain.step(first).back(values, earlier, own.count(), new ChainStep.Scratch());
    return earlier;
  }

  @SuppressWarnings("ArrayRecordComponent") // A private pair of results, never compared.
  private record Rolled(double[][] values, Choices[] choices) {}

  private Rolled roll(int index, StageLevels levels, Observer observer, boolean keep) {
    Stage stage = problem.stages().get(index);
    List<LevelNodes> nodes = levels.dates();
    int most = nodes.stream().mapToInt(LevelNodes::count).max().orElseThrow();
    int rows = 0;
    for (int date = stage.first(); date < stage.end(); date++) {
      rows = Math.max(rows, chain.rows(date));
    }
    double[][] continuation = new double[rows][most];
    double[][] values = new double[rows][most];
    DateMoves.Scratch[] choosers = new DateMoves.Scratch[SparseRows.blocks(rows, most)];
    Arrays.setAll(choosers, block -> new DateMoves.Scratch(most, keep));
    ChainStep.Scratch scratch = new ChainStep.Scratch();
    Choices[] choices = new Choices[stage.end() - stage.first()];
    carryOver(index, nodes.get(nodes.size() - 1), continuation);
    for (int i = choices.length - 1; i >= 0; i--) {
      Interrupts.check();
      int date = stage.first() + i;
      observer.see(date, nodes.get(i + 1), continuation);
      DateMoves moves = new DateMoves(problem, date, nodes.get(i), nodes.get(i + 1));
      choices[i] = new Choices(keep ? chain.rows(date) : 0);
      Choices kept = keep ? choices[i] : null;
      int count = nodes.get(i).count();
      // Choices are kept in the order of the rows.
      int blocks = keep ? 1 : SparseRows.blocks(chain.rows(date), count);
      Cores.eachBrief(
          blocks,
          block -> {
            double[] gains = new double[problem.terms(date).legs().size()];
            int end = (block + 1) * chain.rows(date) / blocks;
            for (int row = block * chain.rows(date) / blocks; row < end; row++) {
              setGains(date, row, gains);
              moves.settle(continuation[row], gains, values[row], choosers[block]);
              if (kept != null) {
                kept.add(choosers[block].choices(), count);
              }
            }
          });
      work.add((long) chain.rows(date) * nodes.get(i).count());
      if (i > 0) {
        chain.step(date).back(values, continuation, nodes.get(i).count(), scratch);
      }
    }
    return new Rolled(values, choices);
  }

  /** What a unit of change on each leg is worth at a row's price. */
  private void setGains(int date, int row, double[] gains) {
    List<VolumeLeg> legs = problem.terms(date).legs();
    double spot = chain.spotAt(date, row);
    for (int leg = 0; leg < gains.length; leg++) {
      gains[leg] = chain.gain(date, chain.regime(date, row), spot, legs.get(leg));
    }
  }

  /** Interpolates the values after a stage onto the levels at which it can end. */
  private void carryOver(int stage, LevelNodes ends, double[][] continuation) {
    LevelNodes known = starts.get(stage + 1);
    for (int row = 0; row < after[stage].length; row++) {
      for (int node = 0; node < ends.count(); node++) {
        continuation[row][node] = known.interpolate(after[stage][row], ends.level(node));
      }
    }
  }

  double value() {
    return value;
  }

  /** Whether more levels could not change the value. */
  boolean isExact() {
    return exact.get();
  }

  boolean keptChoices() {
    return paths[0][0] != null;
  }

  /** Price nodes times levels, over all dates. */
  double work() {
    return work.doubleValue();
  }

  /** The most levels on a date. */
  int widest() {
    return widest.get();
  }

  /** The most levels on a date, and the most starts of a period. */
  String describe() {
    int totals = starts.stream().mapToInt(LevelNodes::count).max().orElseThrow();
    return "%s, %s steps, %s volume levels%s"
        .formatted(
            chain.describe(),
            problem.dates(),
            widest.get(),
            problem.stages().size() > 1 ? " from each of " + totals + " totals" : "");
  }

  VolumeProblem problem() {
    return problem;
  }

  PriceChain chain() {
    return chain;
  }

  LevelNodes starts(int stage) {
    return starts.get(stage);
  }

  /** Only where the choices were kept. */
  Path path(int stage, int start) {
    return paths[stage][start];
  }
}
