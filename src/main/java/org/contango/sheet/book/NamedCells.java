package org.contango.sheet.book;

import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.jspecify.annotations.Nullable;

/** A table's cells, with the name that messages give it: an argument's, or a file's. */
public final class NamedCells {
  /** A long market or blotter has more cells than one column of a worksheet. */
  private static final int MAX_CELLS = 1 << 23;

  private final String name;
  private final Object[][] rows;

  private NamedCells(String name, Object[][] rows) {
    this.name = name;
    this.rows = rows;
  }

  /** A copy of what a host passed. Its rows may differ in length. */
  public static NamedCells of(String name, @Nullable Object passed) {
    if (!(passed instanceof Object[][] given)) {
      return new NamedCells(name, Cells.grid(Cells.snapshot(name, passed)));
    }
    long cells = 0;
    for (Object[] row : given) {
      cells += row == null ? 0 : row.length;
    }
    requireSize(name, cells);
    Object[][] rows = new Object[given.length][];
    for (int r = 0; r < rows.length; r++) {
      rows[r] = Cells.grid(Cells.snapshot(name, new Object[][] {given[r]}))[0];
    }
    return new NamedCells(name, rows);
  }

  /** Refuses a table of more cells than any may have. */
  public static void requireSize(String name, long cells) {
    if (cells > MAX_CELLS) {
      throw CellError.num(
          name + " has more than " + MAX_CELLS + " cells, which is the most that it may have.");
    }
  }

  String name() {
    return name;
  }

  public Object[][] rows() {
    return rows;
  }

  /** LibreOffice passes a reference to an empty cell as 0. */
  boolean isEmpty() {
    for (Object[] row : rows) {
      if (!Cells.allBlank(row)) {
        return rows.length == 1 && row.length == 1 && row[0].equals(0.0);
      }
    }
    return true;
  }
}
