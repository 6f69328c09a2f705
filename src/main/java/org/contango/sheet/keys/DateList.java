package org.contango.sheet.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.TypedTime;
import org.contango.sheet.ValuationDate;

/**
 * A list of times as it was typed. Beside single times it may hold ranges, such as {@code
 * 2027-04-01..2028-03-31}, which stand for every day with both ends. Immutable.
 */
public final class DateList {
  private static final String JOIN = "..";

  /** Excel's AutoCorrect turns three points into an ellipsis. */
  private static final Pattern JOINS = Pattern.compile("\\.{2,3}|\u2026");

  /** A bare number is no end of a range, since 1..5 could be meant as five yearly dates. */
  private static final Pattern DAYS = Pattern.compile("[+-]?\\d++ ?[dDwW]");

  /** Ends that are a whole number of days apart to this, about a second, are exactly so. */
  private static final double SAME_DAY = 1e-5;

  private final String name;
  private final List<Item> items;

  /** One time, which is both ends, or a range. */
  private record Item(TypedTime first, TypedTime last, boolean isRange) {
    Object cell() {
      return isRange ? end(first) + JOIN + end(last) : first.cell();
    }

    private static String end(TypedTime time) {
      return time.isDate() ? time.text() : Math.round(time.value() * 365) + "D";
    }
  }

  private DateList(String name, List<Item> items) {
    this.name = name;
    this.items = items;
  }

  static DateList of(String name, TypedTime time) {
    return new DateList(name, List.of(new Item(time, time, false)));
  }

  /** Reads an argument: a row, a column, or one cell of text. */
  public static DateList ofArgument(String name, Object value) {
    return read(name, ListReader.cells(name, value));
  }

  /** Whether the cell holds the two points of a range. */
  public static boolean hasRange(Object cell) {
    return cell instanceof String text && (text.contains(JOIN) || text.contains("\u2026"));
  }

  /** Reads a list's cells. The points of a range may be in the cell of either end, or their own. */
  public static DateList read(String name, List<Object> cells) {
    List<Object> parts = parts(name, cells);
    List<Item> items = new ArrayList<>();
    int at = 0;
    while (at < parts.size()) {
      Object first = parts.get(at++);
      boolean joined = at < parts.size() && parts.get(at).equals(JOIN);
      if (first.equals(JOIN)
          || (joined && (at + 1 == parts.size() || parts.get(at + 1).equals(JOIN)))) {
        throw CellError.value(
            name + " has .. without a date on each side. Write a range as 2027-04-01..2028-03-31.");
      }
      if (joined) {
        items.add(range(name, first, parts.get(at + 1)));
        at += 2;
      } else {
        TypedTime time = TypedTime.read(name, first);
        items.add(new Item(time, time, false));
      }
    }
    return new DateList(name, items);
  }

  /** The cells, with the points of each range set apart from its ends. */
  private static List<Object> parts(String name, List<Object> cells) {
    List<Object> parts = new ArrayList<>();
    for (Object cell : cells) {
      if (hasRange(Cells.withoutError(name, cell))) {
        String text = cell.toString();
        int start = 0;
        for (Matcher join = JOINS.matcher(text); join.find(); start = join.end()) {
          parts.add(Cells.SPACE.trimFrom(text.substring(start, join.start())));
          parts.add(JOIN);
        }
        parts.add(Cells.SPACE.trimFrom(text.substring(start)));
      } else {
        parts.add(cell);
      }
    }
    parts.removeIf(Cells::isBlank);
    return parts;
  }

  private static Item range(String name, Object from, Object to) {
    TypedTime first = TypedTime.read(name, from);
    TypedTime last = TypedTime.read(name, to);
    if (!(first.isDate() && last.isDate()) && !(isDays(from, first) && isDays(to, last))) {
      throw CellError.value(
          "%s has a range from %s to %s, but its ends must be two dates, or days as in 1D..30D."
              .formatted(name, Cells.show(from), Cells.show(to)));
    }
    return new Item(first, last, true);
  }

  private static boolean isDays(Object cell, TypedTime time) {
    return (!time.isDate() && time.value() == 0) || DAYS.matcher(cell.toString()).matches();
  }

  /** Every time, with each range written out. */
  public List<TypedTime> times(ValuationDate calendar) {
    List<TypedTime> times = new ArrayList<>();
    for (Item item : items) {
      int count = count(item, calendar);
      KeyValue.requireCount(name, times.size() + count);
      IntStream.range(0, count).forEach(day -> times.add(item.first.plusDays(day)));
    }
    return times;
  }

  /** The years to each time, in the order given. Those in the past are negative. */
  public DoubleStream years(ValuationDate calendar) {
    return times(calendar).stream().mapToDouble(time -> calendar.years(name, time));
  }

  /** The years to each time, in the order given. A time in the past is an error. */
  public DoubleStream yearsAhead(ValuationDate calendar) {
    return times(calendar).stream().mapToDouble(time -> calendar.yearsAhead(name, time));
  }

  boolean hasRanges() {
    return items.stream().anyMatch(Item::isRange);
  }

  /**
   * The list without the days of its ranges that have passed, so that a live deal keeps working. A
   * past date that is listed by itself stays, to be refused, since it is more likely a slip.
   */
  public DateList withoutPastDays(ValuationDate calendar) {
    List<Item> rest = new ArrayList<>();
    for (Item item : items) {
      int past = pastDays(item, calendar);
      if (past < count(item, calendar)) {
        rest.add(new Item(item.first.plusDays(past), item.last, item.isRange));
      }
    }
    if (rest.isEmpty()) {
      throw CellError.num(
          "%s ends with %s, so all its days have passed."
              .formatted(name, items.get(items.size() - 1).cell()));
    }
    return new DateList(name, rest);
  }

  /** The places in the whole list of the times that {@link #withoutPastDays} keeps. */
  int[] placesKept(ValuationDate calendar) {
    IntStream.Builder places = IntStream.builder();
    int start = 0;
    for (Item item : items) {
      int count = count(item, calendar);
      IntStream.range(start + pastDays(item, calendar), start + count).forEach(places);
      start += count;
    }
    return places.build().toArray();
  }

  private int pastDays(Item item, ValuationDate calendar) {
    int count = item.isRange ? count(item, calendar) : 0;
    int past = 0;
    while (past < count && calendar.years(name, item.first.plusDays(past)) < 0) {
      past++;
    }
    return past;
  }

  private int count(Item item, ValuationDate calendar) {
    if (!item.isRange) {
      return 1;
    }
    double days = 365 * (calendar.years(name, item.last) - calendar.years(name, item.first));
    if (days < -SAME_DAY) {
      throw CellError.num(
          "%s has the range %s, which ends before it starts.".formatted(name, item.cell()));
    }
    if (Math.abs(days - Math.rint(days)) > SAME_DAY) {
      throw CellError.num(
          "%s has the range %s, whose ends have different times of day."
              .formatted(name, item.cell()));
    }
    return (int) Math.rint(days) + 1;
  }

  /** Cells that read back as this list. */
  List<Object> cells() {
    return items.stream().map(Item::cell).toList();
  }
}
