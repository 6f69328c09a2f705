package org.contango.crosby;

import org.contango.math.Chernoff;
import org.contango.math.Complex;

/**
 * Curran's lower bound on a call on a {@link Basket}: E[(A - K); Z + blur > z], for the best
 * threshold z, by Gil-Pelaez's inversion.
 *
 * <p>The blur is an independent normal variable, and is 0 unless the diffusion is too small to end
 * the sum. Any blur and any threshold give a bound, and the {@link AverageRemainder} adds the rest.
 */
final class AverageBound {
  /** The error in the bound, as a fraction of the average. */
  static final double ERROR = 2e-10;

  private static final double LOG_AIM = Math.log(ERROR / 10);
  private static final double REACH = Math.sqrt(-2 * LOG_AIM);

  /** The exponents that the sum may take before it is shortened by a blur. */
  private static final double BUDGET = 3e5;

  private static final int SCAN = 64;

  private final Basket basket;
  private final GeometricMean geometric;
  private final double strike;
  private final double[] logs;
  private final double blur;
  private final double step;

  /** E[(A - K) exp(i u (Z + blur))] at u = (j + 1/2) step. */
  private final double[] samples;

  /** The same for each exp(X_j) in place of A - K, and last for 1. Empty if not wanted. */
  private final double[][] parts;

  private final double threshold;

  AverageBound(Basket basket, double strike, boolean withChances) {
    this.basket = basket;
    this.strike = strike;
    geometric = new GeometricMean(basket);
    logs = new double[2 * basket.size() + 2];
    double lowest = -Chernoff.edge(t -> logMoment(-t), LOG_AIM);
    double highest = Math.max(Chernoff.edge(this::logMoment, LOG_AIM), lowest + 1e-9);
    double frequencies = Math.max(256, Math.min(BUDGET / geometric.cost(), 8192));
    double deviation = Math.max(basket.deviation(), 1.2 * (highest - lowest) / frequencies);
    blur = Math.sqrt((deviation - basket.deviation()) * (deviation + basket.deviation()));
    lowest -= REACH * blur;
    highest += REACH * blur;
    // The rule sums a square wave in Z - z, which is the step function for half its period.
    step = 2 * Math.PI / (highest - lowest);
    samples = new double[2 * (int) Math.ceil(REACH / deviation / step)];
    parts = new double[withChances ? basket.size() + 1 : 0][samples.length];
    sample();
    // A is at least exp(Z), so the best threshold is below log K.
    threshold = best(lowest, Math.max(lowest, Math.min(Math.log(strike) + 3 * blur, highest)));
  }

  /** log E[(A + K) exp(c Z)]. */
  private double logMoment(double c) {
    geometric.tilted(c, 0, logs);
    double most = Double.NEGATIVE_INFINITY;
    for (int j = 0; j <= basket.size(); j++) {
      most = Math.max(most, logs[2 * j]);
    }
    return most + Math.log(1 + strike);
  }

  private void sample() {
    Complex term = new Complex();
    for (int k = 0; k < samples.length / 2; k++) {
      double u = (k + 0.5) * step;
      geometric.tilted(0, u, logs);
      for (int j = 0; j <= basket.size(); j++) {
        double weight = j == basket.size() ? -strike : basket.weight(j);
        term.set(logs[2 * j] - blur * blur * u * u / 2, logs[2 * j + 1]);
        term.exponentiate();
        samples[2 * k] += weight * term.re;
        samples[2 * k + 1] += weight * term.im;
        if (parts.length > 0) {
          parts[j][2 * k] = term.re;
          parts[j][2 * k + 1] = term.im;
        }
      }
    }
  }

  /** A scan finds the highest peak, and bisection on the slope its top. */
  private double best(double from, double to) {
    double width = (to - from) / SCAN;
    double peak = to;
    double most = at(to, false);
    for (int i = 1; i <= SCAN; i++) {
      double value = at(to - i * width, false);
      if (value > most) {
        most = value;
        peak = to - i * width;
      }
    }
    double low = Math.max(peak - width, from);
    double high = Math.min(peak + width, to);
    for (int i = 0; i < 36; i++) {
      double middle = (low + high) / 2;
      if (at(middle, true) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The bound at this threshold, or a positive multiple of its slope. */
  private double at(double z, boolean slope) {
    double sum = inverted(samples, z, slope);
    return slope ? sum : (1 - strike) / 2 + sum / Math.PI;
  }

  /** Gil-Pelaez's sum over these samples, or that of its slope. */
  private double inverted(double[] transform, double z, boolean slope) {
    double turnRe = Math.cos(step * z);
    double turnIm = -Math.sin(step * z);
    Complex phase = new Complex();
    phase.set(Math.cos(step * z / 2), -Math.sin(step * z / 2));
    double sum = 0;
    for (int k = 0; k < transform.length / 2; k++) {
      double re = transform[2 * k];
      double im = transform[2 * k + 1];
      sum += slope ? im * phase.im - re * phase.re : (re * phase.im + im * phase.re) / (k + 0.5);
      phase.multiply(turnRe, turnIm);
    }
    return sum;
  }

  /** E[exp(X_j); Z + blur > z] for a reading; for the basket's size, the plain chance. */
  double chance(int reading) {
    return 0.5 + inverted(parts[reading], threshold, false) / Math.PI;
  }

  double value() {
    return at(threshold, false);
  }

  double threshold() {
    return threshold;
  }

  double blur() {
    return blur;
  }

  int frequencies() {
    return samples.length / 2;
  }
}
