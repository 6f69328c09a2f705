package org.contango.math;

/** Blends two ways of computing a value, so that it does not step where one takes over. */
public final class Smoothstep {
  private Smoothstep() {}

  /** 0 up to 0 and 1 from 1, with no kink at either end. */
  public static double in(double position) {
    double x = Math.max(0, Math.min(position, 1));
    return x * x * (3 - 2 * x);
  }
}
