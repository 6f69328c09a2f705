package org.contango.host.trades;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.contango.functions.Declarations;
import org.contango.host.catalog.Argument;
import org.contango.host.catalog.ArgumentKinds;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Invocation;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.table.Currencies;
import org.contango.host.table.Dialect;
import org.contango.host.table.Notation;
import org.contango.host.table.Table;
import org.contango.host.workbook.Repricing;
import org.contango.sheet.CellError;
import org.contango.sheet.DateSystem;
import org.contango.sheet.Words;
import org.contango.sheet.pricing.ArgumentKind;
import org.contango.sheet.pricing.OutputColumns;
import org.contango.sheet.pricing.Pricing;
import org.jspecify.annotations.Nullable;

/** A list whose rows are calls. Safe to share between threads. */
public final class TradeList {
  /** The column that names each row's function. */
  public static final String FUNCTION = "function";

  private static final Supplier<Map<String, Pricing<?>>> PRICINGS =
      Suppliers.memoize(() -> Maps.uniqueIndex(Declarations.pricings(), Pricing::name));

  final Table table;
  final Dialect dialect;
  private final Catalog catalog;
  private final int width;
  private final Notation notation;
  private final Models models;
  private final Consumer<String> notes;
  private final IgnoredKeys ignored;
  private final Map<String, Integer> indexes = new HashMap<>();

  /** Takes priced rows in their order, on the thread that asked for them. */
  public interface Receiver {
    void accept(PricedRow row) throws IOException;

    /** Called now and then while the next row is slow to come. */
    default void waiting() throws IOException {}
  }

  /**
   * Matches a header to the functions' arguments.
   *
   * @param models the file of the blocks that a cell may name, if it is not the list's own
   * @param notes told of a column that seems meant to count, and does not
   */
  public TradeList(
      Catalog catalog, Table table, Dialect dialect, @Nullable Path models, Consumer<String> notes)
      throws IOException {
    List<String> header = table.header();
    this.table = table;
    this.dialect = dialect;
    this.catalog = catalog;
    this.models = Models.of(models, table.file(), catalog, notes);
    this.notes = notes;
    this.ignored = new IgnoredKeys(header);
    this.width = header.size();
    List<Argument> arguments =
        catalog.functions().stream().flatMap(function -> function.arguments().stream()).toList();
    Set<String> names = arguments.stream().map(Argument::name).collect(toSet());
    List<String> others = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      String key = Table.key(header.get(i));
      if (!names.contains(key) && !key.equals(FUNCTION)) {
        others.add(header.get(i));
      } else if (indexes.put(key, i) != null) {
        throw table.file().problem("two columns are named \"" + key + "\". Rename or remove one.");
      }
    }
    notation = new Notation(table, indexes.values(), dialect);
    List<String> absent =
        arguments.stream()
            .filter(argument -> argument.optional() && !indexes.containsKey(argument.name()))
            .map(Argument::name)
            .toList();
    for (String other : others) {
      Words.nearest(other, absent)
          .map(
              meant ->
                  "The column \"%s\" is not used. Did you mean \"%s\"?".formatted(other, meant))
          .ifPresent(notes);
    }
  }

  public void price(int threads, Receiver receiver) throws IOException {
    ParallelPricer.price(this, threads, receiver);
    ignored.report(notes);
  }

  PricedRow priced(Table.Row row) {
    long start = System.nanoTime();
    Object value;
    try {
      value = row.isTotal() ? "" : call(invocation(row));
    } catch (CellError error) {
      value = error;
    }
    return new PricedRow(row, value, (System.nanoTime() - start) / 1e6);
  }

  /** What a row's result will be made of. Nothing if it is no call of a pricing function. */
  Optional<OutputColumns> columns(Table.Row row) {
    try {
      Invocation call = invocation(row);
      return Optional.ofNullable(PRICINGS.get().get(call.function().name()))
          .flatMap(pricing -> DateSystem.counting(table.from1904(), () -> columns(pricing, call)));
    } catch (CellError notATrade) {
      return Optional.empty();
    }
  }

  /** A pricing function takes its model first, if it has one, and its options last. */
  private static Optional<OutputColumns> columns(Pricing<?> pricing, Invocation call) {
    List<@Nullable Object> values = call.arguments();
    int options = values.size() - 1;
    int first = options - pricing.arguments().size();
    return pricing.columns(
        first > 0 ? values.get(0) : null,
        values.get(options),
        values.subList(first, options).toArray());
  }

  /** The way to price a row with other arguments, if it stands for a call. */
  public Optional<Repricing> repricing(Table.Row row) {
    try {
      return Optional.of(
          new Repricing(
              List.of(invocation(row)),
              List.of(),
              calls -> List.of(call(calls.get(0))),
              table.from1904()));
    } catch (CellError notATrade) {
      return Optional.empty();
    }
  }

  /** Throws a {@link CellError} if the row stands for no call. */
  private Invocation invocation(Table.Row row) {
    if (row.cells().size() > width) {
      throw CellError.value(
          "Line %s has %s. Put quotes around a field that holds the separator."
              .formatted(row.line(), table.overrun(row)));
    }
    Object name = cell(row, FUNCTION);
    if (name == null) {
      throw CellError.value("function is blank on line " + row.line() + ".");
    }
    SheetFunction function =
        catalog.find(name.toString()).orElseThrow(() -> catalog.unknown(name.toString()));
    List<@Nullable Object> values = new ArrayList<>();
    for (Argument argument : function.arguments()) {
      if (!argument.optional() && !indexes.containsKey(argument.name())) {
        throw CellError.value(
            "The list has no column \"%s\", which %s needs."
                .formatted(argument.name(), function.signature()));
      }
      Object cell = cell(row, argument.name());
      values.add(cell == null ? null : read(argument.name(), cell));
    }
    requireOneCurrency(function, row);
    ignored.look(function, row);
    return new Invocation(function, values);
  }

  /** A symbol is dropped as its number is read, so $62 against a strike of €70 would be priced. */
  private void requireOneCurrency(SheetFunction function, Table.Row row) {
    String first = "";
    String firstName = "";
    for (Argument argument : function.arguments()) {
      Integer index = indexes.get(argument.name());
      boolean amount = !ArgumentKinds.of(argument.name()).map(ArgumentKind::hasKeys).orElse(false);
      String currency = index != null && amount ? table.currency(row, index) : "";
      if (Currencies.differ(first, currency)) {
        throw CellError.value(
            "%s is in %s, but %s is in %s. Give both in one currency."
                .formatted(firstName, first, argument.name(), currency));
      }
      if (first.isEmpty()) {
        first = currency;
        firstName = argument.name();
      }
    }
  }

  private Object read(String argument, Object cell) {
    Object block = models.resolve(argument, cell);
    return block instanceof String ? notation.read(argument, block) : block;
  }

  /** Makes a call in the list's date system. */
  private Object call(Invocation invocation) {
    return DateSystem.counting(table.from1904(), invocation::call);
  }

  private @Nullable Object cell(Table.Row row, String column) {
    Integer index = indexes.get(column);
    Object cell = index == null ? "" : row.cells().get(index);
    return "".equals(cell) ? null : cell;
  }
}
