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

  /** The most characters in a cell. */
  public static final int MAX_TEXT = SpreadsheetVersion.EXCEL2007.getMaxTextLength();

  /**
   * What an .xlsx file must write as _xHHHH_: the characters that XML cannot hold, and the
   * underscore that starts such an escape in the user's own text.
   */
  private static final Pattern ESCAPED =
      Pattern.compile("_(?=x\\p{XDigit}{4}_)|[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");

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
      String text = cell instanceof HSSFCell ? value.toString() : escaped(value.toString());
      cell.setCellValue(Ascii.truncate(text, MAX_TEXT, "..."));
    }
  }

  /** Whether {@link #write} would cut this value short. */
  public static boolean isTooLong(Object value) {
    // An escape has seven characters.
    return value instanceof String text
        && text.length() > MAX_TEXT / 7
        && escaped(text).length() > MAX_TEXT;
  }

  private static String escaped(String text) {
    return ESCAPED.matcher(text).replaceAll(at -> "_x%04X_".formatted((int) at.group().charAt(0)));
  }
}
