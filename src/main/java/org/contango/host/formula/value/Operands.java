package org.contango.host.formula.value;

import java.util.List;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** Turns what a part of a formula gave into the shape that is wanted of it. */
public final class Operands {
  private Operands() {}

  /** A scalar, or a grid of several cells on one sheet. */
  public static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof RangeUnion
        || (value instanceof CellRange range && range.sheet() != range.lastSheet())) {
      return CellError.value("A range must be one block of cells on one sheet.");
    }
    if (value instanceof CellGrid grid) {
      return grid.size() == 1 ? grid.at(0, 0) : grid;
    }
    if (value instanceof ReferenceArray) {
      throw new NotEvaluated("An array from OFFSET or INDIRECT is not worked out in this use.");
    }
    if (value == Omitted.ARGUMENT) {
      return null;
    }
    return value instanceof LambdaValue
        ? ErrorValues.calc("A LAMBDA stands where a value is wanted.")
        : value;
  }

  /** A reference as it is, and a scalar as one cell. */
  public static CellGrid grid(@Nullable Object value) {
    if (value instanceof CellRange range && range.sheet() == range.lastSheet()) {
      return range;
    }
    Object plain = plain(value);
    return plain instanceof CellGrid grid ? grid : ValueArray.of(new Object[][] {{plain}});
  }

  /** A scalar, or the top left of a grid. */
  public static @Nullable Object first(@Nullable Object value) {
    Object plain = plain(value);
    return plain instanceof CellGrid grid ? grid.at(0, 0) : plain;
  }

  /**
   * As {@link #plain}, but of a range only the cell in the formula's own row or column. Excel calls
   * this implicit intersection.
   */
  public static @Nullable Object intersect(@Nullable Object value, FormulaContext context) {
    Object plain = plain(value);
    if (!(plain instanceof CellRange range)) {
      return plain;
    }
    int row = range.height() == 1 ? range.top() : context.row();
    int column = range.width() == 1 ? range.left() : context.column();
    return range.contains(row, column)
        ? range.at(row - range.top(), column - range.left())
        : CellError.value(
            range.bounds().formatAsString()
                + " stands where one value is wanted. Enter the formula as an array formula.");
  }

  /** The blocks of a reference, one for each area and sheet. None if it is no reference. */
  public static List<CellRange> areas(@Nullable Object value) {
    if (value instanceof RangeUnion union) {
      return union.areas().stream().flatMap(area -> area.onEachSheet().stream()).toList();
    }
    return value instanceof CellRange range ? range.onEachSheet() : List.of();
  }
}
