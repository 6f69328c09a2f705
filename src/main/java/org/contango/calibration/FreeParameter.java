package org.contango.calibration;

/**
 * One number to fit, and its range.
 *
 * @param least {@link Double#MIN_VALUE} for a number that must stay above 0
 */
public record FreeParameter(double start, double least, double most) {
  /** The size that stands in for a value of about 0. */
  private static final double SMALLEST_SIZE = 0.1;

  /** The scale on which the number moves from this value. */
  double size(double value) {
    return isPositive() ? value : Math.max(Math.abs(value), SMALLEST_SIZE);
  }

  /**
   * The nearest value to the wanted one within one step's reach. A bound is approached over several
   * steps, since a volatility or a jump rate of 0 is a flat place that a fit cannot leave.
   */
  double towards(double from, double wanted) {
    double low = Math.max(from - size(from), isPositive() ? from / 2 : approach(from, least));
    return Math.max(low, Math.min(wanted, Math.min(from + size(from), approach(from, most))));
  }

  /** A start elsewhere, by a share from -1 to 1 of the furthest that is tried. */
  double scattered(double share) {
    double value = start;
    for (int step = 0; step < 2; step++) {
      value += Math.abs(share) * (towards(value, share * Double.MAX_VALUE) - value);
    }
    return value;
  }

  /** Whether the value is at an end of the range. */
  public boolean isBound(double value) {
    return value <= least || value >= most;
  }

  private static double approach(double from, double bound) {
    return Math.abs(from - bound) < SMALLEST_SIZE / 20 ? bound : (from + 2 * bound) / 3;
  }

  private boolean isPositive() {
    return least == Double.MIN_VALUE;
  }
}
