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
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.contango.contract.AveragePrice;
import org.contango.contract.CalendarSpread;
import org.contango.contract.FuturesOption;
import org.contango.contract.FuturesOption.Style;
import org.contango.contract.Vanilla;
import org.contango.crosby.Averages;
import org.contango.crosby.CalendarSpreads;
import org.contango.crosby.CrosbyModel;
import org.contango.crosby.FuturesOptions;
import org.contango.fourier.Europeans;
import org.contango.fourier.Inversion;
import org.contango.market.Valuation;
import org.contango.sheet.CellError;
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
  private static final Parameter<ImmutableDoubleArray> FUTURES = Parameter.futures("futures");
  private static final Parameter<ImmutableDoubleArray> FIXINGS = Parameter.times("fixings");
  private static final Parameter<ImmutableDoubleArray> FUTURE_MATURITIES =
      Parameter.times("future_maturities");

  private static final Pricing<CrosbyModel> OPTION =
      declare("CROSBY_OPTION")
          .arguments(FUTURE, STRIKE, EXPIRY, FUTURE_MATURITY, TYPE)
          .options(STYLE)
          .needsRate(settings -> settings.choice(STYLE, Style.class) != Style.FUTURES_STYLE)
          .quotedAs(Inputs::vanilla)
          .pricedBy(CrosbyFunctions::priceOption);

  private static final Pricing<CrosbyModel> ASIAN =
      declare("CROSBY_ASIAN")
          .arguments(FUTURES, STRIKE, FIXINGS, FUTURE_MATURITIES, TYPE)
          .quotedAs(in -> new Vanilla(in.get(TYPE), in.get(STRIKE), average(in).payment()))
          .pricedBy(CrosbyFunctions::priceAverage);

  private static final Pricing<CrosbyModel> CALENDAR_SPREAD =
      declare("CROSBY_CALENDAR_SPREAD")
          .arguments(
              FUTURE, FUTURE2, SPREAD_STRIKE, EXPIRY, FUTURE_MATURITY, FUTURE_MATURITY2, TYPE)
          .output(
              "intrinsic",
              in ->
                  CalendarSpreads.intrinsic(
                      in.model(), in.get(FUTURE), in.get(FUTURE2), spread(in)))
          .pricedBy(CrosbyFunctions::priceSpread);

  private CrosbyFunctions() {}

  @ExcelFunction(
      value = "CROSBY_OPTION",
      category = CATEGORY,
      description = "A European option on a future, with jumps, seasons and random rates.",
      isThreadSafe = true)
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
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL_HELP),
    @ExcelArgument(
        value = "futures",
        description =
            "Today's price of the future that each fixing reads, or one price for all. For a past"
                + " fixing, the price that was fixed."),
    @ExcelArgument(value = "strike", description = Help.STRIKE),
    @ExcelArgument(
        value = "fixings",
        description = "A list of the times of the fixings, past ones included." + Help.TIME),
    @ExcelArgument(
        value = "future_maturities",
        description = "When each fixing's future delivers, or one time for all." + Help.TIME),
    @ExcelArgument(value = "type", description = Help.TYPE),
    @ExcelArgument(value = "options", description = Help.OPTIONS)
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
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL_HELP),
    @ExcelArgument(value = "future", description = "Today's price of the first future."),
    @ExcelArgument(value = "future2", description = "Today's price of the future taken from it."),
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
    FuturesOption option = new FuturesOption(in.vanilla(), in.get(FUTURE_MATURITY), style);
    if (in.method().equals("mc")) {
      return FuturesOptions.simulate(in.model(), in.get(FUTURE), option, in.sampling());
    }
    Inversion inversion = in.method().equals("fft") ? Inversion.FFT : Inversion.INTEGRAL;
    Europeans engine =
        new Europeans(inversion, in.tolerance(inversion.defaultTolerance()), in.memo());
    return FuturesOptions.price(in.model(), in.get(FUTURE), option, engine);
  }

  private static Valuation priceAverage(Inputs<CrosbyModel> in) {
    if (in.method().equals("mc")) {
      return Averages.simulate(in.model(), average(in), in.sampling());
    }
    double asked = in.tolerance(0);
    OptionalDouble tolerance = asked > 0 ? OptionalDouble.of(asked) : OptionalDouble.empty();
    return Averages.price(in.model(), average(in), tolerance, in.memo());
  }

  private static Valuation priceSpread(Inputs<CrosbyModel> in) {
    double future = in.get(FUTURE);
    double future2 = in.get(FUTURE2);
    if (in.method().equals("mc")) {
      return CalendarSpreads.simulate(in.model(), future, future2, spread(in), in.sampling());
    }
    double tolerance = in.tolerance(CalendarSpreads.DEFAULT_TOLERANCE);
    return CalendarSpreads.price(in.model(), future, future2, spread(in), tolerance, in.memo());
  }

  private static CalendarSpread spread(Inputs<CrosbyModel> in) {
    return new CalendarSpread(
        in.get(TYPE),
        in.get(SPREAD_STRIKE),
        in.get(EXPIRY),
        in.get(FUTURE_MATURITY),
        in.get(FUTURE_MATURITY2));
  }

  /** Delta moves every future that is not yet fixed by the same amount. */
  private static AveragePrice average(Inputs<CrosbyModel> in) {
    ImmutableDoubleArray times = in.get(FIXINGS);
    ImmutableDoubleArray prices = perFixing(in, FUTURES, times.length());
    ImmutableDoubleArray deliveries = perFixing(in, FUTURE_MATURITIES, times.length());
    List<AveragePrice.Fixing> fixings = new ArrayList<>();
    for (int i = 0; i < times.length(); i++) {
      double price = prices.get(i % prices.length());
      fixings.add(
          new AveragePrice.Fixing(
              times.get(i),
              deliveries.get(i % deliveries.length()),
              times.get(i) < 0 ? price : price + in.priceShift()));
    }
    return new AveragePrice(in.get(TYPE), in.get(STRIKE), fixings);
  }

  private static ImmutableDoubleArray perFixing(
      Inputs<CrosbyModel> in, Parameter<ImmutableDoubleArray> argument, int fixings) {
    ImmutableDoubleArray list = in.get(argument);
    if (list.length() != 1 && list.length() != fixings) {
      throw CellError.value(
          "%s has %s values, but fixings has %s. Give one for each fixing, or one for all."
              .formatted(argument, list.length(), fixings));
    }
    return list;
  }
}
