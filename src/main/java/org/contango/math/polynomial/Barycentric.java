package org.contango.math.polynomial;

import java.util.Arrays;

/** Polynomial interpolation through fixed points, by the barycentric form of Lagrange's formula. */
public final class Barycentric {
  private final double[] points;
  private final double[] weights;

  /** The points are distinct, few, and of about unit size or less. */
  public Barycentric(double... points) {
    this.points = points.clone();
    weights = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      double product = 1;
      for (int j = 0; j < points.length; j++) {
        product *= i == j ? 1 : points[i] - points[j];
      }
      weights[i] = 1 / product;
    }
  }

  /** At the Chebyshev-Lobatto points of [0, 1], which include both ends. */
  public static Barycentric lobatto(int count) {
    double[] points = new double[count];
    Arrays.setAll(points, i -> (1 - Math.cos(Math.PI * i / (count - 1))) / 2);
    return new Barycentric(points);
  }

  public int size() {
    return points.length;
  }

  public double point(int index) {
    return points[index];
  }

  /** The polynomial that has these values at the points. */
  public double interpolate(double[] values, double at) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < points.length; i++) {
      if (Math.abs(at - points[i]) < 1e-15) {
        return values[i];
      }
      double weight = weights[i] / (at - points[i]);
      sum += weight * values[i];
      total += weight;
    }
    return sum / total;
  }
}
