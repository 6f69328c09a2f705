package org.contango.engine.step;

/**
 * The stages of an FFT of every column of a table at once. Each butterfly takes whole rows, so it
 * is a loop over separate arrays at one index, which the JIT compiles to vector instructions.
 * JTransforms' loops do not vectorise on JDK 17: it takes 0.9 ns for each point and level, and
 * these 0.3 ns on rows of 32 or more. With the padding and transposing, a convolution of 4,096
 * points takes 28 microseconds against its 45. Radix 4 is too long a loop for the JIT to unroll,
 * which it must do to vectorise. Whether it does is easily upset, so check any change by
 * KernelBenchmark.
 *
 * <p>A column is read as a polynomial, which is reduced modulo ever smaller factors of x^n - 1:
 * x^2m - w^2 splits into x^m - w and x^m + w. The results are not in order of frequency, which a
 * convolution does not need. An imaginary part lies some rows apart from its real part.
 */
final class Butterflies {
  private static final double SINE_OF_A_THIRD = Math.sqrt(0.75);

  /**
   * The angle of w, by the first row of a split's upper half. A rotation is written as cos * (1 + i
   * tan), because the JIT often fails to vectorise a loop that multiplies one value twice. No
   * cosine is exactly 0, so that loses nothing.
   */
  private final double[] cosines;

  private final double[] tangents;
  private final double[] turns;

  Butterflies(int rows) {
    cosines = new double[rows];
    tangents = new double[rows];
    turns = new double[rows];
  }

  /** The length to give rows of so many columns. The JIT's vector loop skips rows under 20. */
  static int width(int columns) {
    return Math.max(columns, 20);
  }

  /** Prepares for these rows to hold a polynomial modulo x^count - exp(2 pi i constant). */
  void plan(int first, int count, double constant) {
    if (count == 1) {
      turns[first] = constant;
      return;
    }
    int half = count / 2;
    planRotation(first + half, constant / 2);
    plan(first, half, constant / 2);
    plan(first + half, half, constant / 2 + 0.5);
  }

  /** Prepares the split whose upper half starts at this row, with w = exp(2 pi i rotation). */
  void planRotation(int upper, double rotation) {
    cosines[upper] = Math.cos(2 * Math.PI * rotation);
    tangents[upper] = Math.sin(2 * Math.PI * rotation) / cosines[upper];
  }

  /** After every split, this row is the polynomial's value at exp(2 pi i times this). */
  double turns(int row) {
    return turns[row];
  }

  /** Makes every split of some planned rows, depth first to suit the cache. */
  void forward(double[][] table, int apart, int first, int count) {
    if (count > 1) {
      int half = count / 2;
      split(table, apart, first, half);
      forward(table, apart, first, half);
      forward(table, apart, first + half, half);
    }
  }

  /** Undoes that, times the count. */
  void inverse(double[][] table, int apart, int first, int count) {
    if (count > 1) {
      int half = count / 2;
      inverse(table, apart, first, half);
      inverse(table, apart, first + half, half);
      join(table, apart, first, half);
    }
  }

  void split(double[][] table, int apart, int first, int half) {
    double cos = cosines[first + half];
    double tan = tangents[first + half];
    for (int low = first, high = first + half; low < first + half; low++, high++) {
      butterfly(table[low], table[low + apart], table[high], table[high + apart], cos, tan);
    }
  }

  void join(double[][] table, int apart, int first, int half) {
    double cos = cosines[first + half];
    double tan = tangents[first + half];
    for (int low = first, high = first + half; low < first + half; low++, high++) {
      inverseButterfly(table[low], table[low + apart], table[high], table[high + apart], cos, tan);
    }
  }

  /** The split of the first rows, which are real, with w = 1. It is also their join. */
  static void sumsAndDifferences(double[][] table, int half) {
    for (int row = 0; row < half; row++) {
      sumAndDifference(table[row], table[row + half]);
    }
  }

  /**
   * Turns real rows modulo x^3m - 1 into three thirds: those modulo x^m - 1, and P and Q such that
   * P + iQ are those modulo x^m - exp(2 pi i / 3).
   */
  static void splitInThree(double[][] table, int first, int third) {
    for (int row = first; row < first + third; row++) {
      double[] low = table[row];
      double[] middle = table[row + third];
      double[] high = table[row + 2 * third];
      for (int k = 0; k < low.length; k++) {
        double one = low[k];
        double two = middle[k];
        double three = high[k];
        low[k] = one + (two + three);
        middle[k] = one - 0.5 * (two + three);
        high[k] = SINE_OF_A_THIRD * (two - three);
      }
    }
  }

  /** Undoes that, times 3, if P and Q have been doubled. */
  static void joinThree(double[][] table, int first, int third) {
    for (int row = first; row < first + third; row++) {
      double[] low = table[row];
      double[] middle = table[row + third];
      double[] high = table[row + 2 * third];
      for (int k = 0; k < low.length; k++) {
        double sum = low[k];
        double real = middle[k];
        double imaginary = SINE_OF_A_THIRD * high[k];
        low[k] = sum + real;
        middle[k] = (sum - 0.5 * real) + imaginary;
        high[k] = (sum - 0.5 * real) - imaginary;
      }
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
