package org.contango.host.formula.value;

import com.google.common.primitives.Ints;
import java.time.Month;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads text as a date, a time or both, the way that Excel does in American English. */
public final class DateText {
  private static final String GAP = "(?: *[-/] *| +)";
  private static final String NAME = "(?<m>[a-z]{3,9})";
  private static final String YEAR = "(?<y>\\d{4}|\\d{1,2})";
  private static final String DAY = "(?<d>\\d{1,2})";

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:^| +)(\\d{1,4})(?::(\\d{1,4})?(?::(\\d{1,4}))?(\\.\\d+)?)?(?: +([ap])m?)?$");

  /** Which of the first two numbers is the month depends on the regional settings. */
  private static final Pattern MONTH_FIRST =
      Pattern.compile("(?<m>\\d{1,2}) *[-/] *" + DAY + " *[-/] *" + YEAR);

  private static final Pattern DOTTED = Pattern.compile("\\d{1,2}\\.\\d{1,2}\\.\\d{2,4}");

  /** An empty day stands for the first of the month. */
  private static final List<Pattern> DATES =
      Stream.of(
              "(?<y>\\d{4})[-/](?<m>\\d{1,2}|[a-z]{3,9})[-/]" + DAY,
              MONTH_FIRST.pattern(),
              DAY + GAP + "?" + NAME + "(?:, *|" + GAP + ")?" + YEAR,
              NAME + " *" + DAY + ", +" + YEAR,
              "(?<d>)" + NAME + "(?:, *|" + GAP + ")?(?<y>\\d{4}|3[2-9]|[4-9]\\d)",
              "(?<d>)(?<m>\\d{1,2})[-/](?<y>\\d{4})",
              "(?<d>)(?<y>\\d{4})[-/](?<m>\\d{1,2})")
          .map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE))
          .toList();

  private static final List<Pattern> NO_YEAR =
      Stream.of(NAME + GAP + "?" + DAY, DAY + GAP + "?" + NAME, "(?<m>\\d{1,2})[-/]" + DAY)
          .map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE))
          .toList();

  private DateText() {}

  /** The serial, with the time of day as its fraction. */
  public static OptionalDouble read(String text, FormulaContext context) {
    Matcher time = TIME.matcher(text);
    if (!time.find() || (time.group(5) == null && !time.group().contains(":"))) {
      return date(text, context);
    }
    OptionalDouble day =
        time.start() == 0 ? OptionalDouble.of(0) : date(text.substring(0, time.start()), context);
    OptionalDouble fraction = time(time);
    return day.isPresent() && fraction.isPresent()
        ? OptionalDouble.of(day.getAsDouble() + fraction.getAsDouble())
        : OptionalDouble.empty();
  }

  /** Whether the text is a date such as Jan-27, which Excel takes as a day of the current year. */
  static boolean lacksYear(String text) {
    return NO_YEAR.stream()
        .map(form -> form.matcher(text.strip()))
        .anyMatch(date -> date.matches() && month(date.group("m")) > 0);
  }

  private static OptionalDouble time(Matcher time) {
    double hours = field(time, 1);
    double minutes = field(time, 2);
    double seconds = field(time, 3);
    if (time.group(4) != null && time.group(3) == null) {
      // 12:30.5 is minutes and seconds.
      return OptionalDouble.of((hours * 60 + minutes + field(time, 4)) / DateSerials.SECONDS_A_DAY);
    }
    // One field may pass its range, as in 36:00, but not on a twelve-hour clock.
    int past = (hours > 23 ? 1 : 0) + (minutes > 59 ? 1 : 0) + (seconds > 59 ? 1 : 0);
    String half = time.group(5);
    if (past > 1 || (half != null && (hours > 12 || past > 0))) {
      return OptionalDouble.empty();
    }
    if (half != null) {
      hours = hours % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    return OptionalDouble.of(
        (hours * 3600 + minutes * 60 + seconds + field(time, 4)) / DateSerials.SECONDS_A_DAY);
  }

  private static double field(Matcher time, int group) {
    return time.group(group) == null ? 0 : Double.parseDouble(time.group(group));
  }

  private static OptionalDouble date(String text, FormulaContext context) {
    if (MONTH_FIRST.matcher(text).matches() || DOTTED.matcher(text).matches()) {
      context.doubt("A date in text, such as 3/1/2027, is read by the regional settings.");
    }
    for (Pattern form : DATES) {
      Matcher date = form.matcher(text);
      if (date.matches()) {
        return serial(date, context.dates());
      }
    }
    return OptionalDouble.empty();
  }

  private static OptionalDouble serial(Matcher date, DateSerials dates) {
    int year = Integer.parseInt(date.group("y"));
    if (date.group("y").length() <= 2) {
      year += year < 30 ? 2000 : 1900;
    }
    int month = month(date.group("m"));
    int day = date.group("d").isEmpty() ? 1 : Integer.parseInt(date.group("d"));
    boolean exists =
        month > 0 && day > 0 && day <= new DateSerials.Day(year, month, 1).daysInMonth();
    return exists && year >= dates.day(0).year()
        ? OptionalDouble.of((double) dates.serial(year, month, day))
        : OptionalDouble.empty();
  }

  /** From 1, or 0 if it is no month. */
  private static int month(String text) {
    for (Month month : Month.values()) {
      if (month.name().regionMatches(true, 0, text, 0, text.length())) {
        return month.getValue();
      }
    }
    Integer number = Ints.tryParse(text);
    return number == null || number > 12 ? 0 : number;
  }
}
