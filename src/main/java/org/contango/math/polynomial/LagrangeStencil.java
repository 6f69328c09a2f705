package org.contango.math.polynomial;

/**
 * Lagrange interpolation through the twelve nodes around a cell, in the fraction t of that cell,
 * and the end corrections for a trapezoidal sum that stops inside the cell.
 *
 * <p>By Euler and Maclaurin, the integral of a smooth f up to t is the sum of f over the nodes up
 * to the cell plus the sum of e_m f(m), where the sum of e_m m^k is (t^(k+1) - B_(k+1)) / (k + 1).
 */
public final class LagrangeStencil {
  public static final int SIZE = 12;

  /** The nodes before the one at which the cell starts. */
  public static final int BEFORE = SIZE / 2 - 1;

  private static final double[] BERNOULLI = {
    1.0 / 2, 1.0 / 6, 0, -1.0 / 30, 0, 1.0 / 42, 0, -1.0 / 30, 0, 5.0 / 66, 0, -691.0 / 2730
  };

  /** The coefficient of t^k in the polynomial that is 1 at node m alone, at m * SIZE + k. */
  private static final double[] BASIS = basis();

  private final double[] coefficients = new double[SIZE];
  private final double[] moments = new double[SIZE];

  /** Whether a line of so many nodes has a whole stencil around this cell. */
  public static boolean fits(int cell, int count) {
    return cell >= BEFORE && cell + SIZE - BEFORE <= count;
  }

  /** Takes the polynomial through the twelve values from this offset. */
  public void fit(double[] values, int offset) {
    for (int k = 0; k < SIZE; k++) {
      double sum = 0;
      for (int m = 0; m < SIZE; m++) {
        sum += BASIS[m * SIZE + k] * values[offset + m];
      }
      coefficients[k] = sum;
    }
  }

  public double value(double t) {
    double sum = 0;
    for (int k = SIZE - 1; k >= 0; k--) {
      sum = sum * t + coefficients[k];
    }
    return sum;
  }

  public double slope(double t) {
    double sum = 0;
    for (int k = SIZE - 1; k >= 1; k--) {
      sum = sum * t + k * coefficients[k];
    }
    return sum;
  }

  public double curvature(double t) {
    double sum = 0;
    for (int k = SIZE - 1; k >= 2; k--) {
      sum = sum * t + k * (k - 1) * coefficients[k];
    }
    return sum;
  }

  /** Where the polynomial falls through 0 between these fractions, by Newton's method. */
  public double root(double from, double to) {
    double above = value(from);
    double below = value(to);
    if (!(above > 0 && below < 0)) {
      return above <= 0 ? from : to;
    }
    double low = from;
    double high = to;
    double t = from + (to - from) * above / (above - below);
    for (int iteration = 0; iteration < 30; iteration++) {
      double value = value(t);
      double step = value / slope(t);
      if (Math.abs(step) < 1e-6) {
        return t - step;
      }
      low = value > 0 ? t : low;
      high = value > 0 ? high : t;
      t = t - step > low && t - step < high ? t - step : (low + high) / 2;
    }
    return t;
  }

  /** Sets the weights e_m for a sum that stops at this fraction of the cell. */
  public void cut(double t, double[] weights) {
    double power = 1;
    for (int k = 0; k < SIZE; k++) {
      power *= t;
      moments[k] = (power - BERNOULLI[k]) / (k + 1);
    }
    weigh(weights);
  }

  /** Sets the weights that interpolate at this fraction of the cell. */
  public void interpolation(double t, double[] weights) {
    for (int k = 0; k < SIZE; k++) {
      moments[k] = k == 0 ? 1 : moments[k - 1] * t;
    }
    weigh(weights);
  }

  private void weigh(double[] weights) {
    for (int m = 0; m < SIZE; m++) {
      double sum = 0;
      for (int k = 0; k < SIZE; k++) {
        sum += BASIS[m * SIZE + k] * moments[k];
      }
      weights[m] = sum;
    }
  }

  private static double[] basis() {
    double[] basis = new double[SIZE * SIZE];
    for (int m = 0; m < SIZE; m++) {
      int row = m * SIZE;
      basis[row] = 1;
      for (int other = 0; other < SIZE; other++) {
        for (int k = SIZE - 1; k >= 0 && other != m; k--) {
          double shifted = k == 0 ? 0 : basis[row + k - 1];
          basis[row + k] = (shifted - (other - BEFORE) * basis[row + k]) / (m - other);
        }
      }
    }
    return basis;
  }
}
