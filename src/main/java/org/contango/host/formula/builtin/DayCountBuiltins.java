package org.contango.host.formula.builtin;

import com.google.common.base.CharMatcher;
import java.time.Year;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.contango.host.formula.value.DateSerials;
import org.contango.host.formula.value.DateSerials.Day;
import org.contango.sheet.CellError;

/** The time between two dates: in days, working days, months, or years on a day-count basis. */
final class DayCountBuiltins {
  private static final String SATURDAY_AND_SUNDAY = "0000011";

  private DayCountBuiltins() {}

  /** The weekend has a 1 for each day off, from Monday. */
  private record WorkingWeek(DateSerials dates, String weekend, Set<Integer> holidays) {
    boolean isWeekday(int serial) {
      return weekend.charAt(dates.weekday(serial)) == '0';
    }
  }

  static void register(Builtins table) {
    table.add("DAYS", "vv", call -> call.date(0) - call.date(1));
    table.add("DAYS360", "vv|v", DayCountBuiltins::days360);
    table.add("YEARFRAC", "tt|t", DayCountBuiltins::yearFraction);
    table.add("DATEDIF", "vvv", DayCountBuiltins::difference);
    table.add("NETWORKDAYS", "tt|a", call -> workingDays(call, week(call, SATURDAY_AND_SUNDAY, 2)));
    table.add("NETWORKDAYS.INTL", "tt|va", call -> workingDays(call, week(call, weekend(call), 3)));
    table.add("WORKDAY", "tt|a", call -> workday(call, week(call, SATURDAY_AND_SUNDAY, 2)));
    table.add("WORKDAY.INTL", "tt|va", call -> workday(call, week(call, weekend(call), 3)));
  }

  private static int days360(Day from, int fromDay, Day to, int toDay) {
    return 360 * (to.year() - from.year()) + 30 * (to.month() - from.month()) + toDay - fromDay;
  }

  private static int european(Day from, Day to) {
    return days360(from, Math.min(30, from.day()), to, Math.min(30, to.day()));
  }

  private static int days360(BuiltinCall call) {
    Day from = DateBuiltins.day(call, 0);
    Day to = DateBuiltins.day(call, 1);
    int start = from.isEndOfFebruary() ? 30 : Math.min(30, from.day());
    return call.flag(2)
        ? european(from, to)
        : days360(from, start, to, start == 30 ? Math.min(30, to.day()) : to.day());
  }

  private static double yearFraction(BuiltinCall call) {
    int first = Math.min(call.date(0), call.date(1));
    int last = Math.max(call.date(0), call.date(1));
    Day from = call.dates().day(first);
    Day to = call.dates().day(last);
    return switch ((int) Math.floor(call.number(2))) {
      case 0 -> american(from, to) / 360.0;
      case 1 -> (last - first) / actualYear(call.dates(), first, last);
      case 2 -> (last - first) / 360.0;
      case 3 -> (last - first) / 365.0;
      case 4 -> european(from, to) / 360.0;
      default -> throw call.error(CellError.Code.NUM);
    };
  }

  /** YEARFRAC's US 30/360, which differs from DAYS360's at the end of February. */
  private static int american(Day from, Day to) {
    if (from.isEndOfFebruary()) {
      return days360(from, 30, to, to.isEndOfFebruary() ? 30 : to.day());
    }
    return from.day() >= 30 ? european(from, to) : days360(from, from.day(), to, to.day());
  }

  /** Within a year, 366 if a leap day is met. Over more, the mean of the calendar years touched. */
  private static double actualYear(DateSerials dates, int first, int last) {
    Day from = dates.day(first);
    Day to = dates.day(last);
    boolean withinAYear =
        to.year() == from.year() + 1
            && 32 * to.month() + to.day() <= 32 * from.month() + from.day();
    if (!withinAYear) {
      return IntStream.rangeClosed(from.year(), to.year())
          .map(year -> Year.of(year).length())
          .average()
          .orElseThrow();
    }
    boolean leap =
        IntStream.of(from.year(), to.year())
            .filter(Year::isLeap)
            .mapToLong(year -> dates.serial(year, 2, 29))
            .anyMatch(leapDay -> leapDay >= first && leapDay <= last);
    return leap ? 366 : 365;
  }

  private static long difference(BuiltinCall call) {
    DateSerials dates = call.dates();
    int first = call.date(0);
    int last = call.date(1);
    call.require(first <= last);
    Day from = dates.day(first);
    Day to = dates.day(last);
    int shortfall = to.day() < from.day() ? 1 : 0;
    int months = 12 * (to.year() - from.year()) + to.month() - from.month() - shortfall;
    String unit = call.text(2).toUpperCase(Locale.ROOT);
    if (unit.equals("MD") || unit.equals("YD")) {
      call.context().doubt("Excel's DATEDIF is irregular in the units MD and YD.");
    }
    return switch (unit) {
      case "D" -> last - first;
      case "M" -> months;
      case "Y" -> months / 12;
      case "YM" -> months % 12;
      case "MD" -> last - dates.serial(to.year(), to.month() - shortfall, from.day());
      case "YD" -> last - dates.serial(from.year() + months / 12, from.month(), from.day());
      default -> throw call.error(CellError.Code.NUM);
    };
  }

  private static String weekend(BuiltinCall call) {
    if (call.get(2) instanceof String mask) {
      call.requireValue(mask.matches("[01]{7}"));
      return mask;
    }
    int code = call.whole(2, 1);
    call.require(code >= 1 && code <= 17 && (code <= 7 || code >= 11));
    char[] days = "0000000".toCharArray();
    days[(code % 10 + 5) % 7] = '1';
    if (code <= 7) {
      days[(code + 4) % 7] = '1';
    }
    return new String(days);
  }

  private static WorkingWeek week(BuiltinCall call, String weekend, int index) {
    Set<Integer> holidays = new HashSet<>();
    call.forEachCell(
        index,
        (value, count) -> {
          call.requireValue(!(value instanceof Boolean));
          if (value != null) {
            holidays.add(call.with(List.of(value)).date(0));
          }
        });
    return new WorkingWeek(call.dates(), weekend, holidays);
  }

  private static long workingDays(BuiltinCall call, WorkingWeek week) {
    int first = Math.min(call.date(0), call.date(1));
    int last = Math.max(call.date(0), call.date(1));
    int weeks = (last - first) / 7;
    long days =
        (long) weeks * CharMatcher.is('0').countIn(week.weekend)
            + IntStream.rangeClosed(first + 7 * weeks, last).filter(week::isWeekday).count()
            - week.holidays.stream()
                .filter(day -> day >= first && day <= last && week.isWeekday(day))
                .count();
    return call.date(0) <= call.date(1) ? days : -days;
  }

  private static int workday(BuiltinCall call, WorkingWeek week) {
    int day = call.date(0);
    double days = Math.floor(call.number(1));
    int end = (int) call.dates().serial(10_000, 1, 1);
    call.requireValue(week.weekend.contains("0"));
    call.require(Math.abs(days) < end);
    for (int left = (int) Math.abs(days); left > 0; ) {
      day += days > 0 ? 1 : -1;
      call.require(day >= 0 && day < end);
      left -= week.isWeekday(day) && !week.holidays.contains(day) ? 1 : 0;
    }
    return day;
  }
}
