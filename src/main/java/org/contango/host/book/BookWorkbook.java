package org.contango.host.book;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Color;
import org.apache.poi.ss.usermodel.ConditionalFormattingRule;
import org.apache.poi.ss.usermodel.ConditionalFormattingThreshold;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.streaming.SXSSFSheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.contango.host.table.CellValues;
import org.contango.sheet.book.BookTable;
import org.contango.sheet.book.BookTable.Kind;
import org.contango.sheet.book.BookTable.Line;

/** A book's reports as a workbook: a summary, then a sheet for each, with its header in row 1. */
public final class BookWorkbook {
  private static final String NAVY = "1B365D";

  private final SXSSFWorkbook workbook;
  private final Map<Style, CellStyle> styles = new HashMap<>();

  private enum Look {
    TITLE,
    HEADER,
    TOTAL,
    PLAIN
  }

  /** A quoted cell stays text when someone edits it. */
  private record Style(Look look, FigureFormat format, boolean quoted) {}

  private BookWorkbook(SXSSFWorkbook workbook) {
    this.workbook = workbook;
  }

  public static void write(BookDocument document, OutputStream bytes) throws IOException {
    try (SXSSFWorkbook workbook = new SXSSFWorkbook(100)) {
      workbook.setZip64Mode(Zip64Mode.AsNeeded);
      workbook.getXSSFWorkbook().getProperties().getCoreProperties().setCreator("Contango");
      BookWorkbook writer = new BookWorkbook(workbook);
      writer.summary(document);
      document.tables().forEach(writer::report);
      workbook.write(bytes);
    }
  }

  private void summary(BookDocument document) {
    SXSSFSheet sheet = sheet("Summary");
    sheet.setDisplayGridlines(false);
    sheet.setColumnWidth(0, 256 * 28);
    sheet.setColumnWidth(1, 256 * 18);
    sheet.setColumnWidth(2, 256 * 120);
    put(next(sheet, 0), 0, "Book report", Look.TITLE, FigureFormat.AS_TYPED);
    next(sheet, 0);
    document.facts().forEach((label, fact) -> pair(sheet, label, fact, Look.PLAIN));
    next(sheet, 0);
    document.headlines().forEach((label, figure) -> pair(sheet, label, figure, Look.TOTAL));
    next(sheet, 0);
    document
        .tables()
        .keySet()
        .forEach(report -> pair(sheet, report.title, report.meaning, Look.PLAIN));
    list(sheet, "Trades that failed", document.failures());
    list(sheet, "Warnings", document.warnings());
    list(sheet, "Reports left out", document.omissions());
    list(sheet, "Quotes that imply no volatility", document.quotesLeftOut());
  }

  private void pair(SXSSFSheet sheet, String label, Object value, Look look) {
    Row row = next(sheet, 0);
    put(row, 0, label, look, FigureFormat.AS_TYPED);
    put(row, 1, value, look, value instanceof String ? FigureFormat.AS_TYPED : FigureFormat.MONEY);
  }

  private void list(SXSSFSheet sheet, String title, List<String> items) {
    if (!items.isEmpty()) {
      put(next(sheet, 1), 0, title, Look.HEADER, FigureFormat.AS_TYPED);
      items.forEach(item -> put(next(sheet, 0), 0, item, Look.PLAIN, FigureFormat.AS_TYPED));
    }
  }

  private void report(Report report, BookTable table) {
    SXSSFSheet sheet = sheet(report.title);
    sheet.createFreezePane(0, 1);
    int width = table.header().size();
    Row header = next(sheet, 0);
    for (int c = 0; c < width; c++) {
      FigureFormat format = FigureFormat.of(report, table, c);
      boolean label = format == FigureFormat.AS_TYPED;
      sheet.setColumnWidth(c, 256 * (label ? 22 : 14));
      put(header, c, table.header().get(c), Look.HEADER, label ? format : FigureFormat.SHIFT);
    }
    if (table.hasStatus()) {
      sheet.setColumnWidth(width, 256 * (table.failures().isEmpty() ? 10 : 90));
      put(header, width, "status", Look.HEADER, FigureFormat.AS_TYPED);
    }
    for (Line line : table.lines()) {
      Row row = next(sheet, 0);
      Look look = line.kind() == Kind.TOTAL ? Look.TOTAL : Look.PLAIN;
      for (int c = 0; c < width; c++) {
        put(row, c, line.cells().get(c), look, FigureFormat.of(report, table, c));
      }
      if (table.hasStatus()) {
        put(row, width, line.status(), look, FigureFormat.AS_TYPED);
      }
    }
    if (report == Report.HEDGE) {
      SheetCharts.draw(sheet, table);
    } else if (report == Report.SCENARIOS) {
      heatMap(sheet, table);
    }
  }

  /** Losses are orange and gains blue, on one scale either side of 0. */
  private static void heatMap(SXSSFSheet sheet, BookTable table) {
    double largest = Math.max(BookPage.largest(table), 1);
    ConditionalFormattingRule rule =
        sheet.getSheetConditionalFormatting().createConditionalFormattingColorScaleRule();
    ConditionalFormattingThreshold[] stops = rule.getColorScaleFormatting().getThresholds();
    for (int i = 0; i < stops.length; i++) {
      stops[i].setRangeType(ConditionalFormattingThreshold.RangeType.NUMBER);
      stops[i].setValue((i - 1) * largest);
    }
    rule.getColorScaleFormatting()
        .setColors(new Color[] {colour("E4A06B"), colour("FFFFFF"), colour("6D99CB")});
    CellRangeAddress figures =
        new CellRangeAddress(1, sheet.getLastRowNum(), table.labels(), table.header().size() - 1);
    sheet
        .getSheetConditionalFormatting()
        .addConditionalFormatting(new CellRangeAddress[] {figures}, rule);
  }

  private SXSSFSheet sheet(String name) {
    SXSSFSheet sheet = workbook.createSheet(name);
    sheet.setFitToPage(true);
    sheet.getPrintSetup().setFitHeight((short) 0);
    return sheet;
  }

  private static Row next(SXSSFSheet sheet, int gap) {
    return sheet.createRow(sheet.getLastRowNum() + 1 + gap);
  }

  private void put(Row row, int column, Object value, Look look, FigureFormat format) {
    Cell cell = row.createCell(column);
    if (!value.equals("")) {
      CellValues.write(cell, value);
    }
    boolean quoted = value instanceof String text && text.matches("(?s)[-=+@\\t\\r].*");
    cell.setCellStyle(styles.computeIfAbsent(new Style(look, format, quoted), this::create));
  }

  private CellStyle create(Style wanted) {
    XSSFFont font = (XSSFFont) workbook.createFont();
    font.setBold(wanted.look != Look.PLAIN);
    font.setFontHeightInPoints((short) (wanted.look == Look.TITLE ? 16 : 11));
    font.setColor(
        colour(
            wanted.look == Look.HEADER ? "FFFFFF" : wanted.look == Look.PLAIN ? "1D2433" : NAVY));
    XSSFCellStyle style = (XSSFCellStyle) workbook.createCellStyle();
    style.setFont(font);
    if (wanted.look == Look.HEADER || wanted.look == Look.TOTAL) {
      style.setFillForegroundColor(colour(wanted.look == Look.HEADER ? NAVY : "E8EDF5"));
      style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
    }
    style.setAlignment(
        wanted.format == FigureFormat.AS_TYPED
            ? HorizontalAlignment.LEFT
            : HorizontalAlignment.RIGHT);
    style.setIndention((short) 1);
    style.setDataFormat(workbook.createDataFormat().getFormat(wanted.format.inSheet()));
    style.setQuotePrefixed(wanted.quoted);
    return style;
  }

  private static XSSFColor colour(String hex) {
    return new XSSFColor(HexFormat.of().parseHex("FF" + hex));
  }
}
