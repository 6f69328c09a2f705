package org.contango.math.polynomial;

import java.util.function.ObjDoubleConsumer;
import org.contango.math.Complex;

/** The polynomial through a complex function's values at {@link Chebyshev}'s nodes on [0, 1]. */
public final class ComplexChebyshev {
  /** As pairs of real and imaginary parts. */
  private final double[] coefficients;

  /** The function sets its first argument to the value at its second. */
  public ComplexChebyshev(int nodes, ObjDoubleConsumer<Complex> function) {
    Chebyshev grid = Chebyshev.of(nodes);
    double[] pairs = new double[2 * nodes];
    for (int p = 0; p < nodes; p++) {
      Complex value = new Complex();
      function.accept(value, grid.node(p));
      pairs[2 * p] = value.re;
      pairs[2 * p + 1] = value.im;
    }
    coefficients = new double[pairs.length];
    for (int k = 0; k < pairs.length; k++) {
      coefficients[k] = grid.coefficient(k / 2, pairs, k % 2, 2);
    }
  }

  /** The sum of the sizes of the coefficients from this degree up. */
  public double sizeFrom(int degree) {
    double size = 0;
    for (int k = 2 * degree; k < coefficients.length; k++) {
      size += Math.abs(coefficients[k]);
    }
    return size;
  }

  /** Sets the result to the value at a point, by Clenshaw's recurrence on both parts at once. */
  public void evaluate(double point, Complex result) {
    double twice = 4 * point - 2;
    double lastRe = 0;
    double lastIm = 0;
    double olderRe = 0;
    double olderIm = 0;
    for (int k = coefficients.length - 2; k > 0; k -= 2) {
      double nextRe = (coefficients[k] - olderRe) + twice * lastRe;
      double nextIm = (coefficients[k + 1] - olderIm) + twice * lastIm;
      olderRe = lastRe;
      olderIm = lastIm;
      lastRe = nextRe;
      lastIm = nextIm;
    }
    result.set(
        coefficients[0] - olderRe + twice / 2 * lastRe,
        coefficients[1] - olderIm + twice / 2 * lastIm);
  }
}
