package org.contango.host.workbook;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.poi.hssf.record.IterationRecord;
import org.apache.poi.hssf.record.PrecisionRecord;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.contango.host.table.CellValues;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds, read once for all passes over it.
 *
 * @param iterates whether Excel is set to iterate circular references
 * @param rounds whether Excel is set to keep only the digits that each cell shows
 */
record StoredWorkbook(
    Workbook workbook,
    List<StoredSheet> sheets,
    boolean from1904,
    boolean iterates,
    boolean rounds) {

  static StoredWorkbook of(Workbook workbook) {
    List<StoredSheet> sheets =
        IntStream.range(0, workbook.getNumberOfSheets())
            .mapToObj(i -> new StoredSheet(workbook.getSheetAt(i), i))
            .toList();
    return new StoredWorkbook(
        workbook, sheets, CellValues.from1904(workbook), iterates(workbook), rounds(workbook));
  }

  private static boolean rounds(Workbook workbook) {
    if (workbook instanceof XSSFWorkbook xml) {
      return xml.getCTWorkbook().isSetCalcPr()
          && !xml.getCTWorkbook().getCalcPr().getFullPrecision();
    }
    return workbook instanceof HSSFWorkbook binary
        && binary.getInternalWorkbook().findFirstRecordBySid(PrecisionRecord.sid)
            instanceof PrecisionRecord flag
        && !flag.getFullPrecision();
  }

  private static boolean iterates(Workbook workbook) {
    if (workbook instanceof XSSFWorkbook xml) {
      return xml.getCTWorkbook().isSetCalcPr() && xml.getCTWorkbook().getCalcPr().getIterate();
    }
    return workbook.getNumberOfSheets() > 0
        && workbook.getSheetAt(0) instanceof HSSFSheet binary
        && binary.getSheet().findFirstRecordBySid(IterationRecord.sid)
            instanceof IterationRecord flag
        && flag.getIteration();
  }

  /** What was typed, or a formula's saved result. */
  @Nullable Object saved(Place place) {
    return sheets.get(place.sheet()).saved().get(place.row(), place.column());
  }

  /** Each error that was typed or saved. */
  SortedMap<Place, CellError> errors() {
    SortedMap<Place, CellError> errors = new TreeMap<>();
    for (int i = 0; i < sheets.size(); i++) {
      int sheet = i;
      sheets
          .get(i)
          .saved()
          .forEach(
              (row, column, value) -> {
                if (value instanceof CellError error) {
                  errors.put(new Place(sheet, row, column), error);
                }
              });
    }
    return errors;
  }

  CellReference address(Place place) {
    return place.addressIn(workbook);
  }

  String name(Place place) {
    return address(place).formatAsString();
  }
}
