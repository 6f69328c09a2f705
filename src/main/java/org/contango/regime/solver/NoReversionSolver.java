package org.contango.regime.solver;

import org.contango.math.Complex;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.AffineRegime;
import org.contango.regime.affine.MeanPath;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.common.ChainStatistics;

/** The transform where nothing reverts, as under gbm: one matrix exponential. */
final class NoReversionSolver implements TransformSolver {
  private final TerminalVariable horizon;
  private final ChainExponential exponential;
  private final Complex exponent = new Complex();

  NoReversionSolver(TerminalVariable horizon) {
    this.horizon = horizon;
    exponential = new ChainExponential(horizon.model().chain().generator());
  }

  @Override
  public double solve(double re, double im, double tolerance, double size, double[] result) {
    AffineModel model = horizon.model();
    double time = horizon.time();
    for (int i = 0; i < model.size(); i++) {
      AffineRegime regime = model.regimes().get(i);
      double drift = regime.factor().drift() + horizon.state() / time;
      regime.exponent(re, im, 1, drift, exponent);
      exponential.exponentRe[i] =
          exponent.re + horizon.discounting(regime, 0) + horizon.logDiscountToday() / time;
      exponential.exponentIm[i] = exponent.im;
      result[2 * i] = model.chain().start().get(i);
      result[2 * i + 1] = 0;
    }
    exponential.advance(time, result);
    return ChainExponential.rounding(model.chain(), time);
  }

  @Override
  public double centre(double frequency) {
    return new MeanPath(
            horizon, ChainStatistics.occupancy(horizon.model().chain(), horizon.time()), frequency)
        .end();
  }

  @Override
  public boolean isCostly() {
    return horizon.model().size() > 2;
  }
}
