package org.contango.sheet.keys;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.contango.math.Matrix;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.DateSystem;
import org.contango.sheet.ValuationDate;

/**
 * The keys of a model and of its options, read and checked one by one. Asking for a key that is
 * absent and has no default is an error that names it. Immutable.
 */
public final class Settings {
  public static final Key VALUATION_DATE =
      Key.of("valuation_date", Key.Shape.DATE, "Today, from which dates count ACT/365F.")
          .alias("today", "as_of", "pricing_date", "value_date");
  public static final Key DATE_SYSTEM =
      Key.word(
          "date_system",
          "The year from which the workbook counts date cells. It matters only beside ISO text.",
          "1900",
          "1904");

  private final String name;
  private final Map<Key, KeyValue> values;
  private final double elapsed;
  private final ValuationDate calendar;

  private Settings(String name, Map<Key, KeyValue> values, double elapsed, boolean hostFrom1904) {
    this.name = name;
    this.values = values;
    this.elapsed = elapsed;
    this.calendar =
        new ValuationDate(
            values.get(VALUATION_DATE) instanceof KeyValue.Day today ? today.date() : null,
            has(DATE_SYSTEM) ? word(DATE_SYSTEM).equals("1904") : hostFrom1904);
  }

  /**
   * Checks each entry against its key.
   *
   * @param name the argument that held the entries
   * @param unknown makes the error for a label that is no key here
   */
  public static Settings read(
      String name, List<Entry> entries, Vocabulary keys, Function<Entry, CellError> unknown) {
    Map<Key, KeyValue> values = new LinkedHashMap<>();
    for (Entry entry : entries) {
      Key key = keys.find(entry.folded()).orElseThrow(() -> unknown.apply(entry));
      if (values.containsKey(key)) {
        throw CellError.value("%s: %s is given twice. Keep one.".formatted(entry.place(), key));
      }
      for (Key other : values.keySet()) {
        if (key.rivals(other)) {
          throw CellError.value(
              "%s: %s and %s are both given, but one stands for the other. Keep one."
                  .formatted(entry.place(), other, key));
        }
      }
      values.put(key, KeyValue.read(key, entry));
    }
    return new Settings(name, values, 0, DateSystem.from1904());
  }

  /** The error for a label that is none of these keys. */
  public static CellError unknown(Entry entry, Vocabulary keys) {
    return CellError.value(
        "%s: unknown key %s. ".formatted(entry.place(), Cells.show(entry.label()))
            + keys.nearest(entry.label())
                .map(key -> "Did you mean \"" + key + "\"?")
                .orElseGet(() -> "The keys are " + keys.listed() + "."));
  }

  /** Whether the key was given. */
  public boolean has(Key key) {
    return values.containsKey(key);
  }

  /** Refuses settings without this key. */
  public void require(Key key) {
    if (!has(key)) {
      throw missing(key);
    }
  }

  /** Refuses any of the dependent keys where the one that gives them meaning is absent. */
  public void requireFor(Key key, Key... dependents) {
    for (Key dependent : dependents) {
      if (has(dependent) && !has(key)) {
        throw CellError.value("%s has %s, which needs %s too.".formatted(name, dependent, key));
      }
    }
  }

  public double number(Key key) {
    return values.get(key) instanceof KeyValue.Numeric given
        ? given.matrix().get(0, 0)
        : fallback(key);
  }

  public ImmutableDoubleArray list(Key key) {
    return ImmutableDoubleArray.copyOf(matrix(key).row(0));
  }

  /**
   * One value for each column; a single value serves them all.
   *
   * @param what the columns are, in the singular, such as "regime"
   */
  public double[] columns(Key key, int count, String what) {
    double[] row = matrix(key).row(0);
    if (row.length == count) {
      return row;
    }
    if (row.length > 1) {
      throw CellError.value(
          "%s has %s values, but the model has %s. Give one value%s."
              .formatted(
                  key,
                  row.length,
                  count + " " + what + (count == 1 ? "" : what.endsWith("s") ? "es" : "s"),
                  count > 1 ? " for each, or one for all" : ""));
    }
    double[] all = new double[count];
    Arrays.fill(all, row[0]);
    return all;
  }

  /** The most columns that any of these keys has, or 0 if none is given. */
  public int width(Key... keys) {
    int most = 0;
    for (Key key : keys) {
      most = Math.max(most, has(key) ? matrix(key).columns() : 0);
    }
    return most;
  }

  /** The numbers as they were laid out; a list is one row. */
  public Matrix matrix(Key key) {
    if (values.get(key) instanceof KeyValue.Numeric given) {
      return given.matrix();
    }
    return Matrix.of(new double[] {fallback(key)});
  }

  private double fallback(Key key) {
    return (Double) key.fallback().orElseThrow(() -> missing(key));
  }

  public String word(Key key) {
    return has(key) ? words(key).get(0) : (String) key.fallback().orElseThrow(() -> missing(key));
  }

  /** The constant whose name is the key's word in upper case. */
  public <E extends Enum<E>> E choice(Key key, Class<E> type) {
    return Enum.valueOf(type, word(key).toUpperCase(Locale.ROOT));
  }

  /** The times in years from today, none of them past. */
  public ImmutableDoubleArray times(Key key) {
    return afterElapsed(key, dates(key).yearsAhead(calendar));
  }

  /** The times in years from today, for a key whose dates may be past. Those are negative. */
  public ImmutableDoubleArray timesPastOrAhead(Key key) {
    return afterElapsed(key, dates(key).years(calendar));
  }

  private DateList dates(Key key) {
    if (values.get(key) instanceof KeyValue.Times given) {
      return given.list();
    }
    if (values.get(key) instanceof KeyValue.Day given) {
      return DateList.of(key.name(), given.date());
    }
    throw missing(key);
  }

  private ImmutableDoubleArray afterElapsed(Key key, DoubleStream years) {
    return ImmutableDoubleArray.copyOf(
        key.shape() == Key.Shape.TENORS ? years : years.map(time -> Shift.nearer(time, elapsed)));
  }

  /** These settings without the past days of their ranges, and without the values of those days. */
  public Settings withoutPastDays() {
    Map<Key, KeyValue> rest = new HashMap<>(values);
    values.forEach(
        (key, value) -> {
          if (value instanceof KeyValue.Times times
              && times.list().hasRanges()
              && !key.valueKeys().isEmpty()) {
            rest.put(key, new KeyValue.Times(times.list().withoutPastDays(calendar)));
            values.keySet().stream()
                .filter(other -> key.valueKeys().contains(other.name()))
                .forEach(other -> rest.put(other, valuesAhead(other, key)));
          }
        });
    return new Settings(name, rest, elapsed, calendar.from1904());
  }

  private KeyValue valuesAhead(Key key, Key times) {
    Matrix given = matrix(key);
    int count = dates(times).times(calendar).size();
    if (given.columns() == 1) {
      return new KeyValue.Numeric(given);
    }
    if (given.columns() != count) {
      throw CellError.value(
          "%s has %s values, but %s has %s dates, with any that have passed. Give one for each."
              .formatted(key, given.columns(), times, count));
    }
    int[] kept = dates(times).placesKept(calendar);
    return new KeyValue.Numeric(
        Matrix.of(given.rows(), kept.length, (i, j) -> given.get(i, kept[j])));
  }

  /** These settings, with the valuation date and the elapsed time of the others. */
  public Settings datedAs(Settings others) {
    Map<Key, KeyValue> dated = new HashMap<>(values);
    dated.compute(VALUATION_DATE, (key, own) -> others.values.get(key));
    return new Settings(name, dated, others.elapsed, others.calendar.from1904());
  }

  public List<String> words(Key key) {
    return values.get(key) instanceof KeyValue.Text given ? given.words() : List.of();
  }

  public ValuationDate calendar() {
    return calendar;
  }

  /** The given key's cells, which read back as they are. */
  List<List<Object>> rows(Key key) {
    KeyValue value = values.get(key);
    return value == null ? List.of() : value.rows();
  }

  /** Every time among the keys that theta shortens. */
  public DoubleStream passingTimes() {
    return values.keySet().stream()
        .filter(key -> key.shape() == Key.Shape.TIMES || key.shape() == Key.Shape.TIME)
        .flatMapToDouble(key -> dates(key).years(calendar));
  }

  /** These settings, with each key of the others in place of its own and of its alternatives. */
  public Settings overriddenBy(Settings others) {
    if (others.values.isEmpty()) {
      return this;
    }
    Map<Key, KeyValue> merged = new HashMap<>(values);
    merged.keySet().removeIf(key -> others.values.keySet().stream().anyMatch(key::rivals));
    merged.putAll(others.values);
    return new Settings(name, merged, elapsed, calendar.from1904());
  }

  public Settings with(Key key, Matrix numbers) {
    Map<Key, KeyValue> changed = new HashMap<>(values);
    changed.put(key, KeyValue.numeric(key, numbers));
    return new Settings(name, changed, elapsed, calendar.from1904());
  }

  public Settings without(List<Key> keys) {
    Map<Key, KeyValue> rest = new HashMap<>(values);
    keys.forEach(rest::remove);
    return new Settings(name, rest, elapsed, calendar.from1904());
  }

  /** The settings so many years later. */
  public Settings after(double years) {
    return new Settings(name, values, years, calendar.from1904());
  }

  private CellError missing(Key key) {
    return CellError.value("%s needs the key %s. %s".formatted(name, key, key.help()));
  }
}
