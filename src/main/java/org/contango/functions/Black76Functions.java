package org.contango.functions;

import static org.contango.sheet.pricing.Parameters.EXPIRY;
import static org.contango.sheet.pricing.Parameters.FUTURE;
import static org.contango.sheet.pricing.Parameters.STRIKE;
import static org.contango.sheet.pricing.Parameters.TYPE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import org.contango.market.BlackOption;
import org.contango.market.ImpliedVolatility;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.pricing.Inputs;
import org.contango.sheet.pricing.Parameter;
import org.contango.sheet.pricing.Pricing;
import org.jspecify.annotations.Nullable;

/** Black's formula for options on futures, and its inverse. */
public final class Black76Functions {
  private static final String CATEGORY = "Contango: Black-76";
  private static final String RATE_HELP = "The interest rate to expiry, continuously compounded.";

  private static final Parameter<Double> PRICE = Parameter.number("price", AllowedRange.ANY);
  private static final Parameter<Double> VOLATILITY =
      Parameter.number("volatility", AllowedRange.VOLATILITY);
  private static final Parameter<Double> RATE = Parameter.number("rate", AllowedRange.RATE);

  private static final Pricing<Boolean> OPTION =
      Pricing.withoutModel("BLACK76_OPTION")
          .arguments(FUTURE, STRIKE, EXPIRY, VOLATILITY, RATE, TYPE)
          .quotedAs(Inputs::vanilla)
          .output("vega", in -> black(in).vega())
          .output("theta", in -> black(in).theta())
          .output("rho", in -> black(in).rho())
          .output("implied_vol", in -> in.get(VOLATILITY))
          .pricedBy(in -> black(in).valuation());

  private static final Pricing<Boolean> IMPLIED_VOL =
      Pricing.withoutModel("BLACK76_IMPLIED_VOL")
          .arguments(PRICE, FUTURE, STRIKE, EXPIRY, RATE, TYPE)
          .withoutGreeks()
          .pricedBy(
              in ->
                  ImpliedVolatility.withError(
                      in.vanilla(), in.get(FUTURE), in.get(RATE), in.get(PRICE)));

  private Black76Functions() {}

  @ExcelFunction(
      value = "BLACK76_OPTION",
      category = CATEGORY,
      description = "A European option on a future, by Black's formula.",
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "future", description = Help.FUTURE),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "volatility", description = "The yearly volatility: 0.35 or 35%."),
    @ExcelArgument(value = "rate", description = RATE_HELP),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(
        value = "options",
        description = "Optional text or block: \"output=price delta vega\", or valuation_date.")
  })
  @Example("BLACK76_OPTION(62, 70, \"3M\", 0.37, 0.045, \"call\")")
  public static Object option(
      Object future,
      Object strike,
      Object expiry,
      Object volatility,
      Object rate,
      Object type,
      @MayOmit @Nullable Object options) {
    return OPTION.call(null, options, future, strike, expiry, volatility, rate, type);
  }

  @ExcelFunction(
      value = "BLACK76_IMPLIED_VOL",
      category = CATEGORY,
      description = "The volatility at which Black's formula gives this premium.",
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "price", description = "The option's premium."),
    @ExcelArgument(value = "future", description = Help.FUTURE),
    @ExcelArgument(value = "strike", description = "The strike price, above 0."),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "rate", description = RATE_HELP),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(
        value = "options",
        description = "Optional text or block: \"output=status\", or valuation_date.")
  })
  @Example("BLACK76_IMPLIED_VOL(1.85, 62, 70, \"3M\", 0.045, \"call\")")
  public static Object impliedVol(
      Object price,
      Object future,
      Object strike,
      Object expiry,
      Object rate,
      Object type,
      @MayOmit @Nullable Object options) {
    return IMPLIED_VOL.call(null, options, price, future, strike, expiry, rate, type);
  }

  private static BlackOption black(Inputs<?> in) {
    return new BlackOption(in.vanilla(), in.get(FUTURE), in.get(VOLATILITY), in.get(RATE));
  }
}
