package org.contango.engine.step;

import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.Mesh;
import org.contango.math.Fft;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The FFT of one regime's values on a mesh, in a buffer that serves one thread. A line's frequency
 * k has its real part at 2 k. The values are real, so the first axis' negative frequencies are not
 * kept.
 */
final class MeshTransform {
  private final Mesh mesh;
  private final int length;
  private final DoubleFFT_1D plan;
  private final PeriodicPadding seam;
  private final double[] alongTilt;
  private final double[] acrossTilt;
  private final double[] lines;
  private final @Nullable ColumnConvolution columns;

  MeshTransform(Mesh mesh) {
    this.mesh = mesh;
    length = mesh.along().size();
    plan = Fft.plan(length);
    seam = new PeriodicPadding(mesh.along());
    alongTilt = mesh.along().exponentials(-mesh.along().tilt());
    acrossTilt = mesh.across().exponentials(-mesh.across().tilt());
    boolean plane = mesh.across().count() > 1;
    lines = new double[stride(mesh) * (plane ? mesh.across().count() + Axis.SPARE : 1)];
    columns = plane ? new ColumnConvolution(mesh.across(), length / 2 + 1) : null;
  }

  /** The distance between rows: a transform's length, and room to unpack its highest frequency. */
  static int stride(Mesh mesh) {
    return mesh.along().size() + 2;
  }

  /** The angle per node of a frequency on an axis of this size. */
  static double angle(int frequency, int size) {
    return 2 * Math.PI * (2 * frequency > size ? frequency - size : frequency) / size;
  }

  /**
   * Convolves the sheet at this offset, into rows that start with the leading padding and are still
   * damped. The result is this object's own buffer.
   *
   * @param from the first row that is wanted
   * @param to the row after the last
   */
  double[] convolved(double[] values, int offset, NoiseTransform multiplier, int from, int to) {
    if (columns == null) {
      multiplier.apply(forward(values, offset));
      return inverse();
    }
    for (int j = 0; j < acrossTilt.length; j++) {
      columns.put(
          PeriodicPadding.LEAD + j,
          forward(values, offset + j * alongTilt.length, acrossTilt[j]),
          0);
    }
    columns.convolve(multiplier);
    for (int j = from; j < to; j++) {
      columns.get(j, lines, j * stride(mesh));
      inverse(j * stride(mesh));
    }
    return lines;
  }

  /** On one axis, transforms the line at this offset. The result is this object's own buffer. */
  double[] forward(double[] values, int offset) {
    return forward(values, offset, 1);
  }

  private double[] forward(double[] values, int offset, double scale) {
    for (int i = 0; i < alongTilt.length; i++) {
      lines[PeriodicPadding.LEAD + i] = values[offset + i] * alongTilt[i] * scale;
    }
    seam.close(lines);
    plan.realForward(lines);
    lines[length] = lines[1];
    lines[1] = 0;
    lines[length + 1] = 0;
    return lines;
  }

  /** On one axis, transforms that buffer back, without scaling. */
  double[] inverse() {
    inverse(0);
    return lines;
  }

  private void inverse(int start) {
    lines[start + 1] = lines[start + length];
    plan.realInverse(lines, start, false);
  }
}
