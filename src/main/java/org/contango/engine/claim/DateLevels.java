package org.contango.engine.claim;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.contango.contract.Volumes.Leg;

/** The levels of one date, in order. A value is linear between two of them, except across a gap. */
final class DateLevels {
  private final double[] levels;
  private final BitSet gaps;
  private final double same;

  /**
   * Takes the levels as they are.
   *
   * @param gaps the levels above which no level is allowed until the next
   * @param same the distance within which two levels are one
   */
  DateLevels(double[] levels, BitSet gaps, double same) {
    this.levels = levels;
    this.gaps = gaps;
    this.same = same;
  }

  int count() {
    return levels.length;
  }

  double level(int index) {
    return levels[index];
  }

  /** The index of the first level above this one by more than rounding. */
  int above(double level) {
    int found = Arrays.binarySearch(levels, level + same);
    return found < 0 ? -found - 1 : found + 1;
  }

  /** Whether a leg can land on a level, or between two with no gap. */
  boolean reaches(double from, Leg leg) {
    int below = above(from + leg.change().most()) - 1;
    return below >= 0
        && (levels[below] >= from + leg.change().least() - same
            || (below + 1 < levels.length && !gaps.get(below)));
  }

  /** Adds the moves worth weighing on a leg: to its two ends, and to each level between them. */
  void addMoves(double from, Leg leg, List<Move> moves) {
    double least = from + leg.change().least();
    double most = from + leg.change().most();
    addEnd(from, least, leg, moves);
    for (int i = above(least); i < levels.length && levels[i] < most - same; i++) {
      add(i, 0, levels[i] - from, leg, moves);
    }
    if (most > least + same) {
      addEnd(from, most, leg, moves);
    }
  }

  private void addEnd(double from, double to, Leg leg, List<Move> moves) {
    int below = above(to) - 1;
    if (below >= 0 && levels[below] >= to - same) {
      add(below, 0, to - from, leg, moves);
    } else if (below >= 0 && below + 1 < levels.length && !gaps.get(below)) {
      add(below, (to - levels[below]) / (levels[below + 1] - levels[below]), to - from, leg, moves);
    }
  }

  private void add(int target, double share, double change, Leg leg, List<Move> moves) {
    if (Math.abs(change) > same) {
      moves.add(new Move(target, share, change * leg.units(), change * leg.cash()));
    } else if (moves.stream().noneMatch(move -> move.units() == 0)) {
      moves.add(new Move(target, share, 0, 0));
    }
  }
}
