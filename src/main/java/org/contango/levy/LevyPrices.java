package org.contango.levy;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.OptionalDouble;
import org.contango.math.DomainException;
import org.contango.math.linear.Vectors;

/**
 * Prices under a {@link LevyModel} in terms of Y, the factors less their path from an anchor: a
 * commodity's price at a time is scale * exp(loading . Y).
 *
 * @param anchor the factors at the origin. With a futures curve, their distance from its path.
 * @param origin the time at which Y is 0, and from which the times here count
 * @param spots today's, from which a futures curve starts
 * @param delivery that of the future which is quoted in place of the spot
 */
record LevyPrices(
    LevyModel model,
    ImmutableDoubleArray anchor,
    double origin,
    ImmutableDoubleArray spots,
    OptionalDouble delivery) {

  /** The quotes from these spots today. The anchor is at these log spots. */
  static LevyPrices today(
      LevyModel model, double[] logSpots, double[] spots, OptionalDouble delivery) {
    double[] anchor =
        model.curves().futures().isEmpty()
            ? model.start(logSpots)
            : new double[model.factors().size()];
    return new LevyPrices(
        model,
        ImmutableDoubleArray.copyOf(anchor),
        0,
        ImmutableDoubleArray.copyOf(spots),
        delivery);
  }

  /** The mean of a commodity's spot at this time. */
  double future(int commodity, double time) {
    double future = scale(commodity, time, time);
    if (!(future > 1e-100 && future < 1e100)) {
      throw new DomainException(
          "The model's forward is beyond what can be computed. Check sigma, kappa, the jumps and"
              + " the level.");
    }
    return future;
  }

  double scale(int commodity, double time) {
    double due = delivery.orElse(time);
    return scale(commodity, due, due - time);
  }

  double[] loading(int commodity, double time) {
    double[] row = model.loading().row(commodity);
    return delivery.isEmpty()
        ? row
        : Vectors.apply(row, model.factors().decay(delivery.getAsDouble() - time));
  }

  /** The future for this delivery where Y is 0, with this long still to run. */
  private double scale(int commodity, double due, double remaining) {
    double[] row = model.loading().row(commodity);
    double convexity = logMoment(row, remaining);
    if (model.curves().futures().isEmpty()) {
      double path = Vectors.dot(row, model.factors().path(anchor.toArray(), due));
      double carry = model.curves().carried() ? model.curves().rates().integral(origin + due) : 0;
      return model.levels().get(commodity) * Math.exp(path + carry + convexity);
    }
    double shift = Vectors.form(row, model.factors().decay(due), anchor.toArray());
    double whole = remaining == origin + due ? convexity : logMoment(row, origin + due);
    return model.curves().futures().get(commodity).price(spots.get(commodity), origin + due)
        * Math.exp(shift + convexity - whole);
  }

  private double logMoment(double[] row, double time) {
    double moment = time == 0 ? 0 : new FactorNoise(model.factors(), time).logMoment(row);
    if (!Double.isFinite(moment)) {
      throw new DomainException(
          "jump_up_mean or jump_down_mean is so large that, carried through kappa and loading, it"
              + " makes the forward infinite.");
    }
    return moment;
  }
}
