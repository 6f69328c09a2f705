package org.contango.regime.paths;

import org.contango.contract.OptionType;
import org.contango.market.Black76;
import org.contango.math.Normal;

/**
 * The option on a {@link FutureSurface} under one path's normal law. Its terms move almost as one,
 * so it conditions on their common direction (Curran's method) and adds what the rest contributes
 * to second order. For one thread.
 */
final class BasketOption {
  private static final double FAR = 7;

  private final FutureSurface surface;
  private final PathLaw reader;
  private final int size;

  /** Each term's mean, and its loading on the common direction. */
  private final double[] means;

  private final double[] betas;

  /** Each term's mean given the common direction. */
  private final double[] given;

  private final double[] direction;
  private double forward;

  BasketOption(FutureSurface surface, LinearModel model) {
    this.surface = surface;
    reader = new PathLaw(model);
    size = model.components();
    means = new double[surface.loadings.length];
    betas = new double[means.length];
    given = new double[means.length];
    direction = new double[size];
  }

  /** The mean of the future on the last path priced. */
  double forward() {
    return forward;
  }

  double price(double[] law, int regime, OptionType type, double strike) {
    forward = 0;
    for (int term = 0; term < means.length; term++) {
      double[] loading = surface.loadings[term];
      double exponent = covariance(law, loading, loading) / 2;
      for (int k = 0; k < size; k++) {
        exponent += loading[k] * (reader.mean(law, k) - surface.centre[k]);
      }
      means[term] = surface.weights[regime][term] * Math.exp(exponent);
      forward += means[term];
    }
    blend(means);
    double deviation = Math.sqrt(Math.max(covariance(law, direction, direction), 0)) / forward;
    if (means.length == 1 || !(deviation > 1e-9) || strike == 0) {
      return Black76.price(type, forward, strike, deviation);
    }
    for (int term = 0; term < means.length; term++) {
      betas[term] = covariance(law, surface.loadings[term], direction) / (forward * deviation);
    }
    double root = Math.log(strike / forward) / deviation + deviation / 2;
    if (Math.abs(root) > FAR + deviation) {
      return Black76.price(type, forward, strike, deviation);
    }
    return conditioned(law, type, strike, root);
  }

  private double conditioned(double[] law, OptionType type, double strike, double guess) {
    double root = guess;
    double slope = 0;
    for (int iteration = 0; iteration < 8; iteration++) {
      double future = 0;
      slope = 0;
      for (int term = 0; term < means.length; term++) {
        given[term] = means[term] * Math.exp(betas[term] * (root - betas[term] / 2));
        future += given[term];
        slope += given[term] * betas[term];
      }
      double change = Math.log(future / strike) * future / slope;
      // The value is flat in the root, so a rough root is enough.
      if (!(Math.abs(change) > 1e-5)) {
        break;
      }
      root -= Math.max(-1, Math.min(change, 1));
    }
    int sign = type.sign();
    double value = -strike * Normal.cumulative(-sign * root);
    for (int term = 0; term < means.length; term++) {
      value += means[term] * Normal.cumulative(sign * (betas[term] - root));
    }
    blend(given);
    double residual = Math.max(covariance(law, direction, direction) - slope * slope, 0);
    double correction = slope > 0 ? Normal.density(root) * residual / (2 * slope) : 0;
    return Math.max(sign * value + correction, type.payoff(forward, strike));
  }

  /** Sets the direction to the terms' loadings, summed with these sizes. */
  private void blend(double[] sizes) {
    for (int k = 0; k < size; k++) {
      direction[k] = 0;
      for (int term = 0; term < sizes.length; term++) {
        direction[k] += sizes[term] * surface.loadings[term][k];
      }
    }
  }

  private double covariance(double[] law, double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        sum += one[i] * reader.covariance(law, i, j) * other[j];
      }
    }
    return sum;
  }
}
