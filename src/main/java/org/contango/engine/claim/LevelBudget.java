package org.contango.engine.claim;

import java.util.TreeSet;

/** Distinct levels. Once it has spent its budget, it takes only levels that fill a wide gap. */
final class LevelBudget {
  private final TreeSet<Double> levels = new TreeSet<>();
  private final double same;
  private final int budget;
  private final double wide;
  private boolean thinned;

  /** The levels lie within a range of this size. */
  LevelBudget(double size, double same, int budget) {
    this.same = same;
    this.budget = budget;
    wide = size / budget;
  }

  /** Takes a level whatever the budget, and says whether it was new. */
  boolean keep(double level) {
    return distance(level) > same && levels.add(level);
  }

  /** Takes a level if the budget allows, and says whether it was new and taken. */
  boolean offer(double level) {
    double distance = distance(level);
    if (distance > same && levels.size() >= budget && distance < wide) {
      thinned = true;
      return false;
    }
    return distance > same && levels.add(level);
  }

  boolean thinned() {
    return thinned;
  }

  double[] toArray() {
    return levels.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private double distance(double level) {
    Double below = levels.floor(level);
    Double above = levels.ceiling(level);
    return Math.min(
        below == null ? Double.POSITIVE_INFINITY : level - below,
        above == null ? Double.POSITIVE_INFINITY : above - level);
  }
}
