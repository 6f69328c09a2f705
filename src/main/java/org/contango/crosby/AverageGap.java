package org.contango.crosby;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.math.linear.Elementwise;
import org.contango.math.linear.ElementwiseNormal;
import org.contango.math.linear.Vectors;

/**
 * What the {@link AverageBound} misses of a call, given all but the basket's first normal variable
 * x. Then A(x) = sum of exp(y_j + b_j x) is convex, and both payoffs integrate in closed form
 * between its crossings of the strike:
 *
 * <pre>
 * E[exp(y + b x); x > r] = exp(y + b^2 / 2) N(b - r)
 * </pre>
 *
 * The strike is one more term, with b = 0. Terms with nearly the same b share a Taylor series for
 * N. The points come in batches, and every long loop runs across a batch, so that it vectorises. An
 * object serves one thread.
 */
final class AverageGap {
  /** The widest range of slopes that shares a series, and the size of its first neglected term. */
  private static final double GROUP_WIDTH = 1.5;

  private static final double NEGLIGIBLE = 1e-11;

  private final Basket basket;
  private final double strike;
  private final double threshold;
  private final int batch;

  /** That of Z's Brownian part with the bound's blur. */
  private final double deviation;

  /** b, with the strike's last. */
  private final double[] slopes;

  private final boolean rising;
  private final List<Group> groups = new ArrayList<>();
  private final StrikeCrossings crossings;
  private final ElementwiseNormal normal;

  /** y, by term and point. */
  private final double[][] logs;

  /** By point: the crossings, and the deviations by which Z lies below the threshold at x = 0. */
  private final double[] upper;

  private final double[] lower;
  private final double[] distances;

  /** By power and point, the series in a term's offset from its group's centre. */
  private final double[][] series;

  private final double[] gaps;

  /** Scratch. */
  private final double[] first;

  private final double[] second;
  private final double[] third;

  /** Some terms, and for each the powers of its slope's offset from the centre, over factorials. */
  private static final class Group {
    final int[] terms;
    final double centre;
    final double[][] powers;

    Group(int[] terms, double[] slopes) {
      this.terms = terms;
      double reach = (slopes[terms[terms.length - 1]] - slopes[terms[0]]) / 2;
      centre = slopes[terms[0]] + reach;
      // The k-th derivative of N is at most the root of k!.
      int order = 1;
      for (double size = reach; size > NEGLIGIBLE; size *= reach / Math.sqrt(order)) {
        order++;
      }
      powers = new double[terms.length][order];
      for (int i = 0; i < terms.length; i++) {
        powers[i][0] = 1;
        for (int k = 1; k < order; k++) {
          powers[i][k] = powers[i][k - 1] * (slopes[terms[i]] - centre) / k;
        }
      }
    }

    int order() {
      return powers[0].length;
    }
  }

  AverageGap(Basket basket, double strike, double threshold, double blur, int batch) {
    this.basket = basket;
    this.strike = strike;
    this.threshold = threshold;
    this.batch = batch;
    int size = basket.size();
    deviation = Math.max(Math.hypot(basket.deviation(), blur), Double.MIN_NORMAL);
    slopes = new double[size + 1];
    Arrays.setAll(slopes, j -> j == size ? 0 : basket.slope(j));
    rising = Arrays.stream(slopes).allMatch(slope -> slope >= 0);
    group();
    crossings =
        new StrikeCrossings(Arrays.copyOf(slopes, size), strike, ElementwiseNormal.FAR, batch);
    normal = new ElementwiseNormal(batch);
    logs = new double[size][batch];
    series = new double[groups.stream().mapToInt(Group::order).max().orElseThrow()][batch];
    upper = new double[batch];
    lower = new double[batch];
    distances = new double[batch];
    gaps = new double[batch];
    first = new double[batch];
    second = new double[batch];
    third = new double[batch];
  }

  private void group() {
    int[] sorted =
        IntStream.range(0, slopes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> slopes[j]))
            .mapToInt(Integer::intValue)
            .toArray();
    int from = 0;
    for (int to = 1; to <= sorted.length; to++) {
      if (to == sorted.length || slopes[sorted[to]] - slopes[sorted[from]] > GROUP_WIDTH) {
        groups.add(new Group(Arrays.copyOfRange(sorted, from, to), slopes));
        from = to;
      }
    }
  }

  /**
   * The weighted sum of a batch's gaps.
   *
   * @param readings each X_j at x = 0, by reading and point
   * @param chances unless it is empty, gains the weighted sum of what the bound misses of each
   *     E[w_j exp(X_j); A > K], and last of the chance that A > K
   */
  double sum(double[][] readings, double[] weights, double[] chances) {
    locate(readings);
    Arrays.fill(gaps, 0);
    for (Group group : groups) {
      expand(group);
      for (int i = 0; i < group.terms.length; i++) {
        int j = group.terms[i];
        double[] means = means(j);
        double[] missed = first;
        System.arraycopy(series[0], 0, missed, 0, batch);
        Elementwise.addRows(missed, group.powers[i], series, 1, group.order(), batch);
        Elementwise.addProduct(gaps, missed, means, batch);
        if (chances.length > 0) {
          Arrays.fill(second, 0);
          Elementwise.addProduct(second, missed, means, batch);
          chances[j] += Vectors.dot(second, weights) / (j == logs.length ? -strike : 1);
        }
      }
    }
    return Vectors.dot(gaps, weights);
  }

  /** Sets the logs, the distances and the crossings. */
  private void locate(double[][] readings) {
    Arrays.fill(distances, threshold / deviation);
    for (int j = 0; j < logs.length; j++) {
      Arrays.fill(logs[j], Math.log(basket.weight(j)));
      Elementwise.add(logs[j], 1, readings[j], batch);
      Elementwise.add(distances, -basket.weight(j) / deviation, readings[j], batch);
    }
    if (rising) {
      // A nearly always crosses the strike close to where Z crosses the threshold.
      System.arraycopy(distances, 0, upper, 0, batch);
      crossings.find(logs, 1, upper);
      return;
    }
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    crossings.find(logs, 1, upper);
    crossings.find(logs, -1, lower);
    Arrays.setAll(lower, p -> Math.min(lower[p], upper[p]));
  }

  /** Sets the series to the derivatives in b of the call's chance of exercise less the bound's. */
  private void expand(Group group) {
    for (int k = 0; k < group.order(); k++) {
      Arrays.fill(series[k], k == 0 && !rising ? 1 : 0);
    }
    addTail(group, 1, 1, upper);
    addTail(group, -1, basket.deviation() / deviation, distances);
    if (!rising) {
      addTail(group, -1, 1, lower);
    }
  }

  /** Adds sign N(scale b - edge), whose derivatives follow Hermite's recurrence. */
  private void addTail(Group group, int sign, double scale, double[] edges) {
    double[] arguments = first;
    double[] last = second;
    double[] older = third;
    Arrays.fill(arguments, scale * group.centre);
    Elementwise.add(arguments, -1, edges, batch);
    normal.evaluate(arguments, last, older);
    Elementwise.add(series[0], sign, older, batch);
    Arrays.fill(older, 0);
    double factor = sign;
    for (int k = 1; k < group.order(); k++) {
      factor *= scale;
      Elementwise.add(series[k], factor, last, batch);
      recur(arguments, last, k - 1, older);
      double[] next = older;
      older = last;
      last = next;
    }
  }

  private static void recur(double[] arguments, double[] last, double factor, double[] older) {
    for (int p = 0; p < older.length; p++) {
      older[p] = -(arguments[p] * last[p] + factor * older[p]);
    }
  }

  /** A term's mean over x, by point. */
  private double[] means(int term) {
    if (term == logs.length) {
      Arrays.fill(third, -strike);
    } else {
      Elementwise.add(logs[term], slopes[term] * slopes[term] / 2, batch);
      Elementwise.exp(logs[term], third, batch);
    }
    return third;
  }
}
