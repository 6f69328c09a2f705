package org.contango.host.trades;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.contango.host.catalog.Values;
import org.contango.host.table.CellValues;
import org.contango.host.table.Table;
import org.contango.math.Digits;
import org.contango.sheet.TypedTime;
import org.contango.sheet.pricing.OutputColumns;

/**
 * The columns that pricing adds to a list: value, status, perhaps millis, and any split outputs.
 */
public final class AddedColumns {
  private static final String STATUS = "status";
  private static final Set<String> DATES = Set.of("date", "delivery");

  private final TradeList trades;
  private final boolean timing;
  private final List<String> outputs;
  private final boolean tables;

  private AddedColumns(TradeList trades, boolean timing, List<String> outputs, boolean tables) {
    this.trades = trades;
    this.timing = timing;
    this.outputs = outputs;
    this.tables = tables;
  }

  /** All of a row's outputs share the column value. */
  public static AddedColumns joined(TradeList trades, boolean timing) {
    return new AddedColumns(trades, timing, List.of(), false);
  }

  /** A column for each output that any row asks for. It reads the list, but prices nothing. */
  public static AddedColumns split(TradeList trades, boolean timing) throws IOException {
    Set<String> names = new LinkedHashSet<>();
    AtomicBoolean tables = new AtomicBoolean();
    trades.table.forEach(
        row ->
            trades
                .columns(row)
                .ifPresent(
                    columns -> {
                      names.addAll(columns.names());
                      tables.compareAndSet(false, columns.isTable());
                    }));
    names.removeAll(Set.of(STATUS, "explain"));
    boolean pricesAlone = names.equals(Set.of("price"));
    return new AddedColumns(
        trades, timing, pricesAlone ? List.of() : List.copyOf(names), tables.get());
  }

  /** Whether a trade may take several rows, one for each row of its table. */
  boolean addsRows() {
    return tables;
  }

  /** A column of the list's own that has one of our names is kept as input_value and the like. */
  List<String> header() {
    List<String> given = trades.table.header();
    List<String> added = new ArrayList<>(List.of("value", STATUS));
    if (timing) {
      added.add("millis");
    }
    added.addAll(outputs);
    Set<String> taken = new HashSet<>(added);
    given.forEach(name -> taken.add(Table.key(name)));
    List<String> names = new ArrayList<>();
    for (String name : given) {
      String kept = name;
      if (added.contains(Table.key(name))) {
        do {
          kept = "input_" + kept;
        } while (!taken.add(Table.key(kept)));
      }
      names.add(kept);
    }
    names.addAll(added);
    return names;
  }

  /** The added cells of each row that a trade takes. */
  List<List<Object>> cells(PricedRow priced) {
    Object whole = priced.value() instanceof Object[][] ? priced.text() : priced.value();
    Optional<OutputColumns> columns =
        outputs.isEmpty() ? Optional.empty() : trades.columns(priced.row());
    if (columns.isEmpty()) {
      return List.of(line(priced, whole, List.of(), new Object[0]));
    }
    List<String> names = columns.get().names();
    Object[][] grid = Values.grid(priced.value());
    if (columns.get().isTable() && grid.length > 1) {
      return Arrays.stream(grid).skip(1).map(row -> line(priced, "", names, row)).toList();
    }
    boolean figures =
        !columns.get().isTable() && grid.length == 1 && grid[0].length == names.size();
    return List.of(
        figures
            ? line(priced, grid[0][0], names, grid[0])
            : line(priced, whole, List.of(), new Object[0]));
  }

  private List<Object> line(PricedRow priced, Object value, List<String> names, Object[] figures) {
    List<Object> cells = new ArrayList<>(List.of(value, priced.status()));
    if (timing) {
      cells.add(Double.valueOf(Digits.rounded(priced.millis(), 4)));
    }
    int first = cells.size();
    cells.addAll(Collections.nCopies(outputs.size(), ""));
    for (int i = 0; i < names.size(); i++) {
      int column = outputs.indexOf(names.get(i));
      if (column >= 0) {
        cells.set(first + column, shown(names.get(i), figures[i]));
      }
    }
    return cells;
  }

  /** A file has no number formats to make a date serial readable. */
  private Object shown(String column, Object cell) {
    return DATES.contains(column)
            && cell instanceof Double serial
            && serial >= TypedTime.FIRST_SERIAL
        ? CellValues.isoDate(serial, trades.table.from1904())
        : cell;
  }
}
