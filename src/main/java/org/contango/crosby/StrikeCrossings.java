package org.contango.crosby;

import java.util.Arrays;
import org.contango.math.linear.Elementwise;

/**
 * Where A(x) = sum of exp(y_j + b_j x) equals the strike, for a batch of points that each have
 * their own y. The log of A is convex and nearly straight, so one or two steps of Halley's method
 * find it. An object serves one thread.
 */
final class StrikeCrossings {
  private static final int MAX_ITERATIONS = 60;

  /**
   * The last step changes no term against another, nor the slope, by more than this share. The
   * error left is of third order in it, and that of an option's value of sixth.
   */
  private static final double LAST_STEP = 0.02;

  private final double[] slopes;
  private final double strike;
  private final double halfRange;

  /** The ends of the search. A crossing beyond one is put there. */
  private final double lowest;

  private final double highest;

  /** The points that are still searched, and for those x, A and its two derivatives. */
  private final int[] open;

  private final double[] places;
  private final double[] levels;
  private final double[] firsts;
  private final double[] seconds;
  private final double[] exponents;
  private final double[] terms;

  /** The search goes so far past the slopes, which are the means of x under the terms' measures. */
  StrikeCrossings(double[] slopes, double strike, double far, int batch) {
    this.slopes = slopes;
    this.strike = strike;
    double steepest = Arrays.stream(slopes).max().orElseThrow();
    double flattest = Arrays.stream(slopes).min().orElseThrow();
    halfRange = (steepest - flattest) / 2;
    lowest = Math.min(flattest, 0) - far;
    highest = Math.max(steepest, 0) + far;
    open = new int[batch];
    places = new double[batch];
    levels = new double[batch];
    firsts = new double[batch];
    seconds = new double[batch];
    exponents = new double[batch];
    terms = new double[batch];
  }

  /**
   * Finds the crossing that is met first on the way in from one side. It is the end on that side
   * where A starts below the strike, and the other end where A stays above.
   *
   * @param logs y, by term and point
   * @param side 1 from above, or -1 from below
   * @param crossings holds the guesses. Unless A rises with x throughout, they must be infinite.
   */
  void find(double[][] logs, int side, double[] crossings) {
    int count = crossings.length;
    for (int p = 0; p < count; p++) {
      open[p] = p;
      places[p] = within(crossings[p]);
    }
    for (int iteration = 0; iteration < MAX_ITERATIONS && count > 0; iteration++) {
      evaluate(logs, count);
      count = step(side, count, crossings);
    }
  }

  private double within(double x) {
    return x > highest ? highest : x > lowest ? x : lowest;
  }

  private void evaluate(double[][] logs, int count) {
    Arrays.fill(levels, 0, count, 0);
    Arrays.fill(firsts, 0, count, 0);
    Arrays.fill(seconds, 0, count, 0);
    for (int j = 0; j < slopes.length; j++) {
      gather(logs[j], count);
      Elementwise.add(exponents, slopes[j], places, count);
      Elementwise.exp(exponents, terms, count);
      Elementwise.add(levels, 1, terms, count);
      Elementwise.add(firsts, slopes[j], terms, count);
      Elementwise.add(seconds, slopes[j] * slopes[j], terms, count);
    }
  }

  private void gather(double[] logs, int count) {
    if (count == open.length) {
      System.arraycopy(logs, 0, exponents, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      exponents[i] = logs[open[i]];
    }
  }

  /** Moves each open point, and returns how many stay open. */
  private int step(int side, int count, double[] crossings) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      double excess = Math.log(levels[i] / strike);
      double slope = firsts[i] / levels[i];
      if (!(side * slope > 0)) {
        crossings[open[i]] = side * excess > 0 ? lowest : highest;
        continue;
      }
      double move = excess / slope;
      double bend = move * (seconds[i] / firsts[i] - slope);
      double size = Math.abs(move) * halfRange + Math.abs(bend);
      // A longer step is Newton's, which on a convex function never passes the lowest point.
      double next = within(places[i] - (size < 0.25 ? move / (1 - bend / 2) : move));
      crossings[open[i]] = next;
      if (size > LAST_STEP && next != places[i]) {
        open[kept] = open[i];
        places[kept++] = next;
      }
    }
    return kept;
  }
}
