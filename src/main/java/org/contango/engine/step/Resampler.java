package org.contango.engine.step;

import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.Mesh;
import org.contango.math.Cores;
import org.contango.math.Matrix;

/**
 * Reads a convolved sheet at decay * y + drift for every node y of the earlier mesh, by B-spline
 * interpolation, and undoes the damping. Convolving first means that what is interpolated is
 * smooth, and that jumps are not magnified, so any speed of reversion takes one step.
 */
final class Resampler {
  private static final int BLOCK_NODES = 1 << 13;

  private final Mesh earlier;

  /** Whether the first axis' taps are for every node, since they differ from line to line. */
  private final boolean sheared;

  /** Whether the second axis' are too, since they differ along a line. */
  private final boolean turned;

  private final SplineTaps along;
  private final SplineTaps across;

  /** On two axes, a line to work in for each block of lines. Blocks can go to different cores. */
  private final double[][] blended;

  private final double[] zeros;

  Resampler(Mesh later, Mesh earlier, Matrix decay, Matrix drift) {
    this.earlier = earlier;
    boolean plane = decay.rows() == 2;
    turned = plane && decay.get(1, 0) != 0;
    sheared = turned || (plane && decay.get(0, 1) != 0);
    int count = earlier.along().count();
    along =
        new SplineTaps(
            later.along(),
            sheared ? earlier.sheet() : count,
            node -> image(decay, drift, 0, node % count, node / count));
    across =
        new SplineTaps(
            later.across(),
            turned ? earlier.sheet() : plane ? earlier.across().count() : 0,
            node ->
                turned
                    ? image(decay, drift, 1, node % count, node / count)
                    : image(decay, drift, 1, 0, node));
    int blocks = Math.max(earlier.sheet() / BLOCK_NODES, 1);
    zeros = new double[plane ? later.along().count() + Axis.SPARE : 0];
    blended = new double[plane ? blocks : 0][zeros.length];
  }

  private double image(Matrix decay, Matrix drift, int axis, int i, int j) {
    double image = drift.get(axis, 0) + decay.get(axis, 0) * earlier.along().at(i);
    return decay.rows() == 1 ? image : image + decay.get(axis, 1) * earlier.across().at(j);
  }

  /** Fills the sheet at this offset from the coefficients that a {@link MeshTransform} gave. */
  void apply(double[][] coefficients, double[] result, int offset) {
    int count = earlier.along().count();
    if (blended.length == 0) {
      along.read(0, count, coefficients[0], result, offset);
      return;
    }
    int lines = earlier.across().count();
    Cores.eachBrief(
        blended.length,
        block -> {
          int end = (block + 1) * lines / blended.length;
          for (int j = block * lines / blended.length; j < end; j++) {
            if (turned) {
              turnedLine(coefficients, j, result, offset);
            } else {
              blend(coefficients, j, blended[block]);
              int first = sheared ? j * count : 0;
              along.read(first, count, blended[block], result, offset + j * count);
            }
          }
        });
  }

  /** Where each node of a line lands at its own place on the second axis. */
  private void turnedLine(double[][] coefficients, int j, double[] result, int offset) {
    int count = earlier.along().count();
    for (int node = j * count; node < (j + 1) * count; node++) {
      double sum = 0;
      for (int tap = 0; tap < SplineTaps.TAPS; tap++) {
        double[] line = coefficients[across.start(node) + tap];
        sum += across.weight(node, tap) * along.read(node, line);
      }
      result[offset + node] = sum;
    }
  }

  /** Interpolates on the second axis, four lines at a time: a longer loop would not vectorise. */
  private void blend(double[][] coefficients, int j, double[] line) {
    addFour(zeros, coefficients, j, 0, line);
    addFour(line, coefficients, j, 4, line);
  }

  private void addFour(double[] start, double[][] coefficients, int j, int tap, double[] sum) {
    int row = across.start(j) + tap;
    double[] first = coefficients[row];
    double[] second = coefficients[row + 1];
    double[] third = coefficients[row + 2];
    double[] fourth = coefficients[row + 3];
    double ofFirst = across.weight(j, tap);
    double ofSecond = across.weight(j, tap + 1);
    double ofThird = across.weight(j, tap + 2);
    double ofFourth = across.weight(j, tap + 3);
    for (int i = 0; i < sum.length; i++) {
      sum[i] =
          start[i]
              + (ofFirst * first[i] + ofSecond * second[i])
              + (ofThird * third[i] + ofFourth * fourth[i]);
    }
  }
}
