package org.contango.fourier;

/**
 * An interval that holds all but a negligible share of a law, and how many terms its Fourier series
 * needs there to price a put. It serves payoffs that are not options on exp(Y) itself.
 *
 * @param aim the error to aim for in each part of the work
 * @param error a bound on the tails and the truncation, as a fraction of the discounted strike
 * @param forwardAbove a bound on the share of the prepaid forward that lies above the interval
 */
public record SeriesInterval(
    double low, double high, int count, double aim, double error, double forwardAbove) {

  private static final int ORDERS = 40;

  /** Keeps the period clear of the rounding in its ends. */
  private static final double LEAST_WIDTH = 1e-6;

  /** Chernoff's bounds give the interval, and the transform's envelope gives the count. */
  public static SeriesInterval of(Transform transform, double tolerance) {
    double aim = Contour.aim(tolerance);
    double logAim = Math.log(aim / 4);
    double logDiscount = Math.log(transform.discount());
    double logPrepaid = Math.log(transform.prepaidForward());
    double centre = logPrepaid - logDiscount;
    double low = Double.NEGATIVE_INFINITY;
    double likely = Double.POSITIVE_INFINITY;
    double valuable = Double.POSITIVE_INFINITY;
    for (int i = 0; i < ORDERS; i++) {
      double order = Math.scalb(1.0 / 128, i);
      low = Math.max(low, (logAim + logDiscount - transform.logMomentBound(-order)) / order);
      likely = Math.min(likely, (transform.logMomentBound(order) - logDiscount - logAim) / order);
      valuable =
          Math.min(valuable, (transform.logMomentBound(1 + order) - logPrepaid - logAim) / order);
    }
    // Under heavy upward jumps, the forward's own tail is too long to cover.
    double high = Math.max(likely, Math.min(valuable, 2 * likely - centre)) + LEAST_WIDTH;
    low -= LEAST_WIDTH;
    double forwardAbove = 1;
    for (int i = 0; i < ORDERS; i++) {
      double order = Math.scalb(1.0 / 128, i);
      double bound = transform.logMomentBound(1 + order) - logPrepaid - order * high;
      forwardAbove = Math.min(forwardAbove, Math.exp(bound));
    }
    double step = 2 * Math.PI / (high - low);
    int count = Contour.count(transform, 0, step, 1, tolerance);
    double error = Contour.tail(transform, 0, step * count) / Math.PI + aim;
    return new SeriesInterval(low, high, count, aim, error, forwardAbove);
  }

  public double period() {
    return high - low;
  }

  /** The series has the frequencies (j + 1/2) step. */
  public double step() {
    return 2 * Math.PI / period();
  }
}
