package org.contango.host.formula.builtin;

import java.util.List;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.ErrorValues;
import org.contango.host.formula.value.NotEvaluated;
import org.contango.host.formula.value.Operands;
import org.contango.host.formula.value.RangeUnion;
import org.contango.host.formula.value.ValueArray;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** The functions that make references or tell where they lie. */
final class ReferenceBuiltins {
  private ReferenceBuiltins() {}

  static void register(Builtins table) {
    table.add("INDEX", "av|vv", ReferenceBuiltins::index);
    table.add("OFFSET", "cvv|vv", ReferenceBuiltins::offset);
    table.add("INDIRECT", "v|v", ReferenceBuiltins::indirect);
    table.add("ADDRESS", "vv|vvv", ReferenceBuiltins::address);
    table.add("ROW", "|r", call -> position(call, true));
    table.add("COLUMN", "|r", call -> position(call, false));
    table.add("ROWS", "a", call -> call.grid(0).height());
    table.add("COLUMNS", "a", call -> call.grid(0).width());
    table.add(
        "AREAS",
        "r",
        call ->
            call.get(0) instanceof RangeUnion union
                ? union.areas().size()
                : call.range(0).onEachSheet().size());
    table.add("HYPERLINK", "v|v", call -> call.get(call.count() - 1));
    table.add("ISFORMULA", "r", ReferenceBuiltins::isFormula);
    // A file has these names for @A1:A9 and A1#.
    table.add("SINGLE", "r", ReferenceBuiltins::single);
    table.add("ANCHORARRAY", "r", ReferenceBuiltins::spill);
  }

  private static @Nullable Object single(BuiltinCall call) {
    if (!(call.get(0) instanceof CellRange range)) {
      return call.scalar(0);
    }
    int down = range.height() == 1 ? 0 : call.context().row() - range.top();
    int across = range.width() == 1 ? 0 : call.context().column() - range.left();
    return range.contains(range.top() + down, range.left() + across)
        ? range.part(down, across, 1, 1)
        : Operands.intersect(range, call.context());
  }

  private static CellRange spill(BuiltinCall call) {
    CellRange anchor = call.range(0);
    return anchor
        .sheets()
        .spillAt(anchor.sheet(), anchor.top(), anchor.left())
        .orElseThrow(() -> ErrorValues.reference("# follows a cell that does not spill."));
  }

  private static Object isFormula(BuiltinCall call) {
    CellRange range = call.range(0);
    return ValueArray.tabulate(
        range.height(),
        range.width(),
        (r, c) -> range.sheets().hasFormula(range.sheet(), range.top() + r, range.left() + c));
  }

  private static @Nullable Object index(BuiltinCall call) {
    int area = call.whole(3, 1);
    List<? extends CellGrid> areas =
        call.get(0) instanceof RangeUnion union ? union.areas() : List.of(call.grid(0));
    int row = call.whole(1);
    int column = call.whole(2);
    call.requireValue(area >= 1 && row >= 0 && column >= 0);
    call.require(area <= areas.size(), CellError.Code.REFERENCE);
    CellGrid grid = areas.get(area - 1);
    if (call.count() == 2 && grid.height() == 1) {
      column = row;
      row = 0;
    }
    boolean ambiguous = call.count() == 2 && grid instanceof CellRange && !grid.isVector();
    call.require(
        !ambiguous && row <= grid.height() && column <= grid.width(), CellError.Code.REFERENCE);
    CellGrid part =
        grid.part(
            Math.max(0, row - 1),
            Math.max(0, column - 1),
            row == 0 ? grid.height() : 1,
            column == 0 ? grid.width() : 1);
    return part instanceof CellRange ? part : Operands.plain(part);
  }

  private static CellRange offset(BuiltinCall call) {
    CellRange from = call.range(0);
    long height = extent(call.number(3, from.height()));
    long width = extent(call.number(4, from.width()));
    // A negative height or width reaches up or left from the corner.
    long down = call.whole(1) + Math.min(0, height + 1);
    long across = call.whole(2) + Math.min(0, width + 1);
    call.require(
        fits(from.top() + down, Math.abs(height), from.sheets().maxRows())
            && fits(from.left() + across, Math.abs(width), from.sheets().maxColumns()),
        CellError.Code.REFERENCE);
    return from.part((int) down, (int) across, (int) Math.abs(height), (int) Math.abs(width));
  }

  /** Cut to a whole number, but not to 0. */
  private static int extent(double length) {
    return (int) (Math.abs(length) < 1 ? Math.signum(length) : length);
  }

  private static boolean fits(long start, long length, int limit) {
    return start >= 0 && length > 0 && start + length <= limit;
  }

  private static CellRange indirect(BuiltinCall call) {
    if (call.count() > 1 && !call.flag(1)) {
      throw new NotEvaluated("INDIRECT is worked out only for references in A1 style.");
    }
    String text = call.text(0);
    return call.context()
        .reference(text)
        .orElseThrow(() -> ErrorValues.reference('"' + text + "\" is no reference."));
  }

  private static String address(BuiltinCall call) {
    int row = call.whole(0);
    int column = call.whole(1);
    int kind = call.whole(2, 1);
    boolean letters = !call.has(3) || call.flag(3);
    call.requireValue(kind >= 1 && kind <= 4);
    boolean fixedRow = kind <= 2;
    boolean fixedColumn = kind % 2 == 1;
    call.requireValue(
        isInside(row, 1 << 20, letters || fixedRow)
            && isInside(column, 1 << 14, letters || fixedColumn));
    String cell =
        letters
            ? new CellReference(row - 1, column - 1, fixedRow, fixedColumn).formatAsString()
            : "R" + step(row, fixedRow) + "C" + step(column, fixedColumn);
    if (!call.has(4)) {
      return cell;
    }
    String sheet = call.text(4);
    boolean bare =
        sheet.matches("|(\\[[\\w.]+])?[\\p{L}_][\\p{L}\\w.]*")
            && !sheet.matches("(?i)[a-z]{1,3}\\d+|r\\d*c\\d*|[rc]");
    return (bare ? sheet : "'" + sheet.replace("'", "''") + "'") + "!" + cell;
  }

  private static boolean isInside(int number, int limit, boolean position) {
    return position ? number >= 1 && number <= limit : Math.abs((long) number) < limit;
  }

  private static String step(int number, boolean fixed) {
    return fixed ? "" + number : number == 0 ? "" : "[" + number + "]";
  }

  private static Object position(BuiltinCall call, boolean rows) {
    CellRangeAddress range = call.has(0) ? call.range(0).bounds() : call.context().cells();
    int start = rows ? range.getFirstRow() : range.getFirstColumn();
    int count = (rows ? range.getLastRow() : range.getLastColumn()) - start + 1;
    double first = start + 1.0;
    return count == 1 || !call.inArrayFormula()
        ? (Object) first
        : ValueArray.tabulate(rows ? count : 1, rows ? 1 : count, (r, c) -> first + r + c);
  }
}
