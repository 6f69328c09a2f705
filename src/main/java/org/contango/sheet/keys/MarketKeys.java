package org.contango.sheet.keys;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.market.DiscountCurve;
import org.contango.market.FuturesCurve;
import org.contango.math.Matrix;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.Key.Shape;

/** The keys of the zero curve and of the futures curve, which the models share. */
public final class MarketKeys {
  public static final Key RATE =
      Key.of(
              "rate",
              Shape.LIST,
              AllowedRange.RATE,
              "The interest rate, continuously compounded; with rate_times, the zero rates.")
          .alias("r", "rates", "interest_rate", "risk_free_rate");
  public static final Key RATE_TIMES =
      Key.of("rate_times", Shape.TENORS, "The times of the zero rates in rate.")
          .alias("rate_dates")
          .withValuesIn("rate");
  public static final Key CURVE_TIMES =
      Key.of("curve_times", Shape.TIMES, "The delivery times of a futures curve to reproduce.")
          .alias("curve_dates")
          .withValuesIn("curve_prices");
  public static final Key CURVE_PRICES =
      Key.of(
          "curve_prices",
          Shape.MATRIX,
          AllowedRange.POSITIVE,
          "The futures prices at curve_times, a row for each commodity.");
  static final Key CURVE_INTERPOLATION =
      Key.word(
          "curve_interpolation",
          "Between deliveries: linear in the log price, or the next delivery's price.",
          "linear",
          "step");

  public static final List<Key> RATES = List.of(RATE, RATE_TIMES);
  public static final List<Key> FUTURES = List.of(CURVE_TIMES, CURVE_PRICES, CURVE_INTERPOLATION);

  private MarketKeys() {}

  /** One rate or a zero curve. A function that discounts refuses a model with neither. */
  public static DiscountCurve discountCurve(Settings settings) {
    settings.requireFor(RATE, RATE_TIMES);
    if (settings.has(RATE_TIMES)) {
      ImmutableDoubleArray times = settings.times(RATE_TIMES);
      double[] rates = settings.columns(RATE, times.length(), "rate_time");
      return DiscountCurve.of(times, ImmutableDoubleArray.copyOf(rates));
    }
    if (settings.width(RATE) > 1) {
      throw CellError.value(
          "rate has %s values. Give one, or add rate_times to make them a zero curve."
              .formatted(settings.width(RATE)));
    }
    return DiscountCurve.flat(settings.has(RATE) ? settings.number(RATE) : 0);
  }

  /** A futures curve for each commodity, or none. */
  public static List<FuturesCurve> futuresCurves(Settings settings, int commodities) {
    settings.requireFor(CURVE_TIMES, CURVE_PRICES);
    settings.requireFor(CURVE_PRICES, CURVE_TIMES);
    if (!settings.has(CURVE_PRICES)) {
      return List.of();
    }
    Matrix prices = settings.matrix(CURVE_PRICES);
    if (prices.rows() != commodities) {
      throw CellError.value(
          "curve_prices has %s rows, but needs %s: one for each commodity."
              .formatted(prices.rows(), commodities));
    }
    ImmutableDoubleArray times = settings.times(CURVE_TIMES);
    FuturesCurve.Interpolation between =
        settings.choice(CURVE_INTERPOLATION, FuturesCurve.Interpolation.class);
    return IntStream.range(0, commodities)
        .mapToObj(
            row -> FuturesCurve.of(times, ImmutableDoubleArray.copyOf(prices.row(row)), between))
        .toList();
  }
}
