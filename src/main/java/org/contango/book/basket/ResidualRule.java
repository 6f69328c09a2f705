package org.contango.book.basket;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.special.Erf;
import org.contango.math.Interrupts;
import org.contango.math.Normal;
import org.jspecify.annotations.Nullable;

/** Integrates a {@link ConditionalOption} over the noise that its one variable leaves out. */
final class ResidualRule {
  /** The five-point Gauss-Hermite rule for a standard normal variable. */
  private static final double[] NODES = {
    0, 1.355626179974266, -1.355626179974266, 2.8569700138728056, -2.8569700138728056
  };

  private static final double[] WEIGHTS = {
    8.0 / 15, 0.22207592200561266, 0.22207592200561266, 0.011257411327720691, 0.011257411327720691
  };

  /** In deviations. The integrand is analytic, so the error falls exponentially with the step. */
  private static final double TRAPEZOID_STEP = 0.5;

  private static final int TRAPEZOID_STEPS = 14;

  /** The corners of a product rule weigh less, and are left out. */
  private static final double LEAST_WEIGHT = 1e-13;

  /** For each point, what multiplies each term. */
  private final double[][] multipliers;

  private final double[] weights;

  /** The covariance of the multipliers that the points leave out. */
  private final double[][] missed;

  /** Whether the missed covariance is corrected for once, at the means, and not at each point. */
  private final boolean sampled;

  private ResidualRule(
      double[][] multipliers, double[] weights, double[][] missed, boolean sampled) {
    this.multipliers = multipliers;
    this.weights = weights;
    this.missed = missed;
    this.sampled = sampled;
  }

  /** A product of Gauss-Hermite rules over a few factors, which may be none. */
  static ResidualRule hermite(List<double[]> factors, double[][] rest) {
    return product(NODES, WEIGHTS, factors, rest);
  }

  /** A product of trapezoid rules, for factors too strong for five points. */
  static ResidualRule trapezoid(List<double[]> factors, double[][] rest) {
    double[] nodes = new double[2 * TRAPEZOID_STEPS + 1];
    Arrays.setAll(nodes, i -> TRAPEZOID_STEP * (i - TRAPEZOID_STEPS));
    double[] weights = Arrays.stream(nodes).map(y -> TRAPEZOID_STEP * Normal.density(y)).toArray();
    return product(nodes, weights, factors, rest);
  }

  private static ResidualRule product(
      double[] nodes, double[] nodeWeights, List<double[]> factors, double[][] rest) {
    int points = (int) Math.pow(nodes.length, factors.size());
    double[][] multipliers = new double[points][];
    double[] weights = new double[points];
    double[] normals = new double[factors.size()];
    int kept = 0;
    for (int point = 0; point < points; point++) {
      weights[kept] = 1;
      for (int k = 0, digits = point; k < normals.length; k++, digits /= nodes.length) {
        normals[k] = nodes[digits % nodes.length];
        weights[kept] *= nodeWeights[digits % nodes.length];
      }
      if (weights[kept] > LEAST_WEIGHT) {
        multipliers[kept++] = exponentials(factors, normals, rest.length);
      }
    }
    double total = Arrays.stream(weights, 0, kept).sum();
    weights = Arrays.stream(weights, 0, kept).map(weight -> weight / total).toArray();
    multipliers = Arrays.copyOf(multipliers, kept);
    scaleToMeanOne(multipliers, weights);
    return new ResidualRule(multipliers, weights, rest, false);
  }

  /**
   * Shifted Sobol points over every factor, in antithetic pairs. The second-order term is their
   * control variate: it makes up for the covariance that the sample misses.
   *
   * @param whole the covariance of the multipliers
   * @param copy picks the shift, so that copies are independent
   */
  static ResidualRule sobol(List<double[]> factors, double[][] whole, int points, int copy) {
    int size = whole.length;
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(factors.size());
    double[] shift = new SplittableRandom(copy).doubles(factors.size()).toArray();
    double[][] multipliers = new double[points][];
    for (int point = 0; point < points; point += 2) {
      Interrupts.check();
      double[] normals = sequence.nextVector();
      for (int k = 0; k < normals.length; k++) {
        double uniform = normals[k] + shift[k] - Math.floor(normals[k] + shift[k]);
        normals[k] = Math.sqrt(2) * Erf.erfInv((2 * uniform - 1) * (1 - 1e-12));
      }
      multipliers[point] = exponentials(factors, normals, size);
      multipliers[point + 1] = new double[size];
      for (int i = 0; i < size; i++) {
        multipliers[point + 1][i] = 1 / multipliers[point][i];
      }
    }
    double[] weights = new double[points];
    Arrays.fill(weights, 1.0 / points);
    scaleToMeanOne(multipliers, weights);
    return new ResidualRule(multipliers, weights, missed(whole, multipliers), true);
  }

  /** The option's value. Its derivative in the log of each mean is added to the slopes. */
  double value(
      ConditionalOption option,
      double[] means,
      double strike,
      int sign,
      double @Nullable [] slopes) {
    double sum = 0;
    for (int point = 0; point < weights.length; point++) {
      option.solve(means, multipliers[point], strike);
      sum += option.value(sign, weights[point], slopes);
      sum += sampled ? 0 : option.correction(missed, weights[point], slopes);
    }
    if (sampled) {
      Interrupts.check();
      option.solve(means, null, strike);
      sum += option.correction(missed, 1, slopes);
    }
    return sum;
  }

  private static double[] exponentials(List<double[]> factors, double[] normals, int size) {
    double[] result = new double[size];
    for (int k = 0; k < normals.length; k++) {
      double[] factor = factors.get(k);
      for (int i = 0; i < size; i++) {
        result[i] += factor[i] * normals[k];
      }
    }
    for (int i = 0; i < size; i++) {
      result[i] = Math.exp(result[i]);
    }
    return result;
  }

  /** With means of exactly 1, a call less a put is exactly the forward less the strike. */
  private static void scaleToMeanOne(double[][] multipliers, double[] weights) {
    double[] means = new double[multipliers[0].length];
    for (int point = 0; point < weights.length; point++) {
      for (int i = 0; i < means.length; i++) {
        means[i] += weights[point] * multipliers[point][i];
      }
    }
    for (double[] point : multipliers) {
      for (int i = 0; i < means.length; i++) {
        point[i] /= means[i];
      }
    }
  }

  private static double[][] missed(double[][] whole, double[][] multipliers) {
    double[][] missed = new double[whole.length][whole.length];
    for (double[] point : multipliers) {
      for (int i = 0; i < point.length; i++) {
        double[] row = missed[i];
        for (int j = 0; j <= i; j++) {
          row[j] += (point[i] - 1) * (point[j] - 1);
        }
      }
    }
    for (int i = 0; i < whole.length; i++) {
      for (int j = 0; j <= i; j++) {
        missed[i][j] = whole[i][j] - missed[i][j] / multipliers.length;
        missed[j][i] = missed[i][j];
      }
    }
    return missed;
  }
}
