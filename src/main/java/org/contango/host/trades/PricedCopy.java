package org.contango.host.trades;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.contango.host.table.CellValues;
import org.contango.host.table.FileProblem;
import org.contango.host.table.Table;

/**
 * A copy of the trades' own workbook with our columns added. Its formats, charts, names and macros
 * stay.
 */
final class PricedCopy implements PricedList {
  /** The whole workbook is held, at about a kilobyte a cell. */
  static final long MAX_CELLS = 300_000;

  private final Workbook workbook;
  private final Sheet sheet;
  private final OutputStream bytes;
  private final int width;
  private final AddedColumns added;
  private final CutText cut;

  /** Takes over the workbook, which holds the table. */
  PricedCopy(Workbook workbook, Table table, AddedColumns added, CutText cut, OutputStream bytes)
      throws FileProblem {
    this.workbook = workbook;
    this.sheet = workbook.getSheet(table.sheet());
    this.bytes = bytes;
    this.added = added;
    this.cut = cut;
    this.width = firstFreeColumn(sheet, table);
    List<String> names = added.header();
    int given = table.header().size();
    if (width + names.size() - given > workbook.getSpreadsheetVersion().getMaxColumns()) {
      throw table.file().problem("the sheet has no room for more columns. Write CSV.");
    }
    var header = sheet.getRow((int) table.headerLine() - 1);
    CellStyle look = CellUtil.getCell(header, given - 1).getCellStyle();
    for (int i = 0; i < names.size(); i++) {
      if (i >= given) {
        Cell cell = CellUtil.getCell(header, width + i - given);
        cell.setCellValue(names.get(i));
        cell.setCellStyle(look);
        sheet.setColumnWidth(
            cell.getColumnIndex(), Math.max(256 * 14, sheet.getColumnWidth(cell.getColumnIndex())));
      } else if (!names.get(i).equals(table.header().get(i))) {
        // POI would add the new text to the old, where that is stored in the cell itself.
        header.getCell(i).setBlank();
        header.getCell(i).setCellValue(names.get(i));
      }
    }
    if (sheet instanceof XSSFSheet xml && !names.containsAll(table.header())) {
      // Excel refuses a table whose header cells differ from its own record of them.
      xml.getTables().forEach(XSSFTable::updateHeaders);
    }
  }

  /** A formula that shows nothing takes up its cell all the same. */
  private static int firstFreeColumn(Sheet sheet, Table table) {
    int free = table.header().size();
    for (var row : sheet) {
      for (Cell cell : row) {
        if (row.getRowNum() + 1 >= table.headerLine() && cell.getCellType() != CellType.BLANK) {
          free = Math.max(free, cell.getColumnIndex() + 1);
        }
      }
    }
    return free;
  }

  @Override
  public void add(PricedRow priced) {
    var row = sheet.getRow((int) priced.row().line() - 1);
    int column = width;
    List<Object> cells = added.cells(priced).get(0);
    cut.look(priced.row().line(), priced.row().cells().size(), cells);
    for (Object value : cells) {
      CellValues.write(CellUtil.getCell(row, column++), value);
    }
  }

  @Override
  public void finish() throws IOException {
    workbook.write(bytes);
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
