package org.contango.host.formula.builtin;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.Operands;
import org.contango.host.formula.value.RangeTotals;
import org.contango.host.formula.value.RangeUnion;
import org.contango.host.formula.value.ValueArray;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** Sums, counts and extremes, and SUBTOTAL and AGGREGATE, which take them over visible rows. */
final class TotalBuiltins {
  /** The functions that SUBTOTAL and AGGREGATE know by number, from 1. */
  private static final List<String> NUMBERED =
      Splitter.on(' ')
          .splitToList(
              "AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV.S STDEV.P SUM VAR.S VAR.P MEDIAN"
                  + " MODE.SNGL LARGE SMALL PERCENTILE.INC QUARTILE.INC PERCENTILE.EXC"
                  + " QUARTILE.EXC");

  private TotalBuiltins() {}

  static void register(Builtins table) {
    table.add("SUM", "r*r", call -> totals(call).sum());
    table.add("AVERAGE", "r*r", call -> totals(call).average());
    table.add("MIN", "r*r", call -> totals(call).min());
    table.add("MAX", "r*r", call -> totals(call).max());
    table.add("COUNT", "r*r", call -> totals(call).count());
    table.add("COUNTA", "r*r", call -> totals(call).filled());
    table.add("AVERAGEA", "r*r", call -> call.divide(sum(all(call)), all(call).length));
    table.add("MINA", "r*r", call -> Arrays.stream(all(call)).min().orElse(0));
    table.add("MAXA", "r*r", call -> Arrays.stream(all(call)).max().orElse(0));
    table.add("PRODUCT", "r*r", TotalBuiltins::product);
    table.add("SUMSQ", "r*r", call -> Arrays.stream(call.numbers()).map(x -> x * x).sum());
    table.add("SUMPRODUCT", "a*a", TotalBuiltins::sumOfProducts);
    table.add("SUBTOTAL", "vc*c", TotalBuiltins::subtotal);
    table.add("AGGREGATE", "vva*a", TotalBuiltins::aggregate);
  }

  /** From left to right with no compensation, as Excel adds. */
  static double sum(double[] numbers) {
    return Arrays.stream(numbers).reduce(0, Double::sum);
  }

  private static double[] all(BuiltinCall call) {
    return call.numbers(0, call.count(), true);
  }

  private static RangeTotals totals(BuiltinCall call) {
    RangeTotals totals = new RangeTotals();
    for (int i = 0; i < call.count(); i++) {
      List<? extends CellGrid> blocks = call.blocks(i);
      blocks.forEach(block -> totals.add(RangeTotals.of(block)));
      if (blocks.isEmpty() && (call.get(i) != null || !call.has(i))) {
        totals.add(numberOrError(call, i), 1);
      }
    }
    return totals;
  }

  private static Object numberOrError(BuiltinCall call, int index) {
    try {
      return call.name().equals("COUNTA") ? 0.0 : call.number(index);
    } catch (CellError error) {
      return error;
    }
  }

  private static double product(BuiltinCall call) {
    return IntStream.range(0, call.count())
        .filter(call::has)
        .mapToObj(i -> call.numbers(i, i + 1))
        .flatMapToDouble(Arrays::stream)
        .reduce((a, b) -> a * b)
        .orElse(0);
  }

  private static double sumOfProducts(BuiltinCall call) {
    List<CellGrid> grids = IntStream.range(0, call.count()).mapToObj(call::grid).toList();
    call.requireValue(grids.stream().allMatch(grids.get(0)::hasShapeOf));
    double[] sum = {0};
    CellGrid.forEachRun(
        grids,
        (row, column, count) -> {
          double product = (double) count;
          for (CellGrid grid : grids) {
            Object value = grid.at(row, column);
            if (value instanceof CellError error) {
              throw error;
            }
            product *= value instanceof Double number ? number : 0;
          }
          sum[0] += product;
        });
    return sum[0];
  }

  private static @Nullable Object subtotal(BuiltinCall call) {
    int code = call.whole(0);
    int number = code > 100 ? code - 100 : code;
    call.requireValue(number >= 1 && number <= 11);
    CellRange.Skip rows = code > 100 ? CellRange.Skip.HIDDEN_ROWS : CellRange.Skip.FILTERED_ROWS;
    return numbered(
        call, number, visible(call, 1, call.count(), Set.of(rows, CellRange.Skip.SUBTOTALS)));
  }

  private static @Nullable Object aggregate(BuiltinCall call) {
    int number = call.whole(0);
    int options = call.whole(1);
    boolean ranked = number >= 14;
    call.requireValue(number >= 1 && number <= NUMBERED.size() && options >= 0 && options <= 7);
    call.requireValue(!ranked || call.count() == 4);
    Set<CellRange.Skip> skips = new HashSet<>();
    if (options < 4) {
      skips.add(CellRange.Skip.SUBTOTALS);
    }
    if (options % 2 == 1) {
      skips.add(CellRange.Skip.HIDDEN_ROWS);
    }
    if (options % 4 >= 2) {
      skips.add(CellRange.Skip.ERRORS);
    }
    List<Object> arguments = visible(call, 2, ranked ? 3 : call.count(), skips);
    if (ranked) {
      arguments.add(call.grid(3));
    } else if (arguments.stream().anyMatch(ValueArray.class::isInstance)) {
      call.context().doubt("Excel's AGGREGATE can refuse an array for its functions 1 to 13.");
    }
    return numbered(call, number, arguments);
  }

  private static List<Object> visible(
      BuiltinCall call, int from, int to, Set<CellRange.Skip> skips) {
    List<Object> arguments = new ArrayList<>();
    for (int i = from; i < to; i++) {
      List<CellRange> areas = Operands.areas(call.get(i));
      arguments.add(
          areas.isEmpty()
              ? ValueArray.broadcast(
                  List.of(call.grid(i)),
                  v ->
                      v[0] instanceof CellError && skips.contains(CellRange.Skip.ERRORS)
                          ? null
                          : v[0])
              : new RangeUnion(areas.stream().map(area -> area.without(skips)).toList()));
    }
    return arguments;
  }

  private static @Nullable Object numbered(BuiltinCall call, int number, List<Object> values) {
    List<Builtin.Unevaluated> arguments = new ArrayList<>();
    values.forEach(value -> arguments.add(arrays -> value));
    return Builtins.find(NUMBERED.get(number - 1))
        .orElseThrow()
        .call(arguments, true, call.context());
  }
}
