package org.contango.market;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.stream.IntStream;
import org.contango.math.DomainException;
import org.contango.math.Knots;
import org.contango.math.Require;

/**
 * Today's futures prices by delivery time, flat beyond the last. Delivery today is the spot, so a
 * point at time 0, which a curve has on each expiry day, is left out.
 */
public record FuturesCurve(Knots prices, Interpolation interpolation) {
  /** The price between two deliveries. */
  public enum Interpolation {
    /** Linear in the log price, starting from today's spot. */
    LINEAR,
    /** The price of the first delivery at or after the time. */
    STEP
  }

  public FuturesCurve {
    Require.notNegative("curve_times", prices.time(0));
    for (int i = 0; i < prices.size(); i++) {
      Require.positive("curve_prices", prices.value(i));
    }
    if (prices.time(0) == 0) {
      prices = withoutFirst(prices);
    }
  }

  private static Knots withoutFirst(Knots prices) {
    if (prices.size() == 1) {
      throw new DomainException(
          "curve_times has only today, whose price is the spot. Add a later delivery.");
    }
    return Knots.of(
        "curve_times",
        ImmutableDoubleArray.copyOf(IntStream.range(1, prices.size()).mapToDouble(prices::time)),
        "curve_prices",
        ImmutableDoubleArray.copyOf(IntStream.range(1, prices.size()).mapToDouble(prices::value)));
  }

  public static FuturesCurve of(
      ImmutableDoubleArray times, ImmutableDoubleArray prices, Interpolation interpolation) {
    return new FuturesCurve(Knots.of("curve_times", times, "curve_prices", prices), interpolation);
  }

  /** The future for this delivery. Delivery today is the spot. */
  public double price(double spot, double time) {
    if (time <= 0) {
      return spot;
    }
    int next = prices.atOrAfter(time);
    if (interpolation == Interpolation.STEP || time >= prices.time(next)) {
      return prices.value(next);
    }
    double startTime = next == 0 ? 0 : prices.time(next - 1);
    double start = next == 0 ? spot : prices.value(next - 1);
    double share = (time - startTime) / (prices.time(next) - startTime);
    return start * Math.pow(prices.value(next) / start, share);
  }
}
