package org.contango.engine.step;

import java.util.Arrays;
import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.Transition;
import org.contango.math.Complex;
import org.contango.math.Interrupts;
import org.contango.math.Matrix;
import org.contango.math.polynomial.BSpline;

/** The characteristic function of a step's noise, at the frequencies of a {@link MeshTransform}. */
final class NoiseTransform {
  /** Where the diffusion alone leaves less than exp of this, the jumps need not be worked out. */
  private static final double NEGLIGIBLE = -30;

  /** By row, and by frequency of the first axis. */
  private final double[][] real;

  private final double[][] imaginary;

  /** Its product with a sheet's transform is that of the convolved sheet's spline. */
  NoiseTransform(Mesh mesh, Transition transition) {
    int rows = mesh.across().size();
    double[] scales = new double[mesh.along().size() / 2 + 1];
    Arrays.setAll(scales, k -> transition.discount() * scale(mesh, k));
    real = new double[rows][scales.length];
    imaginary = new double[rows][scales.length];
    double[] re = {mesh.along().tilt(), mesh.across().tilt()};
    double[] im = new double[2];
    Complex value = new Complex();
    for (int row = 0; row < rows; row++) {
      double angle = MeshTransform.angle(ColumnConvolution.frequency(row, rows), rows);
      double aliased = aliasShare(angle);
      for (int alias = 0; alias < (aliased > 0 ? 2 : 1); alias++) {
        double weight = (alias == 0 ? 1 - aliased : aliased) / BSpline.symbol(angle);
        im[1] = (angle - alias * Math.copySign(2 * Math.PI, angle)) / mesh.across().spacing();
        for (int k = 0; k < scales.length; k++) {
          Interrupts.check();
          im[0] = MeshTransform.angle(k, mesh.along().size()) / mesh.along().spacing();
          if (-variance(transition.covariance(), im) / 2 > NEGLIGIBLE) {
            transition.exponent().at(re, im, value);
            value.exponentiate();
            real[row][k] += value.re * weight * scales[k];
            imaginary[row][k] += value.im * weight * scales[k];
          }
        }
      }
    }
  }

  private NoiseTransform(double[][] real, double[][] imaginary) {
    this.real = real;
    this.imaginary = imaginary;
  }

  /**
   * Diffusion need not damp the second axis' highest frequencies, so the multiplier would jump at
   * the Nyquist frequency, and spread errors from the edges to every line. Blending in this share
   * of the aliased frequency removes that jump.
   */
  private static double aliasShare(double angle) {
    double share = 1 / (1 + Math.pow(2 * Math.PI / Math.abs(angle) - 1, 16));
    return share < 1e-4 ? 0 : share;
  }

  /** The difference of two steps on one mesh. */
  NoiseTransform less(NoiseTransform other) {
    return new NoiseTransform(less(real, other.real), less(imaginary, other.imaginary));
  }

  private static double[][] less(double[][] one, double[][] other) {
    double[][] difference = new double[one.length][one[0].length];
    for (int row = 0; row < one.length; row++) {
      for (int k = 0; k < one[row].length; k++) {
        difference[row][k] = one[row][k] - other[row][k];
      }
    }
    return difference;
  }

  /**
   * What a frequency of the first axis is multiplied by in any step: the transforms' scale, and the
   * spline's.
   */
  static double scale(Mesh mesh, int frequency) {
    double angle = MeshTransform.angle(frequency, mesh.along().size());
    // With no diffusion to damp them, the highest frequencies would spread Gibbs ripples far from
    // each kink.
    double filter = mesh.rough() ? 1 - Math.pow(Math.sin(angle / 2), 12) : 1;
    return 2
        * filter
        / ((double) mesh.along().size() * mesh.across().size() * BSpline.symbol(angle));
  }

  private static double variance(Matrix covariance, double[] w) {
    double along = covariance.get(0, 0) * w[0] * w[0];
    return covariance.rows() == 1
        ? along
        : along + (2 * covariance.get(0, 1) * w[0] + covariance.get(1, 1) * w[1]) * w[1];
  }

  /** On one axis, multiplies these pairs of real and imaginary parts. */
  void apply(double[] pairs) {
    double[] byRe = real[0];
    double[] byIm = imaginary[0];
    for (int k = 0; k < byRe.length; k++) {
      double re = pairs[2 * k];
      double im = pairs[2 * k + 1];
      pairs[2 * k] = re * byRe[k] - im * byIm[k];
      pairs[2 * k + 1] = re * byIm[k] + im * byRe[k];
    }
  }

  /** On two axes, multiplies one row of the {@link ColumnConvolution}. */
  void apply(int row, double[] re, double[] im) {
    double[] byRe = real[row];
    double[] byIm = imaginary[row];
    for (int k = 0; k < byRe.length; k++) {
      double x = re[k];
      double y = im[k];
      re[k] = x * byRe[k] - y * byIm[k];
      im[k] = x * byIm[k] + y * byRe[k];
    }
  }
}
