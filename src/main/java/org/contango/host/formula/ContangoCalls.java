package org.contango.host.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.contango.host.catalog.Invocation;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.catalog.Values;
import org.contango.host.formula.Formula.Call;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.Operands;
import org.contango.host.formula.value.ValueArray;
import org.jspecify.annotations.Nullable;

/** Makes one formula's calls to our functions, and keeps a record of them. */
final class ContangoCalls {
  /** An argument with this many rows is a whole column, in the old file format or the new. */
  private static final int TALL = 60_000;

  private final List<Invocation> substitutes;
  private final List<Invocation> made = new ArrayList<>();
  private final IdentityHashMap<Call, Begun> begun = new IdentityHashMap<>(2);

  private record Begun(Invocation invocation, Supplier<Object> result, Cut cut) {}

  /**
   * Whole columns reach a function cut after the first of the equal rows at their end, which are
   * nearly always blank. All are cut at the same row, so that they still match one another.
   */
  private record Cut(int height, int kept) {
    static Cut of(List<@Nullable Object> arguments) {
      int height = 0;
      int kept = 0;
      for (Object argument : arguments) {
        if (argument instanceof CellGrid grid && grid.height() >= TALL) {
          int[] runs = CellGrid.starts(grid.height(), grid::nextRow);
          int last = runs[runs.length - 1];
          height = Math.max(height, grid.height());
          kept = Math.max(kept, isBlank(grid, last) ? Math.max(2, last + 1) : grid.height());
        }
      }
      return new Cut(height, kept);
    }

    private static boolean isBlank(CellGrid grid, int row) {
      return Arrays.stream(CellGrid.starts(grid.width(), grid::nextColumn))
          .allMatch(column -> Values.text(grid.at(row, column)).isEmpty());
    }

    Object[][] cells(CellGrid grid) {
      int rows = grid.height() >= TALL ? Math.min(kept, grid.height()) : grid.height();
      return grid.part(0, 0, rows, grid.width()).cells();
    }

    /** A result with a row for each row that was passed gets its blank rows back. */
    Object restored(Object result) {
      if (!(result instanceof Object[][] cells)) {
        return result;
      }
      ValueArray array = ValueArray.of(cells);
      return cells.length == kept && kept < height && isBlank(array, kept - 1)
          ? ValueArray.inRuns(
              height, array.width(), r -> r + 1 < kept ? r + 1 : height, c -> c + 1, array::at)
          : array;
    }
  }

  /** The substitutes take the place of the formula's own calls, in order. */
  ContangoCalls(List<Invocation> substitutes) {
    this.substitutes = substitutes;
  }

  List<Invocation> made() {
    return List.copyOf(made);
  }

  /** Starts a call now that {@link #make} will later be asked for. */
  void begin(
      Call call,
      SheetFunction function,
      List<@Nullable Object> arguments,
      Function<Invocation, Supplier<Object>> starter) {
    Cut cut = Cut.of(arguments);
    Invocation invocation = invocation(function, arguments, cut);
    begun.put(call, new Begun(invocation, starter.apply(invocation), cut));
  }

  Object make(Call call, SheetFunction function, Supplier<List<@Nullable Object>> arguments) {
    Begun early = begun.get(call);
    if (early != null) {
      made.add(early.invocation);
      return early.cut.restored(early.result.get());
    }
    List<@Nullable Object> values = arguments.get();
    Cut cut = Cut.of(values);
    Invocation own = invocation(function, values, cut);
    int turn = made.size();
    boolean replaced =
        turn < substitutes.size() && substitutes.get(turn).function().equals(function);
    Invocation invocation = replaced ? substitutes.get(turn) : own;
    made.add(invocation);
    return cut.restored(invocation.call());
  }

  private static Invocation invocation(
      SheetFunction function, List<@Nullable Object> arguments, Cut cut) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Object argument : arguments) {
      Object plain = Operands.plain(argument);
      values.add(plain instanceof CellGrid grid ? cut.cells(grid) : plain);
    }
    return new Invocation(function, values);
  }
}
