package org.contango.math.polynomial;

import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.contango.math.Quadrature;

/**
 * The Radau IIA collocation rule on a step of length 1. It is L-stable, so a step need not resolve
 * the switching. Its matrix is kept as the product {@link #LOWER} {@link #UPPER}, with which
 * spectral deferred correction converges for stiff problems too (Weiser's LU method).
 */
@SuppressWarnings("MutablePublicArray") // Hot loops read these tables, and nothing writes them.
public final class Radau {
  public static final int STAGES = 10;

  /** The times of the stages. The last is 1. */
  public static final double[] NODES = nodes();

  public static final double[][] LOWER = new double[STAGES][STAGES];

  /** Its diagonal is 1, and is not stored. */
  public static final double[][] UPPER = new double[STAGES][STAGES];

  /** These weights on the stages' slopes give the solution's Legendre coefficients, last first. */
  public static final double[][] LAST_COEFFICIENTS = new double[3][STAGES];

  static {
    Quadrature rule = Quadrature.legendre(STAGES);
    for (int j = 0; j < STAGES; j++) {
      int column = j;
      for (int i = j; i < STAGES; i++) {
        LOWER[i][j] = rule.integrate(t -> lagrange(column, t), 0, NODES[i]) - product(i, j, j);
      }
      for (int i = j + 1; i < STAGES; i++) {
        int other = i;
        double entry = rule.integrate(t -> lagrange(other, t), 0, NODES[j]);
        UPPER[j][i] = (entry - product(j, i, j)) / LOWER[j][j];
      }
      for (int back = 0; back < LAST_COEFFICIENTS.length; back++) {
        int degree = STAGES - 1 - back;
        LAST_COEFFICIENTS[back][j] =
            rule.integrate(t -> lagrange(column, t) * legendre(degree, t), 0, 1) / 2;
      }
    }
  }

  private Radau() {}

  private static double product(int row, int column, int terms) {
    double sum = 0;
    for (int k = 0; k < terms; k++) {
      sum += LOWER[row][k] * UPPER[k][column];
    }
    return sum;
  }

  /** The zeros of the difference of two Legendre polynomials, which lie between Gauss's nodes. */
  private static double[] nodes() {
    Quadrature gauss = Quadrature.legendre(STAGES);
    double[] nodes = new double[STAGES];
    Arrays.fill(nodes, 1);
    for (int i = 0; i < STAGES - 1; i++) {
      nodes[i] =
          new BrentSolver(1e-16, 1e-17, 0)
              .solve(
                  200,
                  t -> legendre(STAGES, t) - legendre(STAGES - 1, t),
                  gauss.node(i),
                  gauss.node(i + 1));
    }
    return nodes;
  }

  private static double legendre(int degree, double t) {
    double value = 1;
    double previous = 0;
    for (int n = 1; n <= degree; n++) {
      double next = ((2 * n - 1) * (2 * t - 1) * value - (n - 1) * previous) / n;
      previous = value;
      value = next;
    }
    return value;
  }

  private static double lagrange(int stage, double t) {
    double value = 1;
    for (int k = 0; k < STAGES; k++) {
      if (k != stage) {
        value *= (t - NODES[k]) / (NODES[stage] - NODES[k]);
      }
    }
    return value;
  }
}
