package org.contango.book.market;

import java.util.Arrays;

/**
 * The shape-preserving piecewise cubic Hermite interpolant (PCHIP) of Fritsch and Butland, flat
 * beyond its points. It never overshoots them, so a volatility stays positive.
 */
final class MonotoneCubic {
  private final double[] xs;
  private final double[] ys;
  private final double[] slopes;

  /** The abscissas increase. The arrays are kept. */
  MonotoneCubic(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
    int last = xs.length - 1;
    slopes = new double[xs.length];
    for (int i = 1; i < last; i++) {
      if (secant(i - 1) * secant(i) > 0) {
        double left = 2 * width(i) + width(i - 1);
        double right = width(i) + 2 * width(i - 1);
        slopes[i] = (left + right) / (left / secant(i - 1) + right / secant(i));
      }
    }
    if (last > 0) {
      slopes[0] = last == 1 ? secant(0) : endSlope(0, 1);
      slopes[last] = last == 1 ? secant(0) : endSlope(last - 1, last - 2);
    }
  }

  double value(double x) {
    int found = Arrays.binarySearch(xs, x);
    int i = found >= 0 ? found : -found - 2;
    if (found >= 0 || i < 0 || i == xs.length - 1) {
      return ys[Math.max(i, 0)];
    }
    double step = x - xs[i];
    double t = step / width(i);
    return ys[i] + step * (slopes[i] + t * (quadratic(i) + t * cubic(i)));
  }

  /** At the first and last points, where the curve has a kink, it is the mean of both sides. */
  double slope(double x) {
    int found = Arrays.binarySearch(xs, x);
    if (found >= 0) {
      return found == 0 || found == xs.length - 1 ? slopes[found] / 2 : slopes[found];
    }
    int i = -found - 2;
    if (i < 0 || i == xs.length - 1) {
      return 0;
    }
    double t = (x - xs[i]) / width(i);
    return slopes[i] + t * (2 * quadratic(i) + 3 * t * cubic(i));
  }

  private double quadratic(int i) {
    return 3 * secant(i) - 2 * slopes[i] - slopes[i + 1];
  }

  private double cubic(int i) {
    return slopes[i] + slopes[i + 1] - 2 * secant(i);
  }

  /** The slope of the parabola through three points, limited so that it keeps the shape. */
  private double endSlope(int outer, int inner) {
    double slope =
        ((2 * width(outer) + width(inner)) * secant(outer) - width(outer) * secant(inner))
            / (width(outer) + width(inner));
    if (slope * secant(outer) <= 0) {
      return 0;
    }
    return Math.abs(slope) > 3 * Math.abs(secant(outer)) ? 3 * secant(outer) : slope;
  }

  private double width(int i) {
    return xs[i + 1] - xs[i];
  }

  private double secant(int i) {
    return (ys[i + 1] - ys[i]) / width(i);
  }
}
