package org.contango.regime.solver;

import java.util.ArrayList;
import java.util.List;
import org.contango.fourier.Lognormal;
import org.contango.math.Complex;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.AffineRegime;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.TimeQuadrature;

/** The transform in closed form where no switch can happen: one regime, or no time. */
public final class NoSwitchSolver implements TransformSolver {
  private final TerminalVariable horizon;
  private final List<Lognormal> laws = new ArrayList<>();
  private final Complex value = new Complex();

  NoSwitchSolver(TerminalVariable horizon) {
    this.horizon = horizon;
    TimeQuadrature grid = new TimeQuadrature(horizon);
    for (AffineRegime regime : horizon.model().regimes()) {
      laws.add(law(horizon, regime, grid));
    }
  }

  /** The law of a path that stays in this regime and never jumps, weighted by its discount. */
  public static Lognormal law(TerminalVariable horizon, AffineRegime regime, TimeQuadrature grid) {
    AffineModel model = horizon.model();
    double kappa = regime.factor().kappa();
    double logWeight = horizon.logDiscountToday();
    double mean = model.loading(horizon.loading(), kappa, horizon.time()) * horizon.state();
    double variance = 0;
    for (int k = 0; k < grid.toGo.length; k++) {
      double z = model.loading(horizon.loading(), kappa, grid.toGo[k]);
      double duration = horizon.duration(grid.toGo[k]);
      double pull = regime.factor().drift() - duration * regime.rate().covariance();
      logWeight += grid.weights[k] * horizon.discounting(regime, duration);
      mean += grid.weights[k] * (regime.carry().drift() + z * pull);
      variance += grid.weights[k] * regime.variance(z);
    }
    return new Lognormal(Math.exp(logWeight), mean, variance);
  }

  @Override
  public double solve(double re, double im, double tolerance, double size, double[] result) {
    AffineModel model = horizon.model();
    double z = horizon.loading();
    for (int i = 0; i < model.size(); i++) {
      AffineRegime regime = model.regimes().get(i);
      Lognormal law = laws.get(i);
      regime
          .jumps()
          .decayedExponent(re * z, im * z, regime.factor().kappa(), horizon.time(), value);
      value.add(
          re * law.mean() + law.variance() * (re * re - im * im) / 2,
          im * (law.mean() + law.variance() * re));
      value.exponentiate();
      double weight = model.chain().start().get(i) * law.weight();
      result[2 * i] = weight * value.re;
      result[2 * i + 1] = weight * value.im;
    }
    return 1e-14;
  }

  @Override
  public double centre(double frequency) {
    return laws.get(0).mean();
  }

  @Override
  public boolean isCostly() {
    return false;
  }
}
