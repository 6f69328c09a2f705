package org.contango.host.formula.builtin;

import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.Ordering;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** The searches behind the look-ups. Each takes one column, and gives a row from 0, or -1. */
final class ColumnSearch {
  private ColumnSearch() {}

  /** The first or last cell that equals the value. */
  static int exact(CellGrid column, @Nullable Object value, boolean wildcards, boolean last) {
    if (wildcards && value instanceof String text && Wildcards.occurIn(text)) {
      Wildcards pattern = new Wildcards(text);
      return scan(column, cell -> cell instanceof String other && pattern.matches(other), last);
    }
    Object key = Ordering.key(value);
    if (!last && column instanceof CellRange range) {
      Optional<Map<Object, Integer>> index = range.sheets().index(range);
      if (index.isPresent()) {
        return index.get().getOrDefault(key, -1);
      }
    }
    return scan(column, cell -> key.equals(Ordering.key(cell)), last);
  }

  private static int scan(CellGrid column, Predicate<@Nullable Object> wanted, boolean last) {
    int found = -1;
    for (int row = 0; row < column.height(); row = column.nextRow(row)) {
      if (wanted.test(column.at(row, 0))) {
        if (!last) {
          return row;
        }
        found = column.nextRow(row) - 1;
      }
    }
    return found;
  }

  /**
   * The last cell that is not past the value, by VLOOKUP's binary search, which passes over cells
   * of another kind. On data that is not sorted it takes the same steps as Excel.
   *
   * @param direction 1 for ascending data and -1 for descending
   */
  static int sorted(CellGrid column, @Nullable Object value, int direction) {
    int low = 0;
    int high = value == null ? -1 : column.height() - 1;
    int found = -1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int row = middle;
      while (row <= high && Ordering.rank(column.at(row, 0)) != Ordering.rank(value)) {
        row = column.nextRow(row);
      }
      int order = row > high ? 1 : direction * Ordering.compareExactly(column.at(row, 0), value);
      if (order == 0) {
        return direction > 0 ? lastOfEqual(column, row, value) : firstOfEqual(column, row, value);
      }
      if (order < 0) {
        found = row;
        low = row + 1;
      } else {
        high = middle - 1;
      }
    }
    return found;
  }

  private static int lastOfEqual(CellGrid column, int from, @Nullable Object value) {
    int row = from;
    while (row < column.height() && Ordering.key(value).equals(Ordering.key(column.at(row, 0)))) {
      row = column.nextRow(row);
    }
    return Math.max(from, row - 1);
  }

  private static int firstOfEqual(CellGrid column, int from, @Nullable Object value) {
    int row = from;
    while (row > 0 && Ordering.key(value).equals(Ordering.key(column.at(row - 1, 0)))) {
      row--;
    }
    return row;
  }

  /**
   * XLOOKUP's linear search for the value or else its nearest neighbour, in data in any order.
   *
   * @param side -1 for the next smaller value and 1 for the next larger
   */
  static int nearest(CellGrid column, @Nullable Object value, int side, boolean last) {
    int found = -1;
    for (int row = 0; row < column.height(); row = column.nextRow(row)) {
      Object cell = column.at(row, 0);
      if (!(cell instanceof CellError) && side * order(cell, value) >= 0) {
        int gain = found < 0 ? 1 : side * order(column.at(found, 0), cell);
        if (gain > 0 || (gain == 0 && last)) {
          found = last ? column.nextRow(row) - 1 : row;
        }
      }
    }
    return found;
  }

  /**
   * XLOOKUP's binary search.
   *
   * @param side as for {@link #nearest}, or 0 for an exact match only
   * @param direction 1 for ascending data and -1 for descending
   */
  static int binary(CellGrid column, @Nullable Object value, int side, int direction) {
    int low = 0;
    int high = column.height();
    // Descending data is read from its end, so of equal values it is the last that is found.
    while (low < high) {
      int middle = (low + high) >>> 1;
      if ((order(column.at(middle, 0), value) < 0) == (direction > 0)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    int notSmaller = direction > 0 ? low : low - 1;
    boolean inside = notSmaller >= 0 && notSmaller < column.height();
    if (inside && order(column.at(notSmaller, 0), value) == 0) {
      return notSmaller;
    }
    int row = side > 0 ? notSmaller : notSmaller - direction;
    return side != 0 && row < column.height() ? row : -1;
  }

  /** The order of a sorted column, with blanks last. */
  static int order(@Nullable Object a, @Nullable Object b) {
    int kinds = Integer.compare(Ordering.rank(a), Ordering.rank(b));
    return kinds != 0 ? kinds : Integer.signum(Ordering.compareExactly(a, b));
  }
}
