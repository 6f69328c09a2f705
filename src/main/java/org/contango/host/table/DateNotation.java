package org.contango.host.table;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.contango.host.catalog.ArgumentKinds;
import org.contango.host.table.Dialect.Order;
import org.contango.sheet.CellError;
import org.contango.sheet.Typography;
import org.contango.sheet.pricing.ArgumentKind;
import org.jspecify.annotations.Nullable;

/**
 * Turns dates as people spell them into ISO text. 03/04/2027 is settled by the list's other dates.
 * Safe to share between threads.
 */
final class DateNotation {
  private static final String YEAR = "\\d{4}|\\d\\d";
  private static final String DAY = "(?:st|nd|rd|th|\\.)?";
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(?<![\\w./-])|(?<=\\.\\.))(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?(?:"
              + "(?<y1>\\d{4})(?<s1>[-/.])(?<m1>\\d\\d?|[a-z]{3})\\k<s1>(?<d1>\\d\\d?)"
              + "|(?<first>\\d\\d?)(?<s2>[-/.])(?<second>\\d\\d?)\\k<s2>(?<y2>"
              + YEAR
              + ")"
              + "|(?<d3>\\d\\d?)"
              + DAY
              + "[-/ ]?(?<m3>[a-z]{3,9})[.,]?[-/ ]?(?<y3>"
              + YEAR
              + ")"
              + "|(?<m4>[a-z]{3,9})\\.?[- ](?<d4>\\d\\d?)"
              + DAY
              + "(?:, ?|[- ])(?<y4>\\d{4}))(?:[t"
              + " ](?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<seconds>\\d\\d)(?:\\.0+)?)?"
              + " ?(?<half>[ap]m)?)?(?:(?![\\w./:-])|(?=\\.\\.))",
          Pattern.CASE_INSENSITIVE);

  /** As a number this is past every date's serial, but it could be a price. */
  private static final Pattern COMPACT = Pattern.compile("(20\\d\\d)([01]\\d)([0-3]\\d)");

  /** The columns of dates in a market or a book, which are no function's arguments. */
  private static final Pattern DATE_COLUMN = Pattern.compile("(.*_)?date|last_trade|option_expiry");

  /** Every form has a year's two digits and at least this many characters. */
  private static final int SHORTEST = 6;

  /** A model repeats down its column, and is long to search. */
  private final Cache<String, String> known = CacheBuilder.newBuilder().maximumSize(1000).build();

  private final Supplier<Set<Order>> shown;
  private final @Nullable Order given;

  DateNotation(Table table, @Nullable Order given) {
    this.shown = Suppliers.memoize(() -> survey(table));
    this.given = given;
  }

  private static Set<Order> survey(Table table) {
    Set<Order> seen = EnumSet.noneOf(Order.class);
    Notation.survey(
        table,
        row -> {
          for (Object cell : row.cells()) {
            Matcher date =
                DATE.matcher(cell instanceof String text && mayHoldDate(text) ? text : "");
            while (date.find()) {
              if (date.group("first") != null && !date.group("s2").equals(".")) {
                evident(date).ifPresent(seen::add);
              }
            }
          }
        });
    return seen;
  }

  private static Optional<Order> evident(Matcher date) {
    int first = number(date, "first");
    int second = number(date, "second");
    if (Math.min(first, second) > 12
        || Math.max(first, second) <= 12
        || Math.max(first, second) > 31) {
      return Optional.empty();
    }
    return Optional.of(first > 12 ? Order.DMY : Order.MDY);
  }

  private static boolean mayHoldDate(String text) {
    return text.length() >= SHORTEST;
  }

  /**
   * The text with each date in it as ISO text, be it a whole cell, one of a list, or in a model.
   *
   * @throws CellError if one could be either of two days
   */
  String read(String column, String text) {
    if (!mayHoldDate(text)) {
      return text;
    }
    String iso = known.getIfPresent(text);
    if (iso == null) {
      String spaced = Typography.withPlainSpaces(text);
      Matcher dates = DATE.matcher(spaced);
      iso =
          dates.find()
              ? dates.replaceAll(found -> Matcher.quoteReplacement(iso(column, dates)))
              : text;
      known.put(text, iso);
    }
    return iso;
  }

  /** 20270704 as ISO text, in a column of times. */
  static String expanded(String column, String digits) {
    return digits.length() == 8
            && (ArgumentKinds.is(column, ArgumentKind.TIME)
                || DATE_COLUMN.matcher(column).matches())
        ? COMPACT.matcher(digits).replaceFirst("$1-$2-$3")
        : digits;
  }

  /** What is no day of the calendar is left for the function to refuse. */
  private String iso(String column, Matcher date) {
    try {
      return iso(day(column, date).atTime(time(date)));
    } catch (DateTimeException notADate) {
      return date.group();
    }
  }

  static String iso(LocalDateTime moment) {
    return (moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : moment)
        .toString();
  }

  private LocalDate day(String column, Matcher date) {
    for (String form : List.of("1", "3", "4")) {
      if (date.group("y" + form) != null) {
        return LocalDate.of(
            year(date, "y" + form), month(date.group("m" + form)), number(date, "d" + form));
      }
    }
    int first = number(date, "first");
    int second = number(date, "second");
    int year = year(date, "y2");
    if (first == second || first == 0 || second == 0 || Math.max(first, second) > 12) {
      return LocalDate.of(year, Math.min(first, second), Math.max(first, second));
    }
    LocalDate dayFirst = LocalDate.of(year, second, first);
    LocalDate monthFirst = LocalDate.of(year, first, second);
    Order order = order(date.group("s2"));
    if (order == null) {
      throw CellError.value(
          "%s has the date %s, which could be %s or %s, and the other dates do not settle it. Give --dates dmy or --dates mdy."
              .formatted(column, date.group(), dayFirst, monthFirst));
    }
    return order == Order.DMY ? dayFirst : monthFirst;
  }

  /** Wherever dates are written with points, the day comes first. */
  private @Nullable Order order(String separator) {
    if (separator.equals(".")) {
      return given == null ? Order.DMY : given;
    }
    return shown.get().size() == 1 ? shown.get().iterator().next() : given;
  }

  private static int year(Matcher date, String group) {
    int year = number(date, group);
    if (date.group(group).length() == 4) {
      return year;
    }
    return year + (year < 80 ? 2000 : 1900);
  }

  private static int month(String name) {
    if (Character.isDigit(name.charAt(0))) {
      return Integer.parseInt(name);
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .findFirst()
        .map(Month::getValue)
        .orElse(0);
  }

  private static LocalTime time(Matcher date) {
    int hour = number(date, "hour");
    String half = date.group("half");
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }
    return LocalTime.of(hour, number(date, "minute"), number(date, "seconds"));
  }

  private static int number(Matcher date, String group) {
    return date.group(group) == null ? 0 : Integer.parseInt(date.group(group));
  }
}
