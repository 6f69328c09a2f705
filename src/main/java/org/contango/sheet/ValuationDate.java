package org.contango.sheet;

import org.contango.math.Digits;
import org.jspecify.annotations.Nullable;

/**
 * Turns moments into years from the valuation date, counting ACT/365F.
 *
 * @param from1904 whether serials count from 1904, which matters only beside ISO text
 */
public record ValuationDate(@Nullable TypedTime today, boolean from1904) {
  private static final int DAYS_TO_1904 = 1462;
  private static final double SECONDS_A_DAY = 86_400;

  /** The years to a moment, which may lie in the past. */
  public double years(String name, TypedTime moment) {
    if (!moment.isDate()) {
      return moment.value();
    }
    if (today == null) {
      throw CellError.value(
          ("%s is the date %s, which needs today's. Add the key valuation_date to the model or the"
                  + " options, or give the time in years.")
              .formatted(name, moment.text()));
    }
    double years = (day(moment) - day(today)) / 365;
    // Fifty calendar years hold up to 13 leap days.
    if (Math.abs(years) > TypedTime.MAX_YEARS + 13 / 365.0) {
      throw CellError.num(
          "%s is %s, which is %s years from valuation_date %s, but may be at most %s."
              .formatted(
                  name,
                  moment.text(),
                  Digits.rounded(years, 4),
                  today.text(),
                  TypedTime.MAX_YEARS));
    }
    return years;
  }

  /** The years to a moment that must not have passed. */
  public double yearsAhead(String name, TypedTime moment) {
    double years = years(name, moment);
    if (years >= 0) {
      return years;
    }
    if (today == null || !moment.isDate()) {
      throw CellError.num(
          name + " is " + moment.text() + ", which is in the past. It must be 0 or more.");
    }
    boolean maybe1904 =
        !from1904 && moment.kind() == TypedTime.Kind.SERIAL && today.kind() == TypedTime.Kind.ISO;
    throw CellError.num(
        "%s is %s, which is before valuation_date %s. It must be on or after it."
                .formatted(name, moment.text(), today.text())
            + (maybe1904 ? " If this workbook counts dates from 1904, add date_system=1904." : ""));
  }

  /** The date serial of a time, in the workbook's own system; the years if today is not known. */
  public double shown(double years) {
    if (today == null) {
      return years;
    }
    // Rounding to the second undoes that of the division by 365.
    double day = Math.rint((day(today) + 365 * years) * SECONDS_A_DAY) / SECONDS_A_DAY;
    return day - (from1904 ? DAYS_TO_1904 : 0);
  }

  private double day(TypedTime date) {
    return date.value() + (from1904 && date.kind() == TypedTime.Kind.SERIAL ? DAYS_TO_1904 : 0);
  }
}
