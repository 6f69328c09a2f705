package org.contango.regime;

import java.util.List;
import org.contango.market.Curves;
import org.contango.math.Require;

/**
 * The model ou_vasicek, with X the log price and r the short rate.
 *
 * <pre>
 * dX = kappa (alpha - X) dt + sigma dW1
 * dr = rateKappa (rateLevel - r) dt + rateSigma dW2,   dW1 dW2 = rho dt
 * </pre>
 *
 * @param rate today's
 * @param fitted whether a deterministic shift in the rate makes the bonds those of the curves
 */
public record VasicekModel(
    MarkovChain chain,
    List<Regime> regimes,
    double kappa,
    double rateKappa,
    double rate,
    boolean fitted,
    Curves curves)
    implements RegimeModel {

  public VasicekModel {
    regimes = List.copyOf(regimes);
    Require.between("The number of regimes", regimes.size(), chain.size(), chain.size());
    Discounting.requireFitted(fitted, curves);
    Require.notNegative("kappa", kappa);
    Require.notNegative("rate_kappa", rateKappa);
    Require.finite("rate", rate);
  }

  /** The parameters that differ by regime. */
  public record Regime(double alpha, double sigma, double rho, double rateLevel, double rateSigma) {
    public Regime {
      Require.finite("alpha", alpha);
      Require.notNegative("sigma", sigma);
      Require.between("rho", rho, -1, 1);
      Require.finite("rate_level", rateLevel);
      Require.notNegative("rate_sigma", rateSigma);
    }
  }
}
