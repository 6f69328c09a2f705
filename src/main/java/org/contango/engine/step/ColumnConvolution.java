package org.contango.engine.step;

import org.contango.engine.mesh.Axis;

/**
 * Convolves on the second axis, for all the first axis' frequencies at once. Each butterfly of the
 * transform takes two whole rows, which needs no transposing and suits vector instructions. It
 * serves one thread.
 */
final class ColumnConvolution {
  private final PeriodicPadding seam;
  private final double[][] re;
  private final double[][] im;
  private final double[] cosines;
  private final double[] sines;

  /** Each row holds so many frequencies of the first axis. */
  ColumnConvolution(Axis across, int frequencies) {
    int rows = across.size();
    seam = new PeriodicPadding(across);
    re = new double[rows][frequencies];
    im = new double[rows][frequencies];
    cosines = new double[rows / 2];
    sines = new double[rows / 2];
    for (int j = 0; j < rows / 2; j++) {
      cosines[j] = Math.cos(MeshTransform.angle(j, rows));
      sines[j] = Math.sin(MeshTransform.angle(j, rows));
    }
  }

  /** The second axis' frequency that the FFT, in bit-reversed order, leaves in this row. */
  static int frequency(int row, int rows) {
    return Integer.rotateLeft(Integer.reverse(row), Integer.numberOfTrailingZeros(rows));
  }

  /** Takes a row from the pairs of real and imaginary parts at this offset. */
  void put(int row, double[] pairs, int offset) {
    double[] real = re[row];
    double[] imaginary = im[row];
    for (int k = 0; k < real.length; k++) {
      real[k] = pairs[offset + 2 * k];
      imaginary[k] = pairs[offset + 2 * k + 1];
    }
  }

  void get(int row, double[] pairs, int offset) {
    double[] real = re[row];
    double[] imaginary = im[row];
    for (int k = 0; k < real.length; k++) {
      pairs[offset + 2 * k] = real[k];
      pairs[offset + 2 * k + 1] = imaginary[k];
    }
  }

  /** Fills the padding rows, transforms, multiplies, and transforms back without scaling. */
  void convolve(NoiseTransform multiplier) {
    seam.close(re);
    seam.close(im);
    convolve(multiplier, 0, re.length);
  }

  private void convolve(NoiseTransform multiplier, int first, int count) {
    if (count == 1) {
      multiplier.apply(first, re[first], im[first]);
      return;
    }
    int half = count / 2;
    int turn = re.length / count;
    for (int j = 0, row = first + half; j < half; j++, row++) {
      sumAndDifference(re[row - half], re[row]);
      sumAndDifference(im[row - half], im[row]);
      rotate(re[row], im[row], cosines[j * turn], -sines[j * turn]);
    }
    convolve(multiplier, first, half);
    convolve(multiplier, first + half, half);
    for (int j = 0, row = first + half; j < half; j++, row++) {
      rotate(re[row], im[row], cosines[j * turn], sines[j * turn]);
      sumAndDifference(re[row - half], re[row]);
      sumAndDifference(im[row - half], im[row]);
    }
  }

  private static void sumAndDifference(double[] first, double[] second) {
    for (int k = 0; k < first.length; k++) {
      double one = first[k];
      double other = second[k];
      first[k] = one + other;
      second[k] = one - other;
    }
  }

  private static void rotate(double[] real, double[] imaginary, double cosine, double sine) {
    if (sine == 0) {
      return;
    }
    for (int k = 0; k < real.length; k++) {
      double x = real[k];
      double y = imaginary[k];
      real[k] = x * cosine - y * sine;
      imaginary[k] = x * sine + y * cosine;
    }
  }
}
