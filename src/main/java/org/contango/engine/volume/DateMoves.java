package org.contango.engine.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contango.contract.Volumes.Range;

/**
 * One date's decision, from each of its levels to the next date's. The best move is to an end of a
 * leg, interpolated and never rounded, or to a level in reach at which the continuation value less
 * the cost of getting there has a local maximum. Immutable.
 *
 * <p>A choice is coded as a number: an index into the ends, or beyond those, a leg and a level.
 */
public final class DateMoves {
  /** Copying repays its cost where levels land in step for about so many at a time. */
  private static final int LONG_SHIFT = 20;

  private final LevelNodes from;
  private final LevelNodes to;
  private final int legs;
  private final End[] ends;
  private final Reach[] reaches;

  /** The reciprocal of the distance from each target to the next. */
  private final double[] perUnit;

  /** The targets at the edges of the feasible set, where a move may have to stop. */
  private final int[] edges;

  /**
   * Where one end of a leg lands from each level.
   *
   * @param runs pairs of a first level and one past the last, from which it is feasible
   * @param shifts those runs, cut wherever the next level does not land one node higher; or empty,
   *     if that leaves them too short to be worth copying
   */
  @SuppressWarnings("ArrayRecordComponent") // Private tables, never compared.
  private record End(
      int leg, int[] runs, int[] shifts, int[] node, double[] share, double[] change) {}

  /**
   * A leg's reach.
   *
   * @param low the first target of each level
   * @param firstSource no level before this one reaches the target, or any after it
   * @param endSource likewise, one past the last
   */
  @SuppressWarnings("ArrayRecordComponent") // Private tables, never compared.
  private record Reach(int[] low, int[] high, int[] firstSource, int[] endSource) {}

  public DateMoves(VolumeProblem problem, int date, LevelNodes from, LevelNodes to) {
    this.from = from;
    this.to = to;
    List<VolumeLeg> all = problem.terms(date).legs();
    legs = all.size();
    reaches = new Reach[legs];
    // A start that was itself found to within rounding may miss its targets by a little more.
    double slack = (problem.hasPeriodTotals() ? 16 : 2) * problem.same();
    List<End> found = new ArrayList<>();
    boolean holds = false;
    for (int leg = 0; leg < legs; leg++) {
      double[] lowest = landings(all.get(leg).least(), problem.same());
      double[] highest = landings(all.get(leg).most(), problem.same());
      reaches[leg] = reach(lowest, highest, slack);
      for (int side = 0; side < 2; side++) {
        boolean zero = (side == 0 ? all.get(leg).least() : all.get(leg).most()).isZero();
        // Holding is listed once, and first, so that it wins a tie.
        if (!(zero && holds)) {
          found.add(zero ? 0 : found.size(), end(leg, side == 0 ? lowest : highest, slack));
        }
        holds |= zero;
      }
    }
    ends = found.toArray(End[]::new);
    perUnit = new double[to.count() - 1];
    for (int k = 0; k < perUnit.length; k++) {
      perUnit[k] = 1 / (to.level(k + 1) - to.level(k));
    }
    List<Range> parts = to.feasible().parts();
    edges = new int[2 * parts.size()];
    for (int i = 0; i < parts.size(); i++) {
      edges[2 * i] = to.below(parts.get(i).least());
      edges[2 * i + 1] = to.below(parts.get(i).most());
    }
  }

  private double[] landings(RateCurve move, double same) {
    double[] levels = from.levels();
    double[] landings = new double[levels.length];
    List<RateCurve.Piece> pieces = move.pieces();
    int piece = 0;
    for (int i = 0; i < levels.length; i++) {
      while (piece + 1 < pieces.size() && levels[i] + same >= pieces.get(piece + 1).from()) {
        piece++;
      }
      landings[i] = levels[i] + pieces.get(piece).at(levels[i]);
    }
    return landings;
  }

  /** The last target at or below a level, found by walking from a nearby one; -1 if none. */
  private int walk(int near, double level) {
    double[] targets = to.levels();
    int node = near;
    while (node + 1 < targets.length && targets[node + 1] <= level) {
      node++;
    }
    while (node >= 0 && targets[node] > level) {
      node--;
    }
    return node;
  }

  private Reach reach(double[] lowest, double[] highest, double slack) {
    int[] low = new int[lowest.length];
    int[] high = new int[lowest.length];
    int[] firstSource = new int[to.count()];
    int[] endSource = new int[to.count()];
    int reached = 0;
    for (int i = 0; i < low.length; i++) {
      low[i] = walk(i == 0 ? -1 : low[i - 1] - 1, lowest[i] - slack) + 1;
      high[i] = walk(i == 0 ? -1 : high[i - 1], highest[i] + slack);
      while (reached <= high[i]) {
        firstSource[reached++] = i;
      }
    }
    Arrays.fill(firstSource, reached, firstSource.length, low.length);
    reached = to.count() - 1;
    for (int i = low.length - 1; i >= 0; i--) {
      while (reached >= low[i]) {
        endSource[reached--] = i + 1;
      }
    }
    return new Reach(low, high, firstSource, endSource);
  }

  private End end(int leg, double[] landings, double slack) {
    double[] targets = to.levels();
    Intervals feasible = to.feasible();
    boolean holes = feasible.parts().size() > 1;
    int[] node = new int[landings.length];
    double[] share = new double[landings.length];
    double[] change = new double[landings.length];
    int[] runs = new int[landings.length + 1];
    int count = 0;
    int below = -1;
    for (int i = 0; i < landings.length; i++) {
      double level = landings[i];
      below = walk(below, level + slack);
      boolean onNode = below >= 0 && targets[below] >= level - slack;
      boolean lands =
          onNode
              || (below >= 0
                  && below + 1 < targets.length
                  && (!holes || feasible.nearest(level) == level));
      if (lands) {
        node[i] = below;
        share[i] = onNode ? 0 : (level - targets[below]) / (targets[below + 1] - targets[below]);
        change[i] = level - from.level(i);
      }
      if (lands == (count % 2 == 0)) {
        runs[count++] = i;
      }
    }
    if (count % 2 == 1) {
      runs[count++] = landings.length;
    }
    runs = Arrays.copyOf(runs, count);
    return new End(leg, runs, shifts(runs, node), node, share, change);
  }

  private static int[] shifts(int[] runs, int[] node) {
    int[] shifts = new int[2 * (node.length / LONG_SHIFT)];
    int count = 0;
    for (int run = 0; run < runs.length; run += 2) {
      for (int i = runs[run]; i < runs[run + 1]; ) {
        if (count == shifts.length) {
          return new int[0];
        }
        shifts[count++] = i++;
        while (i < runs[run + 1] && node[i] == node[i - 1] + 1) {
          i++;
        }
        shifts[count++] = i;
      }
    }
    return Arrays.copyOf(shifts, count);
  }

  /** Working memory. It serves one thread. */
  public static final class Scratch {
    private final int[] choices;
    private final boolean choosing;
    private final double[] rises;
    private final double[] landed;
    private final double[] landedRises;

    /** For dates with up to so many levels. It is quicker if it need not record the choices. */
    public Scratch(int levels, boolean choosing) {
      this.choosing = choosing;
      choices = new int[levels];
      rises = new double[levels];
      landed = new double[levels];
      landedRises = new double[levels];
    }

    /** Each level's choice in the last settlement, if they are recorded. */
    public int[] choices() {
      return choices;
    }
  }

  /**
   * Sets each level's value.
   *
   * @param next the continuation value at each of the next date's levels
   * @param gains the value of a unit of change on each leg, in the same money
   */
  public void settle(double[] next, double[] gains, double[] values, Scratch scratch) {
    double[] rises = scratch.rises;
    int[] choices = scratch.choices;
    int last = perUnit.length;
    System.arraycopy(next, 1, rises, 0, last);
    for (int k = 0; k < last; k++) {
      rises[k] -= next[k];
    }
    rises[last] = 0;
    Arrays.fill(values, 0, from.count(), Double.NEGATIVE_INFINITY);
    for (int code = 0; code < ends.length; code++) {
      End end = ends[code];
      if (end.shifts.length > 0 && !scratch.choosing) {
        offerShifted(end, next, gains[end.leg], values, scratch);
        continue;
      }
      for (int run = 0; run < end.runs.length; run += 2) {
        offer(end, code, run, next, rises, gains[end.leg], values, choices);
      }
    }
    for (int leg = 0; leg < legs; leg++) {
      double cost = -gains[leg];
      boolean rising = false;
      for (int k = 0; k < last; k++) {
        boolean up = rises[k] * perUnit[k] > cost;
        if (rising && !up) {
          stop(leg, k, next[k], gains[leg], values, choices);
        }
        rising = up;
      }
      for (int edge : edges) {
        stop(leg, edge, next[edge], gains[leg], values, choices);
      }
    }
  }

  private static void offer(
      End end,
      int code,
      int run,
      double[] next,
      double[] rises,
      double gain,
      double[] values,
      int[] choices) {
    int[] node = end.node;
    double[] share = end.share;
    double[] change = end.change;
    for (int i = end.runs[run], stop = end.runs[run + 1]; i < stop; i++) {
      int k = node[i];
      double value = next[k] + share[i] * rises[k] + change[i] * gain;
      if (value > values[i]) {
        values[i] = value;
        choices[i] = code;
      }
    }
  }

  /** The same values with no choices, by copies and a loop that vectorises. */
  private static void offerShifted(
      End end, double[] next, double gain, double[] values, Scratch scratch) {
    double[] landed = scratch.landed;
    double[] rises = scratch.landedRises;
    for (int shift = 0; shift < end.shifts.length; shift += 2) {
      int first = end.shifts[shift];
      int count = end.shifts[shift + 1] - first;
      System.arraycopy(next, end.node[first], landed, first, count);
      System.arraycopy(scratch.rises, end.node[first], rises, first, count);
    }
    double[] share = end.share;
    double[] change = end.change;
    for (int run = 0; run < end.runs.length; run += 2) {
      for (int i = end.runs[run], stop = end.runs[run + 1]; i < stop; i++) {
        values[i] = Math.max(values[i], landed[i] + share[i] * rises[i] + change[i] * gain);
      }
    }
  }

  private void stop(
      int leg, int target, double after, double gain, double[] values, int[] choices) {
    Reach reach = reaches[leg];
    double[] levels = from.levels();
    double level = to.level(target);
    int code = ends.length + target * legs + leg;
    for (int i = reach.firstSource[target], end = reach.endSource[target]; i < end; i++) {
      double value = after + (level - levels[i]) * gain;
      if (value > values[i] && reach.low[i] <= target && target <= reach.high[i]) {
        values[i] = value;
        choices[i] = code;
      }
    }
  }

  /** The leg on which a choice moves. */
  public int leg(int choice) {
    return choice < ends.length ? ends[choice].leg : (choice - ends.length) % legs;
  }

  /**
   * Makes one choice from a run of levels: adds their weights to the next date's levels.
   *
   * @return the weighted sum of the changes
   */
  public double push(int choice, int first, int stop, double[] weights, double[] next) {
    double moved = 0;
    if (choice >= ends.length) {
      int target = (choice - ends.length) / legs;
      for (int i = first; i < stop; i++) {
        next[target] += weights[i];
        moved += weights[i] * (to.level(target) - from.level(i));
      }
      return moved;
    }
    End end = ends[choice];
    for (int i = first; i < stop; i++) {
      double weight = weights[i];
      double upper = weight * end.share[i];
      next[end.node[i]] += weight - upper;
      if (upper != 0) {
        next[end.node[i] + 1] += upper;
      }
      moved += weight * end.change[i];
    }
    return moved;
  }
}
