package org.contango.host.workbook;

import java.util.Optional;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.formula.EvaluationWorkbook;
import org.apache.poi.ss.formula.ExternSheetReferenceToken;
import org.apache.poi.ss.formula.ptg.AreaPtgBase;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.Pxg3D;
import org.apache.poi.ss.formula.ptg.RefPtgBase;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.contango.host.formula.CellRange;
import org.contango.host.formula.Evaluation.Unsupported;
import org.contango.host.formula.Sheets;

/** Turns POI's tokens for references into ranges of one workbook. */
final class References {
  private final EvaluationWorkbook book;
  private final Sheets sheets;
  private final SpreadsheetVersion limits;
  private int lastUsedRow;

  References(Workbook workbook, EvaluationWorkbook book, Sheets sheets) {
    this.book = book;
    this.sheets = sheets;
    this.limits = workbook.getSpreadsheetVersion();
    for (Sheet sheet : workbook) {
      lastUsedRow = Math.max(lastUsedRow, sheet.getLastRowNum());
    }
  }

  static Unsupported otherWorkbook() {
    return new Unsupported("The formula refers to another workbook.", null);
  }

  /**
   * The cells of a token, or nothing where they or their sheet were deleted.
   *
   * @param inName whether the token is in a defined name, whose relative parts count from A1
   */
  Optional<CellRange> range(Ptg token, Place place, boolean inName) {
    int first = place.sheet();
    int last = first;
    if (token instanceof Pxg3D other) {
      if (other.getExternalWorkbookNumber() > 0) {
        throw otherWorkbook();
      }
      first = book.getSheetIndex(other.getSheetName());
      last =
          other.getLastSheetName() == null ? first : book.getSheetIndex(other.getLastSheetName());
    } else if (token instanceof ExternSheetReferenceToken other) {
      var external = book.getExternalSheet(other.getExternSheetIndex());
      if (external != null && external.getWorkbookName() != null) {
        throw otherWorkbook();
      }
      first = book.convertFromExternSheetIndex(other.getExternSheetIndex());
      last =
          external instanceof EvaluationWorkbook.ExternalSheetRange span
              ? book.getSheetIndex(span.getLastSheetName())
              : first;
    }
    Optional<CellRangeAddress> cells = cells(token, inName ? place : new Place(0, 0, 0));
    return first < 0 || last < 0 || cells.isEmpty()
        ? Optional.empty()
        : Optional.of(new CellRange(sheets, first, last, cells.get()));
  }

  private Optional<CellRangeAddress> cells(Ptg token, Place origin) {
    if (token instanceof RefPtgBase cell) {
      int row = row(cell.getRow(), cell.isRowRelative(), origin);
      int column = column(cell.getColumn(), cell.isColRelative(), origin);
      return Optional.of(new CellRangeAddress(row, row, column, column));
    }
    if (!(token instanceof AreaPtgBase area)) {
      return Optional.empty();
    }
    int top = row(area.getFirstRow(), area.isFirstRowRelative(), origin);
    int bottom = row(area.getLastRow(), area.isLastRowRelative(), origin);
    int left = column(area.getFirstColumn(), area.isFirstColRelative(), origin);
    int right = column(area.getLastColumn(), area.isLastColRelative(), origin);
    if (area.getFirstRow() <= 0 && area.getLastRow() >= limits.getLastRowIndex()) {
      // Whole columns are all cut at the same row, so that they still match one another.
      top = 0;
      bottom = lastUsedRow;
    }
    return Optional.of(
        new CellRangeAddress(
            Math.min(top, bottom),
            Math.max(top, bottom),
            Math.min(left, right),
            Math.max(left, right)));
  }

  private int row(int row, boolean relative, Place origin) {
    return relative ? Math.floorMod(row + origin.row(), limits.getMaxRows()) : row;
  }

  private int column(int column, boolean relative, Place origin) {
    return relative ? Math.floorMod(column + origin.column(), limits.getMaxColumns()) : column;
  }
}
