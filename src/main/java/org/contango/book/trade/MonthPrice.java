package org.contango.book.trade;

import org.contango.math.Require;

/**
 * How a month's floating price is fixed and paid.
 *
 * @param earlyRoll whether an average leaves the front future a day before its last trade
 * @param payLag the business days from the last fixing to the payment
 */
public record MonthPrice(Fixing fixing, boolean earlyRoll, int payLag) {
  public static final int MAX_LAG = 250;

  /** Which prices make the month's. */
  public enum Fixing {
    /** The mean of the front future over the calendar month's settlement days. */
    AVERAGE,
    /** The named contract's price on its last trade date. */
    LAST
  }

  public MonthPrice {
    Require.between("pay_lag", payLag, 0, MAX_LAG);
  }

  /** Gas fixes on the last trade date, and all else on the average. Payment is at once. */
  public static MonthPrice usualFor(String symbol) {
    return new MonthPrice(symbol.equals("NG") ? Fixing.LAST : Fixing.AVERAGE, false, 0);
  }
}
