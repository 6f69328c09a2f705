package org.contango.engine.pide;

import java.util.List;
import java.util.stream.IntStream;
import org.contango.engine.mesh.StateEquation;
import org.contango.math.Interrupts;
import org.contango.math.Matrix;

/**
 * Solves the pricing equation from the expiry back to today, by the backward differentiation
 * formula of order two (BDF2) on uneven steps. It damps whatever reverts or diffuses within a step,
 * so a step may be far longer than 1 / kappa. The explicit terms are extrapolated from the last two
 * steps, and are stable while less than about one jump or switch is expected in a step.
 */
final class BackwardSolver {
  private final Matrix generator;
  private final Rule rule;
  private final List<RegimeStep> regimes;
  private double[][][] values;
  private double[][][] before;
  private final double[][][] predicted;

  private BackwardSolver(
      StateEquation model, Layout layout, StretchedMesh mesh, int fineness, Rule rule) {
    this.rule = rule;
    generator = model.process().generator();
    regimes =
        IntStream.range(0, mesh.regimes())
            .mapToObj(
                regime ->
                    new RegimeStep(
                        regime,
                        model.regimes().get(regime),
                        mesh,
                        rule,
                        jump -> layout.oblique(jump, mesh, fineness)))
            .toList();
    values = mesh.zeros();
    before = mesh.zeros();
    predicted = mesh.zeros();
  }

  /** Today's values in today's regime, by line. */
  static double[][] solve(
      StateEquation model, Layout layout, StretchedMesh mesh, int fineness, Rule rule) {
    BackwardSolver solver = new BackwardSolver(model, layout, mesh, fineness, rule);
    for (int period = layout.steps().periods() - 1; period >= 0; period--) {
      solver.rollBack(period, layout.steps().times(period, fineness));
    }
    return solver.values[model.start().regime()];
  }

  private void rollBack(int period, double[] times) {
    rule.settle(period, values);
    regimes.forEach(RegimeStep::restart);
    for (int k = 1; k < times.length; k++) {
      Interrupts.check();
      double gap = times[k - 1] - times[k];
      // With no step before it, the first is implicit Euler's.
      double ratio = k == 1 ? 0 : gap / (times[k - 2] - times[k - 1]);
      step(gap, ratio, rule.moveTo(period, times[k], gap));
    }
  }

  /** The ratio is this step's length over the last one's. */
  private void step(double gap, double ratio, Rule.Frame frame) {
    double step = gap * (1 + ratio) / (1 + 2 * ratio);
    double older = ratio * ratio / (1 + 2 * ratio);
    double[][][] sums = before;
    for (int regime = 0; regime < values.length; regime++) {
      for (int j = 0; j < values[regime].length; j++) {
        Lines.set(1 + ratio, values[regime][j], -ratio, before[regime][j], predicted[regime][j]);
        Lines.set(1 + older, values[regime][j], -older, before[regime][j], sums[regime][j]);
      }
    }
    for (int regime = 0; regime < values.length; regime++) {
      for (int to = 0; values.length > 1 && to < values.length; to++) {
        Lines.add(step * generator.get(regime, to), predicted[to][0], sums[regime][0]);
      }
      regimes.get(regime).addExplicit(step, predicted[regime], sums[regime]);
      regimes.get(regime).solve(step, frame, sums[regime]);
    }
    before = values;
    values = sums;
  }
}
