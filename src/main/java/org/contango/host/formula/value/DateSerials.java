package org.contango.host.formula.value;

import java.time.LocalDate;
import java.time.YearMonth;

/**
 * Excel's two ways of numbering days. The 1900 system has a day 0 of January 1900 and a 29 February
 * 1900, neither of which a {@link LocalDate} can hold.
 */
public enum DateSerials {
  FROM_1900(LocalDate.of(1899, 12, 30)),
  FROM_1904(LocalDate.of(1904, 1, 1));

  public static final int SECONDS_A_DAY = 86_400;

  /** The serial of 29 February 1900. */
  private static final int FALSE_LEAP_DAY = 60;

  private final long epoch;

  /** A date as Excel's calendar has it. Months count from 1. */
  public record Day(int year, int month, int day) {
    public int daysInMonth() {
      return year == 1900 && month == 2 ? 29 : YearMonth.of(year, month).lengthOfMonth();
    }

    public boolean isEndOfFebruary() {
      return month == 2 && day == daysInMonth();
    }
  }

  DateSerials(LocalDate epoch) {
    this.epoch = epoch.toEpochDay();
  }

  public static DateSerials of(boolean from1904) {
    return from1904 ? FROM_1904 : FROM_1900;
  }

  /** A month or a day outside its range carries over, as in DATE. */
  public long serial(int year, int month, int day) {
    long first = LocalDate.of(year, 1, 1).plusMonths(month - 1L).toEpochDay() - epoch;
    return first + day - (this == FROM_1900 && first <= FALSE_LEAP_DAY ? 2 : 1);
  }

  /** Whether the number is a date, from the first day to the end of 9999. */
  public boolean isDate(double serial) {
    return serial >= 0 && serial < (double) serial(10_000, 1, 1);
  }

  public Day day(int serial) {
    boolean early = this == FROM_1900 && serial <= FALSE_LEAP_DAY;
    if (early && (serial == 0 || serial == FALSE_LEAP_DAY)) {
      return serial == 0 ? new Day(1900, 1, 0) : new Day(1900, 2, 29);
    }
    LocalDate date = LocalDate.ofEpochDay(epoch + serial + (early ? 1 : 0));
    return new Day(date.getYear(), date.getMonthValue(), date.getDayOfMonth());
  }

  /** 0 for Monday to 6 for Sunday. */
  public int weekday(long serial) {
    return Math.floorMod(epoch + serial + 3, 7);
  }
}
