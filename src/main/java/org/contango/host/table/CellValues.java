package org.contango.host.table;

import com.google.common.base.Ascii;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Date1904Support;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.contango.host.catalog.Values;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** The values that a file holds in its cells, as our functions take and return them. */
public final class CellValues {
  private static final double SECONDS_A_DAY = 86_400;
  private static final int MAX_TEXT = SpreadsheetVersion.EXCEL2007.getMaxTextLength();

  /** Excel reads _x0041_ in the text of an .xlsx file as A. */
  private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private CellValues() {}

  /** What was typed, or a formula's saved result. Null for a blank, or where none was saved. */
  public static @Nullable Object read(@Nullable Cell cell) {
    if (cell == null) {
      return null;
    }
    CellType type = cell.getCellType();
    return switch (type == CellType.FORMULA ? cell.getCachedFormulaResultType() : type) {
      case NUMERIC -> isUnsaved(cell) ? null : (Object) cell.getNumericCellValue();
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> cell.getBooleanCellValue();
      case ERROR ->
          Values.error(
              cell instanceof XSSFCell xml
                  ? String.valueOf(xml.getErrorCellString())
                  : FormulaError.forInt(cell.getErrorCellValue()).getString());
      default -> null;
    };
  }

  /** A cell's value as a list gives it: a date as ISO text, and a blank as empty text. */
  public static Object shown(Cell cell, @Nullable Object value) {
    if (value instanceof Double number) {
      CellStyle style = cell.getCellStyle();
      return SheetRows.meaning(
              style.getDataFormat(),
              style.getDataFormatString(),
              from1904(cell.getSheet().getWorkbook()))
          .apply(number);
    }
    return value == null ? "" : value;
  }

  /** A date cell's number as ISO text. */
  public static String isoDate(double serial, boolean from1904) {
    LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    return DateNotation.iso(epoch.atStartOfDay().plusSeconds(Math.round(serial * SECONDS_A_DAY)));
  }

  /** Whether the workbook's dates count from 1904. */
  public static boolean from1904(Workbook workbook) {
    return workbook instanceof HSSFWorkbook binary
        ? binary.getInternalWorkbook().isUsing1904DateWindowing()
        : workbook instanceof Date1904Support dated && dated.isDate1904();
  }

  /** POI would read a result that was never saved as 0. */
  private static boolean isUnsaved(Cell cell) {
    return cell instanceof XSSFCell xml
        && (xml.getRawValue() == null || xml.getRawValue().isEmpty());
  }

  /**
   * Sets a cell's value or, where it has a formula, the saved result. Text stays text, and what is
   * too long for a cell is cut and ends in dots.
   */
  public static void write(Cell cell, Object value) {
    if (value instanceof Double number) {
      cell.setCellValue(number);
    } else if (value instanceof Boolean flag) {
      cell.setCellValue(flag);
    } else if (value instanceof CellError error) {
      cell.setCellErrorValue(FormulaError.forString(error.code().text()).getCode());
    } else {
      String text = value.toString();
      boolean escaped = text.contains("_x") && !(cell instanceof HSSFCell);
      cell.setCellValue(
          Ascii.truncate(
              escaped ? ESCAPE.matcher(text).replaceAll("_x005F_") : text, MAX_TEXT, "..."));
    }
  }
}
