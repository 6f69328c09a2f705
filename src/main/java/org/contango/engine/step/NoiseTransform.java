package org.contango.engine.step;

import java.util.Arrays;
import java.util.List;
import org.contango.engine.mesh.Mesh;
import org.contango.engine.mesh.Transition;
import org.contango.math.Complex;
import org.contango.math.Cores;
import org.contango.math.GaussianLine;
import org.contango.math.Interrupts;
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
    Sampler sampler = new Sampler(transform, transition);
    if (transform.mesh().across().count() == 1) {
      fillLine(transform, sampler);
    } else {
      Cores.eachBrief(spectrum.length, strip -> fillStrip(transform, sampler, strip));
    }
  }

  private NoiseTransform(double[][][] spectrum) {
    this.spectrum = spectrum;
  }

  double[][][] spectrum() {
    return spectrum;
  }

  /** The characteristic function at the first axis' frequencies in turn. Threads can share it. */
  private static final class Sampler {
    private final Mesh mesh;
    private final Transition transition;
    private final LineExponent.Lines exponent;
    private final double[] step;

    /** By frequency from 0 up, with the discount. */
    private final double[] filters;

    Sampler(MeshTransform transform, Transition transition) {
      this.transition = transition;
      mesh = transform.mesh();
      int size = transform.alongSize();
      double[] tilts = {mesh.along().tilt(), mesh.across().tilt()};
      exponent = LineExponent.lines(transition.exponent(), tilts, size / 2L * mesh.across().size());
      step = new double[] {2 * Math.PI / (size * mesh.along().spacing()), 0};
      filters = new double[size / 2 + 1];
      Arrays.setAll(filters, k -> transition.discount() * filter(mesh, 2 * Math.PI * k / size));
    }

    /**
     * Sets the results from the frequency with this index up to the highest, at one angle per node
     * of the second axis.
     */
    void sample(int lowest, double acrossAngle, double[] re, double[] im) {
      double[] none = new double[2];
      double[] first = {lowest * step[0], acrossAngle / mesh.across().spacing()};
      GaussianLine.Span live =
          GaussianLine.of(none, transition.covariance(), none, first, step)
              .above(NEGLIGIBLE, filters.length - lowest);
      first[0] = (lowest + live.from()) * step[0];
      exponent.fill(first, step, live.count(), re, im);
      Complex value = new Complex();
      for (int k = live.to() - 1; k >= live.from(); k--) {
        value.set(re[k - live.from()], im[k - live.from()]);
        value.exponentiate();
        re[k] = value.re * filters[Math.abs(lowest + k)];
        im[k] = value.im * filters[Math.abs(lowest + k)];
      }
      for (double[] part : List.of(re, im)) {
        Arrays.fill(part, 0, live.from(), 0);
        Arrays.fill(part, live.to(), part.length, 0);
      }
    }
  }

  /** On one axis, a negative frequency's value is the conjugate of the positive one's. */
  private void fillLine(MeshTransform transform, Sampler sampler) {
    double[] re = new double[transform.alongSize() / 2 + 1];
    double[] im = new double[re.length];
    sampler.sample(0, 0, re, im);
    int rows = transform.rows();
    for (int strip = 0; strip < spectrum.length; strip++) {
      for (int column = 0; column < transform.columns(strip); column++) {
        double scale = transform.scale(strip, column);
        for (int row = 0; row < rows; row++) {
          int k = transform.alongFrequency(strip, row, column);
          spectrum[strip][row][column] = scale * re[Math.abs(k)];
          spectrum[strip][rows + row][column] = scale * (k < 0 ? -im[-k] : im[k]);
        }
      }
    }
  }

  /** On two axes, a column has one frequency of the second, and a row one of the first. */
  private void fillStrip(MeshTransform transform, Sampler sampler, int strip) {
    int rows = transform.rows();
    int lowest = 1 - rows / 2;
    int[] places = new int[rows];
    Arrays.setAll(places, row -> transform.alongFrequency(strip, row, 0) - lowest);
    double[] re = new double[rows];
    double[] im = new double[rows];
    for (int column = 0; column < transform.columns(strip); column++) {
      Interrupts.check();
      double angle = transform.acrossAngle(strip, column);
      double scale = transform.scale(strip, column) / BSpline.symbol(angle);
      double aliased = aliasShare(angle);
      for (int alias = 0; alias < (aliased > 0 ? 2 : 1); alias++) {
        sampler.sample(lowest, angle - alias * Math.copySign(2 * Math.PI, angle), re, im);
        double weight = scale * (alias == 0 ? 1 - aliased : aliased);
        for (int row = 0; row < rows; row++) {
          spectrum[strip][row][column] += weight * re[places[row]];
          spectrum[strip][rows + row][column] += weight * im[places[row]];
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
}
