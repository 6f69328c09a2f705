package org.contango.host.formula.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.contango.host.catalog.Values;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.NotEvaluated;
import org.contango.host.formula.value.RangeTotals;
import org.contango.host.formula.value.ValueArray;
import org.jspecify.annotations.Nullable;

/** Sums, counts and extremes of the cells that meet criteria: SUMIFS, DSUM and their families. */
final class CriteriaBuiltins {
  private CriteriaBuiltins() {}

  static void register(Builtins table) {
    table.add("COUNTIF", "ce", call -> matching(call, 0, null).count());
    table.add("COUNTIFS", "ce*ce", call -> matching(call, 0, null).count());
    table.add(
        "COUNTBLANK", "c", call -> matching(call.with(List.of(call.grid(0), "")), 0, null).count());
    table.add("SUMIF", "ce|c", call -> oneCriterion(call).sum());
    table.add("AVERAGEIF", "ce|c", call -> oneCriterion(call).average());
    table.add("SUMIFS", "cce*ce", call -> matching(call, 1, call.grid(0)).sum());
    table.add("AVERAGEIFS", "cce*ce", call -> matching(call, 1, call.grid(0)).average());
    table.add("MINIFS", "cce*ce", call -> matching(call, 1, call.grid(0)).min());
    table.add("MAXIFS", "cce*ce", call -> matching(call, 1, call.grid(0)).max());
    table.add(
        "DAVERAGE DCOUNT DCOUNTA DMAX DMIN DPRODUCT DSTDEV DSTDEVP DSUM DVAR DVARP",
        "rvr",
        CriteriaBuiltins::overRecords);
    table.add("DGET", "rvr", CriteriaBuiltins::oneRecord);
  }

  /** The range that is summed takes the other's shape, from its own top left cell. */
  private static RangeTotals oneCriterion(BuiltinCall call) {
    CellGrid tested = call.grid(0);
    CellGrid values = call.has(2) ? call.grid(2) : tested;
    return matching(
        call.with(Arrays.asList(tested, call.get(1))),
        0,
        values instanceof CellRange ? values.part(0, 0, tested.height(), tested.width()) : values);
  }

  /**
   * The totals where every criterion holds.
   *
   * @param first the argument at which ranges and their criteria start to alternate
   * @param values null to count each place as 1
   */
  private static RangeTotals matching(BuiltinCall call, int first, @Nullable CellGrid values) {
    call.requireValue((call.count() - first) % 2 == 0);
    List<CellGrid> grids = new ArrayList<>();
    List<Predicate<@Nullable Object>> criteria = new ArrayList<>();
    for (int i = first; i < call.count(); i += 2) {
      grids.add(call.grid(i));
      criteria.add(Criterion.of(call.get(i + 1), call.context()));
    }
    if (values != null) {
      grids.add(values);
    }
    call.requireValue(grids.stream().allMatch(grids.get(0)::hasShapeOf));
    RangeTotals totals = new RangeTotals();
    CellGrid.forEachRun(
        grids,
        (row, column, count) -> {
          for (int i = 0; i < criteria.size(); i++) {
            if (!criteria.get(i).test(grids.get(i).at(row, column))) {
              return;
            }
          }
          totals.add(values == null ? (Object) 1.0 : values.at(row, column), count);
        });
    return totals;
  }

  /** DSUM is SUM over the chosen records, and so on. */
  private static @Nullable Object overRecords(BuiltinCall call) {
    List<@Nullable Object> values = field(call);
    values.add(null);
    CellGrid column = ValueArray.tabulate(values.size(), 1, (r, c) -> values.get(r));
    Builtin.Unevaluated argument = arrays -> column;
    return Builtins.find(call.name().substring(1))
        .orElseThrow()
        .call(List.of(argument), true, call.context());
  }

  private static @Nullable Object oneRecord(BuiltinCall call) {
    List<@Nullable Object> values = field(call);
    call.requireValue(!values.isEmpty());
    call.require(values.size() == 1);
    return values.get(0);
  }

  /** The field's values, but for blanks, in the records that meet any row of the criteria. */
  private static List<@Nullable Object> field(BuiltinCall call) {
    CellGrid records = call.grid(0);
    CellGrid criteria = call.grid(2);
    boolean counting = !call.has(1) && call.name().startsWith("DCOUNT");
    int field = call.get(1) instanceof String ? headed(records, call.get(1)) : call.whole(1) - 1;
    call.requireValue(counting || (field >= 0 && field < records.width()));
    call.requireValue(records.height() > 1 && criteria.height() > 1);
    IntPredicate chosen = anyRow(call, records, criteria);
    List<@Nullable Object> values = new ArrayList<>();
    for (int row = 1; row < records.height(); row = records.nextRow(row)) {
      Object value = !chosen.test(row) ? null : counting ? (Object) 1.0 : records.at(row, field);
      if (value != null) {
        values.addAll(Collections.nCopies(records.nextRow(row) - row, value));
      }
    }
    return values;
  }

  private static IntPredicate anyRow(BuiltinCall call, CellGrid records, CellGrid criteria) {
    IntPredicate any = record -> false;
    for (int row = 1; row < criteria.height(); row = criteria.nextRow(row)) {
      IntPredicate all = record -> true;
      for (int c = 0; c < criteria.width(); c++) {
        Object criterion = criteria.at(row, c);
        if (criterion == null || criterion.equals("")) {
          continue;
        }
        int column = headed(records, criteria.at(0, c));
        if (column < 0
            && criteria instanceof CellRange cells
            && cells.sheets().hasFormula(cells.sheet(), cells.top() + row, cells.left() + c)) {
          throw new NotEvaluated(call.name() + " is not worked out with a formula as a criterion.");
        }
        Predicate<@Nullable Object> test = Criterion.ofDatabase(criterion, call.context());
        all = all.and(record -> column >= 0 && test.test(records.at(record, column)));
      }
      any = any.or(all);
    }
    return any;
  }

  private static int headed(CellGrid records, @Nullable Object heading) {
    return IntStream.range(0, records.width())
        .filter(c -> Values.text(records.at(0, c)).equalsIgnoreCase(Values.text(heading)))
        .findFirst()
        .orElse(-1);
  }
}
