package org.contango.functions;

import static org.contango.sheet.pricing.Parameters.EXPIRY;
import static org.contango.sheet.pricing.Parameters.FUTURE;
import static org.contango.sheet.pricing.Parameters.FUTURE2;
import static org.contango.sheet.pricing.Parameters.FUTURE_MATURITY;
import static org.contango.sheet.pricing.Parameters.SPREAD_STRIKE;
import static org.contango.sheet.pricing.Parameters.STRIKE;
import static org.contango.sheet.pricing.Parameters.TYPE;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import java.util.List;
import org.contango.contract.CalendarSpread;
import org.contango.contract.FuturesOption;
import org.contango.contract.FuturesOption.Style;
import org.contango.contract.Spread;
import org.contango.crosby.CalendarSpreads;
import org.contango.crosby.CrosbyModel;
import org.contango.crosby.FuturesOptions;
import org.contango.fourier.Europeans;
import org.contango.fourier.Inversion;
import org.contango.market.Valuation;
import org.contango.sheet.keys.Key;
import org.contango.sheet.models.CrosbyModels;
import org.contango.sheet.pricing.Inputs;
import org.contango.sheet.pricing.Parameter;
import org.contango.sheet.pricing.Pricing;
import org.jspecify.annotations.Nullable;

/** Options on futures in Crosby's model. */
public final class CrosbyFunctions {
  private static final String CATEGORY = "Contango: options on futures";
  private static final String MODEL_HELP =
      "A block of cells with a key and its values in each row, or the same as text:"
          + " \"model=crosby; eta=25%; chi=20%; decay=1.5; rate=5%\".";
  private static final String EXAMPLE_MODEL =
      "\"model=crosby; eta=25%; chi=20%; decay=1.5; jump_rate=0.75; jump_size=0.22; jump_decay=2;"
          + " rate=5%\"";

  private static final Key STYLE =
      Key.word(
          "style",
          "standard; futures_style, whose premium is margined; or forward, on the forward price.",
          "standard",
          "futures_style",
          "forward");

  private static final Parameter<Double> FUTURE_MATURITY2 = Parameter.time("future_maturity2");

  private static final Pricing<CrosbyModel> OPTION =
      declare("CROSBY_OPTION")
          .arguments(FUTURE, STRIKE, EXPIRY, FUTURE_MATURITY, TYPE)
          .options(STYLE, Payoffs.PAYOFF)
          .needsRate(settings -> settings.choice(STYLE, Style.class) != Style.FUTURES_STYLE)
          .quotedAs(Inputs::vanilla)
          .pricedBy(CrosbyFunctions::priceOption);

  private static final Pricing<CrosbyModel> ASIAN = AveragePricing.of(declare("CROSBY_ASIAN"));

  private static final Pricing<CrosbyModel> CALENDAR_SPREAD =
      declare("CROSBY_CALENDAR_SPREAD")
          .arguments(
              FUTURE, FUTURE2, SPREAD_STRIKE, EXPIRY, FUTURE_MATURITY, FUTURE_MATURITY2, TYPE)
          .options(Payoffs.PAYOFF)
          .quotedAsSpread(in -> new Spread(in.get(TYPE), in.get(SPREAD_STRIKE), in.get(EXPIRY)))
          .output("intrinsic", CrosbyFunctions::intrinsic)
          .pricedBy(CrosbyFunctions::priceSpread);

  private CrosbyFunctions() {}

  @ExcelFunction(
      value = "CROSBY_OPTION",
      category = CATEGORY,
      description = "A European option on a future, with jumps, seasons and random rates.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL_HELP),
    @ExcelArgument(value = "future", description = Help.FUTURE),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "future_maturity", description = Help.FUTURE_MATURITY),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(
        value = "options",
        description = Help.OPTIONS + " style is standard, futures_style or forward.")
  })
  @Example("CROSBY_OPTION(" + EXAMPLE_MODEL + ", 95, 100, \"6M\", \"7M\", \"call\")")
  public static Object option(
      Object[][] model,
      Object future,
      Object strike,
      Object expiry,
      Object futureMaturity,
      Object type,
      @MayOmit @Nullable Object options) {
    return OPTION.call(model, options, future, strike, expiry, futureMaturity, type);
  }

  @ExcelFunction(
      value = "CROSBY_ASIAN",
      category = CATEGORY,
      description = "An option on the average of futures prices, paid at the last fixing.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL_HELP),
    @ExcelArgument(
        value = "futures",
        description =
            "Today's price of the future that each fixing reads, or for a past fixing the price"
                + " that was fixed. One price serves for all if none is past."),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(
        value = "fixings",
        description = "A list of the times of the fixings, past ones included." + Help.TIME),
    @ExcelArgument(
        value = "future_maturities",
        description = "When each fixing's future delivers, or one time for all." + Help.TIME),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(
        value = "options",
        description = Help.OPTIONS + " output=hedge gives the delta to each future.")
  })
  @Example(
      "CROSBY_ASIAN("
          + EXAMPLE_MODEL
          + ", \"95 95.5 96.2\", 96, \"4M 5M 6M\", \"5M 6M 7M\", \"call\")")
  public static Object asian(
      Object[][] model,
      Object futures,
      Object strike,
      Object fixings,
      Object futureMaturities,
      Object type,
      @MayOmit @Nullable Object options) {
    return ASIAN.call(model, options, futures, strike, fixings, futureMaturities, type);
  }

  @ExcelFunction(
      value = "CROSBY_CALENDAR_SPREAD",
      category = CATEGORY,
      description = "A European option on one future less another, both read at expiry.",
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL_HELP),
    @ExcelArgument(value = "future", description = "Today's price of the first future."),
    @ExcelArgument(
        value = "future2",
        description = "Today's price of the second future, which is subtracted."),
    @ExcelArgument(value = "strike", description = "The strike on the difference, of any sign."),
    @ExcelArgument(value = "expiry", description = Help.EXPIRY),
    @ExcelArgument(value = "future_maturity", description = Help.FUTURE_MATURITY),
    @ExcelArgument(
        value = "future_maturity2",
        description = "When the second future delivers, at or after expiry." + Help.TIME),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "options", description = Help.OPTIONS)
  })
  @Example(
      "CROSBY_CALENDAR_SPREAD("
          + EXAMPLE_MODEL
          + ", 95, 93.5, 1, \"6M\", \"7M\", \"13M\", \"call\")")
  public static Object calendarSpread(
      Object[][] model,
      Object future,
      Object future2,
      Object strike,
      Object expiry,
      Object futureMaturity,
      Object futureMaturity2,
      Object type,
      @MayOmit @Nullable Object options) {
    return CALENDAR_SPREAD.call(
        model, options, future, future2, strike, expiry, futureMaturity, futureMaturity2, type);
  }

  private static Pricing.Builder<CrosbyModel> declare(String name) {
    return Pricing.<CrosbyModel>of(name, List.of(CrosbyModels.CROSBY))
        .methods("series", "fft", "mc");
  }

  private static Valuation priceOption(Inputs<CrosbyModel> in) {
    Style style = in.settings().choice(STYLE, Style.class);
    Inversion inversion = in.method().equals("fft") ? Inversion.FFT : Inversion.INTEGRAL;
    Europeans engine =
        new Europeans(inversion, in.tolerance(inversion.defaultTolerance()), in.memo());
    return Payoffs.option(
        in,
        in.vanilla(),
        terms -> {
          FuturesOption option = new FuturesOption(terms, in.get(FUTURE_MATURITY), style);
          return in.method().equals("mc")
              ? FuturesOptions.simulate(in.model(), in.get(FUTURE), option, in.sampling())
              : FuturesOptions.price(in.model(), in.get(FUTURE), option, engine);
        });
  }

  private static Valuation priceSpread(Inputs<CrosbyModel> in) {
    double future = in.get(FUTURE);
    double future2 = in.get(FUTURE2);
    double tolerance = in.tolerance(CalendarSpreads.DEFAULT_TOLERANCE);
    return Payoffs.spread(
        in,
        Math.max(future, future2),
        strike ->
            in.method().equals("mc")
                ? CalendarSpreads.simulate(
                    in.model(), future, future2, spread(in, strike), in.sampling())
                : CalendarSpreads.price(
                    in.model(), future, future2, spread(in, strike), tolerance, in.memo()));
  }

  private static double intrinsic(Inputs<CrosbyModel> in) {
    Payoffs.requireVanilla(in, "output=intrinsic");
    CalendarSpread spread = spread(in, in.get(SPREAD_STRIKE));
    return CalendarSpreads.intrinsic(in.model(), in.get(FUTURE), in.get(FUTURE2), spread);
  }

  private static CalendarSpread spread(Inputs<CrosbyModel> in, double strike) {
    return new CalendarSpread(
        in.get(TYPE), strike, in.get(EXPIRY), in.get(FUTURE_MATURITY), in.get(FUTURE_MATURITY2));
  }
}
