package org.contango.functions;

import static org.contango.functions.FormulaPricings.RATE;
import static org.contango.sheet.pricing.Parameters.EXPIRY;
import static org.contango.sheet.pricing.Parameters.FUTURE;
import static org.contango.sheet.pricing.Parameters.FUTURE2;
import static org.contango.sheet.pricing.Parameters.SPREAD_STRIKE;
import static org.contango.sheet.pricing.Parameters.TYPE;

import java.util.function.ToDoubleFunction;
import org.contango.contract.Spread;
import org.contango.market.SpreadOption;
import org.contango.market.SpreadOption.Sensitivities;
import org.contango.market.Valuation;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.pricing.Inputs;
import org.contango.sheet.pricing.Parameter;
import org.contango.sheet.pricing.Pricing;

/** What BLACK76_SPREAD reads, and the outputs that it gives. */
final class SpreadPricing {
  private static final Parameter<Double> VOLATILITY = FormulaPricings.BLACK.volatility();
  private static final Parameter<Double> VOLATILITY2 =
      Parameter.number("volatility2", AllowedRange.VOLATILITY);
  private static final Parameter<Double> CORRELATION =
      Parameter.number("correlation", AllowedRange.CORRELATION);

  private SpreadPricing() {}

  static Pricing<Boolean> named(String name) {
    return Pricing.withoutModel(name)
        .arguments(
            FUTURE,
            FUTURE2,
            SPREAD_STRIKE,
            EXPIRY,
            VOLATILITY,
            VOLATILITY2,
            CORRELATION,
            RATE,
            TYPE)
        .options(Payoffs.PAYOFF)
        .quotedAsSpread(SpreadPricing::terms)
        .output("delta", greek(Sensitivities::delta))
        .output("delta2", greek(Sensitivities::delta2))
        .output("gamma", greek(Sensitivities::gamma))
        .output("gamma2", greek(Sensitivities::gamma2))
        .output("cross_gamma", greek(Sensitivities::crossGamma))
        .output("vega", greek(Sensitivities::vega))
        .output("vega2", greek(Sensitivities::vega2))
        .output("d_correlation", greek(Sensitivities::byCorrelation))
        .output("theta", greek(Sensitivities::theta))
        .output("rho", greek(Sensitivities::rho))
        .output("vanna", in -> figure(in, SpreadOption::vanna))
        .output("volga", in -> figure(in, SpreadOption::volga))
        .output("intrinsic", in -> valuation(in, option(in, 0, 0)).value())
        .pricedBy(in -> valuation(in, option(in)));
  }

  private static Valuation valuation(Inputs<?> in, SpreadOption option) {
    return Payoffs.isDigital(in) ? option.digital() : option.valuation();
  }

  private static ToDoubleFunction<Inputs<Boolean>> greek(ToDoubleFunction<Sensitivities> greek) {
    return in -> figure(in, option -> greek.applyAsDouble(option.sensitivities()));
  }

  private static double figure(Inputs<?> in, ToDoubleFunction<SpreadOption> figure) {
    return Payoffs.isDigital(in) ? option(in).ofDigital(figure) : figure.applyAsDouble(option(in));
  }

  private static Spread terms(Inputs<?> in) {
    return new Spread(in.get(TYPE), in.get(SPREAD_STRIKE), in.get(EXPIRY));
  }

  private static SpreadOption option(Inputs<?> in) {
    return option(in, in.get(VOLATILITY), in.get(VOLATILITY2));
  }

  private static SpreadOption option(Inputs<?> in, double volatility, double volatility2) {
    return new SpreadOption(
        terms(in),
        in.get(FUTURE),
        in.get(FUTURE2),
        volatility,
        volatility2,
        in.get(CORRELATION),
        in.get(RATE));
  }
}
