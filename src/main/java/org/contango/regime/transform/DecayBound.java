package org.contango.regime.transform;

import org.contango.math.Complex;
import org.contango.math.Interrupts;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.AffineRegime;
import org.contango.regime.affine.MeanPath;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.TimeQuadrature;
import org.contango.regime.affine.TransformEquation;
import org.contango.regime.common.ChainStatistics;
import org.contango.regime.solver.ChainExponential;

/**
 * How fast the transform, less its {@link QuietPaths}, dies along one line. It averages each path's
 * damping over the chain, so it sees that a quiet regime is seldom held throughout, which the least
 * variance of any path cannot.
 */
final class DecayBound {
  /** Covers holding the exponents constant over each cell of the grid. */
  private static final double SAFETY = 4;

  private final TerminalVariable horizon;
  private final AffineModel model;
  private final QuietPaths lumps;
  private final double real;
  private final TimeQuadrature grid;
  private final TransformEquation equation;
  private final ChainExponential allPaths;
  private final ChainExponential lumpPaths;
  private final double whole;

  DecayBound(TerminalVariable horizon, QuietPaths lumps, double real) {
    this.horizon = horizon;
    this.lumps = lumps;
    this.real = real;
    model = horizon.model();
    grid = new TimeQuadrature(horizon);
    MeanPath path =
        new MeanPath(horizon, ChainStatistics.occupancy(model.chain(), horizon.time()), 0);
    equation = new TransformEquation(horizon, path, real, 0);
    allPaths = new ChainExponential(model.chain().generator());
    lumpPaths = new ChainExponential(lumps.generator());
    whole = mean(0, false);
  }

  double at(double frequency) {
    double rest = Math.max(mean(frequency, false) - mean(frequency, true), 0) / whole;
    if (!model.isLevy()) {
      return SAFETY * rest;
    }
    return model.hasJumps() ? rest : Math.min(rest, smearing(frequency));
  }

  private double mean(double frequency, boolean lumpsOnly) {
    Interrupts.check();
    ChainExponential paths = lumpsOnly ? lumpPaths : allPaths;
    Complex exponent = new Complex();
    double[] weights = new double[2 * model.size()];
    for (int i = 0; i < model.size(); i++) {
      weights[2 * i] = model.chain().start().get(i);
    }
    for (int k = grid.toGo.length - 1; k >= 0; k--) {
      equation.moveTo(horizon.time() - grid.toGo[k]);
      double z = equation.reach.loading(0);
      for (int i = 0; i < model.size(); i++) {
        AffineRegime regime = model.regimes().get(i);
        equation.exponent(i, 0, exponent);
        double noise = regime.leastVariance(z, equation.reach.loading(1));
        double diffusing = exponent.re - frequency * frequency * noise / 2;
        regime.jumps().exponent(real * z, 0, exponent);
        double jumping =
            regime.jumpRate() * (regime.jumps().size().envelope(real * z, frequency * z) - 1);
        paths.exponentRe[i] = diffusing - exponent.re + (lumpsOnly ? -lumps.escape(i) : jumping);
      }
      paths.advance(grid.weights[k], weights);
    }
    double sum = 0;
    for (int i = 0; i < model.size(); i++) {
      sum += weights[2 * i];
    }
    return sum;
  }

  /**
   * With no noise at all, the time of a switch still smears the price. Integrating by parts over
   * that time bounds the rest by the rate of switching over the gap between two regimes' exponents.
   */
  private double smearing(double frequency) {
    Complex one = new Complex();
    Complex other = new Complex();
    equation.moveTo(0);
    double gap = Double.POSITIVE_INFINITY;
    double spread = 0;
    for (int i = 0; i < model.size(); i++) {
      equation.exponent(i, 0, one);
      for (int j = 0; j < i; j++) {
        equation.exponent(j, 0, other);
        spread = Math.max(spread, Math.abs(one.re - other.re));
        AffineRegime first = model.regimes().get(i);
        AffineRegime second = model.regimes().get(j);
        double noise = first.factor().variance() - second.factor().variance();
        double drift = first.factor().drift() - second.factor().drift() + real * noise;
        if (!first.movesLike(second)) {
          gap = Math.min(gap, frequency * Math.hypot(drift, frequency * noise / 2));
        }
      }
    }
    return (8 * ChainStatistics.fastestLeaving(model.chain()) + spread)
        * Math.exp(spread * horizon.time())
        / gap;
  }
}
