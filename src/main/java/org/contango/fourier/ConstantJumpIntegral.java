package org.contango.fourier;

import org.contango.math.Complex;
import org.contango.math.Decay;

/**
 * The integral of exp(z y) - 1 over time, with y = exp(-kappa u). For a z too large for the power
 * series it is (Ein(-z y) - Ein(-z)) / kappa at the last y, and Ein(w) = E1(w) + log w + gamma.
 */
final class ConstantJumpIntegral {
  /** Below this |z| the power series cancels by no more than three digits. */
  static final double LEAST = 8;

  /** If z y moves less than this, the two values of E1 cancel. */
  private static final double SHORT_MOVE = 2;

  private static final double EULER = 0.5772156649015329;
  private static final double[] RECIPROCALS = new double[64];

  static {
    for (int n = 1; n < RECIPROCALS.length; n++) {
      RECIPROCALS[n] = 1.0 / n;
    }
  }

  private ConstantJumpIntegral() {}

  /**
   * The power series, for a |z| up to {@link #LEAST}. Each term is z^n / n! times the integral of
   * y^n.
   */
  static void small(double re, double im, double kappa, double time, Complex result) {
    double first = Decay.integral(kappa, time);
    double remaining = 1 - kappa * first;
    double squareRe = re * re - im * im;
    double squareIm = 2 * re * im;
    // Odd and even powers advance side by side, so that neither waits for the other.
    double oddRe = re;
    double oddIm = im;
    double evenRe = squareRe;
    double evenIm = squareIm;
    double factorial = 1;
    double span = 0;
    double sumRe = 0;
    double sumIm = 0;
    for (int n = 1; n + 1 < RECIPROCALS.length; n += 2) {
      span = first + remaining * span;
      factorial *= RECIPROCALS[n];
      double odd = span * RECIPROCALS[n] * factorial;
      span = first + remaining * span;
      factorial *= RECIPROCALS[n + 1];
      double even = span * RECIPROCALS[n + 1] * factorial;
      sumRe += odd * oddRe + even * evenRe;
      sumIm += odd * oddIm + even * evenIm;
      if ((Math.abs(evenRe) + Math.abs(evenIm)) * factorial < 1e-15) {
        break;
      }
      double next = oddRe * squareRe - oddIm * squareIm;
      oddIm = oddRe * squareIm + oddIm * squareRe;
      oddRe = next;
      next = evenRe * squareRe - evenIm * squareIm;
      evenIm = evenRe * squareIm + evenIm * squareRe;
      evenRe = next;
    }
    result.set(sumRe, sumIm);
  }

  /** Needs re up to |im|, which keeps E1's continued fraction away from its cut. */
  static void large(double re, double im, double kappa, double time, Complex result) {
    double size = Math.sqrt(re * re + im * im);
    double span = Decay.integral(kappa, time);
    if (size * kappa * span <= SHORT_MOVE) {
      shortMove(re, im, kappa * span, result);
      result.set(span * result.re - time, span * result.im);
      return;
    }
    exponentialIntegral(-re, -im, result);
    double firstRe = result.re;
    double firstIm = result.im;
    double last = Math.exp(-kappa * time);
    if (size * last >= LEAST) {
      exponentialIntegral(-re * last, -im * last, result);
      result.set((result.re - firstRe) / kappa - time, (result.im - firstIm) / kappa);
    } else {
      entire(-re * last, -im * last, result);
      result.set(
          (result.re - firstRe - Math.log(size) - EULER) / kappa,
          (result.im - firstIm - Math.atan2(-im, -re)) / kappa);
    }
  }

  /** The mean of exp(z (1 - x)) / (1 - x) over x from 0 to the fall, by its series in x. */
  private static void shortMove(double re, double im, double fall, Complex result) {
    double powerRe = 1;
    double powerIm = 0;
    double termRe = 1;
    double termIm = 0;
    double sumRe = 1;
    double sumIm = 0;
    for (int n = 1; n < 60; n++) {
      double share = -fall * RECIPROCALS[n];
      double nextRe = share * (powerRe * re - powerIm * im);
      powerIm = share * (powerRe * im + powerIm * re);
      powerRe = nextRe;
      termRe = fall * termRe + powerRe;
      termIm = fall * termIm + powerIm;
      sumRe += termRe * RECIPROCALS[n + 1];
      sumIm += termIm * RECIPROCALS[n + 1];
      if (Math.abs(termRe) + Math.abs(termIm) + Math.abs(powerRe) + Math.abs(powerIm) < 1e-16) {
        break;
      }
    }
    result.set(re, im);
    result.exponentiate();
    result.multiply(sumRe, sumIm);
  }

  /** Ein(w), the sum of -(-w)^n / (n n!). */
  private static void entire(double re, double im, Complex result) {
    double powerRe = -1;
    double powerIm = 0;
    double sumRe = 0;
    double sumIm = 0;
    for (int n = 1; n < 60 && Math.abs(powerRe) + Math.abs(powerIm) > 1e-15; n++) {
      double share = RECIPROCALS[n];
      double nextRe = -share * (powerRe * re - powerIm * im);
      powerIm = -share * (powerRe * im + powerIm * re);
      powerRe = nextRe;
      sumRe += powerRe * share;
      sumIm += powerIm * share;
    }
    result.set(sumRe, sumIm);
  }

  /** E1(w) = exp(-w) / (w + 1 - 1 / (w + 3 - 4 / (w + 5 - ...))), from the bottom up. */
  private static void exponentialIntegral(double re, double im, Complex result) {
    // The error falls as exp(-4 Re sqrt(depth w)).
    int depth = 4 + (int) (170 / (Math.sqrt(re * re + im * im) + re));
    double belowRe = re + 2 * depth + 1;
    double belowIm = im;
    for (int n = depth; n > 0; n--) {
      double ratio = n * n / (belowRe * belowRe + belowIm * belowIm);
      belowRe = re + 2 * n - 1 - ratio * belowRe;
      belowIm = im + ratio * belowIm;
    }
    result.set(-re, -im);
    result.exponentiate();
    result.divide(belowRe, belowIm);
  }
}
