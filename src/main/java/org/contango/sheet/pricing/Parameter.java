package org.contango.sheet.pricing;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Numbers;
import org.contango.sheet.TypedTime;
import org.contango.sheet.ValuationDate;
import org.contango.sheet.Words;
import org.contango.sheet.keys.DateList;
import org.contango.sheet.keys.Entries;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.ListReader;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.Shift;
import org.contango.sheet.keys.Vocabulary;

/** How one argument of a worksheet function is read, and how a sensitivity moves it. */
public final class Parameter<T> {
  private final String name;
  private final Role role;
  private final boolean optional;
  private final BiFunction<Object, ValuationDate, T> reader;
  private final List<Key> keys;

  enum Role {
    /** One cell; a range of them broadcasts. */
    SCALAR,
    UNDERLYING,
    SECOND_UNDERLYING,
    TIME,
    /** A time that broadcasts, where one cell of text may also hold several. */
    TIME_OR_TIMES,
    /** A list or a block: the whole range is one value. */
    WHOLE,
    /** A list of underlying prices. */
    FUTURES,
    TIMES
  }

  Parameter(String name, Role role, boolean optional, BiFunction<Object, ValuationDate, T> reader) {
    this(name, role, optional, reader, List.of());
  }

  private Parameter(
      String name,
      Role role,
      boolean optional,
      BiFunction<Object, ValuationDate, T> reader,
      List<Key> keys) {
    this.keys = keys;
    this.name = name;
    this.role = role;
    this.optional = optional;
    this.reader = reader;
  }

  public static Parameter<Double> number(String name, AllowedRange range) {
    return new Parameter<>(
        name,
        Role.SCALAR,
        false,
        (cell, calendar) -> range.require(name, Numbers.read(name, cell)));
  }

  /** A time in years that has not passed. */
  public static Parameter<Double> time(String name) {
    return new Parameter<>(
        name,
        Role.TIME,
        false,
        (cell, calendar) -> calendar.yearsAhead(name, TypedTime.read(name, cell)));
  }

  /** The same, where the function splits a cell that holds several times into a column. */
  public static Parameter<Double> timeOrTimes(String name) {
    return new Parameter<>(name, Role.TIME_OR_TIMES, false, time(name).reader);
  }

  /** One of an enum's constants, typed in any case and with spaces or hyphens. */
  public static <E extends Enum<E>> Parameter<E> choice(String name, Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> words = constants.stream().map(c -> c.name().toLowerCase(Locale.ROOT)).toList();
    return new Parameter<E>(
            name,
            Role.SCALAR,
            false,
            (cell, calendar) -> constants.get(words.indexOf(Words.choose(name, cell, words))))
        .among(words);
  }

  /** A list of prices. The pricer adds {@link Inputs#priceShift} to those that delta moves. */
  public static Parameter<ImmutableDoubleArray> futures(String name) {
    return new Parameter<>(
        name,
        Role.FUTURES,
        false,
        (value, calendar) ->
            ImmutableDoubleArray.copyOf(
                ListReader.cells(name, value).stream()
                    .mapToDouble(cell -> Numbers.read(name, cell))));
  }

  /** A list of times in years, in the order given. Those in the past are negative. */
  public static Parameter<ImmutableDoubleArray> times(String name) {
    return new Parameter<>(
        name,
        Role.TIMES,
        false,
        (value, calendar) ->
            ImmutableDoubleArray.copyOf(DateList.ofArgument(name, value).years(calendar)));
  }

  /** A count of evenly spaced dates, or a list of them. {@link Inputs#dates} gives the times. */
  public static Parameter<Schedule> schedule(String name) {
    return new Parameter<>(
        name, Role.WHOLE, false, (value, calendar) -> Schedule.read(name, value, calendar));
  }

  /** A block or text with keys of its own. */
  public static <T> Parameter<T> block(String name, List<Key> keys, Function<Settings, T> builder) {
    Vocabulary own = new Vocabulary(keys);
    Vocabulary labels = own.plus(new Vocabulary(List.of(Entries.DECIMAL)));
    return new Parameter<>(
        name,
        Role.WHOLE,
        false,
        (value, calendar) ->
            builder.apply(
                Settings.read(
                    name, Entries.read(name, value, labels), own, e -> Settings.unknown(e, own))),
        keys);
  }

  /** The same argument, which may be left out or blank. */
  public Parameter<T> optional() {
    return new Parameter<>(name, role, true, reader, keys);
  }

  /** The same argument, for which a form offers these words. */
  Parameter<T> among(List<String> words) {
    Key choice = Key.word(name, "", words.toArray(String[]::new));
    return new Parameter<>(name, role, optional, reader, List.of(choice));
  }

  /** The keys of a block, or one key with the words of a choice. */
  List<Key> keys() {
    return keys;
  }

  public String name() {
    return name;
  }

  Role role() {
    return role;
  }

  boolean isTime() {
    return role == Role.TIME || role == Role.TIME_OR_TIMES;
  }

  /** What the argument holds, which tells a host how to read its text. */
  ArgumentKind kind() {
    if (!keys.isEmpty()) {
      return broadcasts() ? ArgumentKind.CHOICE : ArgumentKind.BLOCK;
    }
    if (!broadcasts() || role == Role.TIME_OR_TIMES) {
      return ArgumentKind.LIST;
    }
    return role == Role.TIME ? ArgumentKind.TIME : ArgumentKind.NUMBER;
  }

  /** The move of the market that a change in this argument belongs to, or else its own name. */
  String cause() {
    return switch (role) {
      case FUTURES -> Parameters.FUTURE.name;
      case TIME, TIME_OR_TIMES, TIMES -> "time";
      case SCALAR, UNDERLYING, SECOND_UNDERLYING, WHOLE -> name;
    };
  }

  /** The cells to broadcast over: for one that takes several times, with each range written out. */
  Object spread(Object value, ValuationDate calendar) {
    Object[][] rows = Cells.grid(value);
    if (role != Role.TIME_OR_TIMES
        || Arrays.stream(rows).flatMap(Arrays::stream).noneMatch(DateList::hasRange)) {
      return value;
    }
    Object[][] row = {
      DateList.ofArgument(name, value).times(calendar).stream().map(TypedTime::cell).toArray()
    };
    return Cells.snapshot(name, rows[0].length > 1 ? row : Cells.transposed(row));
  }

  public boolean isOptional() {
    return optional;
  }

  boolean broadcasts() {
    return role != Role.WHOLE && role != Role.FUTURES && role != Role.TIMES;
  }

  /** The typed value, or a blank for an optional argument that is left out. */
  public Object read(Object value, ValuationDate calendar) {
    boolean blank =
        value instanceof Object[][] rows
            ? Arrays.stream(rows).allMatch(Cells::allBlank)
            : Cells.isBlank(value);
    if (blank && !optional) {
      throw CellError.value(name + " is blank, but needs a value.");
    }
    return blank ? Cells.BLANK : reader.apply(value, calendar);
  }

  /** A value that {@link #read} gave, with the bump of a sensitivity applied. */
  Object shifted(Object value, Shift shift) {
    if (Cells.isBlank(value)) {
      return value;
    }
    return switch (role) {
      case UNDERLYING -> (Double) value + shift.underlying();
      case SECOND_UNDERLYING -> (Double) value + shift.second();
      case TIME, TIME_OR_TIMES -> Shift.nearer((Double) value, shift.elapsed());
      case TIMES ->
          ImmutableDoubleArray.copyOf(times(value).map(t -> Shift.nearer(t, shift.elapsed())));
      case SCALAR, WHOLE, FUTURES -> value;
    };
  }

  /** The times in a value that {@link #read} gave. */
  DoubleStream times(Object value) {
    if (isTime() && value instanceof Double time) {
      return DoubleStream.of(time);
    }
    return role == Role.TIMES && value instanceof ImmutableDoubleArray list
        ? list.stream()
        : DoubleStream.empty();
  }

  @Override
  public String toString() {
    return name;
  }
}
