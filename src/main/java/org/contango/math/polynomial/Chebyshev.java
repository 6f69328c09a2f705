package org.contango.math.polynomial;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/** Polynomial interpolation at the zeros of a Chebyshev polynomial, moved to [0, 1]. */
public final class Chebyshev {
  private static final ConcurrentMap<Integer, Chebyshev> GRIDS = new ConcurrentHashMap<>();

  private final int size;
  private final double[] nodes;

  /** Row k holds the polynomial of degree k at each node. */
  private final double[][] basis;

  private final double[][] derivative;

  private Chebyshev(int size) {
    this.size = size;
    nodes = new double[size];
    basis = new double[size][size];
    derivative = new double[size][size];
    double[] weights = new double[size];
    for (int p = 0; p < size; p++) {
      double angle = Math.PI * (p + 0.5) / size;
      nodes[p] = (1 + Math.cos(angle)) / 2;
      weights[p] = (p % 2 == 0 ? 1 : -1) * Math.sin(angle);
      for (int k = 0; k < size; k++) {
        basis[k][p] = Math.cos(Math.PI * (k * (2 * p + 1) % (4 * size)) / (2 * size));
      }
    }
    for (int p = 0; p < size; p++) {
      for (int q = 0; q < size; q++) {
        if (q != p) {
          derivative[p][q] = weights[q] / weights[p] / (nodes[p] - nodes[q]);
          derivative[p][p] -= derivative[p][q];
        }
      }
    }
  }

  public static Chebyshev of(int size) {
    return GRIDS.computeIfAbsent(size, Chebyshev::new);
  }

  /** The fewest nodes that give exp(reach x), for x in [-1, 1], to about this share of its size. */
  public static int nodesForExponential(double reach, double tolerance) {
    int count = 1;
    double term = reach;
    while (term > tolerance && count < 1000) {
      count++;
      term *= reach / 2 / count;
    }
    return count;
  }

  public int size() {
    return size;
  }

  public double node(int p) {
    return nodes[p];
  }

  /** The weights that give the slope at node p from the values at the nodes. Not to be changed. */
  public double[] derivative(int p) {
    return derivative[p];
  }

  /** What the value at node p adds to the coefficient of this degree. */
  public double share(int degree, int p) {
    return basis[degree][p] * (degree == 0 ? 1 : 2) / size;
  }

  /** One coefficient, from values that lie a stride apart. */
  public double coefficient(int degree, double[] values, int offset, int stride) {
    double[] row = basis[degree];
    double sum = 0;
    for (int p = 0; p < size; p++) {
      sum += row[p] * values[offset + p * stride];
    }
    return sum * (degree == 0 ? 1 : 2) / size;
  }

  /** The series with these first coefficients at the nodes, as values that lie a stride apart. */
  public void values(double[] coefficients, int count, double[] values, int offset, int stride) {
    for (int p = 0; p < size; p++) {
      double sum = 0;
      for (int degree = Math.min(count, size) - 1; degree >= 0; degree--) {
        sum += coefficients[degree] * basis[degree][p];
      }
      values[offset + p * stride] = sum;
    }
  }

  /** The series with these first coefficients at a point of [0, 1], by Clenshaw's recurrence. */
  public static double evaluate(double[] coefficients, int count, double point) {
    double x = 2 * point - 1;
    double last = 0;
    double older = 0;
    for (int k = count - 1; k > 0; k--) {
      double next = coefficients[k] + 2 * x * last - older;
      older = last;
      last = next;
    }
    return coefficients[0] + x * last - older;
  }
}
