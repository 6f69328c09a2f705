package org.contango.math;

/** Integrals of an exponential decay that stay accurate as its speed tends to 0. */
public final class Decay {
  /** 1 / (n + 1)!, the coefficients of (exp(x) - 1) / x. */
  private static final double[] SERIES = new double[14];

  static {
    SERIES[0] = 1;
    for (int n = 1; n < SERIES.length; n++) {
      SERIES[n] = SERIES[n - 1] / (n + 1);
    }
  }

  private Decay() {}

  /** The integral of exp(-speed u) over u from 0 to time. */
  public static double integral(double speed, double time) {
    double exponent = speed * time;
    // Math.expm1 is a native call in Java 17, and several times as slow as either branch.
    if (!(Math.abs(exponent) < 0.5)) {
      return (1 - Math.exp(-exponent)) / speed;
    }
    double square = exponent * exponent;
    double even = 0;
    double odd = 0;
    for (int n = SERIES.length - 2; n >= 0; n -= 2) {
      even = even * square + SERIES[n];
      odd = odd * square + SERIES[n + 1];
    }
    return time * (even - odd * exponent);
  }
}
