package org.contango.functions;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import org.contango.sheet.pricing.Pricing;
import org.jspecify.annotations.Nullable;

/** The formulas that options on futures are quoted in: Black's and Bachelier's, with inverses. */
public final class Black76Functions {
  private static final String CATEGORY = "Contango: Black-76";
  private static final String RATE_HELP = "The interest rate to expiry, continuously compounded.";
  private static final String PRICE_HELP = "The option's premium.";
  private static final String ANY_FUTURE_HELP = "Today's price of the future, of any sign.";
  private static final String ANY_STRIKE_HELP = "The strike price, of any sign.";
  private static final String STYLES = " style is european, american or futures_style.";
  private static final String OPTION_HELP =
      "Optional text or block: \"output=price delta vega\", payoff=digital, or valuation_date."
          + STYLES;
  private static final String IMPLIED_HELP =
      "Optional text or block: \"output=status\", or valuation_date." + STYLES;

  private static final Pricing<Boolean> OPTION = FormulaPricings.BLACK.option("BLACK76_OPTION");
  private static final Pricing<Boolean> IMPLIED_VOL =
      FormulaPricings.BLACK.impliedVolatility("BLACK76_IMPLIED_VOL");
  private static final Pricing<Boolean> SPREAD = SpreadPricing.named("BLACK76_SPREAD");
  private static final Pricing<Boolean> NORMAL_OPTION =
      FormulaPricings.BACHELIER.option("BACHELIER_OPTION");
  private static final Pricing<Boolean> NORMAL_IMPLIED_VOL =
      FormulaPricings.BACHELIER.impliedVolatility("BACHELIER_IMPLIED_VOL");

  private Black76Functions() {}

  @ExcelFunction(
      value = "BLACK76_OPTION",
      category = CATEGORY,
      description = "A European, American or futures-style option on a lognormal future.",
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "future", description = Help.FUTURE),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "volatility", description = "The yearly volatility: 0.35 or 35%."),
    @ExcelArgument(value = "rate", description = RATE_HELP),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "options", description = OPTION_HELP)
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
      description = "The volatility at which BLACK76_OPTION gives this premium.",
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "price", description = PRICE_HELP),
    @ExcelArgument(value = "future", description = Help.FUTURE),
    @ExcelArgument(value = "strike", description = "The strike price, above 0."),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "rate", description = RATE_HELP),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "options", description = IMPLIED_HELP)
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

  @ExcelFunction(
      value = "BLACK76_SPREAD",
      category = CATEGORY,
      description = "A European option on one lognormal future less another, priced exactly.",
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "future", description = "Today's price of the first future."),
    @ExcelArgument(
        value = "future2",
        description = "Today's price of the second future, which is subtracted."),
    @ExcelArgument(value = "strike", description = "The strike on the difference, of any sign."),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(
        value = "volatility",
        description = "The first future's volatility: 0.35 or 35%."),
    @ExcelArgument(value = "volatility2", description = "The second future's volatility."),
    @ExcelArgument(
        value = "correlation",
        description = "The correlation of their returns, from -1 to 1."),
    @ExcelArgument(value = "rate", description = RATE_HELP),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(
        value = "options",
        description =
            "Optional text or block: \"output=price delta delta2 vega vega2 d_correlation"
                + " normal_vol\", payoff=digital, or valuation_date.")
  })
  @Example("BLACK76_SPREAD(78.4, 74.1, 4, \"6M\", 0.33, 0.35, 0.95, 0.045, \"call\")")
  public static Object spread(
      Object future,
      Object future2,
      Object strike,
      Object expiry,
      Object volatility,
      Object volatility2,
      Object correlation,
      Object rate,
      Object type,
      @MayOmit @Nullable Object options) {
    return SPREAD.call(
        null,
        options,
        future,
        future2,
        strike,
        expiry,
        volatility,
        volatility2,
        correlation,
        rate,
        type);
  }

  @ExcelFunction(
      value = "BACHELIER_OPTION",
      category = CATEGORY,
      description = "An option on a normal future, whose price and strike may be 0 or negative.",
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "future", description = ANY_FUTURE_HELP),
    @ExcelArgument(value = "strike", description = ANY_STRIKE_HELP),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(
        value = "volatility",
        description = "The normal volatility, in price units a year: 25 is about 35% of 70."),
    @ExcelArgument(value = "rate", description = RATE_HELP),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "options", description = OPTION_HELP)
  })
  @Example("BACHELIER_OPTION(11.57, -5, \"23D\", 75, 0.04, \"put\")")
  public static Object normalOption(
      Object future,
      Object strike,
      Object expiry,
      Object volatility,
      Object rate,
      Object type,
      @MayOmit @Nullable Object options) {
    return NORMAL_OPTION.call(null, options, future, strike, expiry, volatility, rate, type);
  }

  @ExcelFunction(
      value = "BACHELIER_IMPLIED_VOL",
      category = CATEGORY,
      description =
          "The normal volatility, in price units a year, at which BACHELIER_OPTION gives this"
              + " premium.",
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "price", description = PRICE_HELP),
    @ExcelArgument(value = "future", description = ANY_FUTURE_HELP),
    @ExcelArgument(value = "strike", description = ANY_STRIKE_HELP),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "rate", description = RATE_HELP),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "options", description = IMPLIED_HELP)
  })
  @Example("BACHELIER_IMPLIED_VOL(1.95, 11.57, -5, \"23D\", 0.04, \"put\")")
  public static Object normalImpliedVol(
      Object price,
      Object future,
      Object strike,
      Object expiry,
      Object rate,
      Object type,
      @MayOmit @Nullable Object options) {
    return NORMAL_IMPLIED_VOL.call(null, options, price, future, strike, expiry, rate, type);
  }
}
