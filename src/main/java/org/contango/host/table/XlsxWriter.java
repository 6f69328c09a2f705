package org.contango.host.table;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.Hyperlink;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFHyperlink;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** Writes a new workbook row by row, in little memory. Text stays text. */
public final class XlsxWriter implements Closeable {
  private static final SpreadsheetVersion LIMITS = SpreadsheetVersion.EXCEL2007;
  private static final String NAVY = "1B365D";

  /** What a row is for. */
  public enum Look {
    TITLE,
    HEADER,
    /** Over a column of labels and then columns of numbers. */
    FIGURES_HEADER,
    PLAIN
  }

  /**
   * A link to a cell of another workbook.
   *
   * @param folder where this workbook will be. The link is relative if the other is within it.
   */
  public record Link(String cell, URI folder, URI workbook) {}

  private record Style(Look look, String format, boolean quoted, boolean link) {}

  private final SXSSFWorkbook workbook = new SXSSFWorkbook(100);
  private final Map<Style, CellStyle> styles = new HashMap<>();
  private final boolean amounts;
  private @Nullable Sheet sheet;
  private List<String> header = List.of();
  private String name = "";
  private int[] widths = {};
  private int rows;
  private int continued;

  /** A generous estimate of the size of the sheets' XML. */
  private long mostBytes;

  /**
   * Amounts are shown with thousands marks and four places. Other numbers are shown as they are.
   */
  public XlsxWriter(boolean amounts) {
    this.amounts = amounts;
    workbook.setCompressTempFiles(true);
    workbook.getXSSFWorkbook().getProperties().getCoreProperties().setCreator("Contango");
  }

  /** Starts a sheet of free rows, with columns so many characters wide. */
  public void page(String title, int... columnWidths) {
    start(title, List.of(), columnWidths).setDisplayGridlines(false);
  }

  /** Starts a sheet whose header stays in view and filters. It goes on in another if it fills. */
  public void list(String title, List<String> columns, int... columnWidths) {
    name = title;
    continued = 1;
    startList(title, columns, columnWidths);
  }

  private void startList(String title, List<String> columns, int[] columnWidths) {
    Sheet list = start(title, columns, columnWidths);
    list.createFreezePane(0, 1);
    row(Look.HEADER, columns.toArray());
  }

  private Sheet start(String title, List<String> columns, int[] columnWidths) {
    finishSheet();
    Sheet next = workbook.createSheet(title);
    for (int i = 0; i < columnWidths.length; i++) {
      next.setColumnWidth(i, 256 * columnWidths[i]);
    }
    next.getPrintSetup().setLandscape(true);
    next.getPrintSetup().setFitHeight((short) 0);
    next.setFitToPage(true);
    sheet = next;
    header = columns;
    widths = columnWidths.clone();
    rows = 0;
    return next;
  }

  private void finishSheet() {
    if (sheet != null && !header.isEmpty()) {
      sheet.setAutoFilter(new CellRangeAddress(0, rows - 1, 0, header.size() - 1));
    }
  }

  /**
   * Each value is a number, text, a flag, an error, a LocalDate, a {@link Link}, or null for a
   * blank.
   */
  public void row(Look look, @Nullable Object... values) {
    if (rows == LIMITS.getMaxRows()) {
      startList(name + " " + ++continued, header, widths);
    }
    var row = requireNonNull(sheet).createRow(rows++);
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      if (value != null && !value.equals("")) {
        fill(row.createCell(i), look == Look.FIGURES_HEADER && i == 0 ? Look.HEADER : look, value);
      }
    }
  }

  private void fill(Cell cell, Look look, Object value) {
    mostBytes += 100 + (value instanceof String text ? 7L * text.length() : 0);
    String format = "General";
    boolean quoted = false;
    if (value instanceof Number number) {
      cell.setCellValue(number.doubleValue());
      format = amounts ? amountFormat(number) : format;
    } else if (value instanceof LocalDate date) {
      cell.setCellValue(date);
      format = "yyyy-mm-dd";
    } else if (value instanceof Boolean || value instanceof CellError) {
      CellValues.write(cell, value);
    } else {
      String text = value instanceof Link link ? link.cell : value.toString();
      CellValues.write(cell, text);
      // Otherwise it turns into a formula as soon as someone edits the cell.
      quoted = CsvWriter.startsFormula(text, 0);
    }
    if (value instanceof Link link) {
      Hyperlink target = workbook.getCreationHelper().createHyperlink(HyperlinkType.FILE);
      target.setAddress(link.folder.relativize(link.workbook).toASCIIString());
      ((XSSFHyperlink) target).setLocation(link.cell);
      cell.setHyperlink(target);
    }
    cell.setCellStyle(
        styles.computeIfAbsent(
            new Style(look, format, quoted, value instanceof Link), this::create));
  }

  /** A small difference must not show as 0. */
  private static String amountFormat(Number number) {
    if (!(number instanceof Double amount)) {
      return "#,##0";
    }
    return amount != 0 && Math.abs(amount) < 1e-3 ? "0.00E+00" : "#,##0.0000";
  }

  private CellStyle create(Style wanted) {
    XSSFCellStyle style = (XSSFCellStyle) workbook.createCellStyle();
    XSSFFont font = (XSSFFont) workbook.createFont();
    font.setBold(wanted.look != Look.PLAIN);
    if (wanted.look == Look.TITLE) {
      font.setFontHeightInPoints((short) 16);
      font.setColor(colour(NAVY));
    } else if (wanted.look != Look.PLAIN) {
      style.setAlignment(
          wanted.look == Look.HEADER ? HorizontalAlignment.LEFT : HorizontalAlignment.RIGHT);
      font.setColor(colour("FFFFFF"));
      style.setFillForegroundColor(colour(NAVY));
      style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
    } else if (wanted.link) {
      font.setColor(colour("1849C6"));
      font.setUnderline(Font.U_SINGLE);
    }
    style.setFont(font);
    // The underscore leaves a gap between a number and the text to its right.
    style.setDataFormat(
        workbook
            .createDataFormat()
            .getFormat(wanted.format.contains("0") ? wanted.format + "_W" : wanted.format));
    style.setQuotePrefixed(wanted.quoted);
    return style;
  }

  private static XSSFColor colour(String hex) {
    return new XSSFColor(HexFormat.of().parseHex("FF" + hex));
  }

  public void writeTo(OutputStream bytes) throws IOException {
    finishSheet();
    // Readers that stream a zip file cannot read POI's Zip64, so it is kept for a part near 4 GB.
    workbook.setZip64Mode(mostBytes > Integer.MAX_VALUE ? Zip64Mode.Always : Zip64Mode.AsNeeded);
    workbook.write(bytes);
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
