package org.contango.host.formula.builtin;

import java.util.List;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.Coercions;
import org.contango.host.formula.value.DateSerials;
import org.contango.host.formula.value.FormulaContext;
import org.contango.host.formula.value.LambdaValue;
import org.contango.host.formula.value.Omitted;
import org.contango.host.formula.value.Operands;
import org.contango.host.formula.value.RangeUnion;
import org.contango.host.formula.value.ValueArray;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** The arguments of one call of a {@link Builtin}, read by Excel's rules. Each throws its error. */
final class BuiltinCall {
  private final String name;
  private final @Nullable Object[] values;
  private final boolean arrays;
  private final FormulaContext context;

  BuiltinCall(String name, @Nullable Object[] values, boolean arrays, FormulaContext context) {
    this.name = name;
    this.values = values;
    this.arrays = arrays;
    this.context = context;
  }

  /** A call with other arguments, for a function that is defined by another. */
  BuiltinCall with(List<?> others) {
    return new BuiltinCall(name, others.toArray(), arrays, context);
  }

  String name() {
    return name;
  }

  FormulaContext context() {
    return context;
  }

  DateSerials dates() {
    return context.dates();
  }

  boolean inArrayFormula() {
    return arrays;
  }

  /** Counts those that are left out between commas too. */
  int count() {
    return values.length;
  }

  boolean has(int index) {
    return index < values.length && values[index] != Omitted.ARGUMENT;
  }

  /** As it was given. Null if it is blank or left out. */
  @Nullable Object get(int index) {
    Object value = has(index) ? values[index] : null;
    value = value instanceof Builtin.Unevaluated argument ? argument.value(arrays) : value;
    return value == Omitted.ARGUMENT ? null : value;
  }

  /** One value, which may be an error. */
  @Nullable Object scalar(int index) {
    return Operands.first(get(index));
  }

  double number(int index) {
    return context.number(scalar(index));
  }

  double number(int index, double otherwise) {
    return has(index) ? number(index) : otherwise;
  }

  /** Cut towards 0. */
  int whole(int index) {
    return (int) number(index);
  }

  int whole(int index, int otherwise) {
    return has(index) ? whole(index) : otherwise;
  }

  /** A date's serial without its time of day. */
  int date(int index) {
    double serial = number(index);
    require(dates().isDate(serial));
    return (int) serial;
  }

  String text(int index) {
    return Coercions.text(scalar(index));
  }

  /** FALSE if it is left out. */
  boolean flag(int index) {
    return Coercions.truth(scalar(index));
  }

  /** A range or an array. An error in its place is thrown, but not one in its cells. */
  CellGrid grid(int index) {
    Object value = get(index);
    if (!(value instanceof CellRange range && range.sheet() == range.lastSheet())
        && Operands.plain(value) instanceof CellError error) {
      throw error;
    }
    return Operands.grid(value);
  }

  CellRange range(int index) {
    if (grid(index) instanceof CellRange range) {
      return range;
    }
    throw CellError.value(name + " needs a reference to cells.");
  }

  LambdaValue lambda(int index) {
    Object value = get(index);
    if (value instanceof LambdaValue lambda) {
      return lambda;
    }
    throw value instanceof CellError error ? error : CellError.value(name + " needs a LAMBDA.");
  }

  /** The blocks of cells in an argument. None if it is a single value that lies in no cell. */
  List<? extends CellGrid> blocks(int index) {
    Object value = get(index);
    if (value instanceof CellRange || value instanceof RangeUnion) {
      return Operands.areas(value);
    }
    return value instanceof CellGrid grid ? List.of(grid) : List.of();
  }

  /** Told of a value that stands so many times running. */
  interface CellVisitor {
    void visit(@Nullable Object value, long count);
  }

  /** Visits an argument's values row by row. */
  void forEachCell(int index, CellVisitor visitor) {
    List<? extends CellGrid> blocks = blocks(index);
    if (blocks.isEmpty()) {
      visitor.visit(scalar(index), 1);
    }
    for (CellGrid block : blocks) {
      CellGrid.forEachRun(List.of(block), (r, c, count) -> visitor.visit(block.at(r, c), count));
    }
  }

  /**
   * The numbers in these arguments, as SUM takes them: text and logicals are passed over in ranges
   * and arrays, and converted where they are given directly.
   */
  double[] numbers(int from, int to) {
    return numbers(from, to, false);
  }

  /** With {@code all}, text in a range counts as 0 and a logical as 0 or 1, as in AVERAGEA. */
  double[] numbers(int from, int to, boolean all) {
    NumberList numbers = new NumberList();
    for (int i = from; i < to; i++) {
      if (blocks(i).isEmpty()) {
        numbers.add(number(i), 1);
        continue;
      }
      boolean logicals = all && !(get(i) instanceof ValueArray);
      forEachCell(
          i,
          (value, count) -> {
            if (value instanceof Double
                || value instanceof CellError
                || (logicals && value instanceof Boolean)) {
              numbers.add(context.number(value), count);
            } else if (all && value instanceof String) {
              numbers.add(0, count);
            }
          });
    }
    return numbers.toArray();
  }

  double[] numbers() {
    return numbers(0, count());
  }

  /** #NUM! unless this holds. */
  void require(boolean holds) {
    require(holds, CellError.Code.NUM);
  }

  void require(boolean holds, CellError.Code code) {
    if (!holds) {
      throw error(code);
    }
  }

  /** #VALUE! unless this holds. */
  void requireValue(boolean holds) {
    require(holds, CellError.Code.VALUE);
  }

  /** #DIV/0! if the divisor is 0. */
  double divide(double dividend, double divisor) {
    require(divisor != 0, CellError.Code.DIVISION);
    return dividend / divisor;
  }

  CellError error(CellError.Code code) {
    return new CellError(code, name + " has no value for these arguments.");
  }
}
