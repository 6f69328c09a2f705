package org.contango.host.formula.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.ErrorValues;
import org.contango.host.formula.value.LambdaValue;
import org.contango.host.formula.value.Operands;
import org.contango.host.formula.value.ValueArray;
import org.jspecify.annotations.Nullable;

/** The functions that take a LAMBDA. A range's cells reach it as references. */
final class LambdaBuiltins {
  private LambdaBuiltins() {}

  static void register(Builtins table) {
    table.add("MAP", "aa*a", LambdaBuiltins::map);
    table.add("BYROW", "aa", call -> byLine(call, true));
    table.add("BYCOL", "aa", call -> byLine(call, false));
    table.add("MAKEARRAY", "vva", LambdaBuiltins::makeArray);
    table.add("REDUCE", "aa|a", call -> fold(call, false));
    table.add("SCAN", "aa|a", call -> fold(call, true));
    table.add("ISOMITTED", "r", call -> !call.has(0));
  }

  private static @Nullable Object element(CellGrid grid, int row, int column) {
    return grid instanceof CellRange && row < grid.height() && column < grid.width()
        ? grid.part(row, column, 1, 1)
        : ValueArray.stretched(grid, row, column);
  }

  private static @Nullable Object single(BuiltinCall call, @Nullable Object result) {
    Object value = Operands.plain(result);
    if (value instanceof CellGrid) {
      throw ErrorValues.calc(call.name() + "'s LAMBDA must give one value, not an array.");
    }
    return value;
  }

  private static CellGrid map(BuiltinCall call) {
    LambdaValue lambda = call.lambda(call.count() - 1);
    List<CellGrid> grids = IntStream.range(0, call.count() - 1).mapToObj(call::grid).toList();
    return ValueArray.tabulate(
        grids.stream().mapToInt(CellGrid::height).max().orElseThrow(),
        grids.stream().mapToInt(CellGrid::width).max().orElseThrow(),
        (r, c) -> {
          List<@Nullable Object> arguments = new ArrayList<>();
          grids.forEach(grid -> arguments.add(element(grid, r, c)));
          return single(call, lambda.call(arguments));
        });
  }

  private static CellGrid byLine(BuiltinCall call, boolean rows) {
    CellGrid grid = call.grid(0);
    LambdaValue lambda = call.lambda(1);
    return ValueArray.tabulate(
        rows ? grid.height() : 1,
        rows ? 1 : grid.width(),
        (r, c) -> {
          CellGrid line = grid.part(r, c, rows ? 1 : grid.height(), rows ? grid.width() : 1);
          return single(call, lambda.call(List.of(line)));
        });
  }

  private static CellGrid makeArray(BuiltinCall call) {
    LambdaValue lambda = call.lambda(2);
    call.requireValue(call.whole(0) >= 1 && call.whole(1) >= 1);
    return ValueArray.tabulate(
        call.whole(0),
        call.whole(1),
        (r, c) -> single(call, lambda.call(List.of(r + 1.0, c + 1.0))));
  }

  /** With no starting value, the first element is one. */
  private static @Nullable Object fold(BuiltinCall call, boolean everyStep) {
    CellGrid grid = call.grid(call.count() - 2);
    LambdaValue lambda = call.lambda(call.count() - 1);
    boolean started = call.count() == 3 && call.has(0);
    @Nullable Object[] total = {call.get(0)};
    CellGrid steps =
        ValueArray.tabulate(
            grid.height(),
            grid.width(),
            (r, c) -> {
              Object next = element(grid, r, c);
              total[0] = started || r + c > 0 ? lambda.call(Arrays.asList(total[0], next)) : next;
              return everyStep ? single(call, total[0]) : null;
            });
    return everyStep ? steps : total[0];
  }
}
