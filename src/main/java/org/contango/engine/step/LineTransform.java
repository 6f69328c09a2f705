package org.contango.engine.step;

import org.contango.engine.mesh.Mesh;
import org.contango.math.Fft;
import org.jtransforms.fft.DoubleFFT_1D;

/** The transform of a short one-factor mesh, by JTransforms. Its spectrum is one row, in order. */
final class LineTransform implements MeshTransform {
  /** Up to this length a {@link TableTransform} is no quicker: its rows are too short. */
  static final int LONGEST = 512;

  private final Mesh mesh;
  private final int length;
  private final DoubleFFT_1D plan;
  private final PeriodicPadding padding;
  private final double[] damping;

  /** Its one line also holds the transform, as JTransforms packs it. */
  private final double[][] lines;

  LineTransform(Mesh mesh) {
    this.mesh = mesh;
    // JTransforms is far slower at other lengths.
    length = Fft.powerOfTwo(mesh.along().size());
    plan = Fft.plan(length);
    padding = new PeriodicPadding(mesh.along().count(), length);
    damping = mesh.along().exponentials(-mesh.along().tilt());
    lines = new double[1][length];
  }

  @Override
  public Mesh mesh() {
    return mesh;
  }

  @Override
  public double[][][] newSpectrum() {
    return new double[1][2][columns(0)];
  }

  @Override
  public int alongSize() {
    return length;
  }

  @Override
  public int rows() {
    return 1;
  }

  @Override
  public int columns(int strip) {
    return length / 2 + 1;
  }

  @Override
  public int alongFrequency(int strip, int row, int column) {
    return column;
  }

  @Override
  public double acrossAngle(int strip, int column) {
    return 0;
  }

  @Override
  public double scale(int strip, int column) {
    return 2.0 / length;
  }

  @Override
  public void forward(double[] values, int offset, double[][][] result) {
    double[] pairs = transformed(values, offset);
    double[] re = result[0][0];
    double[] im = result[0][1];
    re[0] = pairs[0];
    re[length / 2] = pairs[1];
    for (int k = 1; k < length / 2; k++) {
      re[k] = pairs[2 * k];
      im[k] = pairs[2 * k + 1];
    }
  }

  @Override
  public double[][] inverse(double[][][] product) {
    double[] pairs = lines[0];
    double[] re = product[0][0];
    double[] im = product[0][1];
    pairs[0] = re[0];
    pairs[1] = re[length / 2];
    for (int k = 1; k < length / 2; k++) {
      pairs[2 * k] = re[k];
      pairs[2 * k + 1] = im[k];
    }
    plan.realInverse(pairs, false);
    return lines;
  }

  @Override
  public double[][] convolved(double[] values, double[][][] multiplier) {
    double[] pairs = transformed(values, 0);
    double[] byRe = multiplier[0][0];
    double[] byIm = multiplier[0][1];
    pairs[0] *= byRe[0];
    pairs[1] *= byRe[length / 2];
    for (int k = 1; k < length / 2; k++) {
      double re = pairs[2 * k];
      double im = pairs[2 * k + 1];
      pairs[2 * k] = re * byRe[k] - im * byIm[k];
      pairs[2 * k + 1] = re * byIm[k] + im * byRe[k];
    }
    plan.realInverse(pairs, false);
    return lines;
  }

  private double[] transformed(double[] values, int offset) {
    double[] line = lines[0];
    for (int i = 0; i < damping.length; i++) {
      line[PeriodicPadding.LEAD + i] = values[offset + i] * damping[i];
    }
    padding.close(line);
    plan.realForward(line);
    return line;
  }
}
