package org.contango.engine.step;

import org.contango.engine.mesh.Mesh;

/**
 * The FFT of one regime's values on a mesh, in buffers that serve one caller at a time. The values
 * are real, so only one of each two conjugate frequencies is kept.
 *
 * <p>A spectrum is indexed by strip, row and column, with the imaginary parts' rows after the real
 * parts'. Which frequency is where depends on the implementation.
 */
sealed interface MeshTransform permits LineTransform, TableTransform {
  static MeshTransform of(Mesh mesh) {
    return mesh.across().count() == 1 && mesh.along().size() <= LineTransform.LONGEST
        ? new LineTransform(mesh)
        : new TableTransform(mesh);
  }

  Mesh mesh();

  /** All zeros. */
  double[][][] newSpectrum();

  /** The first axis' length with its padding. */
  int alongSize();

  /** The rows of a spectrum's real parts. */
  int rows();

  /** The columns in use in a strip of a spectrum. */
  int columns(int strip);

  /** The cycles over the first axis' padded length at a place in a spectrum, up to half of it. */
  int alongFrequency(int strip, int row, int column);

  /** The angle per node of the second axis in a column, from -pi to pi. */
  double acrossAngle(int strip, int column);

  /** What a column of a spectrum must be multiplied by, for the inverse to undo the transform. */
  double scale(int strip, int column);

  /** Damps and pads the sheet at this offset, and sets the result to its spectrum. */
  void forward(double[] values, int offset, double[][][] result);

  /**
   * Turns a spectrum, which it spoils, into lines that start with the leading padding and are still
   * damped. The result is this object's own buffer.
   */
  double[][] inverse(double[][][] product);

  /** Both of those for a single sheet, with a multiplication between. */
  double[][] convolved(double[] values, double[][][] multiplier);
}
