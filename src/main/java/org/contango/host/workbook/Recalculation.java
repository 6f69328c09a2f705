package org.contango.host.workbook;

import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.contango.host.table.CellValues;
import org.contango.sheet.DateSystem;
import org.jspecify.annotations.Nullable;

/**
 * Fresh values for every formula in a workbook. A formula that we cannot work out keeps its saved
 * value, which feeds the cells that depend on it.
 *
 * @param cells sheet by sheet and row by row
 * @param warnings what a reader of the values should also know
 */
public record Recalculation(List<RecalculatedCell> cells, List<String> warnings) {
  /**
   * Room for a chain of some 200,000 cells that each wait on a later one. Only what is used is
   * taken.
   */
  private static final long STACK_BYTES = 512L << 20;

  /** Works out the workbook, and leaves it as it was. */
  public static Recalculation of(Workbook workbook, Catalog catalog) {
    return onDeepStack(workbook, () -> Calculator.run(workbook, catalog, false).recalculation());
  }

  /**
   * Does the work in the workbook's date system, on a thread with room for long chains of cells.
   */
  static <T> T onDeepStack(Workbook workbook, Supplier<T> work) {
    FutureTask<T> task =
        new FutureTask<>(() -> DateSystem.counting(CellValues.from1904(workbook), work));
    Thread thread = new Thread(null, task, "recalculation", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return Workers.await(task);
  }

  /** Makes the fresh values the workbook's saved ones. Only a spill's range changes with them. */
  public void storeIn(Workbook workbook) {
    for (RecalculatedCell cell : cells) {
      if (cell.source().skipped() == null) {
        CellReference at = cell.address();
        var row = CellUtil.getRow(at.getRow(), workbook.getSheet(at.getSheetName()));
        store(CellUtil.getCell(row, at.getCol()), cell.value(), cell.source().resized());
      }
    }
  }

  private static void store(Cell cell, Object value, @Nullable CellRangeAddress resized) {
    CellValues.write(cell, value);
    // Excel would show the newer error that this points to, such as #SPILL!, over the fresh value.
    if (cell instanceof XSSFCell xml
        && xml.getCTCell().isSetVm()
        && !Values.text(value).equals("#VALUE!")) {
      xml.getCTCell().unsetVm();
    }
    if (resized != null && cell instanceof XSSFCell xml) {
      if (!resized.isInRange(cell)) {
        xml.getCTCell().unsetV();
        xml.getCTCell().unsetT();
      } else if (xml.getCTCell().isSetF()) {
        xml.getCTCell().getF().setRef(resized.formatAsString());
      }
    }
  }
}
