package org.contango.book.basket;

import org.contango.math.DomainException;
import org.contango.math.Normal;
import org.jspecify.annotations.Nullable;

/**
 * The option on the sum of x_i = a_i exp(b_i z - b_i^2 / 2), for one normal variable z and loadings
 * b_i above 0. With z at the root of sum x_i = K, and w = 1 for a call and -1 for a put, it is
 * worth
 *
 * <pre>w (sum of a_i N(w (b_i - z)) - K N(-w z))</pre>
 *
 * <p>Noise that is independent of z, and multiplies each term with the covariance E, adds to second
 * order density(z) x'Ex / (2 b'x).
 *
 * <p>It holds scratch space, so it serves one thread.
 */
final class ConditionalOption {
  /** Beyond this many deviations, exercise is certain or impossible. */
  private static final double FAR = 38;

  /** After a Newton step this small, its square is lost beside the method's own error. */
  private static final double LAST_STEP = 1e-5;

  private static final int MAX_STEPS = 100;

  private final double[] loadings;
  private final double[] means;
  private final double[] atRoot;
  private final double[] coupled;
  private double strike;
  private double root;

  ConditionalOption(double[] loadings) {
    this.loadings = loadings;
    means = new double[loadings.length];
    atRoot = new double[loadings.length];
    coupled = new double[loadings.length];
  }

  /** Finds the root for these means, each times its multiplier, and a strike above 0. */
  void solve(double[] base, double @Nullable [] multipliers, double strike) {
    this.strike = strike;
    double total = 0;
    double deviation = 0;
    for (int i = 0; i < means.length; i++) {
      means[i] = multipliers == null ? base[i] : base[i] * multipliers[i];
      total += means[i];
      deviation += means[i] * loadings[i];
    }
    deviation /= total;
    root = within(Math.log(strike / total) / deviation + deviation / 2);
    // The log of the sum is convex and nearly linear in z, so Newton's method is quick and safe.
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      double sum = 0;
      double slope = 0;
      for (int i = 0; i < means.length; i++) {
        atRoot[i] = means[i] * Math.exp(loadings[i] * (root - loadings[i] / 2));
        sum += atRoot[i];
        slope += loadings[i] * atRoot[i];
      }
      double step = within(root + Math.log(strike / sum) * sum / slope) - root;
      root += step;
      if (Math.abs(step) < LAST_STEP) {
        for (int i = 0; i < means.length; i++) {
          atRoot[i] *= 1 + loadings[i] * step;
        }
        return;
      }
    }
    throw new DomainException(
        "The futures prices are too far from the strike for the option to be valued.");
  }

  /** The weight times the value. Its derivative in the log of each mean is added to the slopes. */
  double value(int sign, double weight, double @Nullable [] slopes) {
    double sum = -strike * Normal.cumulative(-sign * root);
    for (int i = 0; i < means.length; i++) {
      double part = means[i] * Normal.cumulative(sign * (loadings[i] - root));
      sum += part;
      if (slopes != null) {
        slopes[i] += weight * sign * part;
      }
    }
    return weight * sign * sum;
  }

  /** As {@link #value}, for the second-order term of noise with this covariance. */
  double correction(double[][] covariance, double weight, double @Nullable [] slopes) {
    if (Math.abs(root) >= FAR) {
      return 0;
    }
    double variance = 0;
    double slope = 0;
    for (int i = 0; i < means.length; i++) {
      double[] row = covariance[i];
      double sum = 0;
      for (int j = 0; j < row.length; j++) {
        sum += row[j] * atRoot[j];
      }
      coupled[i] = sum * atRoot[i];
      variance += coupled[i];
      slope += loadings[i] * atRoot[i];
    }
    double scale = weight * Normal.density(root) / (2 * slope);
    if (slopes != null) {
      double byRoot = -root * variance;
      for (int i = 0; i < means.length; i++) {
        byRoot += loadings[i] * (2 * coupled[i] - variance * loadings[i] * atRoot[i] / slope);
      }
      for (int i = 0; i < means.length; i++) {
        slopes[i] +=
            scale * (2 * coupled[i] - (variance * loadings[i] + byRoot) * atRoot[i] / slope);
      }
    }
    return scale * variance;
  }

  private static double within(double score) {
    return Math.max(-FAR, Math.min(score, FAR));
  }
}
