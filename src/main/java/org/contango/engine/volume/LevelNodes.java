package org.contango.engine.volume;

import java.util.Arrays;
import org.contango.contract.Volumes.Range;

/**
 * The levels at which one date is valued. A value is linear between two of them, but for the holes
 * in the feasible set, whose edges are all nodes. Immutable.
 */
public final class LevelNodes {
  private final double[] levels;
  private final Intervals feasible;
  private final double same;

  /** The ends of the feasible intervals, and those of the sorted candidates that are inside. */
  LevelNodes(double[] candidates, Intervals feasible, double same) {
    this.feasible = feasible;
    this.same = same;
    double[] kept = new double[candidates.length + 2 * feasible.parts().size()];
    int count = 0;
    int next = 0;
    for (Range part : feasible.parts()) {
      kept[count++] = part.least();
      for (; next < candidates.length && candidates[next] < part.most() - same; next++) {
        if (candidates[next] > kept[count - 1] + same) {
          kept[count++] = candidates[next];
        }
      }
      if (part.most() > kept[count - 1] + same) {
        kept[count++] = part.most();
      }
    }
    levels = Arrays.copyOf(kept, count);
  }

  public int count() {
    return levels.length;
  }

  public double level(int node) {
    return levels[node];
  }

  /** All the levels, in order. The array is only to be read. */
  public double[] levels() {
    return levels;
  }

  public Intervals feasible() {
    return feasible;
  }

  /** The last node at or below a level, to within rounding; -1 if there is none. */
  public int below(double level) {
    int found = Arrays.binarySearch(levels, level + same);
    return found < 0 ? -found - 2 : found;
  }

  /** The weight on the node after this one, of a level that is at it or between the two. */
  public double share(int node, double level) {
    return level <= levels[node] + same || node + 1 == levels.length
        ? 0
        : (level - levels[node]) / (levels[node + 1] - levels[node]);
  }

  /** Interpolates the nodes' values at a feasible level. */
  public double interpolate(double[] values, double level) {
    int node = Math.max(below(level), 0);
    double share = share(node, level);
    return share == 0 ? values[node] : values[node] + share * (values[node + 1] - values[node]);
  }
}
