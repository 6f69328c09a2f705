package org.contango.fourier;

import static org.apache.commons.math3.util.CombinatoricsUtils.factorialDouble;

import java.util.stream.IntStream;
import org.contango.math.Fft;

/**
 * Carr and Madan's evaluation: one FFT gives the sum on a grid of strikes. The terms are padded
 * with zeros until the grid is so fine that 12-point interpolation is as good as the sum itself.
 */
final class FftSeries implements Series {
  private static final int POINTS = 12;
  private static final int BEFORE = POINTS / 2 - 1;
  private static final int MAX_SIZE = 4 * Contour.MAX_FREQUENCIES;

  /** Central interpolation misses a wave of w radians a node by at most this times w^12. */
  private static final double REMAINDER = 5.6e-5;

  /** For each node, 1 over the product of its distances from the others. */
  private static final double[] WEIGHTS =
      IntStream.range(0, POINTS)
          .mapToDouble(
              i -> (i % 2 == 0 ? -1 : 1) / (factorialDouble(i) * factorialDouble(POINTS - 1 - i)))
          .toArray();

  private final double[] values;
  private final double spacing;
  private final int first;
  private final double error;

  /** The aim is the error allowed, as a fraction of the sum of |a_j|. */
  FftSeries(double[] terms, Contour contour, double aim) {
    int size = Fft.powerOfTwo(Math.max(64, terms.length));
    double moment = highMoment(terms);
    while (size < MAX_SIZE && interpolationError(moment, size) > aim) {
      size *= 2;
    }
    error = interpolationError(moment, size) + 4e-15;
    double[] sums = new double[2 * size];
    System.arraycopy(terms, 0, sums, 0, terms.length);
    Fft.plan(size).complexForward(sums);
    spacing = contour.period() / size;
    first = (int) Math.floor(contour.lowest() / spacing) - POINTS;
    values = new double[(int) Math.ceil(contour.highest() / spacing) + POINTS - first];
    for (int i = 0; i < values.length; i++) {
      int node = first + i;
      int index = 2 * Math.floorMod(node, size);
      // The frequencies lie half a step off those of the FFT.
      double angle = Math.PI * node / size;
      values[i] = sums[index] * Math.cos(angle) + sums[index + 1] * Math.sin(angle);
    }
  }

  /** The mean of (j + 1/2)^12, weighted by |a_j|. */
  private static double highMoment(double[] terms) {
    double total = Double.MIN_NORMAL;
    double moment = 0;
    for (int j = 0; j < terms.length / 2; j++) {
      double size = Math.abs(terms[2 * j]) + Math.abs(terms[2 * j + 1]);
      double cube = (j + 0.5) * (j + 0.5) * (j + 0.5);
      total += size;
      moment += size * cube * cube * cube * cube;
    }
    return moment / total;
  }

  private static double interpolationError(double moment, int size) {
    return REMAINDER * moment * Math.pow(2 * Math.PI / size, POINTS);
  }

  /** Lagrange's formula, gathered one node at a time with its derivatives. */
  @Override
  public void evaluate(double k, double[] result) {
    double position = k / spacing - first;
    int start = (int) position - BEFORE;
    // The weights sum to 1, so measuring from a middle node keeps rounding out of the slopes.
    double middle = values[start + BEFORE];
    double value = 0;
    double slope = 0;
    double curvature = 0;
    double product = 1;
    double productSlope = 0;
    double productCurvature = 0;
    double offset = position - start;
    for (int i = 0; i < POINTS; i++, offset--) {
      double term = WEIGHTS[i] * (values[start + i] - middle);
      curvature = curvature * offset + 2 * slope + term * productCurvature;
      slope = slope * offset + value + term * productSlope;
      value = value * offset + term * product;
      productCurvature = productCurvature * offset + 2 * productSlope;
      productSlope = productSlope * offset + product;
      product *= offset;
    }
    result[0] = middle + value;
    result[1] = slope / spacing;
    result[2] = curvature / (spacing * spacing);
  }

  @Override
  public double error() {
    return error;
  }

  @Override
  public long bytes() {
    return 8L * values.length;
  }
}
