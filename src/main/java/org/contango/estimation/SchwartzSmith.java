package org.contango.estimation;

import org.contango.math.Decay;

/**
 * A trial of Schwartz and Smith's model, in which the log spot is a short-term deviation chi, which
 * reverts to 0 at the speed kappa, plus a long-term level xi, which is a Brownian motion.
 *
 * @param lambda the risk premium of chi, whose risk-neutral drift is -lambda - kappa chi
 * @param realDrift of xi in the real world, which no price depends on
 * @param drift of xi for pricing
 */
record SchwartzSmith(
    double kappa,
    double shortSigma,
    double longSigma,
    double rho,
    double lambda,
    double realDrift,
    double drift) {
  /** The coordinates from here on are the deviations of the noise, in this unit. */
  static final int NOISE = 7;

  static final double NOISE_UNIT = 0.02;

  static SchwartzSmith at(double[] x) {
    return new SchwartzSmith(
        Math.exp(x[0]), Math.exp(x[1]), Math.exp(x[2]), Math.tanh(x[3]), x[4], x[5], x[6]);
  }

  /** A point with no drifts and no correlation. */
  static double[] start(double kappa, double sigma, int noises) {
    double[] x = new double[NOISE + noises];
    x[0] = Math.log(kappa);
    x[1] = Math.log(sigma);
    x[2] = Math.log(sigma / 2);
    for (int i = NOISE; i < x.length; i++) {
      x[i] = 1;
    }
    return x;
  }

  double shortVariance(double years) {
    return shortSigma * shortSigma * Decay.integral(2 * kappa, years);
  }

  double longVariance(double years) {
    return longSigma * longSigma * years;
  }

  double covariance(double years) {
    return rho * shortSigma * longSigma * Decay.integral(kappa, years);
  }

  /** The log futures price where both factors are 0. */
  double logFuture(double maturity) {
    return drift * maturity
        - lambda * Decay.integral(kappa, maturity)
        + (shortVariance(maturity) + longVariance(maturity)) / 2
        + covariance(maturity);
  }

  /** The volatility of the spot. */
  double sigma() {
    return Math.sqrt(
        shortSigma * shortSigma + longSigma * longSigma + 2 * rho * shortSigma * longSigma);
  }

  /** The rate less the level to which Schwartz's convenience yield reverts. */
  double carry() {
    return drift + sigma() * sigma() / 2;
  }
}
