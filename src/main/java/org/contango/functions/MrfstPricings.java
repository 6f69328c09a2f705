package org.contango.functions;

import static org.contango.sheet.pricing.Parameters.EXPIRY;
import static org.contango.sheet.pricing.Parameters.MATURITY;
import static org.contango.sheet.pricing.Parameters.SPOT;
import static org.contango.sheet.pricing.Parameters.SPOT2;
import static org.contango.sheet.pricing.Parameters.SPREAD_STRIKE;
import static org.contango.sheet.pricing.Parameters.STRIKE;
import static org.contango.sheet.pricing.Parameters.TYPE;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.contango.contract.Barrier;
import org.contango.contract.BarrierType;
import org.contango.contract.Spread;
import org.contango.contract.Timetable;
import org.contango.levy.Mrfst;
import org.contango.levy.SpotModel;
import org.contango.market.Valuation;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.Key;
import org.contango.sheet.models.LevyModels;
import org.contango.sheet.pricing.Inputs;
import org.contango.sheet.pricing.Parameter;
import org.contango.sheet.pricing.Pricing;
import org.contango.sheet.pricing.Schedule;
import org.jspecify.annotations.Nullable;

/** What each of the {@link MrfstFunctions} reads, and which pricer it calls. */
final class MrfstPricings {
  static final String MONTE_CARLO = "mc";

  /** A gap before a number, unless that is the time of day after a date. */
  private static final Pattern SEVERAL_TIMES =
      Pattern.compile("(?<=\\w),?\\s++(?=[\\d.])(?!\\d\\d:)");

  static final Parameter<Schedule> EXERCISES = Parameter.schedule("exercises");
  private static final Parameter<Schedule> ANY_EXERCISES = EXERCISES.optional();
  private static final Parameter<Schedule> MONITORING = Parameter.schedule("monitoring").optional();
  private static final Parameter<Double> TIMES = Parameter.timeOrTimes("times");
  private static final Parameter<BarrierType> BARRIER_TYPE =
      Parameter.choice("barrier_type", BarrierType.class);
  private static final Parameter<Double> LEVEL = Parameter.number("barrier", AllowedRange.POSITIVE);
  private static final Parameter<Double> REBATE =
      Parameter.number("rebate", AllowedRange.NOT_NEGATIVE).optional();

  private static final Key FUTURE_MATURITY =
      Key.of(
          "future_maturity",
          Key.Shape.TIME,
          "Makes the option one on the future that delivers then. With early exercise, one factor"
              + " only.");

  static final Pricing<SpotModel> FORWARD =
      declare("MRFST_FORWARD", SPOT, MATURITY)
          .methods(MONTE_CARLO)
          .needsRate(settings -> false)
          .pricedBy(in -> pricer(in).forward(in.get(SPOT), in.get(MATURITY)));

  static final Pricing<SpotModel> EUROPEAN =
      contract(
          declare("MRFST_EUROPEAN", SPOT, STRIKE, EXPIRY, TYPE)
              .options(FUTURE_MATURITY, Payoffs.PAYOFF)
              .quotedAs(Inputs::vanilla),
          (pricer, in) ->
              Payoffs.option(in, in.vanilla(), option -> pricer.european(in.get(SPOT), option)));

  static final Pricing<SpotModel> BERMUDAN =
      option(
          declare("MRFST_BERMUDAN", SPOT, STRIKE, EXPIRY, TYPE, EXERCISES),
          (pricer, in) ->
              pricer.bermudan(in.get(SPOT), in.vanilla(), new Timetable(in.dates(EXERCISES))));

  static final Pricing<SpotModel> AMERICAN =
      option(
          declare("MRFST_AMERICAN", SPOT, STRIKE, EXPIRY, TYPE),
          (pricer, in) -> pricer.american(in.get(SPOT), in.vanilla()));

  static final Pricing<SpotModel> BOUNDARY =
      declare("MRFST_BOUNDARY", STRIKE, EXPIRY, TYPE, TIMES)
          .withoutGreeks()
          .pricedBy(
              in ->
                  pricer(in)
                      .boundary(in.vanilla(), in.get(TIMES))
                      .orElseThrow(MrfstPricings::never));

  static final Pricing<SpotModel> BARRIER =
      contract(
          declare(
              "MRFST_BARRIER", SPOT, STRIKE, EXPIRY, TYPE, BARRIER_TYPE, LEVEL, REBATE, MONITORING),
          (pricer, in) ->
              pricer.barrier(in.get(SPOT), in.vanilla(), barrier(in), dates(in, MONITORING)));

  static final Pricing<SpotModel> SPREAD =
      contract(
          declare("MRFST_SPREAD", SPOT, SPOT2, SPREAD_STRIKE, EXPIRY, TYPE, ANY_EXERCISES)
              .options(Payoffs.PAYOFF)
              .quotedAsSpread(Inputs::spread),
          MrfstPricings::spread);

  private MrfstPricings() {}

  private static Pricing.Builder<SpotModel> declare(String name, Parameter<?>... arguments) {
    return Pricing.<SpotModel>of(name, LevyModels.ALL).arguments(arguments);
  }

  /** A call or a put, which may be on a future and is quoted as a volatility. */
  private static Pricing<SpotModel> option(
      Pricing.Builder<SpotModel> declared, BiFunction<Mrfst, Inputs<SpotModel>, Valuation> value) {
    return contract(declared.options(FUTURE_MATURITY).quotedAs(Inputs::vanilla), value);
  }

  private static Pricing<SpotModel> contract(
      Pricing.Builder<SpotModel> declared, BiFunction<Mrfst, Inputs<SpotModel>, Valuation> value) {
    return declared
        .methods(MONTE_CARLO)
        .output("intrinsic", in -> value.apply(pricer(in).intrinsic(), in).value())
        .slopesBy((in, order) -> value.apply(pricer(in).sureOfDerivative(order), in))
        .repricedBy((in, centre) -> value.apply(pricer(in).near(centre), in))
        .pricedBy(in -> value.apply(pricer(in), in));
  }

  private static Mrfst pricer(Inputs<SpotModel> in) {
    return pricer(in.model(), in);
  }

  static Mrfst pricer(SpotModel model, Inputs<?> in) {
    Mrfst pricer = Mrfst.of(model, in.memo());
    double tolerance = in.tolerance(0);
    if (tolerance > 0) {
      pricer = pricer.withTolerance(tolerance);
    }
    if (in.settings().has(FUTURE_MATURITY)) {
      pricer = pricer.onFuture(in.settings().times(FUTURE_MATURITY).get(0));
    }
    return in.method().equals(MONTE_CARLO) ? pricer.simulated(in.sampling()) : pricer;
  }

  private static Optional<Timetable> dates(Inputs<SpotModel> in, Parameter<Schedule> argument) {
    return in.find(argument).map(given -> new Timetable(in.dates(argument)));
  }

  private static Valuation spread(Mrfst pricer, Inputs<SpotModel> in) {
    Optional<Timetable> exercises = dates(in, ANY_EXERCISES);
    exercises.ifPresent(dates -> Payoffs.requireVanilla(in, "exercises: it is European"));
    return Payoffs.spread(
        in,
        Math.max(in.get(SPOT), in.get(SPOT2)),
        strike ->
            pricer.spread(
                in.get(SPOT),
                in.get(SPOT2),
                new Spread(in.get(TYPE), strike, in.get(EXPIRY)),
                exercises));
  }

  private static Barrier barrier(Inputs<SpotModel> in) {
    return new Barrier(in.get(BARRIER_TYPE), in.get(LEVEL), in.find(REBATE).orElse(0.0));
  }

  /** Several times in one cell of text are a column of them. Anything else is left as it is. */
  static @Nullable Object asRange(@Nullable Object times) {
    if (times instanceof String text && SEVERAL_TIMES.matcher(text).find()) {
      return SEVERAL_TIMES
          .splitAsStream(text.strip())
          .map(time -> new Object[] {time})
          .toArray(Object[][]::new);
    }
    return times;
  }

  private static CellError never() {
    return new CellError(
        CellError.Code.NOT_AVAILABLE, "Exercising at this time is never best, whatever the spot.");
  }
}
