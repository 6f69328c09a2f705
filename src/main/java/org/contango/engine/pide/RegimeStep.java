package org.contango.engine.pide;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.contango.engine.mesh.StateEquation.Coefficients;
import org.contango.engine.mesh.StateEquation.Jump;
import org.contango.math.Matrix;

/**
 * One regime's part of a time step. Each axis' drift and diffusion are implicit, one after the
 * other, by Douglas and Rachford's splitting. The jumps, the mixed derivative and the discounting
 * are explicit. An instance serves one thread.
 */
final class RegimeStep {
  private final int regime;
  private final Coefficients own;
  private final StretchedMesh mesh;
  private final List<JumpAverage> jumps;

  /** One for each half of the lines. */
  private final List<Rule.Solver> along;

  private final List<LineSolver> across;
  private final List<CentralSlopes> slopes;

  /** The first axis' terms on the last step, with what a constraint added to them. */
  private final double[][] alongTerms;

  private final double[][] scratch;

  RegimeStep(
      int regime,
      Coefficients own,
      StretchedMesh mesh,
      Rule rule,
      Function<Jump, StretchedAxis> oblique) {
    this.regime = regime;
    this.own = own;
    this.mesh = mesh;
    jumps = own.jumps().stream().map(j -> new JumpAverage(mesh, j, oblique.apply(j))).toList();
    Matrix covariance = own.covariance();
    boolean plane = mesh.across().count() > 1;
    along =
        Stream.generate(() -> rule.solver(covariance.get(0, 0), own.reversion().get(0, 0)))
            .limit(plane ? 2 : 1)
            .toList();
    across =
        plane
            ? List.of(
                new LineSolver(
                    mesh.across(), covariance.get(1, 1), own.reversion().get(1, 1), 1, 0))
            : List.of();
    slopes =
        plane && covariance.get(0, 1) != 0
            ? List.of(new CentralSlopes(mesh.along()), new CentralSlopes(mesh.across()))
            : List.of();
    alongTerms = new double[plane ? mesh.across().count() : 0][mesh.along().count()];
    scratch = new double[alongTerms.length][mesh.along().count()];
  }

  /** Forgets the last step, after the values have been changed by a date. */
  void restart() {
    Lines.clear(alongTerms);
  }

  /** Adds a step of the explicit terms, which are taken from these predicted values. */
  void addExplicit(double step, double[][] predicted, double[][] sums) {
    double loss = -step * (own.rate() + own.jumpRate());
    for (int j = 0; loss != 0 && j < sums.length; j++) {
      Lines.add(loss, predicted[j], sums[j]);
    }
    for (int kind = 0; kind < jumps.size(); kind++) {
      jumps.get(kind).add(step * own.jumps().get(kind).rate(), predicted, sums);
    }
    if (!slopes.isEmpty()) {
      for (int j = 0; j < sums.length; j++) {
        slopes.get(0).along(predicted[j], scratch[j]);
      }
      for (int j = 0; j < sums.length; j++) {
        slopes.get(1).addAcross(step * own.covariance().get(0, 1), scratch, j, sums[j]);
      }
    }
  }

  /** Replaces the right-hand sides by the new values. */
  void solve(double step, Rule.Frame frame, double[][] values) {
    double drift = own.drift() + own.reversion().get(0, 0) * frame.shift() + frame.velocity();
    if (across.isEmpty()) {
      along.get(0).solve(step, drift, mesh.offset(regime, 0), values[0]);
      return;
    }
    for (int j = 0; j < values.length; j++) {
      Lines.add(step, alongTerms[j], values[j]);
    }
    across.get(0).prepare(step, 0);
    across.get(0).solveAcross(values);
    Lines.inHalves(
        values, (half, from, to) -> solveLines(along.get(half), step, drift, values, from, to));
  }

  private void solveLines(
      Rule.Solver solver, double step, double drift, double[][] values, int from, int to) {
    for (int j = from; j < to; j++) {
      double[] terms = alongTerms[j];
      Lines.add(-step, terms, values[j]);
      System.arraycopy(values[j], 0, terms, 0, terms.length);
      double pull = own.reversion().get(0, 1) * mesh.across().at(j);
      solver.solve(step, drift - pull, mesh.offset(regime, j), values[j]);
      Lines.set(1 / step, values[j], -1 / step, terms, terms);
    }
  }
}
