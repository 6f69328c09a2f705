package org.contango.regime.solver;

import java.util.Arrays;
import org.contango.math.Complex;
import org.contango.math.Matrix;
import org.contango.math.polynomial.Chebyshev;
import org.contango.math.polynomial.Radau;
import org.contango.regime.affine.TransformEquation;

/**
 * One {@link Radau} step of the {@link TransformEquation} on a grid, by spectral deferred
 * correction: sweeps over its stages until they settle.
 */
final class RadauStep {
  private static final int STAGES = Radau.STAGES;
  private static final int MAX_SWEEPS = 45;

  final Chebyshev grid;
  final RadauStage.Split split;

  /** The values at the start, to be set before {@link #take}. */
  final double[] start;

  private final RadauStage[] stages;
  private final double[][] values;

  /** Each stage's time derivative, times the step. */
  private final double[][] slopes;

  /** {@link Radau#UPPER} times the slopes. */
  private final double[][] mixed;

  private final double[] rightSide;

  RadauStep(Matrix generator, int nodes, RadauStage.Split split) {
    this.split = split;
    grid = Chebyshev.of(nodes);
    int width = 2 * nodes * generator.rows();
    stages = split.stages(generator, grid);
    start = new double[width];
    rightSide = new double[width];
    values = new double[STAGES][width];
    slopes = new double[STAGES][width];
    mixed = new double[STAGES][width];
  }

  /** Returns whether the sweeps settled to within the allowed error. */
  boolean take(
      TransformEquation equation, double time, double length, Complex shift, double allowed) {
    for (int j = 0; j < STAGES; j++) {
      equation.moveTo(time + length * Radau.NODES[j]);
      stages[j].prepare(equation, length * Radau.LOWER[j][j], shift);
      Arrays.fill(slopes[j], 0);
      System.arraycopy(start, 0, values[j], 0, start.length);
    }
    double last = Double.POSITIVE_INFINITY;
    double older = last;
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      double change = 0;
      for (int j = 0; j < STAGES; j++) {
        change = Math.max(change, improve(j));
      }
      // What is left is about the next sweep's change.
      if (change * Math.max(change / last, sweep == 0 ? 1 : 0.25) <= allowed) {
        return true;
      }
      if (sweep > STAGES && !(change < 0.8 * older)) {
        return change <= allowed;
      }
      older = last;
      last = change;
    }
    return false;
  }

  /** Solves one stage again, and returns how much it moved. */
  private double improve(int stage) {
    double[] ahead = mixed[stage];
    double diagonal = Radau.LOWER[stage][stage];
    Arrays.fill(ahead, 0);
    accumulate(ahead, Radau.UPPER[stage], slopes, stage + 1, STAGES);
    System.arraycopy(start, 0, rightSide, 0, start.length);
    accumulate(rightSide, Radau.LOWER[stage], mixed, 0, stage + 1);
    double[] value = values[stage];
    double[] slope = slopes[stage];
    stages[stage].solve(rightSide, value);
    double inverse = 1 / diagonal;
    double squares = 0;
    for (int k = 0; k < start.length; k++) {
      double next = (value[k] - rightSide[k]) * inverse;
      squares += (next - slope[k]) * (next - slope[k]);
      slope[k] = next;
      ahead[k] += next;
    }
    return diagonal * Math.sqrt(squares / grid.size());
  }

  /** Adds the weighted rows to the sum. Three at a time, the loop's overhead halves. */
  private static void accumulate(
      double[] sum, double[] weights, double[][] rows, int from, int to) {
    for (int l = from; l < to; l += 3) {
      double[] first = rows[l];
      double[] second = rows[Math.min(l + 1, to - 1)];
      double[] third = rows[Math.min(l + 2, to - 1)];
      double firstWeight = weights[l];
      double secondWeight = l + 1 < to ? weights[l + 1] : 0;
      double thirdWeight = l + 2 < to ? weights[l + 2] : 0;
      for (int k = 0; k < sum.length; k++) {
        sum[k] += firstWeight * first[k] + secondWeight * second[k] + thirdWeight * third[k];
      }
    }
  }

  double[] end() {
    return values[STAGES - 1];
  }

  /** The size of a Legendre coefficient in time, counted back from the last. */
  double timeTail(int back) {
    double largest = 0;
    for (int k = 0; k < start.length; k++) {
      double sum = 0;
      for (int j = 0; j < STAGES; j++) {
        sum += Radau.LAST_COEFFICIENTS[back][j] * slopes[j][k];
      }
      largest = Math.max(largest, Math.abs(sum));
    }
    return largest;
  }

  /** The size of the Chebyshev coefficient of this degree, at its largest during the step. */
  double spaceTail(int degree) {
    double largest = 0;
    for (int j = STAGES - 1; j >= 0; j -= 3) {
      double sum = 0;
      for (int first = 0; first < start.length; first += 2 * grid.size()) {
        sum += Math.abs(grid.coefficient(degree, values[j], first, 2));
        sum += Math.abs(grid.coefficient(degree, values[j], first + 1, 2));
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }
}
