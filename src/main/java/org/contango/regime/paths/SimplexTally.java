package org.contango.regime.paths;

import org.apache.commons.math3.util.CombinatoricsUtils;
import org.contango.market.Valuation;

/**
 * Sums the points of {@link SimplexPaths} by their number of switches and their level. The rule of
 * degree 2 g + 1 weighs the levels 0 to g, so the rules of lower degree come free. They and the
 * {@link SimplexProbe}, which is held as one more level, give the error.
 */
final class SimplexTally implements PathRule.Tally {
  private final SimplexPaths paths;
  private final int top;
  private final double[] sums;

  SimplexTally(SimplexPaths paths) {
    this.paths = paths;
    top = paths.levels() - 1;
    sums = new double[group(paths.routes().length(), 0, top + 1)];
  }

  /** The group of a point, in a rule of so many levels. */
  static int group(int switches, int level, int levels) {
    return switches * (levels + 1) + level;
  }

  @Override
  public void add(int group, double weightedValue) {
    sums[group] += weightedValue;
  }

  @Override
  public Valuation result() {
    double value = 0;
    double best = 0;
    double gaps = 0;
    double unseen = 0;
    double size = 0;
    double term = 0;
    for (int n = 0; n < paths.routes().length(); n++) {
      term = rule(n, top);
      value += rule(n, paths.degree() / 2);
      best += term;
      double gap = gap(n);
      gaps += gap;
      if (SimplexPaths.isProbed(n)) {
        unseen += Math.max(2 * Math.abs(term - sum(n, top + 1)) - gap, 0);
      }
      for (int level = 0; level <= top; level++) {
        size += Math.abs(weight(n, top, level) * sum(n, level));
      }
    }
    // Each switch that is not probed is taken to hide as much as one that is.
    double error = 2 * Math.abs(value - best) + gaps + unseen / paths.probedShare() + 1e-14 * size;
    if (paths.neglected() > 0) {
      error += 10 * paths.neglected() * Math.abs(value) + Math.min(Math.abs(term), 1e-7 * size);
    }
    String grid =
        "degree %s, up to %s switches".formatted(paths.degree(), paths.routes().length() - 1);
    return Valuation.of(value, error, new Valuation.Method("simplex cubature", grid, false));
  }

  /**
   * A quiet regime makes the rules converge only as a power of the degree, so several more gaps
   * like the last may follow. Two rules can also agree by chance, so the pair before counts too.
   */
  private double gap(int n) {
    double lower = rule(n, top - 1);
    double before = top > 1 ? Math.abs(lower - rule(n, top - 2)) : 0;
    return (2 + top) * Math.abs(rule(n, top) - lower) + 0.05 * before;
  }

  private double rule(int n, int highest) {
    double total = 0;
    for (int level = 0; level <= highest; level++) {
      total += weight(n, highest, level) * sum(n, level);
    }
    return total;
  }

  private double sum(int n, int level) {
    return sums[group(n, level, top + 1)];
  }

  /** Of a point, on a simplex of volume 1. */
  private static double weight(int n, int top, int level) {
    int below = top - level;
    double weight = (below % 2 == 0 ? 1 : -1) * Math.pow(2 * level + n + 1, 2 * top + 1);
    for (int factor = n + 1; factor <= 2 * top + 1 + n - below; factor++) {
      weight /= factor;
    }
    return Math.scalb(weight, -2 * top) / CombinatoricsUtils.factorialDouble(below);
  }
}
