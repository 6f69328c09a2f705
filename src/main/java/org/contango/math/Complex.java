package org.contango.math;

/** A mutable complex number, made once outside a hot loop to carry results out of calls. */
public final class Complex {
  /** Below this, seven terms of Taylor's series are exact, and quicker than Math.sin and cos. */
  private static final double SMALL_ANGLE = 0.4;

  private static final double[] COSINE = {
    1, -1 / 2.0, 1 / 24.0, -1 / 720.0, 1 / 40_320.0, -1 / 3_628_800.0, 1 / 479_001_600.0
  };
  private static final double[] SINE = {
    1, -1 / 6.0, 1 / 120.0, -1 / 5040.0, 1 / 362_880.0, -1 / 39_916_800.0, 1 / 6_227_020_800.0
  };

  public double re;
  public double im;

  public void set(double real, double imaginary) {
    re = real;
    im = imaginary;
  }

  public void add(double real, double imaginary) {
    re += real;
    im += imaginary;
  }

  public void multiply(double real, double imaginary) {
    set(re * real - im * imaginary, re * imaginary + im * real);
  }

  public void divide(double real, double imaginary) {
    double norm = real * real + imaginary * imaginary;
    multiply(real / norm, -imaginary / norm);
  }

  /** Replaces z by exp(z). */
  public void exponentiate() {
    double size = Math.exp(re);
    if (Math.abs(im) < SMALL_ANGLE) {
      double square = im * im;
      set(size * series(COSINE, square), size * im * series(SINE, square));
    } else {
      set(size * Math.cos(im), size * Math.sin(im));
    }
  }

  private static double series(double[] c, double x) {
    double square = x * x;
    return c[0]
        + x * ((c[1] + x * c[2]) + square * ((c[3] + x * c[4]) + square * (c[5] + x * c[6])));
  }

  /** Replaces z by exp(z) - 1, keeping the digits of a small z. */
  public void exponentiateLessOne() {
    if (Math.abs(re) + Math.abs(im) > 0.1) {
      exponentiate();
      re -= 1;
    } else {
      double growth = Math.expm1(re);
      double half = Math.sin(im / 2);
      set(growth - 2 * half * half * (1 + growth), (1 + growth) * Math.sin(im));
    }
  }
}
