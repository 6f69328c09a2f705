package org.contango.engine.step;

import java.util.function.IntToDoubleFunction;
import org.contango.engine.mesh.Axis;
import org.contango.math.polynomial.BSpline;

/**
 * The B-spline's weights by which some points read a padded line of its coefficients, and undo the
 * damping. Immutable.
 */
final class SplineTaps {
  static final int TAPS = BSpline.TAPS;

  /** A sliding window repays its set-up where runs are on average this long. */
  private static final int LONG_RUN = 8;

  private final int[] starts;
  private final double[] weights;

  /** Where the run of points ends that each start one coefficient after the last; or empty. */
  private final int[] runEnds;

  SplineTaps(Axis axis, int points, IntToDoubleFunction coordinate) {
    starts = new int[points];
    weights = new double[points * TAPS];
    for (int point = 0; point < points; point++) {
      // A point beyond the domain is as unlikely as the domain's tails, and reads its edge.
      double position =
          Math.min(Math.max(axis.position(coordinate.applyAsDouble(point)), -1), axis.count());
      double cell = Math.floor(position);
      starts[point] = (int) cell + PeriodicPadding.LEAD - BSpline.BEFORE;
      double scale =
          axis.tilt() == 0 ? 1 : Math.exp(axis.tilt() * axis.spacing() * (position + axis.first()));
      BSpline.weights(position - cell, scale, weights, point * TAPS);
    }
    int[] ends = new int[points];
    int runs = 0;
    for (int point = points - 1; point >= 0; point--) {
      boolean continued = point + 1 < points && starts[point + 1] == starts[point] + 1;
      ends[point] = continued ? ends[point + 1] : point + 1;
      runs += continued ? 0 : 1;
    }
    runEnds = runs * LONG_RUN <= points ? ends : new int[0];
  }

  /** The first coefficient that a point reads. */
  int start(int point) {
    return starts[point];
  }

  double weight(int point, int tap) {
    return weights[point * TAPS + tap];
  }

  double read(int point, double[] line) {
    int at = starts[point];
    int w = point * TAPS;
    return ((weights[w] * line[at] + weights[w + 1] * line[at + 1])
            + (weights[w + 2] * line[at + 2] + weights[w + 3] * line[at + 3]))
        + ((weights[w + 4] * line[at + 4] + weights[w + 5] * line[at + 5])
            + (weights[w + 6] * line[at + 6] + weights[w + 7] * line[at + 7]));
  }

  /** Reads so many points from the first on, into the result from this offset on. */
  void read(int first, int count, double[] line, double[] result, int offset) {
    if (runEnds.length == 0) {
      for (int i = 0; i < count; i++) {
        result[offset + i] = read(first + i, line);
      }
      return;
    }
    for (int point = first; point < first + count; point = runEnds[point]) {
      int length = Math.min(runEnds[point], first + count) - point;
      readRun(point, length, line, result, offset + point - first);
    }
  }

  /** Loads bound this loop, which does not vectorise, so seven coefficients stay in registers. */
  private void readRun(int first, int count, double[] line, double[] result, int offset) {
    int at = starts[first];
    double c0 = line[at];
    double c1 = line[at + 1];
    double c2 = line[at + 2];
    double c3 = line[at + 3];
    double c4 = line[at + 4];
    double c5 = line[at + 5];
    double c6 = line[at + 6];
    for (int i = 0; i < count; i++) {
      int w = (first + i) * TAPS;
      double c7 = line[at + 7 + i];
      result[offset + i] =
          ((weights[w] * c0 + weights[w + 1] * c1) + (weights[w + 2] * c2 + weights[w + 3] * c3))
              + ((weights[w + 4] * c4 + weights[w + 5] * c5)
                  + (weights[w + 6] * c6 + weights[w + 7] * c7));
      c0 = c1;
      c1 = c2;
      c2 = c3;
      c3 = c4;
      c4 = c5;
      c5 = c6;
      c6 = c7;
    }
  }
}
