package org.contango.engine.chain;

import java.util.Arrays;
import org.contango.engine.volume.DateMoves;

/** One date's best move at every price node and level, in runs of levels that choose alike. */
final class Choices {
  /** A run is one number: the level after its last in the upper bits, and its choice below. */
  private static final int CHOICE_BITS = 16;

  /** The most levels on a date whose choices fit. */
  static final int MOST_LEVELS = (1 << (CHOICE_BITS - 1)) - 8;

  private final int[] starts;
  private int[] runs;
  private int rows;

  Choices(int count) {
    starts = new int[count + 1];
    runs = new int[4 * count];
  }

  /** Adds the next row's choices. */
  void add(int[] choices, int levels) {
    int count = starts[rows];
    for (int level = 0; level < levels; ) {
      int same = Arrays.mismatch(choices, level, levels - 1, choices, level + 1, levels);
      int end = same < 0 ? levels : level + same + 1;
      runs = count == runs.length ? Arrays.copyOf(runs, 2 * count) : runs;
      runs[count++] = (end << CHOICE_BITS) | choices[level];
      level = end;
    }
    starts[++rows] = count;
    runs = rows + 1 == starts.length ? Arrays.copyOf(runs, count) : runs;
  }

  /**
   * Moves one row's state prices, over a range of levels, onto the next date's levels.
   *
   * @param moved gains each leg's weighted sum of the changes
   */
  void push(
      int row, DateMoves moves, int from, int to, double[] weights, double[] next, double[] moved) {
    int level = 0;
    for (int run = starts[row]; run < starts[row + 1] && level < to; run++) {
      int end = runs[run] >>> CHOICE_BITS;
      int choice = runs[run] & ((1 << CHOICE_BITS) - 1);
      if (end > from) {
        moved[moves.leg(choice)] +=
            moves.push(choice, Math.max(level, from), Math.min(end, to), weights, next);
      }
      level = end;
    }
  }
}
