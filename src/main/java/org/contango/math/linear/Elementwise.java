package org.contango.math.linear;

/**
 * Arithmetic on the first so many entries of arrays, in the form that Java 17's compiler turns into
 * vector instructions: short loop bodies, with no calls or branches, that use one index for every
 * array. The results are the same with and without those instructions.
 */
public final class Elementwise {
  /** The range of {@link #exp}. */
  private static final double MAX_EXPONENT = 96;

  private Elementwise() {}

  /** Adds a constant to the sum. */
  public static void add(double[] sum, double constant, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += constant;
    }
  }

  /** Adds a multiple of the other array to the sum. */
  public static void add(double[] sum, double factor, double[] other, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += factor * other[i];
    }
  }

  /** Adds the rows from one index up to another, each times its weight, to the sum. */
  public static void addRows(
      double[] sum, double[] weights, double[][] rows, int from, int to, int count) {
    int row = from;
    for (; row + 3 <= to; row += 3) {
      addThree(sum, weights, rows, row, count);
    }
    for (; row < to; row++) {
      add(sum, weights[row], rows[row], count);
    }
  }

  private static void addThree(
      double[] sum, double[] weights, double[][] rows, int row, int count) {
    double a = weights[row];
    double b = weights[row + 1];
    double c = weights[row + 2];
    double[] first = rows[row];
    double[] second = rows[row + 1];
    double[] third = rows[row + 2];
    for (int i = 0; i < count; i++) {
      sum[i] += a * first[i] + b * second[i] + c * third[i];
    }
  }

  /** Adds the product of two arrays to the sum. */
  public static void addProduct(double[] sum, double[] left, double[] right, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += left[i] * right[i];
    }
  }

  /**
   * Sets the result to the exponentials, to 1e-13 of each for an exponent up to 50 in size.
   * Exponents are cut off at plus and minus 96, and are overwritten.
   */
  public static void exp(double[] exponents, double[] result, int count) {
    // exp(x) is exp(x / 256), from its series to the power 10, squared eight times.
    shrink(exponents, count);
    highTerms(exponents, result, count);
    lowTerms(exponents, result, count);
    squareEightTimes(result, count);
  }

  private static void shrink(double[] x, int count) {
    for (int i = 0; i < count; i++) {
      double value = x[i];
      // Math.min and Math.max cost several instructions each, for their treatment of NaN.
      x[i] = (Math.abs(value + MAX_EXPONENT) - Math.abs(value - MAX_EXPONENT)) * (1.0 / 512);
    }
  }

  private static void highTerms(double[] x, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      double y = x[i];
      result[i] =
          1.0 / 120
              + y
                  * (1.0 / 720
                      + y
                          * (1.0 / 5040
                              + y * (1.0 / 40320 + y * (1.0 / 362880 + y * (1.0 / 3628800)))));
    }
  }

  private static void lowTerms(double[] x, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      double y = x[i];
      result[i] = 1 + y * (1 + y * (0.5 + y * (1.0 / 6 + y * (1.0 / 24 + y * result[i]))));
    }
  }

  private static void squareEightTimes(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      double value = values[i] * values[i];
      value *= value;
      value *= value;
      value *= value;
      value *= value;
      value *= value;
      value *= value;
      values[i] = value * value;
    }
  }
}
