package org.contango.estimation;

import java.time.LocalDate;
import org.contango.math.Decay;

/**
 * A trial of dX = (drift - kappa X) dt + sigma dW + normal jumps, where X is the log price less its
 * mean and its season. The season is two harmonics of the year, or none.
 */
record JumpDiffusion(
    double kappa, double drift, double sigma, double rate, double mean, double deviation) {
  /**
   * The coordinates of the search. Kappa is by its root, and the positive numbers by their logs.
   */
  static final int KAPPA = 0;

  static final int DRIFT = 1;
  static final int SIGMA = 2;
  static final int RATE = 3;
  static final int MEAN = 4;
  static final int DEVIATION = 5;
  static final int SEASON = 6;
  static final int HARMONICS = 4;

  /** The unit of the coordinates that are moves of the log price. */
  static final double MOVE = 0.1;

  static JumpDiffusion at(double[] x) {
    return new JumpDiffusion(
        x[KAPPA] * x[KAPPA],
        x[DRIFT],
        Math.exp(x[SIGMA]),
        Math.exp(x[RATE]),
        MOVE * x[MEAN],
        Math.exp(x[DEVIATION]));
  }

  /** cos u, sin u, cos 2u and sin 2u, where u turns once in 365.25 days from 1 January 1970. */
  static double[] harmonics(LocalDate date) {
    double u = 2 * Math.PI * date.toEpochDay() / 365.25;
    return new double[] {Math.cos(u), Math.sin(u), Math.cos(2 * u), Math.sin(2 * u)};
  }

  /** The season's part of the log price on a date with these harmonics. */
  static double season(double[] x, double[] harmonics) {
    double sum = 0;
    for (int k = SEASON; k < x.length; k++) {
      sum += MOVE * x[k] * harmonics[k - SEASON];
    }
    return sum;
  }

  /** Of the diffusion over a step. */
  double variance(double years) {
    return sigma * sigma * Decay.integral(2 * kappa, years);
  }
}
