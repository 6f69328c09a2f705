package org.contango.host.workbook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One sheet's cells, in memory that follows the cells in use and not the sheet's extent. */
final class SheetCells {
  private static final int PAGE = 128;

  /** The rows in use of a wider range are taken to be the whole sheet's. */
  private static final int NARROW = 8;

  private final List<@Nullable Column> columns = new ArrayList<>();
  private final BitSet rowsInUse = new BitSet();
  private final BitSet columnsInUse = new BitSet();

  private static final class Column {
    final BitSet rows = new BitSet();
    @Nullable Object[][] pages = new Object[1][];
  }

  /** A typed value, a {@link FormulaCell}, or null. */
  @Nullable Object get(int row, int column) {
    Column cells = column(column);
    if (cells == null || row / PAGE >= cells.pages.length) {
      return null;
    }
    Object[] page = cells.pages[row / PAGE];
    return page == null ? null : page[row % PAGE];
  }

  private @Nullable Column column(int index) {
    return index < columns.size() ? columns.get(index) : null;
  }

  void put(int row, int column, Object entry) {
    while (columns.size() <= column) {
      columns.add(null);
    }
    Column cells = Objects.requireNonNullElseGet(columns.get(column), Column::new);
    columns.set(column, cells);
    int page = row / PAGE;
    if (page >= cells.pages.length) {
      cells.pages = Arrays.copyOf(cells.pages, Math.max(page + 1, 2 * cells.pages.length));
    }
    if (cells.pages[page] == null) {
      cells.pages[page] = new Object[PAGE];
    }
    cells.pages[page][row % PAGE] = entry;
    cells.rows.set(row);
    rowsInUse.set(row);
    columnsInUse.set(column);
  }

  /** Told of one cell. */
  interface Visitor {
    void visit(int row, int column, Object entry);
  }

  /** Column by column. */
  void forEach(Visitor visitor) {
    for (int c = 0; c < columns.size(); c++) {
      for (int r = rowInUse(0, c, c); r < Integer.MAX_VALUE; r = rowInUse(r + 1, c, c)) {
        visitor.visit(r, c, Objects.requireNonNull(get(r, c)));
      }
    }
  }

  /** See {@link Sheets#rowInUse}. */
  int rowInUse(int row, int firstColumn, int lastColumn) {
    if (lastColumn - firstColumn >= NARROW) {
      return next(rowsInUse, row);
    }
    int first = Integer.MAX_VALUE;
    for (int c = firstColumn; c <= lastColumn && first > row; c++) {
      Column cells = column(c);
      first = cells == null ? first : Math.min(first, next(cells.rows, row));
    }
    return first;
  }

  int columnInUse(int column) {
    return next(columnsInUse, column);
  }

  private static int next(BitSet bits, int from) {
    int next = bits.get(from) ? from : bits.nextSetBit(from);
    return next < 0 ? Integer.MAX_VALUE : next;
  }
}
