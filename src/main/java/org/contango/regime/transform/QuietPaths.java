package org.contango.regime.transform;

import java.util.ArrayList;
import java.util.List;
import org.contango.fourier.Lognormal;
import org.contango.math.Matrix;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.AffineRegime;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.TimeQuadrature;
import org.contango.regime.solver.ChainExponential;
import org.contango.regime.solver.NoSwitchSolver;

/**
 * The paths that never jump and never switch to a regime that moves differently. Their law is
 * normal, and where there is little noise it is the peak that a transform resolves worst.
 */
final class QuietPaths {
  private final TerminalVariable horizon;

  /** The switches that keep a path within the lumps. */
  private final Matrix generator;

  QuietPaths(TerminalVariable horizon) {
    this.horizon = horizon;
    AffineModel model = horizon.model();
    double[][] rates = model.chain().generator().toArray();
    for (int i = 0; i < rates.length; i++) {
      rates[i][i] = 0;
      for (int j = 0; j < rates.length; j++) {
        if (j != i) {
          rates[i][j] *= model.regimes().get(i).movesLike(model.regimes().get(j)) ? 1 : 0;
          rates[i][i] -= rates[i][j];
        }
      }
    }
    generator = Matrix.of(rates);
  }

  Matrix generator() {
    return generator;
  }

  /** The yearly rate at which paths in this regime leave the lumps. */
  double escape(int regime) {
    AffineModel model = horizon.model();
    double switching = model.chain().leaving(regime) + generator.get(regime, regime);
    return switching + model.regimes().get(regime).jumpRate();
  }

  /** One for each final regime. */
  List<Lognormal> laws() {
    AffineModel model = horizon.model();
    TimeQuadrature grid = new TimeQuadrature(horizon);
    ChainExponential exponential = new ChainExponential(generator);
    double[] weights = new double[2 * model.size()];
    for (int i = 0; i < model.size(); i++) {
      weights[2 * i] = model.chain().start().get(i);
      exponential.exponentRe[i] = horizon.discounting(model.regimes().get(i), 0) - escape(i);
    }
    exponential.advance(horizon.time(), weights);
    List<Lognormal> laws = new ArrayList<>();
    for (int i = 0; i < model.size(); i++) {
      AffineRegime regime = model.regimes().get(i);
      Lognormal law = NoSwitchSolver.law(horizon, regime, grid);
      // The fixed part of the rate is in the weights already.
      double randomPart = law.weight() / Math.exp(horizon.discounting(regime, 0) * horizon.time());
      laws.add(new Lognormal(Math.max(weights[2 * i], 0) * randomPart, law.mean(), law.variance()));
    }
    return laws;
  }
}
