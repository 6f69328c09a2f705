package org.contango.engine.spot;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.market.Curves;
import org.contango.market.FuturesCurve;
import org.contango.math.Knots;

/** Finds where the curves bend or step within the life of a contract that is always watched. */
public final class CurveBreaks {
  /** Points of the curves this close, three seconds, to one another or to an end are one. */
  private static final double SAME = 1e-7;

  private CurveBreaks() {}

  /**
   * The span from one time to another, with its own times counted from the first.
   *
   * @param side 1 where the higher of the two prices at a step decides, and -1 for the lower
   */
  public static WatchedPeriod of(Curves curves, double from, double to, int side) {
    Knots rates = curves.rates().rates();
    DoubleStream points =
        DoubleStream.concat(
            curves.futures().stream().map(FuturesCurve::prices).flatMapToDouble(CurveBreaks::times),
            rates.size() > 1 ? times(rates) : DoubleStream.empty());
    ImmutableDoubleArray.Builder breaks = ImmutableDoubleArray.builder();
    ImmutableDoubleArray.Builder quotes = ImmutableDoubleArray.builder();
    double previous = from;
    for (double time : points.sorted().toArray()) {
      if (time > previous + SAME && time < to - SAME) {
        breaks.add(time - from);
        quotes.add(time - from + (side * step(curves, time) > 0 ? WatchedPeriod.INSTANT : 0));
        previous = time;
      }
    }
    return new WatchedPeriod(breaks.add(to - from).build(), quotes.add(to - from).build());
  }

  private static DoubleStream times(Knots knots) {
    return IntStream.range(0, knots.size()).mapToDouble(knots::time);
  }

  /** Whether the futures curve is made of steps. */
  public static boolean stepped(Curves curves) {
    return curves.futures().stream()
        .anyMatch(curve -> curve.interpolation() == FuturesCurve.Interpolation.STEP);
  }

  /** How far the futures curve rises straight after this time, which is not today. */
  private static double step(Curves curves, double time) {
    if (!stepped(curves)) {
      return 0;
    }
    FuturesCurve curve = curves.futures().get(0);
    return curve.price(1, time + SAME) - curve.price(1, time);
  }
}
