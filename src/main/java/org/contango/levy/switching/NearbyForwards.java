package org.contango.levy.switching;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.contango.engine.spot.SpotBucket;
import org.contango.math.Memo;
import org.contango.math.polynomial.Barycentric;
import org.contango.regime.OneFactorModel;

/**
 * A regime model's forward as a cubic in the log spot, over one bucket of spots. Each exact value
 * is a solve, which would cost a ticking cell more than its grid's look-up does.
 */
final class NearbyForwards implements Memo.Product {
  private static final SpotBucket BUCKET = new SpotBucket(1.0 / 16);
  private static final double[] OFFSETS = {-0.029, -0.012, 0.012, 0.029};
  private static final Barycentric CUBIC = new Barycentric(OFFSETS);

  private final double[] logForwards;

  private record Recipe(OneFactorModel model, OptionalDouble delivery, double time, double centre)
      implements Memo.Recipe<NearbyForwards> {
    @Override
    public NearbyForwards make(Memo memo) {
      return new NearbyForwards(
          Arrays.stream(OFFSETS)
              .map(
                  offset ->
                      new SwitchingDynamics(model, Math.exp(centre + offset), delivery, memo)
                          .exactForward(time))
              .map(Math::log)
              .toArray());
    }
  }

  private NearbyForwards(double[] logForwards) {
    this.logForwards = logForwards;
  }

  /** For a model with no futures curve. */
  static double of(
      OneFactorModel model, double spot, OptionalDouble delivery, double time, Memo memo) {
    double centre = BUCKET.round(Math.log(spot));
    double[] known = memo.get(new Recipe(model, delivery, time, centre)).logForwards;
    return Math.exp(CUBIC.interpolate(known, Math.log(spot) - centre));
  }

  @Override
  public long bytes() {
    return 100;
  }
}
