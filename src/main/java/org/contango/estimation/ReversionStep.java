package org.contango.estimation;

import org.contango.math.Decay;

/**
 * One step of dx = (b - kappa x) dt + sigma dW: the move is normal, with mean (b - kappa x) times
 * {@code span} and variance sigma^2 times {@code varianceSpan}. The slopes are in kappa.
 */
record ReversionStep(double span, double spanSlope, double varianceSpan, double varianceSpanSlope) {
  static ReversionStep of(double kappa, double years) {
    return new ReversionStep(
        Decay.integral(kappa, years),
        slope(kappa, years),
        Decay.integral(2 * kappa, years),
        2 * slope(2 * kappa, years));
  }

  private static double slope(double speed, double years) {
    double z = speed * years;
    return z < 1e-3
        ? -years * years * (0.5 - z / 3 + z * z / 8)
        : (years * Math.exp(-z) - Decay.integral(speed, years)) / speed;
  }
}
