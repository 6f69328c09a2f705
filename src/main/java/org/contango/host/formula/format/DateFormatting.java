package org.contango.host.formula.format;

import java.time.DayOfWeek;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import org.contango.host.formula.format.FormatSection.Token;
import org.contango.host.formula.value.DateSerials;

/** Shows a serial under a format with codes such as dd, mmm and hh. */
final class DateFormatting {
  private final List<Token> tokens;
  private final boolean twelveHours;
  private final DateSerials dates;

  /** Since the start of day 0. */
  private final long seconds;

  private DateFormatting(FormatSection section, DateSerials dates, long seconds) {
    this.tokens = section.tokens();
    this.twelveHours = section.has("am/pm") || section.has("a/p");
    this.dates = dates;
    this.seconds = seconds;
  }

  static String show(double serial, FormatSection section, DateSerials dates) {
    List<Token> tokens = section.tokens();
    int places = (int) tokens.stream().filter(token -> token.is("0")).count();
    boolean stray = section.has("#") || section.has("?") || (places > 0 && !section.has("."));
    if (!dates.isDate(serial) || stray || places > 3) {
      throw FormatSection.invalid();
    }
    long unit = Math.round(Math.pow(10, places));
    long ticks = Math.round(serial * DateSerials.SECONDS_A_DAY * (double) unit);
    String decimals = padded(ticks % unit, places);
    DateFormatting format = new DateFormatting(section, dates, ticks / unit);
    StringBuilder shown = new StringBuilder();
    int place = 0;
    for (int i = 0; i < tokens.size(); i++) {
      shown.append(tokens.get(i).is("0") ? "" + decimals.charAt(place++) : format.part(i));
    }
    return shown.toString();
  }

  private String part(int index) {
    Token token = tokens.get(index);
    int length = token.text().length();
    if (token.isElapsed()) {
      int unit = token.datePart() == 'h' ? 3600 : token.datePart() == 'm' ? 60 : 1;
      return padded(seconds / unit, length - 2);
    }
    int serial = (int) (seconds / DateSerials.SECONDS_A_DAY);
    DateSerials.Day day = dates.day(serial);
    long hour = seconds / 3600 % 24;
    return switch (token.datePart()) {
      case 'y' -> length > 2 ? "" + day.year() : padded(day.year() % 100, 2);
      case 'm' -> isMinute(index) ? padded(seconds / 60 % 60, length) : month(day.month(), length);
      case 'd' ->
          length <= 2
              ? padded(day.day(), length)
              : name(DayOfWeek.of(dates.weekday(serial) + 1).name(), length);
      case 'h' -> padded(twelveHours ? (hour + 11) % 12 + 1 : hour, Math.min(2, length));
      case 's' -> padded(seconds % 60, Math.min(2, length));
      case 'a' -> halfOfDay(token, hour < 12);
      default -> token.text();
    };
  }

  private static String halfOfDay(Token token, boolean morning) {
    if (token.is("a/p")) {
      return String.valueOf(token.text().charAt(morning ? 0 : 2));
    }
    return morning ? "AM" : "PM";
  }

  /** m and mm are minutes just after hours or just before seconds. */
  private boolean isMinute(int index) {
    return tokens.get(index).text().length() <= 2
        && (neighbour(index, -1) == 'h' || neighbour(index, 1) == 's');
  }

  private char neighbour(int index, int step) {
    for (int i = index + step; i >= 0 && i < tokens.size(); i += step) {
      if (tokens.get(i).datePart() != ' ') {
        return tokens.get(i).datePart();
      }
    }
    return ' ';
  }

  private static String month(int month, int length) {
    String name = name(Month.of(month).name(), length);
    return length <= 2 ? padded(month, length) : length == 5 ? name.substring(0, 1) : name;
  }

  private static String name(String capitals, int length) {
    return capitals.charAt(0)
        + capitals.substring(1, length == 3 ? 3 : capitals.length()).toLowerCase(Locale.ROOT);
  }

  private static String padded(long number, int width) {
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
