package org.contango.book.pricing;

import java.util.List;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.levy.Factors;
import org.contango.levy.LevyModel;
import org.contango.levy.Mrfst;
import org.contango.levy.SpotModel;
import org.contango.market.Curves;
import org.contango.market.DiscountCurve;
import org.contango.market.FuturesCurve;
import org.contango.market.ImpliedVolatility;
import org.contango.math.DomainException;
import org.contango.math.Memo;
import org.contango.regime.OneFactorModel;
import org.contango.regime.OneFactorRegime;

/** Puts a spot model on a market's curves. */
final class SpotModels {
  private SpotModels() {}

  /** The model with its diffusion scaled, and with these rates and futures for its own. */
  static SpotModel fitted(
      SpotModel model, double scale, DiscountCurve rates, FuturesCurve futures) {
    Curves curves = new Curves(rates, false, List.of(futures));
    if (model instanceof LevyModel levy) {
      if (levy.levels().length() > 1) {
        throw new DomainException("model has several commodities, but a trade is on one.");
      }
      Factors own = levy.factors();
      Factors scaled =
          new Factors(
              own.kappa(),
              own.drift(),
              own.covariance().times(scale * scale),
              own.jumps(),
              own.common());
      return new LevyModel(scaled, levy.loading(), levy.levels(), levy.state(), curves);
    }
    OneFactorModel switching = ((SpotModel.Switching) model).model();
    List<OneFactorRegime> regimes =
        switching.regimes().stream().map(r -> scaled(r, scale)).toList();
    return SpotModel.of(new OneFactorModel(switching.chain(), regimes, curves));
  }

  /** The model's implied volatility for an option on the spot, at the money. */
  static double atTheMoney(SpotModel model, FuturesCurve futures, double expiry, Memo memo) {
    double spot = futures.prices().value(0);
    double forward = futures.price(spot, expiry);
    Vanilla call = new Vanilla(OptionType.CALL, forward, expiry);
    SpotModel fitted = fitted(model, 1, DiscountCurve.flat(0), futures);
    return ImpliedVolatility.of(
        call, forward, 1, Mrfst.of(fitted, memo).european(spot, call).value());
  }

  /**
   * Without reversion, the drift holds the Ito term, which keeps each regime's growth as it was.
   */
  private static OneFactorRegime scaled(OneFactorRegime regime, double scale) {
    double sigma = regime.sigma() * scale;
    double ito = regime.kappa() == 0 ? (sigma * sigma - regime.sigma() * regime.sigma()) / 2 : 0;
    return new OneFactorRegime(regime.kappa(), regime.drift() - ito, sigma, regime.jumps(), 0);
  }
}
