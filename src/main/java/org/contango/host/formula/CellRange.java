package org.contango.host.formula;

import org.apache.poi.ss.formula.SheetRange;
import org.apache.poi.ss.formula.TwoDEval;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.AreaEvalBase;
import org.apache.poi.ss.formula.eval.RefEvalBase;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.util.CellRangeAddress;
import org.contango.host.catalog.Values;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** A reference to cells, which are read only when they are wanted. POI's functions take it too. */
public final class CellRange extends AreaEvalBase {
  private final Sheets sheets;

  private record Span(int first, int last) implements SheetRange {
    @Override
    public int getFirstSheetIndex() {
      return first;
    }

    @Override
    public int getLastSheetIndex() {
      return last;
    }
  }

  public CellRange(Sheets sheets, int firstSheet, int lastSheet, CellRangeAddress cells) {
    super(
        new Span(firstSheet, lastSheet),
        cells.getFirstRow(),
        cells.getFirstColumn(),
        cells.getLastRow(),
        cells.getLastColumn());
    this.sheets = sheets;
  }

  /** One cell's value, or an {@code Object[][]}. */
  @Nullable Object read() {
    if (getFirstSheetIndex() != getLastSheetIndex()) {
      return notOneBlock();
    }
    return isOneCell() ? at(0, 0) : Values.tabulate(getHeight(), getWidth(), this::at);
  }

  /** The value in the formula's own row or column, which is what @ asks for. */
  @Nullable Object intersect(Site site) {
    int row = isRow() ? getFirstRow() : site.row();
    int column = isColumn() ? getFirstColumn() : site.column();
    if (contains(row, column)) {
      int down = row - getFirstRow();
      int across = column - getFirstColumn();
      return offset(down, down, across, across).read();
    }
    return CellError.value(
        new CellRangeAddress(getFirstRow(), getLastRow(), getFirstColumn(), getLastColumn())
                .formatAsString()
            + " stands where one value is wanted. Enter the formula as an array formula.");
  }

  Object spill() {
    return sheets
        .spillAt(getFirstSheetIndex(), getFirstRow(), getFirstColumn())
        .<Object>map(range -> range)
        .orElseGet(
            () -> new CellError(CellError.Code.REFERENCE, "# follows a cell that does not spill."));
  }

  static CellError notOneBlock() {
    return CellError.value("A range must be one block of cells on one sheet.");
  }

  private boolean isOneCell() {
    return isRow() && isColumn();
  }

  private @Nullable Object at(int row, int column) {
    return sheets.valueAt(getFirstSheetIndex(), getFirstRow() + row, getFirstColumn() + column);
  }

  /** POI has another type for a reference to one cell, and some of its functions insist on it. */
  ValueEval asArgument() {
    if (!isOneCell()) {
      return this;
    }
    return new RefEvalBase(
        getFirstSheetIndex(), getLastSheetIndex(), getFirstRow(), getFirstColumn()) {
      @Override
      public ValueEval getInnerValueEval(int sheet) {
        return getRelativeValue(sheet, 0, 0);
      }

      @Override
      public AreaEval offset(int firstRow, int lastRow, int firstColumn, int lastColumn) {
        return CellRange.this.offset(firstRow, lastRow, firstColumn, lastColumn);
      }
    };
  }

  @Override
  public ValueEval getRelativeValue(int row, int column) {
    return Evals.scalar(at(row, column));
  }

  @Override
  public ValueEval getRelativeValue(int sheet, int row, int column) {
    return Evals.scalar(sheets.valueAt(sheet, getFirstRow() + row, getFirstColumn() + column));
  }

  @Override
  public CellRange offset(int firstRow, int lastRow, int firstColumn, int lastColumn) {
    int top = getFirstRow();
    int left = getFirstColumn();
    return new CellRange(
        sheets,
        getFirstSheetIndex(),
        getLastSheetIndex(),
        new CellRangeAddress(top + firstRow, top + lastRow, left + firstColumn, left + lastColumn));
  }

  @Override
  public TwoDEval getRow(int row) {
    return offset(row, row, 0, getWidth() - 1);
  }

  @Override
  public TwoDEval getColumn(int column) {
    return offset(0, getHeight() - 1, column, column);
  }

  @Override
  public boolean isSubTotal(int row, int column) {
    return sheets.isSubtotal(getFirstSheetIndex(), getFirstRow() + row, getFirstColumn() + column);
  }

  @Override
  public boolean isRowHidden(int row) {
    return sheets.isHidden(getFirstSheetIndex(), getFirstRow() + row);
  }
}
