package org.contango.regime;

import java.util.List;
import org.contango.market.Curves;
import org.contango.math.Require;

/**
 * The model schwartz2, with X the log price and y the convenience yield.
 *
 * <pre>
 * dX = (rate - y - sigma^2 / 2) dt + sigma dW1
 * dy = kappa (alpha - y) dt + eta dW2,   dW1 dW2 = rho dt
 * </pre>
 *
 * @param convenienceYield today's
 */
public record TwoFactorModel(
    MarkovChain chain, List<Regime> regimes, double convenienceYield, Curves curves)
    implements RegimeModel {

  public TwoFactorModel {
    regimes = List.copyOf(regimes);
    Require.between("The number of regimes", regimes.size(), chain.size(), chain.size());
    Discounting.requireOnce(regimes.stream().mapToDouble(Regime::rate), curves);
    Require.finite("convenience_yield", convenienceYield);
  }

  /** The parameters in one regime. */
  public record Regime(
      double sigma, double kappa, double alpha, double eta, double rho, double rate) {
    public Regime {
      Require.notNegative("sigma", sigma);
      Require.notNegative("kappa", kappa);
      Require.finite("alpha", alpha);
      Require.notNegative("eta", eta);
      Require.between("rho", rho, -1, 1);
      Require.finite("rate", rate);
    }
  }
}
