package org.contango.functions;

import static org.contango.sheet.pricing.Parameters.EXPIRY;
import static org.contango.sheet.pricing.Parameters.FUTURE;
import static org.contango.sheet.pricing.Parameters.SPREAD_STRIKE;
import static org.contango.sheet.pricing.Parameters.STRIKE;
import static org.contango.sheet.pricing.Parameters.TYPE;

import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.contango.contract.Vanilla;
import org.contango.market.OptionFormula;
import org.contango.market.QuotedOption;
import org.contango.market.QuotedOption.Model;
import org.contango.market.QuotedOption.Style;
import org.contango.market.Valuation;
import org.contango.math.Digits;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.Key;
import org.contango.sheet.pricing.Inputs;
import org.contango.sheet.pricing.Parameter;
import org.contango.sheet.pricing.Pricing;

/** What Black's or Bachelier's formula and its inverse read, and the outputs that they give. */
record FormulaPricings(
    Model model, Parameter<Double> future, Parameter<Double> strike, Parameter<Double> volatility) {

  static final Parameter<Double> RATE = Parameter.number("rate", AllowedRange.RATE);

  static final FormulaPricings BLACK =
      new FormulaPricings(
          Model.LOGNORMAL, FUTURE, STRIKE, Parameter.number("volatility", AllowedRange.VOLATILITY));

  static final FormulaPricings BACHELIER =
      new FormulaPricings(
          Model.NORMAL,
          Parameter.number("future", AllowedRange.ANY),
          SPREAD_STRIKE,
          Parameter.number("volatility", AllowedRange.NOT_NEGATIVE));

  private static final Parameter<Double> PRICE = Parameter.number("price", AllowedRange.ANY);
  private static final Key STYLE =
      Key.word(
          "style",
          "european; american; or futures_style, whose premium is margined and not discounted.",
          "european",
          "american",
          "futures_style");

  Pricing<Boolean> option(String name) {
    return Pricing.withoutModel(name)
        .arguments(future, strike, EXPIRY, volatility, RATE, TYPE)
        .options(STYLE, Payoffs.PAYOFF)
        .quotedAs(this::lognormal)
        .output("error", figure(OptionFormula::error))
        .output("vega", figure(OptionFormula::vega))
        .output("theta", figure(OptionFormula::theta))
        .output("rho", figure(OptionFormula::rho))
        .output("vanna", figure(OptionFormula::vanna))
        .output("volga", figure(OptionFormula::volga))
        .output("intrinsic", in -> formula(in, 0).price(in.get(future)))
        .output("implied_vol", in -> quoted(in, Model.LOGNORMAL))
        .output("normal_vol", in -> quoted(in, Model.NORMAL))
        .pricedBy(this::valuation);
  }

  Pricing<Boolean> impliedVolatility(String name) {
    return Pricing.withoutModel(name)
        .arguments(PRICE, future, strike, EXPIRY, RATE, TYPE)
        .options(STYLE)
        .withoutGreeks()
        .pricedBy(
            in -> {
              Valuation implied = terms(in, model).impliedWithError(in.get(future), in.get(PRICE));
              usable(model, implied.value());
              return implied;
            });
  }

  private Valuation valuation(Inputs<?> in) {
    OptionFormula formula = formula(in, in.get(volatility));
    Valuation valuation = formula.valuation(in.get(future));
    double scale =
        model == Model.NORMAL ? in.get(volatility) * Math.sqrt(in.get(EXPIRY)) : in.get(future);
    double allowed = in.tolerance(1) * scale;
    if (in.tolerance(0) > 0
        && valuation.method().smooth()
        && valuation.error() > allowed
        && formula.error(in.get(future)) > allowed) {
      throw CellError.num(
          "tolerance is %s, but this American is sure only to %s. Leave the option tolerance out."
              .formatted(
                  Digits.exact(in.tolerance(1)),
                  Digits.rounded(formula.error(in.get(future)) / scale, 2)));
    }
    return valuation;
  }

  private ToDoubleFunction<Inputs<Boolean>> figure(
      ToDoubleBiFunction<OptionFormula, Double> figure) {
    return in -> figure.applyAsDouble(formula(in, in.get(volatility)), in.get(future));
  }

  private OptionFormula formula(Inputs<?> in, double at) {
    return Payoffs.isDigital(in) ? terms(in, model).digitalAt(at) : terms(in, model).at(at);
  }

  private QuotedOption terms(Inputs<?> in, Model as) {
    Style style = in.settings().choice(STYLE, Style.class);
    return new QuotedOption(as, style, in.get(TYPE), in.get(strike), in.get(EXPIRY), in.get(RATE));
  }

  /** The option that implied_vol, black_delta and black_vega describe. */
  private Vanilla lognormal(Inputs<?> in) {
    Payoffs.requireVanilla(in, "an implied volatility");
    if (in.get(future) <= 0 || in.get(strike) < 0) {
      throw CellError.num(
          "Black-76 has no volatility unless future and strike are above 0. Use"
              + " output=normal_vol.");
    }
    return new Vanilla(in.get(TYPE), in.get(strike), in.get(EXPIRY));
  }

  /** The volatility at which either formula, in the same style, gives this price. */
  private double quoted(Inputs<?> in, Model as) {
    Payoffs.requireVanilla(in, "an implied volatility");
    if (as == model) {
      return in.get(volatility);
    }
    if (as == Model.LOGNORMAL) {
      lognormal(in);
    }
    return usable(as, terms(in, as).impliedVolatility(in.get(future), valuation(in).value()));
  }

  /** A volatility that could not be typed back into its formula is of no use. */
  private static double usable(Model model, double volatility) {
    double most = AllowedRange.VOLATILITY.most();
    if (model == Model.NORMAL || volatility <= most) {
      return volatility;
    }
    throw CellError.num(
        ("The price implies a volatility of %s%%, above the 1000%% that BLACK76_OPTION takes. Check"
                + " the price and the expiry, or use BACHELIER_IMPLIED_VOL.")
            .formatted(Digits.rounded(100 * volatility, 5)));
  }
}
