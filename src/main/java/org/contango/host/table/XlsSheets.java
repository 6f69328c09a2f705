package org.contango.host.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;

/** The sheets of a workbook in the old binary format, which is small enough to hold whole. */
final class XlsSheets {
  private XlsSheets() {}

  static List<SheetRows> of(InputFile file) throws IOException {
    try (InputStream bytes = file.open();
        Workbook workbook = WorkbookFactory.create(bytes)) {
      // An .xlsx file with only a password to modify it comes in the same wrapping.
      boolean from1904 = CellValues.from1904(workbook);
      List<SheetRows> sheets = new ArrayList<>();
      for (int i = 0; i < workbook.getNumberOfSheets(); i++) {
        sheets.add(
            sheet(
                workbook.getSheetAt(i),
                workbook.isSheetHidden(i) || workbook.isSheetVeryHidden(i),
                from1904));
      }
      return sheets;
    } catch (IOException | RuntimeException e) {
      throw Workbooks.unreadable(file, e);
    }
  }

  private static SheetRows sheet(Sheet sheet, boolean hidden, boolean from1904) {
    List<Table.Row> rows = new ArrayList<>();
    AtomicBoolean formulas = new AtomicBoolean();
    sheet.forEach(
        row -> {
          List<Object> cells = new ArrayList<>();
          Map<Integer, String> currencies = new HashMap<>();
          for (Cell cell : row) {
            CellStyle style = cell.getCellStyle();
            String currency =
                Currencies.inFormat(style.getDataFormat(), style.getDataFormatString());
            if (!currency.isEmpty()) {
              currencies.put(cell.getColumnIndex(), currency);
            }
            formulas.compareAndSet(false, cell.getCellType() == CellType.FORMULA);
            SheetRows.put(
                cells, cell.getColumnIndex(), CellValues.shown(cell, CellValues.read(cell)));
          }
          if (!cells.isEmpty()) {
            rows.add(new Table.Row(row.getRowNum() + 1L, cells, Map.copyOf(currencies)));
          }
        });
    return new SheetRows(
        sheet.getSheetName(),
        hidden,
        from1904,
        (lastLine, handler) -> {
          for (Table.Row row : rows) {
            if (row.line() <= lastLine) {
              handler.accept(
                  new Table.Row(row.line(), new ArrayList<>(row.cells()), row.currencies()));
            }
          }
          return formulas.get();
        });
  }
}
