package org.contango.exchange;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The weekdays on which a market is open. {@link Listings} has each symbol's. */
public final class BusinessDays {
  private final Holidays holidays;
  private final Set<LocalDate> added;

  BusinessDays(Holidays holidays, Set<LocalDate> added) {
    this.holidays = holidays;
    this.added = added;
  }

  public boolean contains(LocalDate day) {
    DayOfWeek weekday = day.getDayOfWeek();
    return weekday != DayOfWeek.SATURDAY
        && weekday != DayOfWeek.SUNDAY
        && !holidays.contains(day)
        && !added.contains(day);
  }

  /** So many business days after the day, or before it if the count is negative. */
  public LocalDate plus(LocalDate day, int count) {
    LocalDate reached = day;
    for (int left = Math.abs(count); left > 0; ) {
      reached = reached.plusDays(Integer.signum(count));
      left -= contains(reached) ? 1 : 0;
    }
    return reached;
  }

  /** The month's business days, in order. */
  public List<LocalDate> in(YearMonth month) {
    List<LocalDate> days = new ArrayList<>();
    for (int day = 1; day <= month.lengthOfMonth(); day++) {
      if (contains(month.atDay(day))) {
        days.add(month.atDay(day));
      }
    }
    return days;
  }
}
