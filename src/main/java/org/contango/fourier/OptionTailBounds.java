package org.contango.fourier;

/**
 * Chernoff's bounds on far options. With the forward and the discount factor scaled to 1, and M the
 * moment function, Call(k) is at most M(1 + t) exp(-t k) and Put(k) at most M(-t) exp((1 + t) k),
 * for every t of 0 or more.
 */
final class OptionTailBounds {
  /** Orders run from 1/4 by doubling, far enough for a deviation of 1e-9. */
  private static final int ORDERS = 36;

  private final Transform transform;
  private final double logDiscount;
  private final double logForward;
  private final double logAim;
  private final double[] upper = new double[ORDERS];
  private final double[] lower = new double[ORDERS];
  private final int uppers;
  private final int lowers;
  private final double lowest;
  private final double highest;

  /** Strikes are wanted within this reach of the log forward, with tails below the aim. */
  OptionTailBounds(Transform transform, double reach, double aim) {
    this.transform = transform;
    logDiscount = Math.log(transform.discount());
    logForward = Math.log(transform.prepaidForward()) - logDiscount;
    logAim = Math.log(aim / 2);
    double high = Double.POSITIVE_INFINITY;
    int count = 1;
    while (count < ORDERS) {
      upper[count] = logMoment(1 + order(count));
      double edge = (upper[count] - logAim) / order(count);
      if (!(edge < high)) {
        break;
      }
      high = edge;
      count++;
    }
    uppers = count;
    double low = logAim;
    count = 1;
    while (count < ORDERS) {
      lower[count] = logMoment(-order(count));
      double edge = (logAim - lower[count]) / (1 + order(count));
      if (!(edge > low)) {
        break;
      }
      low = edge;
      count++;
    }
    lowers = count;
    lowest = Math.max(low, -reach);
    highest = Math.min(high, reach);
  }

  double lowest() {
    return lowest;
  }

  double highest() {
    return highest;
  }

  double logMoment(double c) {
    return transform.logMomentBound(c) - logDiscount - c * logForward;
  }

  /** The shortest period that keeps the images of every wanted strike below the aim. */
  double period(double real) {
    double above = Double.POSITIVE_INFINITY;
    for (int i = 0; i < uppers; i++) {
      double rate = order(i) + 1 - real;
      if (rate > 0) {
        above = Math.min(above, (upper[i] - order(i) * lowest - logAim) / rate);
      }
    }
    double below = Double.POSITIVE_INFINITY;
    for (int i = 0; i < lowers; i++) {
      below = Math.min(below, (lower[i] + (1 + order(i)) * highest - logAim) / (order(i) + real));
    }
    return Math.max(above, below);
  }

  private static double order(int index) {
    return index == 0 ? 0 : Math.scalb(0.125, index);
  }
}
