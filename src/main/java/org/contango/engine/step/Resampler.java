package org.contango.engine.step;

import java.util.Arrays;
import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.Mesh;
import org.contango.math.Cores;
import org.contango.math.Matrix;
import org.contango.math.polynomial.BSpline;

/**
 * Reads a convolved sheet at decay * y + drift for every node y of the earlier mesh, by B-spline
 * interpolation, and undoes the damping. Convolving first means that what is interpolated is
 * smooth, and that jumps are not magnified, so any speed of reversion takes one step.
 */
final class Resampler {
  private static final int TAPS = BSpline.TAPS;
  private static final int BLOCK_NODES = 1 << 13;

  private final Mesh earlier;
  private final Taps along;
  private final Taps across;

  /** On two axes, a line to work in for each block of lines. Blocks can go to different cores. */
  private final double[][] blended;

  /** The spline's weights on one axis: for every node, or for one line where all are alike. */
  private static final class Taps {
    final int[] starts;
    final double[] weights;
    final boolean everyNode;

    Taps(int count, boolean everyNode) {
      this.everyNode = everyNode;
      starts = new int[count];
      weights = new double[count * TAPS];
    }

    void set(int index, Axis axis, double coordinate) {
      // A point beyond the domain is as unlikely as the domain's tails, and reads its edge.
      double position = Math.min(Math.max(axis.position(coordinate), -1), axis.count());
      double cell = Math.floor(position);
      starts[index] = (int) cell + PeriodicPadding.LEAD - BSpline.BEFORE;
      double scale =
          axis.tilt() == 0 ? 1 : Math.exp(axis.tilt() * axis.spacing() * (position + axis.first()));
      BSpline.weights(position - cell, scale, weights, index * TAPS);
    }

    void sums(int first, int count, double[] values, double[] result, int offset) {
      for (int i = 0; i < count; i++) {
        result[offset + i] = sum(first + i, values);
      }
    }

    double sum(int index, double[] values) {
      int at = starts[index];
      int w = index * TAPS;
      return ((weights[w] * values[at] + weights[w + 1] * values[at + 1])
              + (weights[w + 2] * values[at + 2] + weights[w + 3] * values[at + 3]))
          + ((weights[w + 4] * values[at + 4] + weights[w + 5] * values[at + 5])
              + (weights[w + 6] * values[at + 6] + weights[w + 7] * values[at + 7]));
    }
  }

  Resampler(Mesh later, Mesh earlier, Matrix decay, Matrix drift) {
    this.earlier = earlier;
    boolean plane = decay.rows() == 2;
    boolean sheared = plane && (decay.get(0, 1) != 0 || decay.get(1, 0) != 0);
    boolean turned = plane && decay.get(1, 0) != 0;
    int count = earlier.along().count();
    along = new Taps(sheared ? earlier.sheet() : count, sheared);
    for (int node = 0; node < along.starts.length; node++) {
      along.set(node, later.along(), image(decay, drift, 0, node % count, node / count));
    }
    across = new Taps(turned ? earlier.sheet() : plane ? earlier.across().count() : 0, turned);
    for (int node = 0; node < across.starts.length; node++) {
      across.set(
          node,
          later.across(),
          turned
              ? image(decay, drift, 1, node % count, node / count)
              : image(decay, drift, 1, 0, node));
    }
    int blocks = Math.max(earlier.sheet() / BLOCK_NODES, 1);
    blended = new double[plane ? blocks : 0][later.along().count() + Axis.SPARE];
  }

  private double image(Matrix decay, Matrix drift, int axis, int i, int j) {
    double image = drift.get(axis, 0) + decay.get(axis, 0) * earlier.along().at(i);
    return decay.rows() == 1 ? image : image + decay.get(axis, 1) * earlier.across().at(j);
  }

  /** Fills the sheet at this offset from the coefficients that a {@link MeshTransform} gave. */
  void apply(double[][] coefficients, double[] result, int offset) {
    int count = earlier.along().count();
    if (blended.length == 0) {
      along.sums(0, count, coefficients[0], result, offset);
      return;
    }
    int lines = earlier.across().count();
    Cores.eachBrief(
        blended.length,
        block -> {
          int end = (block + 1) * lines / blended.length;
          for (int j = block * lines / blended.length; j < end; j++) {
            if (across.everyNode) {
              turnedLine(coefficients, j, result, offset);
            } else {
              blend(coefficients, j, blended[block]);
              int first = along.everyNode ? j * count : 0;
              along.sums(first, count, blended[block], result, offset + j * count);
            }
          }
        });
  }

  /** Where each node of a line lands at its own place on the second axis. */
  private void turnedLine(double[][] coefficients, int j, double[] result, int offset) {
    int count = earlier.along().count();
    for (int node = j * count; node < (j + 1) * count; node++) {
      double sum = 0;
      for (int tap = 0; tap < TAPS; tap++) {
        double[] line = coefficients[across.starts[node] + tap];
        sum += across.weights[node * TAPS + tap] * along.sum(node, line);
      }
      result[offset + node] = sum;
    }
  }

  /** Interpolates on the second axis, four lines at a time: a longer loop would not vectorise. */
  private void blend(double[][] coefficients, int j, double[] line) {
    Arrays.fill(line, 0);
    for (int tap = 0; tap < TAPS; tap += 4) {
      int row = across.starts[j] + tap;
      double[] first = coefficients[row];
      double[] second = coefficients[row + 1];
      double[] third = coefficients[row + 2];
      double[] fourth = coefficients[row + 3];
      double ofFirst = across.weights[j * TAPS + tap];
      double ofSecond = across.weights[j * TAPS + tap + 1];
      double ofThird = across.weights[j * TAPS + tap + 2];
      double ofFourth = across.weights[j * TAPS + tap + 3];
      for (int i = 0; i < line.length; i++) {
        line[i] +=
            (ofFirst * first[i] + ofSecond * second[i])
                + (ofThird * third[i] + ofFourth * fourth[i]);
      }
    }
  }
}
