package org.contango.engine.step;

import java.util.Arrays;
import org.contango.engine.mesh.Axis;
import org.contango.engine.mesh.Mesh;
import org.contango.math.Matrix;
import org.contango.math.polynomial.BSpline;

/**
 * Reads a convolved sheet at decay * y + drift for every node y of the earlier mesh, by B-spline
 * interpolation, and undoes the damping. Convolving first means that what is interpolated is
 * smooth, and that jumps are not magnified, so any speed of reversion takes one step.
 */
final class Resampler {
  private static final int TAPS = BSpline.TAPS;

  private final Mesh earlier;
  private final int stride;
  private final Taps along;
  private final Taps across;
  private final double[] line;
  private final int firstRow;
  private final int endRow;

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

    double sum(int index, double[] values, int offset) {
      int at = offset + starts[index];
      int w = index * TAPS;
      return ((weights[w] * values[at] + weights[w + 1] * values[at + 1])
              + (weights[w + 2] * values[at + 2] + weights[w + 3] * values[at + 3]))
          + ((weights[w + 4] * values[at + 4] + weights[w + 5] * values[at + 5])
              + (weights[w + 6] * values[at + 6] + weights[w + 7] * values[at + 7]));
    }
  }

  Resampler(Mesh later, Mesh earlier, Matrix decay, Matrix drift) {
    this.earlier = earlier;
    stride = MeshTransform.stride(later);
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
    line = new double[plane ? later.along().count() + Axis.SPARE : 0];
    firstRow = Arrays.stream(across.starts).min().orElse(0);
    endRow = Arrays.stream(across.starts).max().orElse(0) + TAPS;
  }

  /** On two axes, the first row that is read. */
  int firstRow() {
    return firstRow;
  }

  /** The row after the last that is read. */
  int endRow() {
    return endRow;
  }

  private double image(Matrix decay, Matrix drift, int axis, int i, int j) {
    double image = drift.get(axis, 0) + decay.get(axis, 0) * earlier.along().at(i);
    return decay.rows() == 1 ? image : image + decay.get(axis, 1) * earlier.across().at(j);
  }

  /** Fills the sheet at this offset from the coefficients that a {@link MeshTransform} gave. */
  void apply(double[] coefficients, double[] result, int offset) {
    int count = earlier.along().count();
    if (across.everyNode) {
      for (int node = 0; node < earlier.sheet(); node++) {
        double sum = 0;
        for (int tap = 0; tap < TAPS; tap++) {
          int row = (across.starts[node] + tap) * stride;
          sum += across.weights[node * TAPS + tap] * along.sum(node, coefficients, row);
        }
        result[offset + node] = sum;
      }
      return;
    }
    for (int j = 0; j < earlier.across().count(); j++) {
      double[] source = line.length == 0 ? coefficients : blend(coefficients, j);
      int first = along.everyNode ? j * count : 0;
      int target = offset + j * count;
      for (int i = 0; i < count; i++) {
        result[target + i] = along.sum(first + i, source, 0);
      }
    }
  }

  private double[] blend(double[] coefficients, int j) {
    int row = across.starts[j] * stride;
    double[] weights = across.weights;
    int w = j * TAPS;
    for (int half = 0; half < TAPS; half += 4, row += 4 * stride) {
      double first = weights[w + half];
      double second = weights[w + half + 1];
      double third = weights[w + half + 2];
      double fourth = weights[w + half + 3];
      double kept = half == 0 ? 0 : 1;
      for (int i = 0; i < line.length; i++) {
        int at = row + i;
        line[i] =
            kept * line[i]
                + (first * coefficients[at] + second * coefficients[at + stride])
                + (third * coefficients[at + 2 * stride] + fourth * coefficients[at + 3 * stride]);
      }
    }
    return line;
  }
}
