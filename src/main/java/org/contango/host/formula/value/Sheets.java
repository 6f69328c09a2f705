package org.contango.host.formula.value;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The cells that a formula can refer to. Sheets, rows and columns count from 0. */
public interface Sheets {
  /** A cell's value, worked out first if need be, or null for a blank. */
  @Nullable Object valueAt(int sheet, int row, int column);

  /**
   * The first row from this one on that may have a cell in these columns, or {@code
   * Integer.MAX_VALUE}.
   */
  int rowInUse(int sheet, int row, int firstColumn, int lastColumn);

  /** The first column from this one on that has a cell, or {@code Integer.MAX_VALUE}. */
  int columnInUse(int sheet, int column);

  /** The whole array range that starts at this cell, which Excel writes K1#. */
  Optional<CellRange> spillAt(int sheet, int row, int column);

  boolean hasFormula(int sheet, int row, int column);

  /** Whether the cell calls SUBTOTAL or AGGREGATE, so that another such call leaves it out. */
  boolean isSubtotal(int sheet, int row, int column);

  /** Whether the row is hidden, by hand or by a filter. */
  boolean isHidden(int sheet, int row);

  boolean isFilteredOut(int sheet, int row);

  /** The totals of a range. A column of running totals shares the work. */
  RangeTotals totals(CellRange range);

  /**
   * Where each value first stands in a column, by {@link Ordering#key}. Nothing until the column
   * has been searched often enough to repay an index.
   */
  Optional<Map<Object, Integer>> index(CellRange column);

  /** How many rows a sheet has in this file format. */
  int maxRows();

  int maxColumns();
}
