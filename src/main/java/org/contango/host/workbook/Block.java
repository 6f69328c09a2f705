package org.contango.host.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.poi.ss.util.CellRangeAddress;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.Coercions;
import org.contango.host.formula.value.ValueArray;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * A formula and the cells that it fills: its own, or an array formula's whole range.
 *
 * @param spills whether Excel resizes the range to fit the result
 * @param unreadable why the formula cannot be worked out at all, if that is so
 */
record Block(
    Place corner,
    int height,
    int width,
    String text,
    boolean array,
    boolean spills,
    @Nullable String unreadable) {

  Block resized(int rows, int columns) {
    return new Block(corner, rows, columns, text, array, spills, unreadable);
  }

  boolean hasSize(int rows, int columns) {
    return height == rows && width == columns;
  }

  Place at(int row, int column) {
    return new Place(corner.sheet(), corner.row() + row, corner.column() + column);
  }

  /** Row by row. */
  List<Place> places() {
    List<Place> places = new ArrayList<>(height * width);
    for (int i = 0; i < height * width; i++) {
      places.add(at(i / width, i % width));
    }
    return places;
  }

  /** A result as these cells would hold it, row by row. */
  List<Object> fitted(CellGrid grid) {
    List<Object> values = new ArrayList<>(height * width);
    for (int r = 0; r < height; r++) {
      for (int c = 0; c < width; c++) {
        boolean vacated = spills && (r >= grid.height() || c >= grid.width());
        values.add(vacated ? "" : storable(ValueArray.stretched(grid, r, c)));
      }
    }
    return values;
  }

  private static Object storable(@Nullable Object value) {
    if (value instanceof String text && text.length() > Coercions.MAX_TEXT) {
      return Coercions.textTooLong();
    }
    if (value instanceof Double number && !Double.isFinite(number)) {
      return CellError.num("The formula has no finite result.");
    }
    return Objects.requireNonNullElse(value, 0.0);
  }

  CellRangeAddress range() {
    Place end = at(height - 1, width - 1);
    return new CellRangeAddress(corner.row(), end.row(), corner.column(), end.column());
  }
}
