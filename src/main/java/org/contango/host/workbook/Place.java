package org.contango.host.workbook;

import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;

/** A cell's position in a workbook, all counted from 0. */
record Place(int sheet, int row, int column) implements Comparable<Place> {
  @Nullable Cell cellIn(Workbook workbook) {
    Row cells = workbook.getSheetAt(sheet).getRow(row);
    return cells == null ? null : cells.getCell(column);
  }

  CellReference addressIn(Workbook workbook) {
    return new CellReference(workbook.getSheetName(sheet), row, column, false, false);
  }

  /** Sheet by sheet, and row by row. */
  @Override
  public int compareTo(Place other) {
    if (sheet != other.sheet) {
      return Integer.compare(sheet, other.sheet);
    }
    return row == other.row
        ? Integer.compare(column, other.column)
        : Integer.compare(row, other.row);
  }

  /** A record's own hash would put a whole diagonal of cells in one bucket. */
  @Override
  public int hashCode() {
    return (sheet * 1_048_583 + row) * 16_411 + column;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Place place
        && sheet == place.sheet
        && row == place.row
        && column == place.column;
  }
}
