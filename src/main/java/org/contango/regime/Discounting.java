package org.contango.regime;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.contango.market.Curves;
import org.contango.math.DomainException;
import org.contango.math.Knots;

/** Refuses a model that has an interest rate both in its regimes and in its curves. */
final class Discounting {
  private Discounting() {}

  static void requireOnce(DoubleStream ownRates, Curves curves) {
    if (discounts(curves) && ownRates.anyMatch(rate -> rate != 0)) {
      throw new DomainException(
          "The regimes have a rate and so do the curves, which would discount twice. Use"
              + " Curves.NONE, or give each regime the rate 0.");
    }
  }

  /** A random short rate discounts by itself, so a zero curve can only be what it is fitted to. */
  static void requireFitted(boolean fitted, Curves curves) {
    if (discounts(curves) && !fitted) {
      throw new DomainException(
          "The model has a short rate and the curves have a rate too, which would discount twice."
              + " Use Curves.NONE, or set fitted to fit the short rate to them.");
    }
  }

  private static boolean discounts(Curves curves) {
    Knots zero = curves.rates().rates();
    return IntStream.range(0, zero.size()).anyMatch(i -> zero.value(i) != 0);
  }
}
