package org.contango.host.formula.builtin;

import org.contango.host.catalog.Values;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.ErrorValues;
import org.contango.host.formula.value.NotEvaluated;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** VLOOKUP, MATCH, XLOOKUP and their kin. */
final class LookupBuiltins {
  private LookupBuiltins() {}

  static void register(Builtins table) {
    table.add("VLOOKUP", "vav|v", call -> inTable(call, call.grid(1)));
    table.add("HLOOKUP", "vav|v", call -> inTable(call, call.grid(1).transposed()));
    table.add("LOOKUP", "va|a", LookupBuiltins::lookUp);
    table.add("MATCH", "va|v", LookupBuiltins::match);
    table.add("XMATCH", "va|vv", call -> found(call, search(call, 2)) + 1);
    table.add("XLOOKUP", "vaa|rvv", LookupBuiltins::extendedLookUp);
  }

  private static int found(BuiltinCall call, int row) {
    if (row < 0) {
      String value = call.get(0) == null ? "a blank" : Values.text(call.get(0));
      throw ErrorValues.notAvailable(call.name() + " does not find " + value + ".");
    }
    return row;
  }

  /** The older look-ups never find a blank. */
  private static int classic(BuiltinCall call, CellGrid column, int direction) {
    Object value = call.get(0);
    if (value == null) {
      return found(call, -1);
    }
    return found(
        call,
        direction == 0
            ? ColumnSearch.exact(column, value, true, false)
            : ColumnSearch.sorted(column, value, direction));
  }

  private static @Nullable Object inTable(BuiltinCall call, CellGrid table) {
    call.requireValue(!(call.get(1) instanceof String));
    int column = call.whole(2);
    boolean sorted = call.count() < 4 || call.flag(3);
    int row = classic(call, table.part(0, 0, table.height(), 1), sorted ? 1 : 0);
    call.requireValue(column >= 1);
    call.require(column <= table.width(), CellError.Code.REFERENCE);
    return table.at(row, column - 1);
  }

  private static @Nullable Object lookUp(BuiltinCall call) {
    CellGrid given = call.grid(1);
    CellGrid table = given.width() > given.height() ? given.transposed() : given;
    int row = classic(call, table.part(0, 0, table.height(), 1), 1);
    if (!call.has(2)) {
      return table.at(row, table.width() - 1);
    }
    CellGrid results = call.grid(2);
    // A range of results that is too short is read past its end.
    call.require(
        results.isVector() && (results instanceof CellRange || row < results.size()),
        CellError.Code.NOT_AVAILABLE);
    return results.height() == 1 ? results.at(0, row) : results.at(row, 0);
  }

  private static int match(BuiltinCall call) {
    CellGrid cells = call.grid(1);
    call.require(cells.isVector(), CellError.Code.NOT_AVAILABLE);
    return classic(call, cells.upright(), call.count() < 3 ? 1 : (int) Math.signum(call.number(2)))
        + 1;
  }

  /** The match mode is the argument at this index, and the search mode the next. */
  private static int search(BuiltinCall call, int modes) {
    CellGrid cells = call.grid(1);
    int match = call.whole(modes, 0);
    int search = call.whole(modes + 1, 1);
    if (match == 3) {
      throw new NotEvaluated(call.name() + " is not worked out for regular expressions.");
    }
    call.requireValue(
        cells.isVector() && match >= -1 && match <= 2 && search != 0 && Math.abs(search) <= 2);
    if (Math.abs(search) == 2) {
      call.requireValue(match != 2);
      return ColumnSearch.binary(cells.upright(), call.get(0), match, search / 2);
    }
    return Math.abs(match) == 1
        ? ColumnSearch.nearest(cells.upright(), call.get(0), match, search < 0)
        : ColumnSearch.exact(cells.upright(), call.get(0), match == 2, search < 0);
  }

  private static @Nullable Object extendedLookUp(BuiltinCall call) {
    CellGrid keys = call.grid(1);
    CellGrid results = call.grid(2);
    boolean down = keys.width() == 1 && keys.height() == results.height();
    call.requireValue(down || (keys.height() == 1 && keys.width() == results.width()));
    int place = search(call, 4);
    if (place < 0 && call.has(3)) {
      return call.get(3);
    }
    return down
        ? results.part(found(call, place), 0, 1, results.width())
        : results.part(0, found(call, place), results.height(), 1);
  }
}
