package org.contango.sheet;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.contango.math.Digits;

/**
 * A time as it was typed, before a valuation date turns it into years.
 *
 * @param value years, or the days since 30 December 1899, or a serial in the workbook's own system
 */
public record TypedTime(Kind kind, double value) {
  static final int MAX_YEARS = 50;

  /** Numbers from here on are date serials. */
  public static final int FIRST_SERIAL = 10_000;

  private static final int LAST_SERIAL = 2_958_465;
  private static final LocalDate EPOCH = LocalDate.of(1899, 12, 30);
  private static final double SECONDS_A_DAY = 86_400;
  private static final Pattern TENOR = Pattern.compile("([+-]?\\d++(?:[.,]\\d++)?) ?([dDwWmMyY])");
  private static final Pattern ISO =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d)?))?");

  public enum Kind {
    YEARS,
    SERIAL,
    ISO
  }

  public static TypedTime read(String name, Object cell) {
    if (cell instanceof String text && !Numbers.isNumber(text)) {
      return readText(name, Typography.withAsciiSigns((String) Cells.withoutError(name, text)));
    }
    double number = Numbers.read(name, cell);
    if (number >= FIRST_SERIAL && number <= LAST_SERIAL) {
      return new TypedTime(Kind.SERIAL, number);
    }
    if (Math.abs(number) > MAX_YEARS) {
      String shown = Digits.exact(number);
      throw CellError.num(
          "%s is %s, but times are in years, up to %s.".formatted(name, shown, MAX_YEARS)
              + (number < FIRST_SERIAL
                  ? " For %s days write \"%sD\".".formatted(shown, shown)
                  : ""));
    }
    return new TypedTime(Kind.YEARS, number);
  }

  /** Whether the cell is written as a tenor or an ISO date. */
  public static boolean isTimeText(Object cell) {
    return cell instanceof String text
        && (TENOR.matcher(text).matches() || ISO.matcher(text).matches());
  }

  public boolean isDate() {
    return kind != Kind.YEARS;
  }

  /** So many days later. A time in years must be a whole number of days, unless none are added. */
  public TypedTime plusDays(int days) {
    if (days == 0) {
      return this;
    }
    return new TypedTime(kind, isDate() ? value + days : (Math.rint(value * 365) + days) / 365);
  }

  /** A cell that reads back as this time. */
  public Object cell() {
    return kind == Kind.ISO ? text() : (Object) value;
  }

  /** Text that reads back as this moment. */
  public String text() {
    if (kind != Kind.ISO) {
      return Digits.exact(value);
    }
    long seconds = Math.round(value * SECONDS_A_DAY);
    return EPOCH.atStartOfDay().plusSeconds(seconds).toString().replaceFirst("T00:00$", "");
  }

  private static TypedTime readText(String name, String text) {
    Matcher tenor = TENOR.matcher(text);
    if (tenor.matches()) {
      double years = years(Numbers.read(name, tenor.group(1)), tenor.group(2).charAt(0));
      if (Math.abs(years) > MAX_YEARS) {
        throw CellError.num(
            "%s is %s, but may be at most %s years.".formatted(name, Cells.show(text), MAX_YEARS));
      }
      return new TypedTime(Kind.YEARS, years);
    }
    Matcher iso = ISO.matcher(text);
    if (!iso.matches()) {
      throw CellError.value(
          ("%s is %s, but must be years (0.5), a tenor (10D, 2W, 3M, 1Y), a date cell or a date"
                  + " such as 2027-07-04.")
              .formatted(name, Cells.show(text)));
    }
    try {
      double days = (double) ChronoUnit.DAYS.between(EPOCH, LocalDate.parse(iso.group(1)));
      int seconds = iso.group(2) == null ? 0 : LocalTime.parse(iso.group(2)).toSecondOfDay();
      return new TypedTime(Kind.ISO, days + seconds / SECONDS_A_DAY);
    } catch (DateTimeParseException e) {
      throw CellError.value(
          name + " is " + Cells.show(text) + ", which is not a date. Write year-month-day.");
    }
  }

  private static double years(double count, char unit) {
    return switch (Character.toUpperCase(unit)) {
      case 'D' -> count / 365;
      case 'W' -> count * 7 / 365;
      case 'M' -> count / 12;
      default -> count;
    };
  }
}
