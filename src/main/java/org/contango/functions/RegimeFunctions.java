package org.contango.functions;

import static org.contango.sheet.pricing.Parameters.EXPIRY;
import static org.contango.sheet.pricing.Parameters.FUTURE_MATURITY;
import static org.contango.sheet.pricing.Parameters.MATURITY;
import static org.contango.sheet.pricing.Parameters.SPOT;
import static org.contango.sheet.pricing.Parameters.STRIKE;
import static org.contango.sheet.pricing.Parameters.TYPE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.contango.contract.OptionType;
import org.contango.contract.Vanilla;
import org.contango.market.Valuation;
import org.contango.regime.RegimeMethod;
import org.contango.regime.RegimeModel;
import org.contango.regime.RegimePricer;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.keys.Key;
import org.contango.sheet.models.RegimeModels;
import org.contango.sheet.pricing.Inputs;
import org.contango.sheet.pricing.Parameter;
import org.contango.sheet.pricing.Pricing;
import org.jspecify.annotations.Nullable;

/** Futures, bonds and European options where a Markov chain switches the parameters. */
public final class RegimeFunctions {
  private static final String CATEGORY = "Contango: regime switching";
  private static final String OPTIONS_HELP =
      "Optional text or block. It overrides keys of the model (\"regime=2\"), and takes output"
          + " (price, delta, status...), tolerance and method: fft, simplex with degree, or mc or"
          + " semi_mc with paths and seed.";
  private static final String LOGNORMAL = "\"model=gbm; sigma=20% 30%; switch_rate=1; rate=10%\"";
  private static final String SWITCHING_RATES =
      "\"model=gbm; sigma=50% 30%; switch_rate=2 3; rate=5% 10%\"";
  private static final String REVERTING =
      "\"model=schwartz1; kappa=0.3 0.4; alpha=3 2; sigma=20% 40%; switch_rate=0.75 0.5; rate=5%\"";

  private static final Key DEGREE =
      Key.of(
              "degree",
              Key.Shape.NUMBER,
              AllowedRange.whole(1, RegimePricer.MAX_DEGREE),
              "The degree of the cubature over the switching times, an odd number.")
          .orElse(RegimePricer.DEFAULT_DEGREE);

  private static final Pricing<RegimeModel> FUTURE =
      declare("RS_FUTURE", SPOT, MATURITY)
          .needsRate(settings -> false)
          .pricedBy(in -> pricer(in).future(in.model(), in.get(SPOT), in.get(MATURITY)));
  private static final Pricing<RegimeModel> FORWARD =
      declare("RS_FORWARD", SPOT, MATURITY)
          .pricedBy(in -> pricer(in).forward(in.model(), in.get(SPOT), in.get(MATURITY)));
  private static final Pricing<RegimeModel> BOND =
      declare("RS_BOND", MATURITY).pricedBy(in -> pricer(in).bond(in.model(), in.get(MATURITY)));
  private static final Pricing<RegimeModel> CALL_FFT = byFft("RS_CALL_FFT", OptionType.CALL);
  private static final Pricing<RegimeModel> PUT_FFT = byFft("RS_PUT_FFT", OptionType.PUT);
  private static final Pricing<RegimeModel> OPTION =
      declare("RS_OPTION", SPOT, STRIKE, EXPIRY, TYPE)
          .options(DEGREE, Payoffs.PAYOFF)
          .quotedAs(Inputs::vanilla)
          .pricedBy(in -> option(in, in.vanilla(), method(in)));
  private static final Pricing<RegimeModel> FUTURE_OPTION =
      declare("RS_FUTURE_OPTION", SPOT, STRIKE, EXPIRY, FUTURE_MATURITY, TYPE)
          .options(DEGREE, Payoffs.PAYOFF)
          .quotedAs(Inputs::vanilla)
          .pricedBy(
              in ->
                  Payoffs.option(
                      in,
                      in.vanilla(),
                      option ->
                          pricer(in)
                              .futureOption(
                                  in.model(), in.get(SPOT), option, in.get(FUTURE_MATURITY))));

  private RegimeFunctions() {}

  @ExcelFunction(
      value = "RS_FUTURE",
      category = CATEGORY,
      description =
          "The futures price, which is the expected spot, under a regime-switching model.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "maturity", description = Help.MATURITY),
    @ExcelArgument(value = "options", description = OPTIONS_HELP)
  })
  @Example("RS_FUTURE(" + REVERTING + ", 20, 5)")
  public static Object future(
      Object[][] model, Object spot, Object maturity, @MayOmit @Nullable Object options) {
    return FUTURE.call(model, options, spot, maturity);
  }

  @ExcelFunction(
      value = "RS_FORWARD",
      category = CATEGORY,
      description =
          "The forward price under a regime-switching model. It differs from the future when rates"
              + " are random.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "maturity", description = Help.MATURITY),
    @ExcelArgument(value = "options", description = OPTIONS_HELP)
  })
  @Example("RS_FORWARD(" + SWITCHING_RATES + ", 100, 2)")
  public static Object forward(
      Object[][] model, Object spot, Object maturity, @MayOmit @Nullable Object options) {
    return FORWARD.call(model, options, spot, maturity);
  }

  @ExcelFunction(
      value = "RS_BOND",
      category = CATEGORY,
      description = "The value today of 1 paid at maturity, under a regime-switching model.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "maturity", description = Help.MATURITY),
    @ExcelArgument(value = "options", description = OPTIONS_HELP)
  })
  @Example("RS_BOND(" + SWITCHING_RATES + ", 2)")
  public static Object bond(Object[][] model, Object maturity, @MayOmit @Nullable Object options) {
    return BOND.call(model, options, maturity);
  }

  @ExcelFunction(
      value = "RS_CALL_FFT",
      category = CATEGORY,
      description = "A European call under a regime-switching model, by Carr and Madan's FFT.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "options", description = OPTIONS_HELP)
  })
  @Example("RS_CALL_FFT(" + LOGNORMAL + ", 100, 90, 1)")
  public static Object callFft(
      Object[][] model,
      Object spot,
      Object strike,
      Object expiry,
      @MayOmit @Nullable Object options) {
    return CALL_FFT.call(model, options, spot, strike, expiry);
  }

  @ExcelFunction(
      value = "RS_PUT_FFT",
      category = CATEGORY,
      description = "A European put under a regime-switching model, by Carr and Madan's FFT.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "options", description = OPTIONS_HELP)
  })
  @Example("RS_PUT_FFT(" + LOGNORMAL + ", 100, 90, 1)")
  public static Object putFft(
      Object[][] model,
      Object spot,
      Object strike,
      Object expiry,
      @MayOmit @Nullable Object options) {
    return PUT_FFT.call(model, options, spot, strike, expiry);
  }

  @ExcelFunction(
      value = "RS_OPTION",
      category = CATEGORY,
      description = "A European option on the spot under a regime-switching model.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "options", description = OPTIONS_HELP)
  })
  @Example("RS_OPTION(" + REVERTING + ", 20, 21, \"9M\", \"call\")")
  public static Object option(
      Object[][] model,
      Object spot,
      Object strike,
      Object expiry,
      Object type,
      @MayOmit @Nullable Object options) {
    return OPTION.call(model, options, spot, strike, expiry, type);
  }

  @ExcelFunction(
      value = "RS_FUTURE_OPTION",
      category = CATEGORY,
      description = "A European option on a future under a regime-switching model.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = Help.MODEL),
    @ExcelArgument(value = "spot", description = Help.SPOT),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "future_maturity", description = Help.FUTURE_MATURITY),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "options", description = OPTIONS_HELP)
  })
  @Example("RS_FUTURE_OPTION(" + REVERTING + ", 20, 19, 1, 1.5, \"call\")")
  public static Object futureOption(
      Object[][] model,
      Object spot,
      Object strike,
      Object expiry,
      Object futureMaturity,
      Object type,
      @MayOmit @Nullable Object options) {
    return FUTURE_OPTION.call(model, options, spot, strike, expiry, futureMaturity, type);
  }

  private static Pricing.Builder<RegimeModel> declare(String name, Parameter<?>... arguments) {
    return Pricing.<RegimeModel>of(name, RegimeModels.ALL)
        .arguments(arguments)
        .methods("fft", "simplex", "mc", "semi_mc")
        .options(DEGREE);
  }

  private static Pricing<RegimeModel> byFft(String name, OptionType type) {
    return declare(name, SPOT, STRIKE, EXPIRY)
        .options(DEGREE, Payoffs.PAYOFF)
        .quotedAs(in -> in.vanilla(type))
        .pricedBy(
            in -> {
              boolean fft =
                  method(in) == RegimeMethod.AUTO && RegimePricer.hasTransform(in.model());
              return option(in, in.vanilla(type), fft ? RegimeMethod.FFT : method(in));
            });
  }

  private static Valuation option(Inputs<RegimeModel> in, Vanilla terms, RegimeMethod method) {
    double spot = in.get(SPOT);
    double expiry = terms.expiry();
    DoubleFunction<Valuation> byStrike =
        in.forEveryStrike(
            () -> pricer(in, method).byStrike(in.model(), spot, terms.type(), expiry, expiry));
    return Payoffs.option(in, terms, option -> byStrike.apply(option.strike()));
  }

  private static RegimeMethod method(Inputs<RegimeModel> in) {
    return in.method().equals("auto")
        ? RegimeMethod.AUTO
        : RegimeMethod.valueOf(in.method().toUpperCase(Locale.ROOT));
  }

  private static RegimePricer pricer(Inputs<RegimeModel> in) {
    return pricer(in, method(in));
  }

  private static RegimePricer pricer(Inputs<RegimeModel> in, RegimeMethod method) {
    double tolerance = in.tolerance(0);
    return new RegimePricer(
        method,
        (int) in.settings().number(DEGREE),
        in.sampling(),
        tolerance > 0 ? OptionalDouble.of(tolerance) : OptionalDouble.empty(),
        in.memo());
  }
}
