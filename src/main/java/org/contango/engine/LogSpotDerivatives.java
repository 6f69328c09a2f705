package org.contango.engine;

/** A value with its first two derivatives in the log of today's spot. */
public record LogSpotDerivatives(double value, double slope, double curvature) {
  public static LogSpotDerivatives constant(double value) {
    return new LogSpotDerivatives(value, 0, 0);
  }

  /** This plus a multiple of another. */
  public LogSpotDerivatives plus(double factor, LogSpotDerivatives other) {
    return new LogSpotDerivatives(
        value + factor * other.value,
        slope + factor * other.slope,
        curvature + factor * other.curvature);
  }
}
