package org.contango.book;

import com.google.common.primitives.ImmutableDoubleArray;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Require;

/**
 * Every pair of a price shift and a volatility shift.
 *
 * @param priceShifts each multiplies every future by 1 + shift. Fixings stay.
 * @param volatilityShifts each is added to every volatility
 */
public record ScenarioGrid(
    ImmutableDoubleArray priceShifts, ImmutableDoubleArray volatilityShifts) {
  public static final int MAX_SCENARIOS = 10_000;

  public ScenarioGrid {
    long size = (long) priceShifts.length() * volatilityShifts.length();
    if (size < 1 || size > MAX_SCENARIOS) {
      throw new DomainException(
          "price_shifts and vol_shifts make %s scenarios, but must make from 1 to %s."
              .formatted(size, MAX_SCENARIOS));
    }
    priceShifts.forEach(shift -> require("price_shifts", shift, shift > -1 && shift < 5, 500));
    volatilityShifts.forEach(shift -> require("vol_shifts", shift, Math.abs(shift) < 1, 100));
  }

  public int size() {
    return priceShifts.length() * volatilityShifts.length();
  }

  private static void require(String name, double shift, boolean holds, int percent) {
    if (!holds) {
      String shown = Digits.exact(Require.finite(name, shift));
      throw new DomainException(
          "%s has %s, but each must be above -100%% and below %s%%. For %s per cent write %s%%."
              .formatted(name, shown, percent, shown, shown));
    }
  }
}
