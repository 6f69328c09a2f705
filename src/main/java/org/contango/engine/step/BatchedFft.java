package org.contango.engine.step;

/**
 * The FFT of every column of a table at once, in place. Each radix-2 butterfly takes whole rows, so
 * it is a loop over separate arrays at one index, which the JIT compiles to vector instructions.
 * JTransforms' loops do not vectorise on JDK 17: it takes 0.9 ns for each point and level, and this
 * 0.3 ns on rows of 32 or more (see KernelBenchmark). Radix 4 is too long a loop for the JIT to
 * unroll, which it must do to vectorise.
 *
 * <p>A column is read as a polynomial, which is reduced modulo ever smaller factors of x^n - 1.
 * Factor b of a level is x^m - exp(2 pi i turns(b)), and splits into factors 2b and 2b + 1 of the
 * next. So the results are in bit-reversed order, which a convolution need not undo. An instance
 * holds only tables, so threads can share it.
 */
final class BatchedFft {
  private final int rows;

  /**
   * By factor, the angle of the square root of its constant term. A rotation is written as cos * (1
   * + i tan), because the JIT often fails to vectorise a loop that multiplies one value twice. No
   * cosine is exactly 0, so that loses nothing.
   */
  private final double[] cosines;

  private final double[] tangents;

  /** For so many rows, a power of two from 4 up. */
  BatchedFft(int rows) {
    this.rows = rows;
    cosines = new double[rows / 2];
    tangents = new double[rows / 2];
    for (int factor = 0; factor < rows / 2; factor++) {
      cosines[factor] = Math.cos(Math.PI * turns(factor));
      tangents[factor] = Math.sin(Math.PI * turns(factor)) / cosines[factor];
    }
  }

  /** Row b of a complex transform is the polynomial's value at exp(2 pi i times this). */
  static double turns(int row) {
    return Integer.toUnsignedLong(Integer.reverse(row)) * 0x1p-32;
  }

  /** The length to give rows of so many columns. The JIT's vector loop skips rows under 20. */
  static int width(int columns) {
    return Math.max(columns, 20);
  }

  /**
   * A real transform has rows / 2 + 1 results, since the others are their conjugates. This is the
   * row that holds the real part of one, and the row of a complex transform that would hold it.
   */
  int realRow(int result) {
    return result == rows / 2 ? 1 : result + Integer.highestOneBit(result);
  }

  /** The row of its imaginary part, or -1 for the first and last results, which are real. */
  int imaginaryRow(int result) {
    return result % (rows / 2) == 0 ? -1 : result + 2 * Integer.highestOneBit(result);
  }

  /** Transforms real columns. Modulo x^2m + 1, they are complex ones modulo x^m - i. */
  void realForward(double[][] table) {
    for (int half = rows / 2; half > 0; half /= 2) {
      for (int row = 0; row < half; row++) {
        sumAndDifference(table[row], table[row + half]);
      }
      forward(table, half / 2, half, half / 2, 2);
    }
  }

  /** Undoes that, times the number of rows, if the results that are not real have been doubled. */
  void realInverse(double[][] table) {
    for (int half = 1; half < rows; half *= 2) {
      inverse(table, half / 2, half, half / 2, 2);
      for (int row = 0; row < half; row++) {
        sumAndDifference(table[row], table[row + half]);
      }
    }
  }

  /** Transforms complex columns. The table has the real parts' rows, then the imaginary parts'. */
  void forward(double[][] table) {
    forward(table, rows, 0, rows, 0);
  }

  /** Each imaginary part is so many rows apart from its real part. Depth first suits the cache. */
  private void forward(double[][] table, int apart, int first, int count, int factor) {
    if (count > 1) {
      int half = count / 2;
      split(table, apart, first, half, factor);
      forward(table, apart, first, half, 2 * factor);
      forward(table, apart, first + half, half, 2 * factor + 1);
    }
  }

  /** Undoes a complex transform, times the number of rows. */
  void inverse(double[][] table) {
    inverse(table, rows, 0, rows, 0);
  }

  private void inverse(double[][] table, int apart, int first, int count, int factor) {
    if (count > 1) {
      int half = count / 2;
      inverse(table, apart, first, half, 2 * factor);
      inverse(table, apart, first + half, half, 2 * factor + 1);
      join(table, apart, first, half, factor);
    }
  }

  /** Transforms complex columns, multiplies by a table of the same shape, and transforms back. */
  void convolve(double[][] table, double[][] multiplier) {
    convolve(table, multiplier, 0, rows, 0);
  }

  private void convolve(double[][] table, double[][] by, int first, int count, int factor) {
    if (count == 1) {
      multiply(table[first], table[rows + first], by[first], by[rows + first], 1);
      return;
    }
    int half = count / 2;
    split(table, rows, first, half, factor);
    convolve(table, by, first, half, 2 * factor);
    convolve(table, by, first + half, half, 2 * factor + 1);
    join(table, rows, first, half, factor);
  }

  private void split(double[][] table, int apart, int first, int half, int factor) {
    for (int low = first, high = first + half; low < first + half; low++, high++) {
      butterfly(
          table[low],
          table[low + apart],
          table[high],
          table[high + apart],
          cosines[factor],
          tangents[factor]);
    }
  }

  private void join(double[][] table, int apart, int first, int half, int factor) {
    for (int low = first, high = first + half; low < first + half; low++, high++) {
      inverseButterfly(
          table[low],
          table[low + apart],
          table[high],
          table[high + apart],
          cosines[factor],
          tangents[factor]);
    }
  }

  private static void sumAndDifference(double[] low, double[] high) {
    for (int k = 0; k < low.length; k++) {
      double one = low[k];
      double other = high[k];
      low[k] = one + other;
      high[k] = one - other;
    }
  }

  private static void butterfly(
      double[] lowRe, double[] lowIm, double[] highRe, double[] highIm, double cos, double tan) {
    for (int k = 0; k < lowRe.length; k++) {
      double re = lowRe[k];
      double im = lowIm[k];
      double turnedRe = cos * (highRe[k] - tan * highIm[k]);
      double turnedIm = cos * (highIm[k] + tan * highRe[k]);
      lowRe[k] = re + turnedRe;
      lowIm[k] = im + turnedIm;
      highRe[k] = re - turnedRe;
      highIm[k] = im - turnedIm;
    }
  }

  private static void inverseButterfly(
      double[] lowRe, double[] lowIm, double[] highRe, double[] highIm, double cos, double tan) {
    for (int k = 0; k < lowRe.length; k++) {
      double oneRe = lowRe[k];
      double oneIm = lowIm[k];
      double otherRe = highRe[k];
      double otherIm = highIm[k];
      double re = oneRe - otherRe;
      double im = oneIm - otherIm;
      lowRe[k] = oneRe + otherRe;
      lowIm[k] = oneIm + otherIm;
      highRe[k] = cos * (re + tan * im);
      highIm[k] = cos * (im - tan * re);
    }
  }

  /** Multiplies a complex row by another, or by its conjugate where the sign is -1. */
  static void multiply(double[] re, double[] im, double[] byRe, double[] byIm, double sign) {
    for (int k = 0; k < re.length; k++) {
      double x = re[k];
      double y = im[k];
      double cos = byRe[k];
      double sin = sign * byIm[k];
      re[k] = x * cos - y * sin;
      im[k] = x * sin + y * cos;
    }
  }
}
