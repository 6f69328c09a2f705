package org.contango.engine.step;

import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.Transition;
import org.contango.math.Complex;
import org.contango.math.Interrupts;
import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;
import org.contango.math.polynomial.BSpline;

/** The characteristic function of a step's noise, at the frequencies of a {@link MeshTransform}. */
final class NoiseTransform {
  /** Where the diffusion alone leaves less than exp of this, the jumps need not be worked out. */
  private static final double NEGLIGIBLE = -30;

  private final double[][][] spectrum;

  /** Its product with a sheet's transform is that of the convolved sheet's spline. */
  NoiseTransform(MeshTransform transform, Transition transition) {
    spectrum = transform.newSpectrum();
    for (int strip = 0; strip < spectrum.length; strip++) {
      fill(transform, transition, strip);
    }
  }

  private NoiseTransform(double[][][] spectrum) {
    this.spectrum = spectrum;
  }

  double[][][] spectrum() {
    return spectrum;
  }

  private void fill(MeshTransform transform, Transition transition, int strip) {
    Mesh mesh = transform.mesh();
    int columns = transform.columns(strip);
    // Each column's own frequency on the second axis, and then its alias.
    double[] across = new double[2 * columns];
    double[] weights = new double[2 * columns];
    for (int column = 0; column < columns; column++) {
      double angle = transform.acrossAngle(strip, column);
      double scale = transition.discount() * transform.scale(strip, column) / BSpline.symbol(angle);
      double aliased = aliasShare(angle);
      across[2 * column] = angle / mesh.across().spacing();
      across[2 * column + 1] =
          (angle - Math.copySign(2 * Math.PI, angle)) / mesh.across().spacing();
      weights[2 * column] = scale * (1 - aliased);
      weights[2 * column + 1] = scale * aliased;
    }
    double[] re = {mesh.along().tilt(), mesh.across().tilt()};
    double[] im = new double[2];
    Complex value = new Complex();
    double filtered = Double.NaN;
    double filter = 0;
    for (int row = 0; row < transform.rows(); row++) {
      Interrupts.check();
      for (int i = 0; i < weights.length; i++) {
        if (weights[i] == 0) {
          continue;
        }
        double angle = transform.alongAngle(strip, row, i / 2);
        im[0] = angle / mesh.along().spacing();
        im[1] = across[i];
        if (-variance(transition.covariance(), im) / 2 > NEGLIGIBLE) {
          filter = angle == filtered ? filter : filter(mesh, angle);
          filtered = angle;
          transition.exponent().at(re, im, value);
          value.exponentiate();
          spectrum[strip][row][i / 2] += value.re * weights[i] * filter;
          spectrum[strip][transform.rows() + row][i / 2] += value.im * weights[i] * filter;
        }
      }
    }
  }

  /**
   * Diffusion need not damp the second axis' highest frequencies, so the multiplier would jump at
   * the Nyquist frequency, and spread errors from the edges to every line. Blending in this share
   * of the aliased frequency removes that jump.
   */
  private static double aliasShare(double angle) {
    double share = angle == 0 ? 0 : 1 / (1 + Math.pow(2 * Math.PI / Math.abs(angle) - 1, 16));
    return share < 1e-4 ? 0 : share;
  }

  /** The difference of two steps on one mesh. */
  NoiseTransform less(NoiseTransform other) {
    double[][][] difference = new double[spectrum.length][spectrum[0].length][];
    for (int strip = 0; strip < spectrum.length; strip++) {
      for (int row = 0; row < spectrum[strip].length; row++) {
        difference[strip][row] = Vectors.plus(spectrum[strip][row], -1, other.spectrum[strip][row]);
      }
    }
    return new NoiseTransform(difference);
  }

  /** What any step multiplies this angle per node of the first axis by: the spline's prefilter. */
  static double filter(Mesh mesh, double angle) {
    if (!mesh.rough()) {
      return 1 / BSpline.symbol(angle);
    }
    // With no diffusion to damp them, the highest frequencies would spread Gibbs ripples far from
    // each kink. This is 1 - sin(angle / 2)^12.
    double square = (1 - Math.cos(angle)) / 2;
    double sixth = square * square * square;
    return (1 - sixth * sixth) / BSpline.symbol(angle);
  }

  private static double variance(Matrix covariance, double[] w) {
    double along = covariance.get(0, 0) * w[0] * w[0];
    return covariance.rows() == 1
        ? along
        : along + (2 * covariance.get(0, 1) * w[0] + covariance.get(1, 1) * w[1]) * w[1];
  }
}
