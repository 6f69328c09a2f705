package org.contango.host.formula.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.Coercions;
import org.contango.host.formula.value.Ordering;
import org.contango.host.formula.value.ValueArray;
import org.jspecify.annotations.Nullable;

/** FILTER, SORT, SORTBY and UNIQUE. Each works on rows, and on columns by transposing. */
final class SelectionBuiltins {
  private SelectionBuiltins() {}

  static void register(Builtins table) {
    table.add("FILTER", "aa|a", SelectionBuiltins::filter);
    table.add("SORT", "a|aav", SelectionBuiltins::sort);
    table.add("SORTBY", "aa*va", SelectionBuiltins::sortBy);
    table.add("UNIQUE", "a|vv", SelectionBuiltins::unique);
  }

  private static CellGrid turned(CellGrid grid, boolean byColumn) {
    return byColumn ? grid.transposed() : grid;
  }

  /** Whether a vector has a value for each of the grid's columns, and not for each of its rows. */
  private static boolean runsAcross(BuiltinCall call, CellGrid vector, CellGrid grid) {
    boolean down = vector.width() == 1 && vector.height() == grid.height();
    call.requireValue(down || (vector.height() == 1 && vector.width() == grid.width()));
    return !down;
  }

  private static @Nullable Object filter(BuiltinCall call) {
    CellGrid grid = call.grid(0);
    CellGrid given = call.grid(1);
    List<Integer> kept = new ArrayList<>();
    boolean byColumn = given.size() > 1 && runsAcross(call, given, grid);
    if (given.size() == 1 && grid.isVector() && call.flag(1)) {
      return ValueArray.copyOf(grid);
    }
    call.requireValue(given.size() > 1 || grid.isVector());
    CellGrid include = turned(given, byColumn);
    for (int row = 0; row < include.height(); row = include.nextRow(row)) {
      if (Coercions.truth(include.at(row, 0))) {
        IntStream.range(row, include.nextRow(row)).forEach(kept::add);
      }
    }
    if (kept.isEmpty()) {
      return call.has(2) ? call.get(2) : ShapeBuiltins.empty(call);
    }
    return turned(ShapeBuiltins.rowsOf(turned(grid, byColumn), kept), byColumn);
  }

  private static CellGrid sort(BuiltinCall call) {
    boolean byColumn = call.flag(3);
    CellGrid grid = ValueArray.copyOf(turned(call.grid(0), byColumn));
    double[] indices = list(call, 1);
    double[] orders = list(call, 2);
    call.requireValue(orders.length == 1 || orders.length == indices.length);
    List<Comparator<Integer>> order = new ArrayList<>();
    for (int i = 0; i < indices.length; i++) {
      int column = (int) indices[i];
      call.requireValue(column >= 1 && column <= grid.width());
      CellGrid keys = grid.part(0, column - 1, grid.height(), 1);
      order.add(by(call, keys, (int) orders[Math.min(i, orders.length - 1)]));
    }
    return turned(sorted(grid, order), byColumn);
  }

  private static double[] list(BuiltinCall call, int index) {
    return call.has(index)
        ? Arrays.stream(call.grid(index).cells())
            .flatMap(Arrays::stream)
            .mapToDouble(call.context()::number)
            .toArray()
        : new double[] {1};
  }

  private static CellGrid sortBy(BuiltinCall call) {
    CellGrid grid = call.grid(0);
    boolean byColumn = runsAcross(call, call.grid(1), grid);
    List<Comparator<Integer>> order = new ArrayList<>();
    for (int i = 1; i < call.count(); i += 2) {
      call.requireValue(runsAcross(call, call.grid(i), grid) == byColumn);
      CellGrid keys = ValueArray.copyOf(turned(call.grid(i), byColumn));
      order.add(by(call, keys, call.whole(i + 1, 1)));
    }
    return turned(sorted(turned(grid, byColumn), order), byColumn);
  }

  /** Blanks come last in either direction. */
  private static Comparator<Integer> by(BuiltinCall call, CellGrid keys, int direction) {
    call.requireValue(Math.abs(direction) == 1);
    return (first, second) -> {
      Object a = keys.at(first, 0);
      Object b = keys.at(second, 0);
      return (a == null || b == null ? 1 : direction) * ColumnSearch.order(a, b);
    };
  }

  private static CellGrid sorted(CellGrid grid, List<Comparator<Integer>> keys) {
    Comparator<Integer> order = keys.stream().reduce(Comparator::thenComparing).orElseThrow();
    return ShapeBuiltins.rowsOf(
        grid, IntStream.range(0, grid.height()).boxed().sorted(order).toList());
  }

  private static Object unique(BuiltinCall call) {
    boolean byColumn = call.flag(1);
    boolean onlyOnce = call.flag(2);
    CellGrid grid = ValueArray.copyOf(turned(call.grid(0), byColumn));
    int[] columns = CellGrid.starts(grid.width(), grid::nextColumn);
    Map<List<Object>, Integer> firstRows = new LinkedHashMap<>();
    Set<Integer> repeated = new HashSet<>();
    for (int row = 0; row < grid.height(); row = grid.nextRow(row)) {
      List<Object> key = new ArrayList<>();
      for (int column : columns) {
        key.add(Ordering.key(grid.at(row, column)));
      }
      Integer earlier = firstRows.putIfAbsent(key, row);
      if (earlier != null || grid.nextRow(row) > row + 1) {
        repeated.add(earlier == null ? row : earlier);
      }
    }
    List<Integer> kept =
        firstRows.values().stream().filter(row -> !(onlyOnce && repeated.contains(row))).toList();
    return kept.isEmpty()
        ? ShapeBuiltins.empty(call)
        : turned(ShapeBuiltins.rowsOf(grid, kept), byColumn);
  }
}
