package org.contango.host.formula;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The cells that a formula can refer to. Sheets, rows and columns count from 0. */
public interface Sheets {
  /** A cell's value, worked out first if need be, or null for a blank. */
  @Nullable Object valueAt(int sheet, int row, int column);

  /** The whole array range that starts at this cell, which Excel writes K1#. */
  Optional<CellRange> spillAt(int sheet, int row, int column);

  /** Whether the cell is a SUBTOTAL, which another one leaves out. */
  boolean isSubtotal(int sheet, int row, int column);

  boolean isHidden(int sheet, int row);
}
