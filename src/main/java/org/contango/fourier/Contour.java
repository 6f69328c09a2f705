package org.contango.fourier;

import org.contango.math.Digits;
import org.contango.math.DomainException;

/**
 * Where a transform is sampled: at c = real + i (j + 1/2) 2 pi / period, for j below count.
 *
 * <p>The midpoint rule adds to a price at the log strike k its images at k + m period. Once the
 * intrinsic part of each is taken out, what is left is exp((real - 1) period) Call(k + period) +
 * exp((1 - real) period) Put(k - period). Chernoff's bounds on those two give the period, and the
 * transform's envelope gives the count.
 *
 * @param lowest the log strike, from the forward, below which a put is negligible or out of reach
 * @param highest the same above, for a call
 * @param error a bound on truncation and images, as a fraction of the prepaid forward
 */
record Contour(double real, double period, int count, double lowest, double highest, double error) {

  static final int MAX_FREQUENCIES = 1 << 20;

  /** The engine aims this far below the tolerance: it costs little, and Greeks need the room. */
  static final double MARGIN = 1e-3;

  private static final double SMALLEST_ERROR = 1e-15;

  /** Carr and Madan's damping is real - 1. It must not blow up rounding at the lowest strike. */
  private static final double[] DAMPED = {2.5, 1.75, 1.25};

  private static final double MAX_LOG_GROWTH = 6;

  double step() {
    return 2 * Math.PI / period;
  }

  /** The line real = 1/2, on which every law has a transform. */
  static Contour central(Transform transform, double reach, double tolerance) {
    return along(0.5, transform, new OptionTailBounds(transform, reach, aim(tolerance)), tolerance);
  }

  /** The line real = 0. Its errors grow with the strike, and not only with its root. */
  static Contour axis(Transform transform, double reach, double tolerance) {
    return along(0, transform, new OptionTailBounds(transform, reach, aim(tolerance)), tolerance);
  }

  /** The line, damped if the law's moments allow it, that needs the fewest frequencies. */
  static Contour damped(Transform transform, double reach, double tolerance) {
    OptionTailBounds tails = new OptionTailBounds(transform, reach, aim(tolerance));
    double best = 0.5;
    for (double real : DAMPED) {
      double growth = tails.logMoment(real) - (real - 1) * tails.lowest();
      if (growth < MAX_LOG_GROWTH && tails.period(real) < tails.period(best)) {
        best = real;
      }
    }
    return along(best, transform, tails, tolerance);
  }

  static double aim(double tolerance) {
    return Math.max(tolerance * MARGIN, SMALLEST_ERROR);
  }

  private static Contour along(
      double real, Transform transform, OptionTailBounds tails, double tolerance) {
    double period = tails.period(real);
    double step = 2 * Math.PI / period;
    // Phi(real) is at most 1 between the moments 0 and 1, in units of the forward.
    double logMoment = real > 1 ? tails.logMoment(real) : 0;
    double edge = real > 1 ? tails.lowest() : tails.highest();
    double size = Math.exp(logMoment + (1 - real) * edge) / Math.PI;
    int count = count(transform, real, step, size, tolerance);
    double error = size * tail(transform, real, step * count) + aim(tolerance);
    return new Contour(real, period, count, tails.lowest(), tails.highest(), error);
  }

  /** How many frequencies meet the tolerance. */
  static int count(Transform transform, double real, double step, double size, double tolerance) {
    // The terms past a frequency u sum to at most size * envelope(u) / u.
    double target = aim(tolerance);
    double atLimit = size * tail(transform, real, step * MAX_FREQUENCIES);
    if (!(atLimit <= tolerance / 2)) {
      throw new DomainException(
          ("sigma leaves too little diffusion by this expiry: %s frequencies, the limit, are sure"
                  + " only to %s of the price, not %s. Raise the volatility, or the option"
                  + " tolerance.")
              .formatted(
                  MAX_FREQUENCIES, Digits.rounded(2 * atLimit, 2), Digits.rounded(tolerance, 2)));
    }
    if (size * tail(transform, real, step * MAX_FREQUENCIES / 64) > target) {
      // A slow decay makes the margin dear.
      target = tolerance / 2;
    }
    return fewest(transform, real, step, target / size);
  }

  private static int fewest(Transform transform, double real, double step, double allowed) {
    int enough = 1;
    while (enough < MAX_FREQUENCIES && tail(transform, real, step * enough) > allowed) {
      enough *= 2;
    }
    int tooFew = enough / 2;
    while (enough - tooFew > 1 + enough / 64) {
      int middle = (tooFew + enough) / 2;
      if (tail(transform, real, step * middle) > allowed) {
        tooFew = middle;
      } else {
        enough = middle;
      }
    }
    return enough;
  }

  static double tail(Transform transform, double real, double frequency) {
    return transform.envelope(real, frequency) / frequency;
  }
}
