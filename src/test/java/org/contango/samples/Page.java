package org.contango.samples;

import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.PageMargin;
import org.apache.poi.ss.usermodel.PrintSetup;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.contango.samples.Styles.Role;

/** One sheet of a sample. It has no grid lines, and prints on one landscape page. */
final class Page {
  private final Book book;
  private final XSSFSheet sheet;

  Page(Book book, XSSFSheet sheet, String title, String subtitle) {
    this.book = book;
    this.sheet = sheet;
    sheet.setDisplayGridlines(false);
    sheet.setDefaultColumnWidth(11);
    sheet.setDefaultRowHeightInPoints(16);
    sheet.setFitToPage(true);
    sheet.setHorizontallyCenter(true);
    sheet.getPrintSetup().setLandscape(true);
    sheet.getPrintSetup().setPaperSize(PrintSetup.A4_PAPERSIZE);
    for (PageMargin margin : PageMargin.values()) {
      sheet.setMargin(margin, 0.4);
    }
    width(2, "A");
    at("B1").put(Role.TITLE, title);
    at("B2").put(Role.NOTE, subtitle);
    sheet.getRow(0).setHeightInPoints(32);
  }

  /** A cell such as B4, or a range such as B4:D9. */
  Area at(String range) {
    return new Area(this, CellRangeAddress.valueOf(range));
  }

  /** Sets the width, in characters, of columns such as "B" or "D:G". The others have 11. */
  Page width(double characters, String... columns) {
    for (String span : columns) {
      CellRangeAddress range = CellRangeAddress.valueOf(span.contains(":") ? span : span + "1");
      for (int column = range.getFirstColumn(); column <= range.getLastColumn(); column++) {
        sheet.setColumnWidth(column, (int) (256 * characters));
      }
    }
    return this;
  }

  /** Prints upright, on as many pages as the rows need. */
  Page portrait() {
    sheet.getPrintSetup().setLandscape(false);
    sheet.getPrintSetup().setFitHeight((short) 0);
    return this;
  }

  /** POI's own sheet, for whatever this class lacks. */
  XSSFSheet sheet() {
    return sheet;
  }

  Book book() {
    return book;
  }

  /** Dresses the first row of an array as a header. */
  void dressAsHeader(String range) {
    Styles styles = book().styles();
    for (CellAddress at : CellRangeAddress.valueOf(range)) {
      Cell cell = sheet().getRow(at.getRow()).getCell(at.getColumn());
      styles.apply(cell, styles.of(cell).as(Styles.Role.HEADER));
    }
  }
}
