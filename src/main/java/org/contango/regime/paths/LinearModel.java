package org.contango.regime.paths;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import org.contango.fourier.Jumps;
import org.contango.math.Matrix;
import org.contango.regime.GaussianModel;
import org.contango.regime.MarkovChain;
import org.contango.regime.OneFactorModel;
import org.contango.regime.OneFactorRegime;
import org.contango.regime.RegimeModel;
import org.contango.regime.TwoFactorModel;
import org.contango.regime.VasicekModel;
import org.contango.regime.common.ReducedChain;

/**
 * Any model as dZ = (matrix Z + drift) dt + noise + jumps in the log price, which is the first
 * component of Z. Given the switches and the jumps, Z is normal.
 *
 * @param state today's components after the first
 * @param accrues whether the last component is the integral of a random short rate
 */
record LinearModel(
    MarkovChain chain, List<Regime> regimes, ImmutableDoubleArray state, boolean accrues) {

  /** The drift is one column, and the covariance is the noise's in a year. */
  record Regime(Matrix matrix, Matrix drift, Matrix covariance, Jumps jumps, double rate) {
    /** A bound on the speed of any reversion: the matrix's norm. */
    double pace() {
      double norm = 0;
      for (double[] row : matrix.toArray()) {
        norm = Math.max(norm, Arrays.stream(row).map(Math::abs).sum());
      }
      return norm;
    }
  }

  static LinearModel of(RegimeModel model) {
    if (model instanceof OneFactorModel one) {
      return reduced(model, one.regimes().stream().map(LinearModel::regime).toList(), false);
    }
    if (model instanceof TwoFactorModel two) {
      List<Regime> regimes = two.regimes().stream().map(LinearModel::regime).toList();
      return reduced(model, regimes, false, two.convenienceYield());
    }
    if (model instanceof VasicekModel vasicek) {
      List<Regime> regimes = vasicek.regimes().stream().map(r -> regime(vasicek, r)).toList();
      return reduced(model, regimes, true, vasicek.rate(), 0);
    }
    GaussianModel gaussian = (GaussianModel) model;
    List<Regime> regimes = gaussian.regimes().stream().map(LinearModel::regime).toList();
    return reduced(model, regimes, false, gaussian.state().toArray());
  }

  private static LinearModel reduced(
      RegimeModel model, List<Regime> regimes, boolean accrues, double... state) {
    ReducedChain<Regime> kept = ReducedChain.of(model.chain(), regimes);
    return new LinearModel(
        kept.chain(), kept.regimes(), ImmutableDoubleArray.copyOf(state), accrues);
  }

  private static Regime regime(OneFactorRegime regime) {
    return new Regime(
        column(-regime.kappa()),
        column(regime.drift()),
        column(regime.sigma() * regime.sigma()),
        regime.jumps().active() ? regime.jumps() : Jumps.NONE,
        regime.rate());
  }

  private static Regime regime(TwoFactorModel.Regime regime) {
    return new Regime(
        Matrix.of(new double[] {0, -1}, new double[] {0, -regime.kappa()}),
        column(
            regime.rate() - regime.sigma() * regime.sigma() / 2, regime.kappa() * regime.alpha()),
        covariance(regime.rho(), regime.sigma(), regime.eta()),
        Jumps.NONE,
        regime.rate());
  }

  private static Regime regime(VasicekModel model, VasicekModel.Regime regime) {
    return new Regime(
        Matrix.of(
            new double[] {-model.kappa(), 0, 0},
            new double[] {0, -model.rateKappa(), 0},
            new double[] {0, 1, 0}),
        column(model.kappa() * regime.alpha(), model.rateKappa() * regime.rateLevel(), 0),
        covariance(regime.rho(), regime.sigma(), regime.rateSigma(), 0),
        Jumps.NONE,
        0);
  }

  private static Regime regime(GaussianModel.Regime regime) {
    return new Regime(
        regime.driftMatrix(),
        column(regime.drift().toArray()),
        regime.diffusion().times(regime.diffusion().transpose()),
        Jumps.NONE,
        regime.rate());
  }

  private static Matrix column(double... values) {
    return Matrix.of(values).transpose();
  }

  private static Matrix covariance(double correlation, double... deviations) {
    return Matrix.of(
        deviations.length,
        deviations.length,
        (i, j) -> (i == j ? 1 : correlation) * (deviations[i] * deviations[j]));
  }

  int components() {
    return state.length() + 1;
  }

  /** The yearly rate of switches and jumps in a regime. */
  double eventRate(int regime) {
    return chain.leaving(regime) + regimes.get(regime).jumps().rate();
  }

  boolean hasJumps() {
    return regimes.stream().anyMatch(regime -> regime.jumps().active());
  }

  /** The same model, starting for certain in this regime. */
  LinearModel from(int regime) {
    return new LinearModel(
        MarkovChain.startingIn(chain.generator(), regime), regimes, state, accrues);
  }

  /** The law of Z today. */
  double[] today(double spot) {
    double[] values = new double[components()];
    values[0] = Math.log(spot);
    System.arraycopy(state.toArray(), 0, values, 1, state.length());
    return new GaussianMove(values.length).certain(values);
  }

  StayPropagator[] flows(double time) {
    return regimes.stream()
        .map(regime -> new StayPropagator(regime, time))
        .toArray(StayPropagator[]::new);
  }
}
