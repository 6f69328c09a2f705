package org.contango.host.formula.builtin;

import com.google.common.primitives.Ints;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.contango.host.formula.value.DateSerials;
import org.contango.host.formula.value.DateText;

/** The functions that make dates and times and take them apart. */
final class DateBuiltins {
  /** More months than lie between any two dates. */
  private static final int MAX_MONTHS = 120_000;

  private DateBuiltins() {}

  static void register(Builtins table) {
    table.add("TODAY", "", call -> Math.floor(now(call)));
    table.add("NOW", "", DateBuiltins::now);
    table.add("DATE", "vvv", DateBuiltins::date);
    table.add("TIME", "vvv", DateBuiltins::time);
    table.add("DATEVALUE", "v", call -> Math.floor(fromText(call)));
    table.add("TIMEVALUE", "v", call -> fromText(call) % 1);
    table.add("YEAR", "v", call -> day(call, 0).year());
    table.add("MONTH", "v", call -> day(call, 0).month());
    table.add("DAY", "v", call -> day(call, 0).day());
    table.add("HOUR", "v", call -> seconds(call, 0) / 3600 % 24);
    table.add("MINUTE", "v", call -> seconds(call, 0) / 60 % 60);
    table.add("SECOND", "v", call -> seconds(call, 0) % 60);
    table.add("EDATE", "tt", call -> monthsLater(call, false));
    table.add("EOMONTH", "tt", call -> monthsLater(call, true));
    table.add("WEEKDAY", "v|v", DateBuiltins::weekday);
    table.add("WEEKNUM", "t|t", DateBuiltins::weekNumber);
    table.add("ISOWEEKNUM", "v", DateBuiltins::isoWeek);
  }

  private static double now(BuiltinCall call) {
    LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
    return (double) call.dates().serial(now.getYear(), now.getMonthValue(), now.getDayOfMonth())
        + now.toLocalTime().toSecondOfDay() / (double) DateSerials.SECONDS_A_DAY;
  }

  private static double checked(BuiltinCall call, long serial) {
    call.require(call.dates().isDate((double) serial));
    return (double) serial;
  }

  private static double date(BuiltinCall call) {
    int year = (int) Math.floor(call.number(0));
    int month = (int) Math.floor(call.number(1));
    int day = (int) Math.floor(call.number(2));
    call.require(year >= 0 && year < 10_000 && Math.abs((long) month) < MAX_MONTHS);
    long first = call.dates().serial(year < 1900 ? year + 1900 : year, month, 1);
    checked(call, Math.max(0, first));
    return checked(call, first + day - 1);
  }

  private static double time(BuiltinCall call) {
    long seconds = call.whole(0) * 3600L + call.whole(1) * 60L + call.whole(2);
    call.require(
        seconds >= 0 && Ints.max(call.whole(0), call.whole(1), call.whole(2)) <= Short.MAX_VALUE);
    return (double) (seconds % DateSerials.SECONDS_A_DAY) / DateSerials.SECONDS_A_DAY;
  }

  private static double fromText(BuiltinCall call) {
    call.requireValue(call.get(0) instanceof String);
    String text = call.text(0).strip();
    double serial = call.context().number(text);
    call.requireValue(DateText.read(text, call.context()).isPresent());
    return serial;
  }

  /** To the nearest second, so that the last half second of a day is in the next. */
  private static long seconds(BuiltinCall call, int index) {
    call.require(call.dates().isDate(call.number(index)));
    return Math.round(call.number(index) * DateSerials.SECONDS_A_DAY);
  }

  static DateSerials.Day day(BuiltinCall call, int index) {
    return call.dates().day((int) (seconds(call, index) / DateSerials.SECONDS_A_DAY));
  }

  private static double monthsLater(BuiltinCall call, boolean endOfMonth) {
    int months = call.whole(1);
    DateSerials.Day start = call.dates().day(call.date(0));
    call.require(Math.abs((long) months) < MAX_MONTHS);
    long last = call.dates().serial(start.year(), start.month() + months + 1, 0);
    long same = call.dates().serial(start.year(), start.month() + months, start.day());
    return checked(call, endOfMonth ? last : Math.min(same, last));
  }

  /** The day on which weeks start under a code of WEEKDAY or WEEKNUM, with Monday as 0. */
  private static int weekStart(BuiltinCall call, int code) {
    call.require(code == 1 || code == 2 || (code >= 11 && code <= 17));
    return code == 1 ? 6 : code == 2 ? 0 : code - 11;
  }

  private static int weekday(BuiltinCall call) {
    int code = call.count() > 1 ? call.whole(1) : 1;
    int day = call.dates().weekday(call.date(0));
    return code == 3 ? day : Math.floorMod(day - weekStart(call, code), 7) + 1;
  }

  private static long weekNumber(BuiltinCall call) {
    int code = call.whole(1, 1);
    if (code == 21) {
      return isoWeek(call);
    }
    long newYear = call.dates().serial(call.dates().day(call.date(0)).year(), 1, 1);
    int lead = Math.floorMod(call.dates().weekday(newYear) - weekStart(call, code), 7);
    return Math.floorDiv(call.date(0) - newYear + lead, 7) + 1;
  }

  /** A week belongs to the year of its Thursday. */
  private static long isoWeek(BuiltinCall call) {
    DateSerials dates = call.dates();
    int thursday = call.date(0) - dates.weekday(call.date(0)) + 3;
    return (thursday - dates.serial(dates.day(thursday).year(), 1, 1)) / 7 + 1;
  }
}
