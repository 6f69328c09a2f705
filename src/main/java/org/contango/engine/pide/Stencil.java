package org.contango.engine.pide;

/** Finite-difference weights on unevenly spaced nodes. */
final class Stencil {
  /** The nodes of a difference in the equation, which is of order four. */
  static final int WIDTH = 5;

  /** The nodes from which a value and its slopes are read. */
  static final int READING = 7;

  private Stencil() {}

  /**
   * For each derivative up to this order, the weight of each of so many nodes from the first. They
   * are the derivatives of Lagrange's basis polynomials at the point.
   */
  static double[][] weights(double[] nodes, int first, int count, double at, int order) {
    double[][] weights = new double[order + 1][count];
    for (int m = 0; m < count; m++) {
      weights[0][m] = 1;
      for (int other = 0; other < count; other++) {
        if (other != m) {
          double scale = 1 / (nodes[first + m] - nodes[first + other]);
          double factor = at - nodes[first + other];
          for (int k = order; k >= 0; k--) {
            double lower = k == 0 ? 0 : k * weights[k - 1][m];
            weights[k][m] = scale * (factor * weights[k][m] + lower);
          }
        }
      }
    }
    return weights;
  }
}
