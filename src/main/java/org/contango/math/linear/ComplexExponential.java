package org.contango.math.linear;

/**
 * The exponential of a small complex matrix, by scaling and squaring of a Taylor series. A matrix
 * is stored by rows, each entry as its real and then its imaginary part.
 */
public final class ComplexExponential {
  /** The scaled matrix has a norm below 1/4, so the first term left out is below 1e-17. */
  private static final int TAYLOR_TERMS = 12;

  private ComplexExponential() {}

  /** exp(M) - I. Without the identity, a slow mode keeps its digits through the squarings. */
  public static double[] minusIdentity(double[] matrix, int size) {
    double norm = 0;
    for (int row = 0; row < matrix.length; row += 2 * size) {
      double sum = 0;
      for (int i = row; i < row + 2 * size; i++) {
        sum += Math.abs(matrix[i]);
      }
      norm = Math.max(norm, sum);
    }
    int squarings = Math.max(0, Math.getExponent(norm) + 3);
    double scale = Math.scalb(1.0, -squarings);
    double[] excess = new double[matrix.length];
    double[] next = new double[matrix.length];
    for (int order = TAYLOR_TERMS; order > -squarings; order--) {
      if (order > 0) {
        // Horner's rule: E becomes A (I + E) / order, for the scaled matrix A.
        multiply(matrix, scale / order, 1, excess, size, next);
      } else {
        // (I + E)^2 - I = E (2 I + E).
        multiply(excess, 1, 2, excess, size, next);
      }
      double[] spare = excess;
      excess = next;
      next = spare;
    }
    return excess;
  }

  /**
   * Sets the result to scale * left * (shift * I + right). The left may have any number of rows.
   */
  public static void multiply(
      double[] left, double scale, double shift, double[] right, int size, double[] result) {
    int width = 2 * size;
    for (int i = 0; i < left.length; i++) {
      result[i] = scale * shift * left[i];
    }
    for (int row = 0; row < left.length; row += width) {
      for (int k = 0; k < size; k++) {
        double re = scale * left[row + 2 * k];
        double im = scale * left[row + 2 * k + 1];
        for (int j = 0; j < width; j += 2) {
          result[row + j] += re * right[k * width + j] - im * right[k * width + j + 1];
          result[row + j + 1] += re * right[k * width + j + 1] + im * right[k * width + j];
        }
      }
    }
  }
}
