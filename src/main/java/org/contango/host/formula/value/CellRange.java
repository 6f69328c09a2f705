package org.contango.host.formula.value;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * A reference to cells, which are read only when they are wanted.
 *
 * @param lastSheet past {@code sheet} in a reference such as Jan:Dec!A1, which few functions take
 * @param skipped the cells that read as blank
 */
public record CellRange(
    Sheets sheets,
    int sheet,
    int lastSheet,
    int top,
    int left,
    int height,
    int width,
    Set<Skip> skipped)
    implements CellGrid {
  /** What SUBTOTAL and AGGREGATE can leave out. */
  public enum Skip {
    FILTERED_ROWS,
    HIDDEN_ROWS,
    SUBTOTALS,
    ERRORS
  }

  public CellRange(Sheets sheets, int sheet, int top, int left, int height, int width) {
    this(sheets, sheet, sheet, top, left, height, width, Set.of());
  }

  public int bottom() {
    return top + height - 1;
  }

  public int right() {
    return left + width - 1;
  }

  public boolean contains(int row, int column) {
    return row >= top && row <= bottom() && column >= left && column <= right();
  }

  /** The same cells on each sheet from this one to the last. */
  public CellRange through(int last) {
    return new CellRange(
        sheets, Math.min(sheet, last), Math.max(sheet, last), top, left, height, width, skipped);
  }

  public List<CellRange> onEachSheet() {
    return sheet == lastSheet
        ? List.of(this)
        : IntStream.rangeClosed(sheet, lastSheet)
            .mapToObj(each -> new CellRange(sheets, each, each, top, left, height, width, skipped))
            .toList();
  }

  public CellRange without(Set<Skip> skips) {
    return new CellRange(sheets, sheet, lastSheet, top, left, height, width, skips);
  }

  /** Unlike an array's part, this may reach outside the range. */
  @Override
  public CellRange part(int down, int across, int rows, int columns) {
    return new CellRange(
        sheets, sheet, lastSheet, top + down, left + across, rows, columns, skipped);
  }

  @Override
  public @Nullable Object at(int row, int column) {
    if (skipped.isEmpty()) {
      return sheets.valueAt(sheet, top + row, left + column);
    }
    if (isSkipped(top + row, left + column)) {
      return null;
    }
    Object value = sheets.valueAt(sheet, top + row, left + column);
    return value instanceof CellError && skipped.contains(Skip.ERRORS) ? null : value;
  }

  private boolean isSkipped(int row, int column) {
    return (skipped.contains(Skip.FILTERED_ROWS) && sheets.isFilteredOut(sheet, row))
        || (skipped.contains(Skip.HIDDEN_ROWS) && sheets.isHidden(sheet, row))
        || (skipped.contains(Skip.SUBTOTALS) && sheets.isSubtotal(sheet, row, column));
  }

  @Override
  public int nextRow(int row) {
    return row + 1 == height
        ? height
        : next(row, sheets.rowInUse(sheet, top + row, left, right()) - top, height);
  }

  @Override
  public int nextColumn(int column) {
    return column + 1 == width
        ? width
        : next(column, sheets.columnInUse(sheet, left + column) - left, width);
  }

  private static int next(int index, int inUse, int length) {
    return inUse == index ? index + 1 : Math.min(inUse, length);
  }

  public CellRangeAddress bounds() {
    return new CellRangeAddress(top, bottom(), left, right());
  }
}
