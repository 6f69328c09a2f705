package org.contango.sheet.keys;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** One value of the key {@code model}: the keys that it takes, and the model that they make. */
public final class ModelType<M> {
  private final String name;
  private final String help;
  private final Vocabulary keys;
  private final Key vega;
  private final @Nullable ToIntFunction<Settings> vegaColumns;
  private final Function<Settings, M> builder;

  private ModelType(
      String name,
      String help,
      Vocabulary keys,
      Key vega,
      @Nullable ToIntFunction<Settings> vegaColumns,
      Function<Settings, M> builder) {
    this.name = name;
    this.help = help;
    this.keys = keys;
    this.vega = vega;
    this.vegaColumns = vegaColumns;
    this.builder = builder;
  }

  /**
   * Declares a model. Every model also takes valuation_date and date_system.
   *
   * @param vega the key that vega raises in every column
   * @param keys groups of keys, in the order in which the model is written out
   */
  public static <M> ModelType<M> of(
      String name, String help, Key vega, List<List<Key>> keys, Function<Settings, M> builder) {
    ImmutableList.Builder<Key> all = ImmutableList.builder();
    keys.forEach(all::addAll);
    all.add(Settings.VALUATION_DATE, Settings.DATE_SYSTEM);
    return new ModelType<>(name, help, new Vocabulary(all.build()), vega, null, builder);
  }

  /** The same, but vega raises only the first of so many columns of its key. */
  public ModelType<M> withVegaOfFirstColumn(ToIntFunction<Settings> columns) {
    return new ModelType<>(name, help, keys, vega, columns, builder);
  }

  /** The same keys, with the model adapted to what another family of functions prices. */
  public <N> ModelType<N> as(Function<M, N> adapter) {
    return new ModelType<>(name, help, keys, vega, vegaColumns, builder.andThen(adapter));
  }

  public String name() {
    return name;
  }

  public String help() {
    return help;
  }

  public List<Key> keys() {
    return keys.keys();
  }

  public Vocabulary vocabulary() {
    return keys;
  }

  public Key vega() {
    return vega;
  }

  /** How many columns vega's key has, if it raises only the first. */
  public Optional<Integer> vegaColumns(Settings settings) {
    return Optional.ofNullable(vegaColumns).map(columns -> columns.applyAsInt(settings));
  }

  M build(Settings settings) {
    return builder.apply(settings);
  }
}
