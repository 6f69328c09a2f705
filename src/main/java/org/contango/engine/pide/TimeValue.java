package org.contango.engine.pide;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.mesh.StartState;

/** What an American is worth today beyond its payoff, on the line nearest a point. */
final class TimeValue {
  /** The differences reach across a boundary, and spoil the slopes at so many nodes beside it. */
  private static final int SPOILED = 3;

  private final Solution solution;
  private final StartState point;
  private final StretchedAxis axis;
  private final double[] gains;

  /** The node nearest the point. */
  private final int node;

  TimeValue(Solution solution, StartState point) {
    this.solution = solution;
    this.point = point;
    axis = solution.along();
    node = axis.nearest(point.along());
    int line = solution.across().nearest(point.across());
    gains = new double[axis.count()];
    Arrays.setAll(gains, i -> solution.values()[line][i] - solution.payoffs()[line][i]);
  }

  boolean isExercised() {
    return gains[node] <= 0;
  }

  /** The payoff with its slopes. */
  LogSpotDerivatives payoff() {
    return solution.read(solution.payoffs(), point, solution.firstAround(point));
  }

  /** The value, with its slopes from the side on which the option is held. */
  LogSpotDerivatives holding() {
    int first = solution.firstAround(point);
    int other = nearestOther();
    if (other >= 0 && !isExercised()) {
      first =
          other < node
              ? Math.max(first, other + 1 + SPOILED)
              : Math.min(first, other - SPOILED - Stencil.READING);
    }
    first = Math.max(0, Math.min(first, axis.count() - Stencil.READING));
    LogSpotDerivatives clear = solution.read(solution.values(), point, first);
    return new LogSpotDerivatives(solution.read(point).value(), clear.slope(), clear.curvature());
  }

  private double distance(int other) {
    return axis.at(other) - point.along();
  }

  /** The node nearest the point at which the decision differs, or -1. */
  private int nearestOther() {
    int nearest = -1;
    for (int i = 0; i < gains.length; i++) {
      boolean differs = (gains[i] <= 0) != isExercised();
      if (differs && (nearest < 0 || Math.abs(distance(i)) < Math.abs(distance(nearest)))) {
        nearest = i;
      }
    }
    return nearest;
  }

  /**
   * Where the option is exercised: the time value that it would have, if the boundary were wrong by
   * two nodes and by twice its move from a coarser solution.
   */
  double doubt(TimeValue coarser) {
    int other = nearestOther();
    int earlier = coarser.nearestOther();
    if (other < 0) {
      return 0;
    }
    int side = other > node ? 1 : -1;
    double before = !coarser.isExercised() || earlier < 0 ? 0 : coarser.distance(earlier);
    double wrong = 2 * Math.abs(distance(other) - before);
    int reached = axis.nearest(point.along() + side * wrong) + 2 * side;
    // On two axes the point is off the line, and its own reading shows what that adds.
    return Math.max(gains[Math.max(0, Math.min(reached, gains.length - 1))], 0)
        + Math.abs(solution.read(point).value() - payoff().value());
  }

  /**
   * The first coordinate at which exercise starts, coming from the side that is out of the money.
   *
   * @param side 1 for a call and -1 for a put
   * @param range how far from the origin to look
   */
  OptionalDouble boundary(int side, double range) {
    int count = gains.length;
    for (int k = SPOILED; k < count - SPOILED; k++) {
      int i = side > 0 ? k : count - 1 - k;
      if (gains[i] <= 0 && gains[i + side] <= 0 && Math.abs(axis.at(i)) <= range) {
        return gains[i - side] > 0 ? OptionalDouble.of(pasting(i, side)) : OptionalDouble.empty();
      }
    }
    return OptionalDouble.empty();
  }

  /** Where the time value's slope is 0, within a cell of the first exercised node. */
  private double pasting(int exercised, int side) {
    double x = axis.at(exercised);
    double[][] weights = axis.weights(side > 0 ? exercised - 3 : exercised + 1, 3, x, 2);
    double slope = 0;
    double curvature = 0;
    for (int m = 0; m < 3; m++) {
      double gain = gains[(side > 0 ? exercised - 3 : exercised + 1) + m];
      slope += weights[1][m] * gain;
      curvature += weights[2][m] * gain;
    }
    double vertex = curvature > 0 ? x - slope / curvature : x;
    return Math.max(axis.at(exercised - 1), Math.min(vertex, axis.at(exercised + 1)));
  }

  /** The width of the cell at this coordinate. */
  double spacing(double x) {
    int cell = Math.max(0, Math.min(axis.cell(x), axis.count() - 2));
    return axis.at(cell + 1) - axis.at(cell);
  }
}
