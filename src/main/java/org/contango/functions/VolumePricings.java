package org.contango.functions;

import static org.contango.functions.MrfstPricings.EXERCISES;
import static org.contango.functions.MrfstPricings.MONTE_CARLO;
import static org.contango.sheet.pricing.Parameters.EXPIRY;
import static org.contango.sheet.pricing.Parameters.SPOT;
import static org.contango.sheet.pricing.VolumeKeys.FACILITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.contango.contract.Timetable;
import org.contango.contract.VolumeDeal;
import org.contango.contract.Volumes.Range;
import org.contango.crosby.CrosbySpot;
import org.contango.engine.deal.DealPricer;
import org.contango.engine.spot.PricerSettings;
import org.contango.levy.Mrfst;
import org.contango.levy.SpotModel;
import org.contango.market.Valuation;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.ModelType;
import org.contango.sheet.models.CrosbyModels;
import org.contango.sheet.models.LevyModels;
import org.contango.sheet.pricing.Inputs;
import org.contango.sheet.pricing.Parameter;
import org.contango.sheet.pricing.Parameters;
import org.contango.sheet.pricing.PlanTable;
import org.contango.sheet.pricing.Pricing;
import org.contango.sheet.pricing.VolumeKeys;

/** What swing and storage read, under a {@link SpotModel} or a {@link CrosbySpot}. */
final class VolumePricings {
  /** The option strikes stands in for it. */
  private static final Parameter<Double> STRIKE = Parameters.STRIKE.optional();

  private static final Parameter<Double> MIN_TOTAL =
      Parameter.number("min_total", VolumeKeys.SIGNED_VOLUME);
  private static final Parameter<Double> MAX_TOTAL =
      Parameter.number("max_total", VolumeKeys.SIGNED_VOLUME);

  static final Pricing<Object> SWING =
      declared(
          Pricing.of("MRFST_SWING", models())
              .arguments(SPOT, STRIKE, EXPIRY, EXERCISES, MIN_TOTAL, MAX_TOTAL)
              .options(VolumeKeys.SWING_KEYS.toArray(Key[]::new)),
          in ->
              VolumeKeys.swing(
                  in.settings(),
                  in.find(STRIKE),
                  new Range(in.get(MIN_TOTAL), in.get(MAX_TOTAL)),
                  in.elapsed()));

  static final Pricing<Object> STORAGE =
      declared(
          Pricing.of("MRFST_STORAGE", models()).arguments(SPOT, EXPIRY, EXERCISES, FACILITY),
          in -> VolumeKeys.storage(in.dated(in.get(FACILITY)), in.elapsed()));

  private VolumePricings() {}

  private static List<ModelType<?>> models() {
    List<ModelType<?>> models = new ArrayList<>(LevyModels.ALL);
    models.add(CrosbyModels.ON_CURVE);
    return models;
  }

  private static Pricing<Object> declared(
      Pricing.Builder<Object> builder, Function<Inputs<Object>, VolumeDeal> terms) {
    Function<Inputs<Object>, Valuation> intrinsic =
        in -> pricer(in).intrinsic(terms.apply(in), dates(in));
    return builder
        .methods(MONTE_CARLO)
        .output("intrinsic", in -> intrinsic.apply(in).value())
        .outputFromPrice("extrinsic", (in, price) -> price.value() - intrinsic.apply(in).value())
        .table(
            "plan",
            PlanTable.COLUMNS,
            in ->
                PlanTable.rows(
                    pricer(in).plan(terms.apply(in), dates(in)), in.settings().calendar()))
        .curveDeltas(in -> curveDeltas(pricer(in), terms.apply(in), dates(in)))
        .slopesBy(
            (in, order) ->
                pricer(in, own -> own.sureOfDerivative(order)).value(terms.apply(in), dates(in)))
        .repricedBy(
            (in, centre) -> pricer(in, own -> own.near(centre)).value(terms.apply(in), dates(in)))
        .pricedBy(in -> pricer(in).value(terms.apply(in), dates(in)));
  }

  private static Optional<double[]> curveDeltas(
      DealPricer pricer, VolumeDeal deal, Timetable dates) {
    return pricer.hedgesByRepricing(deal, dates)
        ? Optional.empty()
        : Optional.of(pricer.hedge(deal, dates).byCurvePoint().toArray());
  }

  private static Timetable dates(Inputs<?> in) {
    return new Timetable(in.dates(EXERCISES));
  }

  private static DealPricer pricer(Inputs<Object> in) {
    return pricer(in, UnaryOperator.identity());
  }

  /** Only a spot model has the Fourier grid, which the change is for. */
  private static DealPricer pricer(Inputs<Object> in, UnaryOperator<Mrfst> change) {
    double spot = in.get(SPOT);
    if (in.model() instanceof CrosbySpot crosby) {
      double tolerance = in.tolerance(0);
      PricerSettings settings = PricerSettings.standard(in.memo());
      settings = tolerance > 0 ? settings.withTolerance(tolerance) : settings;
      settings = in.method().equals(MONTE_CARLO) ? settings.simulated(in.sampling()) : settings;
      return DealPricer.of(crosby.factors(spot), crosby.curve(), settings);
    }
    return change.apply(MrfstPricings.pricer((SpotModel) in.model(), in)).deals(spot);
  }
}
