package org.contango.math.polynomial;

import java.util.Arrays;
import java.util.Comparator;
import org.apache.commons.math3.analysis.solvers.LaguerreSolver;
import org.apache.commons.math3.complex.Complex;

/**
 * Pade's (5, 6) approximation to exp(z), which is L-stable, as the product over its poles p of keep
 * + (1 - keep) / (1 - z / p).
 */
@SuppressWarnings("MutablePublicArray") // Hot loops read these tables, and nothing writes them.
public final class Pade {
  public static final int POLES = 6;

  /** 1 / p, as pairs of real and imaginary parts. */
  public static final double[] RECIPROCALS = new double[2 * POLES];

  /** Each pole over the zero that it is paired with; 0 for the last, which has none. */
  public static final double[] KEEP = new double[2 * POLES];

  static {
    Complex[] poles = roots(POLES, -1);
    Complex[] zeros = roots(POLES - 1, 1);
    for (int j = 0; j < POLES; j++) {
      Complex keep = j < zeros.length ? poles[j].divide(zeros[j]) : Complex.ZERO;
      RECIPROCALS[2 * j] = poles[j].reciprocal().getReal();
      RECIPROCALS[2 * j + 1] = poles[j].reciprocal().getImaginary();
      KEEP[2 * j] = keep.getReal();
      KEEP[2 * j + 1] = keep.getImaginary();
    }
  }

  private Pade() {}

  private static Complex[] roots(int degree, int sign) {
    double[] coefficients = new double[degree + 1];
    coefficients[0] = 1;
    for (int k = 1; k <= degree; k++) {
      coefficients[k] = coefficients[k - 1] * sign * (degree - k + 1) / k / (2 * POLES - k);
    }
    Complex[] roots = new LaguerreSolver(1e-15, 1e-14, 0).solveAllComplex(coefficients, 0);
    Arrays.sort(roots, Comparator.comparingDouble(Complex::getImaginary));
    return roots;
  }
}
