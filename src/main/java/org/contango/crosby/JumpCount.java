package org.contango.crosby;

import org.apache.commons.math3.special.Gamma;

/**
 * A Poisson count that is drawn with a rounded mean and weighted by the likelihood ratio. So rare
 * jumps are seen often, and a small change in the true mean changes the weights but not the draws.
 */
final class JumpCount {
  private final int least;
  private final GuideTable cumulative;
  private final double[] ratios;

  /**
   * Rounds the square root of a mean, on which scale a Poisson law always has the deviation 1/2.
   *
   * @param steps how many to a unit of the root
   * @param offset from 0 to 1: where the steps lie
   * @param leastRoot the root of the least mean that is drawn
   */
  record Rounding(int steps, double offset, double leastRoot) {
    double of(double mean) {
      double root = Math.max(rootOfStep(Math.floor(position(mean))), leastRoot);
      return root * root;
    }

    /** How far the mean is from one that rounds otherwise, in steps, up to 1/2. */
    double clearance(double mean) {
      double edge = Math.rint(position(mean));
      return rootOfStep(edge) > leastRoot ? Math.abs(position(mean) - edge) : 0.5;
    }

    private double position(double mean) {
      return steps * Math.sqrt(mean) + offset;
    }

    private double rootOfStep(double step) {
      return (step + 0.5 - offset) / steps;
    }
  }

  JumpCount(double mean, Rounding rounding) {
    double drawn = rounding.of(mean);
    least = (int) Math.max(drawn - 9 * Math.sqrt(drawn), 0);
    double[] totals = new double[(int) (drawn + 9 * Math.sqrt(drawn)) + 16 - least];
    ratios = new double[totals.length];
    double chance = Math.exp(least * Math.log(drawn) - drawn - Gamma.logGamma(least + 1));
    double total = 0;
    for (int i = 0; i < totals.length; i++) {
      total += chance;
      totals[i] = total;
      ratios[i] = Math.exp(drawn - mean + (least + i) * Math.log(mean / drawn));
      chance *= drawn / (least + i + 1);
    }
    cumulative = new GuideTable(totals, 0);
  }

  int draw(double uniform) {
    return least + cumulative.find(uniform);
  }

  double weight(int count) {
    return ratios[count - least];
  }
}
