package org.contango.engine.regression;

import java.util.Arrays;
import org.contango.engine.factor.FactorModel;
import org.contango.math.Draws;
import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;

/**
 * Past jumps to add to a fit's points, drawn so that recent and large ones are as well covered as
 * ordinary ones: about evenly in the log of their age, and in the log of the chance of a larger
 * jump. Immutable.
 */
final class JumpPool {
  private static final int SIZE = 16_384;

  /** The largest few share one weight, so that no single jump is drawn again and again. */
  private static final int TIED = 4;

  private final double rate;
  private final double shortestAge;
  private final double logSpan;
  private final Matrix axes;

  /** From the youngest: each jump's age, what is left of it, and the weight of those before it. */
  private final double[] ages = new double[SIZE];

  private final double[][] jumps;
  private final double[] cumulative = new double[SIZE + 1];
  private final double[] sortedNorms = new double[SIZE];

  JumpPool(FactorDates dates) {
    FactorModel model = dates.model();
    double last = dates.get(dates.count() - 1).time();
    rate = model.jumpRate();
    shortestAge = dates.get(dates.count() / 2).step().gap();
    logSpan = Math.log1p(last / shortestAge);
    axes = dates.get(dates.count() / 2).jumps().toAxes();
    jumps = new double[SIZE][model.size()];
    Draws draws = new Draws(0);
    for (int i = 0; i < SIZE; i++) {
      ages[i] = shortestAge * Math.expm1(logSpan * i / SIZE);
      model.addJump(ages[i], draws, jumps[i]);
      sortedNorms[i] = norm(jumps[i]);
    }
    Arrays.sort(sortedNorms);
    for (int i = 0; i < SIZE; i++) {
      cumulative[i + 1] = cumulative[i] + weight(jumps[i]);
    }
  }

  private double norm(double[] jump) {
    double[] coordinates = Vectors.apply(axes, jump);
    return Vectors.dot(coordinates, coordinates);
  }

  private double weight(double[] jump) {
    return 1.0 / (SIZE - below(sortedNorms, norm(jump)) + TIED);
  }

  /** About the number of the sorted values that are below this one. */
  private static int below(double[] sorted, double value) {
    int found = Arrays.binarySearch(sorted, value);
    return found < 0 ? -found - 1 : found;
  }

  /** The weight of all the jumps that are younger than this time. */
  double total(double time) {
    return cumulative[below(ages, time)];
  }

  /** Over {@link #total}: the density of drawing such a jump, over the model's intensity of it. */
  double likelihood(double age, double[] jump) {
    return SIZE * weight(jump) / ((age + shortestAge) * logSpan * rate);
  }

  /** Adds to the sum the jump at this cumulative weight, and returns its {@link #likelihood}. */
  double add(double weight, double[] sum) {
    int index = Math.max(below(cumulative, weight) - 1, 0);
    Rows.add(1, jumps[index], sum, sum.length);
    return likelihood(ages[index], jumps[index]);
  }
}
