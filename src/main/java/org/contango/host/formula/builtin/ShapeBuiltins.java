package org.contango.host.formula.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.ErrorValues;
import org.contango.host.formula.value.Operands;
import org.contango.host.formula.value.ValueArray;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** The functions that make, join, cut and reshape arrays. */
final class ShapeBuiltins {
  private ShapeBuiltins() {}

  static void register(Builtins table) {
    table.add("SEQUENCE", "v|vvv", ShapeBuiltins::sequence);
    table.add("TRANSPOSE", "a", call -> ValueArray.copyOf(call.grid(0).transposed()));
    table.add("VSTACK", "a*a", call -> stacked(call, grid -> grid));
    table.add("HSTACK", "a*a", call -> stacked(call, CellGrid::transposed).transposed());
    table.add("TAKE", "av|v", call -> cut(call, true));
    table.add("DROP", "av|v", call -> cut(call, false));
    table.add("CHOOSEROWS", "aa*a", call -> chosen(call, call.grid(0)));
    table.add("CHOOSECOLS", "aa*a", call -> chosen(call, call.grid(0).transposed()).transposed());
    table.add("TOCOL", "a|vv", ShapeBuiltins::flattened);
    table.add("TOROW", "a|vv", call -> flattened(call).transposed());
    table.add("WRAPROWS", "av|e", ShapeBuiltins::wrapped);
    table.add("WRAPCOLS", "av|e", call -> wrapped(call).transposed());
    table.add("EXPAND", "av|ve", ShapeBuiltins::expanded);
  }

  static CellError empty(BuiltinCall call) {
    return ErrorValues.calc(call.name() + " gives an empty array.");
  }

  private static Object sequence(BuiltinCall call) {
    int height = call.whole(0, 1);
    int width = call.whole(1, 1);
    double start = call.number(2, 1);
    double step = call.number(3, 1);
    call.requireValue(height >= 0 && width >= 0);
    return height == 0 || width == 0
        ? empty(call)
        : ValueArray.tabulate(height, width, (r, c) -> start + step * (r * width + c));
  }

  private static CellGrid stacked(BuiltinCall call, UnaryOperator<CellGrid> turn) {
    NavigableMap<Integer, CellGrid> byTop = new TreeMap<>();
    int height = 0;
    int width = 0;
    for (int i = 0; i < call.count(); i++) {
      CellGrid part = turn.apply(Operands.grid(call.get(i)));
      byTop.put(height, part);
      height = Math.addExact(height, part.height());
      width = Math.max(width, part.width());
    }
    CellError gap = ErrorValues.notAvailable(call.name() + " joins arrays of different sizes.");
    return ValueArray.inRuns(
        height,
        width,
        row -> {
          var part = byTop.floorEntry(row);
          return part.getKey() + part.getValue().nextRow(row - part.getKey());
        },
        column -> column + 1,
        (row, column) -> {
          var part = byTop.floorEntry(row);
          return column < part.getValue().width()
              ? part.getValue().at(row - part.getKey(), column)
              : gap;
        });
  }

  private static CellGrid cut(BuiltinCall call, boolean take) {
    CellGrid grid = call.grid(0);
    int[] rows = span(call, 1, grid.height(), take);
    int[] columns = span(call, 2, grid.width(), take);
    return grid.part(rows[0], columns[0], rows[1], columns[1]);
  }

  /** The start and length of what is kept. A negative count is from the end. */
  private static int[] span(BuiltinCall call, int index, int length, boolean take) {
    int count = call.whole(index, take ? length : 0);
    int size = (int) Math.min(length, Math.abs((long) count));
    int kept = take ? size : length - size;
    if (kept == 0) {
      throw empty(call);
    }
    return new int[] {(count < 0) == take ? length - kept : 0, kept};
  }

  private static CellGrid chosen(BuiltinCall call, CellGrid grid) {
    List<Integer> rows = new ArrayList<>();
    for (int i = 1; i < call.count(); i++) {
      for (Object[] line : call.grid(i).cells()) {
        for (Object cell : line) {
          int number = (int) call.context().number(cell);
          call.requireValue(number != 0 && Math.abs((long) number) <= grid.height());
          rows.add(number > 0 ? number - 1 : grid.height() + number);
        }
      }
      ValueArray.requireSize(rows.size(), 1);
    }
    return rowsOf(grid, rows);
  }

  /** These rows of a grid, in this order. */
  static CellGrid rowsOf(CellGrid grid, List<Integer> rows) {
    return ValueArray.inRuns(
        rows.size(), grid.width(), r -> r + 1, grid::nextColumn, (r, c) -> grid.at(rows.get(r), c));
  }

  private static CellGrid flattened(BuiltinCall call) {
    int ignore = call.whole(1, 0);
    call.requireValue(ignore >= 0 && ignore <= 3);
    CellGrid grid = call.flag(2) ? call.grid(0).transposed() : call.grid(0);
    List<@Nullable Object> kept = new ArrayList<>();
    forEachInOrder(
        grid,
        value -> value == null ? ignore % 2 == 0 : !(value instanceof CellError && ignore >= 2),
        value -> {
          ValueArray.requireSize(kept.size() + 1L, 1);
          kept.add(value);
        });
    if (kept.isEmpty()) {
      throw empty(call);
    }
    return ValueArray.tabulate(kept.size(), 1, (r, c) -> kept.get(r));
  }

  /** Gives the wanted cells one by one, row by row. Runs that are not wanted cost nothing. */
  static void forEachInOrder(
      CellGrid grid, Predicate<@Nullable Object> wanted, Consumer<@Nullable Object> action) {
    for (int row = 0; row < grid.height(); ) {
      boolean any = false;
      for (int column = 0; column < grid.width(); ) {
        Object value = grid.at(row, column);
        boolean taken = wanted.test(value);
        if (taken) {
          action.accept(value);
        }
        any |= taken;
        column = taken ? column + 1 : grid.nextColumn(column);
      }
      row = any ? row + 1 : grid.nextRow(row);
    }
  }

  private static @Nullable Object padding(BuiltinCall call, int index) {
    return call.has(index) ? call.get(index) : call.error(CellError.Code.NOT_AVAILABLE);
  }

  private static CellGrid wrapped(BuiltinCall call) {
    CellGrid column = call.grid(0).upright();
    int width = Math.min(call.whole(1), column.height());
    call.requireValue(column.isVector());
    call.require(width >= 1);
    Object padding = padding(call, 2);
    return ValueArray.tabulate(
        (column.height() - 1) / width + 1,
        width,
        (r, c) -> r * width + c < column.height() ? column.at(r * width + c, 0) : padding);
  }

  private static CellGrid expanded(BuiltinCall call) {
    CellGrid grid = call.grid(0);
    int height = call.whole(1, grid.height());
    int width = call.whole(2, grid.width());
    call.requireValue(height >= grid.height() && width >= grid.width());
    Object padding = padding(call, 3);
    return ValueArray.tabulate(
        height, width, (r, c) -> r < grid.height() && c < grid.width() ? grid.at(r, c) : padding);
  }
}
