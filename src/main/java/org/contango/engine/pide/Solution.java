package org.contango.engine.pide;

import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateEquation;
import org.contango.math.Memo;

/**
 * Today's values in today's regime, from which any spot near the origin is read.
 *
 * @param payoffs what exercise pays today, where that is allowed
 * @param grid the size of what gave them, in words
 */
@SuppressWarnings("ArrayRecordComponent")
record Solution(
    StretchedAxis along, StretchedAxis across, double[][] values, double[][] payoffs, String grid)
    implements Memo.Product {

  /** All that a solution depends on. */
  record Solving(StateEquation model, Problem problem, Layout layout, int fineness)
      implements Memo.Recipe<Solution> {
    @Override
    public Solution make(Memo memo) {
      StretchedMesh mesh = layout.mesh(fineness);
      Rule rule = problem.rule(model.process(), mesh, memo);
      double[][] values = BackwardSolver.solve(model, layout, mesh, fineness, rule);
      long steps = Math.round(layout.steps().total() * fineness);
      return new Solution(
          mesh.along(),
          mesh.across(),
          values,
          rule.payoffs(model.start().regime()),
          "%s, %s implicit steps".formatted(mesh.describe(), steps));
    }
  }

  /** The first of the nodes on the first axis from which a point is read. */
  int firstAround(StartState point) {
    return along.firstAround(along.cell(point.along()), Stencil.READING);
  }

  LogSpotDerivatives read(StartState point) {
    return read(values, point, firstAround(point));
  }

  /** Reads any lines, from the nodes of the first axis that start at this one. */
  LogSpotDerivatives read(double[][] lines, StartState point, int first) {
    double[][] ofNodes = along.weights(first, Stencil.READING, point.along(), 2);
    int count = Math.min(Stencil.READING, across.count());
    int firstLine = across.firstAround(across.cell(point.across()), count);
    double[][] ofLines = across.weights(firstLine, count, point.across(), 2);
    // The derivative of order a on the first axis, and b on the second.
    double[][] partials = new double[3][3];
    for (int j = 0; j < count; j++) {
      double[] line = lines[firstLine + j];
      for (int a = 0; a <= 2; a++) {
        double sum = a == 0 ? line[first] : 0;
        for (int m = 1; m < Stencil.READING; m++) {
          sum += ofNodes[a][m] * (line[first + m] - line[first]);
        }
        for (int b = 0; b <= 2; b++) {
          partials[a][b] += ofLines[b][j] * sum;
        }
      }
    }
    double x = point.alongSlope();
    double y = point.acrossSlope();
    return new LogSpotDerivatives(
        partials[0][0],
        x * partials[1][0] + y * partials[0][1],
        x * x * partials[2][0] + 2 * x * y * partials[1][1] + y * y * partials[0][2]);
  }

  @Override
  public long bytes() {
    return 3000 + (values.length + payoffs.length + 1L) * (16 + 8L * along.count());
  }
}
