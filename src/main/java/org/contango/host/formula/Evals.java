package org.contango.host.formula;

import org.apache.poi.ss.formula.CacheAreaEval;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.MissingArgEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.RefEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.usermodel.FormulaError;
import org.contango.host.catalog.Values;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** POI's values to ours and back. */
final class Evals {
  private Evals() {}

  /** A reference as the scalar or {@code Object[][]} in its cells, and any other value as it is. */
  static @Nullable Object read(@Nullable Object value) {
    if (value instanceof CellRange range) {
      return range.read();
    }
    return value instanceof ValueEval ? CellRange.notOneBlock() : value;
  }

  /** As {@link #read}, but of a range only the cell in the formula's own row or column. */
  static @Nullable Object intersect(@Nullable Object value, Site site) {
    return value instanceof CellRange range ? range.intersect(site) : read(value);
  }

  /** Scalars and arrays become ours. A reference stays one. */
  static @Nullable Object ours(ValueEval value) {
    if (value instanceof NumberEval number) {
      return number.getNumberValue();
    }
    if (value instanceof StringEval text) {
      return text.getStringValue();
    }
    if (value instanceof BoolEval flag) {
      return flag.getBooleanValue();
    }
    if (value instanceof ErrorEval error) {
      return Values.error(error.getErrorString());
    }
    if (value instanceof ArrayEval array) {
      return array.isRow() && array.isColumn() ? array.cells()[0][0] : array.cells();
    }
    if (value instanceof CacheAreaEval array) {
      return Values.tabulate(
          array.getHeight(), array.getWidth(), (r, c) -> ours(array.getRelativeValue(r, c)));
    }
    if (value instanceof RefEval cell) {
      return cell.offset(0, 0, 0, 0);
    }
    return value instanceof BlankEval || value instanceof MissingArgEval ? null : value;
  }

  /**
   * An argument for one of POI's functions. An array is placed clear of the formula's row and
   * column, so that a function that wants one value fails on it and does not pick one.
   */
  static ValueEval argument(@Nullable Object value, int row, int column) {
    if (value instanceof Object[][] cells) {
      return new ArrayEval(cells, row + 1, column + 1);
    }
    if (value instanceof CellRange range) {
      return range.asArgument();
    }
    if (value instanceof ValueEval union) {
      return union;
    }
    return value == null ? MissingArgEval.instance : scalar(value);
  }

  static ValueEval scalar(@Nullable Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? new NumberEval(number) : ErrorEval.NUM_ERROR;
    }
    if (value instanceof Boolean flag) {
      return BoolEval.valueOf(flag);
    }
    if (value instanceof CellError error) {
      return ErrorEval.valueOf(FormulaError.forString(error.code().text()).getCode());
    }
    return value == null ? BlankEval.instance : new StringEval(value.toString());
  }
}
