package org.contango.host.formula.value;

import org.jspecify.annotations.Nullable;

/** A part of a grid, or its transpose, without a copy. */
record GridView(CellGrid whole, int top, int left, int height, int width, boolean flipped)
    implements CellGrid {
  @Override
  public @Nullable Object at(int row, int column) {
    return flipped ? whole.at(top + column, left + row) : whole.at(top + row, left + column);
  }

  @Override
  public int nextRow(int row) {
    return Math.min(height, flipped ? across(row) : down(row));
  }

  @Override
  public int nextColumn(int column) {
    return Math.min(width, flipped ? down(column) : across(column));
  }

  private int down(int index) {
    return whole.nextRow(top + index) - top;
  }

  private int across(int index) {
    return whole.nextColumn(left + index) - left;
  }
}
