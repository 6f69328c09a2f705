package org.contango.exchange;

import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.SATURDAY;
import static java.time.DayOfWeek.SUNDAY;
import static java.time.DayOfWeek.THURSDAY;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The weekdays on which a market is closed. */
enum Holidays {
  NONE,
  NYMEX,
  /** The bank holidays of England and Wales. */
  ENGLAND,
  /** The days on which Brent has no settlement price. */
  BRENT_SETTLEMENT;

  private static final int LAST = -1;

  // Error Prone wants an enum to be immutable, and this only remembers what the rules give.
  @SuppressWarnings("ImmutableEnumChecker")
  private final Map<Integer, Set<LocalDate>> byYear = new ConcurrentHashMap<>();

  boolean contains(LocalDate day) {
    return byYear.computeIfAbsent(day.getYear(), this::of).contains(day);
  }

  private Set<LocalDate> of(int year) {
    return switch (this) {
      case NONE -> Set.of();
      case NYMEX -> nymex(year);
      case ENGLAND -> england(year);
      case BRENT_SETTLEMENT ->
          Set.of(
              mondayIfSunday(LocalDate.of(year, 1, 1)),
              easter(year).minusDays(2),
              mondayIfSunday(LocalDate.of(year, 12, 25)));
    };
  }

  private static Set<LocalDate> nymex(int year) {
    Set<LocalDate> days =
        new HashSet<>(
            List.of(
                mondayIfSunday(LocalDate.of(year, 1, 1)),
                weekday(year, 1, 3, MONDAY), // Martin Luther King Day
                weekday(year, 2, 3, MONDAY), // Presidents' Day
                easter(year).minusDays(2),
                weekday(year, 5, LAST, MONDAY), // Memorial Day
                nearestWeekday(LocalDate.of(year, 7, 4)),
                weekday(year, 9, 1, MONDAY), // Labor Day
                weekday(year, 11, 4, THURSDAY), // Thanksgiving
                nearestWeekday(LocalDate.of(year, 12, 25))));
    if (year >= 2022) {
      days.add(nearestWeekday(LocalDate.of(year, 6, 19)));
    }
    return days;
  }

  private static Set<LocalDate> england(int year) {
    LocalDate christmas = weekdayFrom(LocalDate.of(year, 12, 25));
    Set<LocalDate> days =
        new HashSet<>(
            List.of(
                weekdayFrom(LocalDate.of(year, 1, 1)),
                easter(year).minusDays(2),
                easter(year).plusDays(1),
                year == 2020 ? LocalDate.of(year, 5, 8) : weekday(year, 5, 1, MONDAY),
                year == 2022 ? LocalDate.of(year, 6, 2) : weekday(year, 5, LAST, MONDAY),
                weekday(year, 8, LAST, MONDAY),
                christmas,
                weekdayFrom(christmas.plusDays(1))));
    // The jubilee, the state funeral and the coronation.
    days.addAll(
        List.of(LocalDate.of(2022, 6, 3), LocalDate.of(2022, 9, 19), LocalDate.of(2023, 5, 8)));
    return days;
  }

  private static LocalDate weekday(int year, int month, int ordinal, DayOfWeek day) {
    return LocalDate.of(year, month, 1).with(TemporalAdjusters.dayOfWeekInMonth(ordinal, day));
  }

  private static LocalDate mondayIfSunday(LocalDate day) {
    return day.getDayOfWeek() == SUNDAY ? day.plusDays(1) : day;
  }

  private static LocalDate nearestWeekday(LocalDate day) {
    return day.getDayOfWeek() == SATURDAY ? day.minusDays(1) : mondayIfSunday(day);
  }

  private static LocalDate weekdayFrom(LocalDate day) {
    return day.getDayOfWeek() == SATURDAY ? day.plusDays(2) : mondayIfSunday(day);
  }

  /** Easter Sunday, by the anonymous Gregorian computus. */
  private static LocalDate easter(int year) {
    int golden = year % 19;
    int century = year / 100;
    int lunarCorrection = (century - (century + 8) / 25 + 1) / 3;
    int toFullMoon = (19 * golden + century - century / 4 - lunarCorrection + 15) % 30;
    int toSunday = (32 + 2 * (century % 4) + 2 * (year % 100 / 4) - toFullMoon - year % 4) % 7;
    int weeksBack = (golden + 11 * toFullMoon + 22 * toSunday) / 451;
    return LocalDate.of(year, 3, 22).plusDays(toFullMoon + toSunday - 7L * weeksBack);
  }
}
