package org.contango.contract;

import org.contango.math.Require;

/** Sorts a contract's dates into periods. */
final class Periods {
  /** A date this little before the start of a period is that start, typed to fewer digits. */
  private static final double SAME_TIME = 1e-9;

  private Periods() {}

  /** For each date, the last period that has started by then, or -1. */
  static int[] of(Timetable dates, double[] starts) {
    int[] periods = new int[dates.size()];
    int period = -1;
    for (int i = 0; i < periods.length; i++) {
      while (period + 1 < starts.length && starts[period + 1] <= dates.time(i) + SAME_TIME) {
        period++;
      }
      periods[i] = period;
    }
    return periods;
  }

  /** The same for a deal's terms, whose first period also covers earlier dates. */
  static int[] ofTerms(Timetable dates, double[] starts) {
    int[] periods = of(dates, starts);
    for (int i = 0; i < periods.length && periods[i] < 0; i++) {
      periods[i] = 0;
    }
    return periods;
  }

  static void requireOrder(double[] starts) {
    Require.between("The number of dates in term_dates", starts.length, 1, Timetable.MAX_DATES);
    Require.increasing("term_dates, in years from today,", starts);
  }

  /** A key's name, with the number of its period where there are several. */
  static String name(String key, int period, int count) {
    return count == 1 ? key : key + " of period " + (period + 1);
  }
}
