package org.contango.functions;

import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.contango.contract.Vanilla;
import org.contango.market.StrikeSlope;
import org.contango.market.Valuation;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.Key;
import org.contango.sheet.pricing.Inputs;
import org.contango.sheet.pricing.Parameters;

/** The option payoff, which turns any model's European into its digital. */
final class Payoffs {
  static final Key PAYOFF =
      Key.word(
          "payoff",
          "vanilla; or digital, which pays 1 if the option ends in the money. Europeans only.",
          "vanilla",
          "digital");

  private Payoffs() {}

  static boolean isDigital(Inputs<?> in) {
    return in.settings().word(PAYOFF).equals("digital");
  }

  /** Refuses what a digital lacks. */
  static void requireVanilla(Inputs<?> in, String what) {
    if (isDigital(in)) {
      throw CellError.value("payoff=digital cannot have %s.".formatted(what));
    }
  }

  /** This option, or its digital, given the pricer of any European. */
  static Valuation option(Inputs<?> in, Vanilla option, Function<Vanilla, Valuation> european) {
    if (!isDigital(in)) {
      return european.apply(option);
    }
    DoubleFunction<Valuation> atStrike =
        strike -> european.apply(new Vanilla(option.type(), strike, option.expiry()));
    return digital(in, StrikeSlope.ofPositive(option.type(), option.strike(), atStrike));
  }

  /** The same for a spread, given its pricer at any strike and the dearer of its two prices. */
  static Valuation spread(Inputs<?> in, double dearer, DoubleFunction<Valuation> european) {
    double strike = in.get(Parameters.SPREAD_STRIKE);
    return isDigital(in)
        ? digital(in, new StrikeSlope(in.get(Parameters.TYPE), strike, dearer, european))
        : european.apply(strike);
  }

  /** The option tolerance is the European's. It can only loosen the digital's. */
  private static Valuation digital(Inputs<?> in, StrikeSlope slope) {
    double tolerance = Math.max(in.tolerance(0), StrikeSlope.DEFAULT_TOLERANCE);
    return slope.digital(tolerance, in.sampling().paths());
  }
}
