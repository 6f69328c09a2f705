package org.contango.engine.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.contango.contract.Volumes.Range;
import org.contango.engine.volume.Intervals;
import org.contango.engine.volume.LevelGrid;
import org.contango.engine.volume.LevelNodes;
import org.contango.engine.volume.VolumeLeg;
import org.contango.engine.volume.VolumeProblem;
import org.contango.engine.volume.VolumeProblem.Stage;

/**
 * The volume levels at which a deal is fitted, numbered on each date, and the moves from any level.
 * Immutable.
 *
 * <p>With period totals, the level at which the period began, its <i>base</i>, is a state too. Each
 * of a grid of bases has its own layer of levels. A path whose base is between two of them keeps
 * within the weighted mean of their feasible ranges, which is feasible since a swing's terms are
 * convex, and reads both layers at the same share of their ranges. Without period totals there is
 * one layer, with the base 0.
 */
final class DealNodes {
  private final VolumeProblem problem;
  private final double slack;
  private final List<Day> days = new ArrayList<>();

  /** Before each date and after the last: each node's level, and its base. */
  private final double[][] levels;

  private final double[][] bases;

  /**
   * One date's decision.
   *
   * @param bases those of the layers
   * @param before each layer's levels before the decision
   * @param after each layer's levels after it
   * @param offsets the number, on the next date, of each layer's first node
   * @param closing whether the period ends here, so that the next date's nodes are nextBases
   */
  @SuppressWarnings("ArrayRecordComponent") // Private tables, never compared.
  private record Day(
      List<VolumeLeg> legs,
      double toPayment,
      double toDay,
      LevelNodes bases,
      List<LevelNodes> before,
      List<LevelNodes> after,
      int[] offsets,
      boolean closing,
      LevelNodes nextBases) {}

  /** The layers are about the most bases that a period has. */
  DealNodes(
      VolumeProblem problem, DoubleUnaryOperator discount, LevelGrid.Budget budget, int layers) {
    this.problem = problem;
    slack = 16 * problem.same();
    LevelGrid grid = new LevelGrid(problem, budget);
    levels = new double[problem.dates() + 1][];
    bases = new double[problem.dates() + 1][];
    LevelNodes starts = grid.atStart(0, layers);
    for (int stage = 0; stage < problem.stages().size(); stage++) {
      LevelNodes ends = grid.atStart(stage + 1, layers);
      List<List<LevelNodes>> byLayer = new ArrayList<>();
      // A period with few layers, as the first always is, has room for more levels in each.
      int room = problem.hasPeriodTotals() ? Math.max(1, layers / 4 / starts.count()) : 1;
      LevelGrid own =
          new LevelGrid(
              problem,
              new LevelGrid.Budget(
                  room * budget.even(), room * budget.kinks(), room * budget.chains()));
      for (double start : starts.levels()) {
        byLayer.add(own.of(stage, start, ends).dates());
      }
      addDays(problem.stages().get(stage), starts, ends, byLayer, discount);
      starts = ends;
    }
    levels[problem.dates()] = starts.levels();
  }

  private void addDays(
      Stage stage,
      LevelNodes starts,
      LevelNodes ends,
      List<List<LevelNodes>> byLayer,
      DoubleUnaryOperator discount) {
    for (int date = stage.first(); date < stage.end(); date++) {
      int day = date - stage.first();
      List<LevelNodes> before = byLayer.stream().map(layer -> layer.get(day)).toList();
      List<LevelNodes> after = byLayer.stream().map(layer -> layer.get(day + 1)).toList();
      int[] offsets = new int[after.size()];
      for (int layer = 1; layer < offsets.length; layer++) {
        offsets[layer] = offsets[layer - 1] + after.get(layer - 1).count();
      }
      levels[date] = before.stream().flatMapToDouble(own -> Arrays.stream(own.levels())).toArray();
      bases[date] =
          IntStream.range(0, before.size())
              .flatMap(layer -> IntStream.range(0, before.get(layer).count()).map(node -> layer))
              .mapToDouble(starts::level)
              .toArray();
      days.add(
          new Day(
              problem.terms(date).legs(),
              discount.applyAsDouble(problem.paymentTime(date)),
              discount.applyAsDouble(problem.time(date)),
              starts,
              before,
              after,
              offsets,
              date + 1 == stage.end(),
              ends));
    }
  }

  VolumeProblem problem() {
    return problem;
  }

  /** The nodes before this date's decision, or after the last. */
  int count(int date) {
    return levels[date].length;
  }

  int widest() {
    return IntStream.range(0, levels.length).map(this::count).max().orElseThrow();
  }

  /** The nodes of all dates. */
  long total() {
    return IntStream.range(0, levels.length).mapToLong(this::count).sum();
  }

  /** What a node after the last date is worth today. */
  double endValue(int node) {
    return endValueAt(levels[days.size()][node]);
  }

  double endValueAt(double level) {
    return days.get(days.size() - 1).toDay() * problem.ending().value(level);
  }

  /** The base after a date's decision, which left this level. */
  double baseAfter(int date, double level, double base) {
    return days.get(date).closing() ? level : base;
  }

  /**
   * A swing that counts sales and takes alike is not concave in its total. Where its period ends,
   * the best total may be at a peak between two bases, which no move sees. This is about how high
   * such a peak can be beside this level, from the bend in the values of the next date's nodes.
   */
  double hiddenPeak(int date, double level, IntToDoubleFunction values) {
    Day day = days.get(date);
    LevelNodes next = day.nextBases();
    if (!day.closing() || date + 1 == days.size() || day.legs().size() == 1 || next.count() < 3) {
      return 0;
    }
    int node = Math.max(1, Math.min(next.below(level), next.count() - 2));
    double left = next.level(node) - next.level(node - 1);
    double right = next.level(node + 1) - next.level(node);
    double middle = values.applyAsDouble(node);
    double bend =
        (values.applyAsDouble(node + 1) - middle) / right
            - (middle - values.applyAsDouble(node - 1)) / left;
    return Math.abs(bend) * Math.max(left, right) / 2;
  }

  /** One date's decision in one layer, from a feasible level. */
  final class Position {
    private final Day day;
    private final int layer;
    private final double level;

    /** The nearest layer to the base, at the same share of its range as the level is of its own. */
    Position(int date, double level, double base) {
      day = days.get(date);
      int lower = Math.max(day.bases().below(base), 0);
      double share = day.bases().share(lower, base);
      layer = lower + (int) Math.round(share);
      Intervals own = feasible(day.before(), lower, share);
      Intervals nearest = day.before().get(layer).feasible();
      this.level = share == 0 ? own.nearest(level) : alike(own, own.nearest(level), nearest);
    }

    double level() {
      return level;
    }

    /** The layer's levels after the decision. */
    LevelNodes targets() {
      return day.after().get(layer);
    }

    /** The value at one of those, from the values of the next date's nodes. */
    double valueAt(int target, IntToDoubleFunction values) {
      if (!day.closing()) {
        return values.applyAsDouble(day.offsets()[layer] + target);
      }
      int node = Math.max(day.nextBases().below(targets().level(target)), 0);
      double share = day.nextBases().share(node, targets().level(target));
      return (1 - share) * values.applyAsDouble(node)
          + (share == 0 ? 0 : share * values.applyAsDouble(node + 1));
    }

    /** What a unit of change on this leg is worth today. */
    double gain(VolumeLeg leg, double spot) {
      return leg.gain(spot, day.toPayment(), day.toDay());
    }
  }

  /** The level that is at the same share of another range as this one is of its own. */
  private static double alike(Intervals own, double level, Intervals other) {
    return other.least() + (width(own) > 0 ? (level - own.least()) / width(own) : 0) * width(other);
  }

  private static Intervals feasible(List<LevelNodes> layers, int layer, double share) {
    Intervals lower = layers.get(layer).feasible();
    if (share == 0) {
      return lower;
    }
    Intervals upper = layers.get(layer + 1).feasible();
    double least = lower.least() + share * (upper.least() - lower.least());
    return Intervals.of(least, least + (1 - share) * width(lower) + share * width(upper));
  }

  private static double width(Intervals range) {
    return range.most() - range.least();
  }

  /** Lists the moves from a node. */
  void moves(int date, int node, Moves moves) {
    moves(date, levels[date][node], bases[date][node], moves);
  }

  /** Lists the moves from a feasible level: to each end of each leg, and to each node in reach. */
  void moves(int date, double level, double base, Moves moves) {
    Day day = days.get(date);
    int layer = Math.max(day.bases().below(base), 0);
    Targets targets = new Targets(day, layer, day.bases().share(layer, base), level, moves);
    moves.clear();
    for (int index = 0; index < day.legs().size(); index++) {
      VolumeLeg leg = day.legs().get(index);
      targets.addWithin(
          leg,
          level + leg.least().at(level, problem.same()),
          level + leg.most().at(level, problem.same()));
    }
    if (moves.count() == 0) {
      throw new IllegalStateException("No move is open from " + level + " on date " + date);
    }
  }

  /** The levels that one position may move to. */
  private final class Targets {
    private final Day day;
    private final int layer;
    private final double share;
    private final double from;
    private final Moves moves;
    private final Intervals feasible;

    /** The levels at which a move may stop are shift + stretch * those of these nodes. */
    private final LevelNodes stops;

    private final double shift;
    private final double stretch;

    Targets(Day day, int layer, double share, double from, Moves moves) {
      this.day = day;
      this.layer = layer;
      this.share = share;
      this.from = from;
      this.moves = moves;
      feasible = feasible(day.after(), layer, share);
      LevelNodes lower = day.after().get(layer);
      LevelNodes upper = day.after().get(share == 0 ? layer : layer + 1);
      LevelNodes richer = upper.count() > lower.count() ? upper : lower;
      boolean mapped = share > 0 && !day.closing() && width(feasible) > 0 && richer.count() > 1;
      stops = day.closing() ? day.nextBases() : richer;
      stretch = mapped ? width(feasible) / width(richer.feasible()) : 1;
      shift = mapped ? feasible.least() - stretch * richer.feasible().least() : 0;
    }

    void addWithin(VolumeLeg leg, double lowest, double highest) {
      for (int index = 0; index < feasible.parts().size(); index++) {
        Range part = feasible.parts().get(index);
        if (lowest <= part.most() + slack && highest >= part.least() - slack) {
          double low = Math.min(Math.max(lowest, part.least()), part.most());
          double high = Math.min(Math.max(highest, part.least()), part.most());
          addBetween(leg, low, high);
        }
      }
    }

    private void addBetween(VolumeLeg leg, double low, double high) {
      int node = Math.max(stops.below((low - shift) / stretch), 0);
      // Holding ends one leg and starts the next.
      if (low != from || moves.count() == 0 || moves.level(moves.count() - 1) != from) {
        add(leg, low, node);
      }
      double last = low;
      while (node + 1 < stops.count() && stop(node + 1) <= high + problem.same()) {
        last = stop(++node);
        add(leg, last, node);
      }
      if (high > last + problem.same()) {
        add(leg, high, node);
      }
    }

    private double stop(int node) {
      return shift + stretch * stops.level(node);
    }

    /** The node is the stop at or below the level. */
    private void add(VolumeLeg leg, double level, int node) {
      double change = level - from;
      moves.add(
          level,
          change * leg.volume(),
          change * day.toPayment() * leg.units(),
          change * leg.gain(0, day.toPayment(), day.toDay()));
      if (share == 0 || day.closing()) {
        land(stops, node, day.closing() ? 0 : day.offsets()[layer], level, 1);
        return;
      }
      for (int side = 0; side < 2; side++) {
        LevelNodes nodes = day.after().get(layer + side);
        double own = alike(feasible, level, nodes.feasible());
        int below = Math.max(nodes.below(own), 0);
        land(nodes, below, day.offsets()[layer + side], own, side == 0 ? 1 - share : share);
      }
    }

    private void land(LevelNodes nodes, int node, int offset, double level, double weight) {
      double above = nodes.share(node, level);
      moves.landOn(offset + node, weight * (1 - above));
      moves.landOn(offset + node + 1, weight * above);
    }
  }

  /** The best value on these nodes if the spot follows these prices. */
  double valueOn(double[] forwards) {
    double[][] next = new double[widest()][1];
    double[][] values = new double[widest()][1];
    for (int node = 0; node < count(days.size()); node++) {
      next[node][0] = endValue(node);
    }
    Moves moves = new Moves();
    double[] scratch = new double[1];
    for (int date = days.size() - 1; date >= 0; date--) {
      double[] spot = {forwards[date]};
      for (int node = 0; node < count(date); node++) {
        moves(date, node, moves);
        moves.bestValues(spot, next, scratch, values[node]);
      }
      double[][] spare = next;
      next = values;
      values = spare;
    }
    return next[0][0];
  }
}
