package org.contango.engine.regression;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.contango.contract.Storage;
import org.contango.contract.Swing;
import org.contango.contract.Timetable;
import org.contango.contract.VolumeDeal;
import org.contango.contract.Volumes;
import org.contango.contract.Volumes.Range;
import org.contango.crosby.CrosbySpot;
import org.contango.engine.factor.FactorModel;
import org.contango.engine.volume.VolumeProblem;
import org.contango.levy.LevyFactors;
import org.contango.levy.LevyModel;
import org.contango.market.VolumePlan;
import org.contango.math.Memo;
import org.contango.sheet.keys.ModelType;
import org.contango.sheet.keys.TypedModel;
import org.contango.sheet.models.CrosbyModels;
import org.contango.sheet.models.LevyModels;

/** A gas market on 15 March 2027, with models of it and deals in it. */
final class Cases {
  static final double SPOT = 2.6;

  static final String MONTHS =
      "2027-04-30 2027-05-31 2027-06-30 2027-07-31 2027-08-31 2027-09-30 2027-10-31 2027-11-30"
          + " 2027-12-31 2028-01-31 2028-02-29 2028-03-31";

  private static final String MARKET =
      "; rate=0.04; valuation_date=2027-03-15; curve_interpolation=step; curve_times="
          + MONTHS
          + "; curve_prices=2.62 2.66 2.75 2.84 2.88 2.86 2.95 3.28 3.71 3.94 3.76 3.31";

  static final String ONE = "model=levy; level=3; kappa=4; sigma=0.7";
  static final String TWO = "model=levy; level=3; kappa=12 0.3; sigma=0.9 0.25; correlation=0.3";

  static final String THREE =
      "model=crosby; eta=0 0.22 0.12; chi=0.9 0 0; decay=25 0 0; scale_times="
          + MONTHS
          + "; factor_scale=1 1 1 1 1 1 1 1 1 1 1 1 | 1 1 1 1 1 1 1 1 1 1 1 1 | 0.309 -0.201 -0.671"
          + " -0.950 -0.977 -0.732 -0.301 0.226 0.678 0.957 0.971 0.738";

  static final String SPIKES =
      "model=levy; level=3; kappa=3 80; sigma=0.6 0; jump_rate=0 10; jump_up_probability=0.9;"
          + " jump_up_mean=0.4; jump_down_mean=0.2";

  static final String CROSBY_JUMPS =
      "model=crosby; eta=0.2 0.1; chi=0.5 0.6; decay=2 20; correlation=0.2; jump_rate=3 1;"
          + " jump_size=0.5 -0.1; jump_decay=15 0; jump_sigma=0 0.15";

  /** Every day from 1 April 2027 to 31 March 2028. */
  static final Timetable YEAR = days(17, 366, 1);

  /** Every day from 1 November. */
  static final Timetable WINTER = days(231, 152, 1);

  static final Timetable WEEKS = days(18, 52, 7);

  static final Swing WINTER_SWING =
      new Swing(3.6, new Range(0, 7350), new Range(440_000, 735_000), false);

  private Cases() {}

  static Timetable days(int first, int count, int apart) {
    return new Timetable(
        ImmutableDoubleArray.copyOf(
            IntStream.range(0, count).mapToDouble(i -> (first + apart * i) / 365.0)));
  }

  static Storage store(double injection, double withdrawal) {
    return new Storage(
        new Range(0, 1e6),
        0,
        0,
        Storage.Rates.flat(injection, withdrawal),
        new Storage.Costs(0.02, 0.01, 0));
  }

  /** A LevyModel or a CrosbySpot in this market. */
  static Object model(String text) {
    List<ModelType<?>> types = new ArrayList<>(LevyModels.ALL);
    types.add(CrosbyModels.ON_CURVE);
    return new TypedModel.Reader<Object>("TEST", types, List.of(), types)
        .read(text + MARKET, List.of())
        .build();
  }

  static FactorModel factors(String text) {
    Object model = model(text);
    return model instanceof LevyModel levy
        ? LevyFactors.of(levy, SPOT)
        : ((CrosbySpot) model).factors(SPOT);
  }

  static VolumePlan plan(String model, Volumes volumes, Timetable dates) {
    return plan(model, VolumeDeal.of(volumes), dates);
  }

  static VolumePlan plan(String model, VolumeDeal deal, Timetable dates) {
    return RegressionEngine.bounded(
        factors(model), new VolumeProblem(deal, dates), OptionalDouble.empty(), Memo.NONE);
  }
}
