package org.contango.host.calc;

import com.sun.star.beans.PropertyValue;
import com.sun.star.beans.XPropertySet;
import com.sun.star.frame.XStorable;
import com.sun.star.sheet.XArrayFormulaRange;
import com.sun.star.sheet.XCalculatable;
import com.sun.star.sheet.XCellRangeData;
import com.sun.star.sheet.XCellRangeFormula;
import com.sun.star.sheet.XNamedRanges;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.sheet.XSpreadsheets;
import com.sun.star.table.CellAddress;
import com.sun.star.table.XCellRange;
import com.sun.star.util.XCloseable;
import java.nio.file.Path;
import java.util.Map;
import org.apache.poi.ss.util.CellReference;
import org.contango.sheet.CellError.Code;

/**
 * A document that is open in {@link LibreOffice}. Addresses are Excel's, on the first sheet unless
 * they name another. Formulas are Calc's, with semicolons between arguments.
 */
public final class CalcDocument implements AutoCloseable {
  private static final Map<Integer, Code> ERRORS =
      Map.of(
          503, Code.NUM,
          519, Code.VALUE,
          521, Code.NULL,
          524, Code.REFERENCE,
          525, Code.NAME,
          532, Code.DIVISION,
          32767, Code.NOT_AVAILABLE);

  private final Object document;
  private final XSpreadsheets sheets;

  CalcDocument(Object document) {
    this.document = document;
    this.sheets = Uno.as(XSpreadsheetDocument.class, document).getSheets();
  }

  /** An Excel formula with no = and no references, as {@link #enter} takes it. */
  public static String fromExcel(String formula) {
    String[] parts = formula.split("\"", -1);
    for (int outsideText = 0; outsideText < parts.length; outsideText += 2) {
      parts[outsideText] = parts[outsideText].replace(';', '|').replace(',', ';');
    }
    return "=" + String.join("\"", parts);
  }

  /**
   * A Double with all its bits, a String (empty for a blank), or an error's {@link
   * org.contango.sheet.CellError.Code}. An error that only Calc has is text such as Err:504.
   */
  public Object value(String address) throws Exception {
    return values(address)[0][0];
  }

  /** The {@link #value} of each cell in a range. */
  public Object[][] values(String address) throws Exception {
    XCellRange range = range(address);
    Object[][] rows = Uno.as(XCellRangeData.class, range).getDataArray();
    for (int r = 0; r < rows.length; r++) {
      for (int c = 0; c < rows[r].length; c++) {
        if (!(rows[r][c] instanceof Double || rows[r][c] instanceof String)) {
          int error = range.getCellByPosition(c, r).getError();
          rows[r][c] = ERRORS.containsKey(error) ? ERRORS.get(error) : "Err:" + error;
        }
      }
    }
    return rows;
  }

  /** Types a number, text or a formula into a cell. Empty text clears it. */
  public void enter(String address, String typed) throws Exception {
    range(address).getCellByPosition(0, 0).setFormula(typed);
  }

  /** Types into each cell of a range. */
  void enter(String address, String[][] typed) throws Exception {
    Uno.as(XCellRangeFormula.class, range(address)).setFormulaArray(typed);
  }

  /** Enters an array formula, as Ctrl+Shift+Enter does. */
  public void enterArray(String address, String formula) throws Exception {
    Uno.as(XArrayFormulaRange.class, range(address)).setArrayFormula(formula);
  }

  /** A hard recalculation. */
  public void recalculate() {
    Uno.as(XCalculatable.class, document).calculateAll();
  }

  void addSheet(String name) {
    sheets.insertNewByName(name, (short) sheets.getElementNames().length);
  }

  void define(String name, String reference) {
    Uno.as(XNamedRanges.class, Uno.property(document, "NamedRanges"))
        .addNewByName(name, reference, new CellAddress(), 0);
  }

  void set(String property, Object value) throws Exception {
    Uno.as(XPropertySet.class, document).setPropertyValue(property, value);
  }

  void save(Path file, String filter) throws Exception {
    Uno.as(XStorable.class, document)
        .storeToURL(file.toUri().toString(), new PropertyValue[] {setting("FilterName", filter)});
  }

  @Override
  public void close() throws com.sun.star.util.CloseVetoException {
    Uno.as(XCloseable.class, document).close(true);
  }

  static PropertyValue setting(String name, Object value) {
    PropertyValue setting = new PropertyValue();
    setting.Name = name;
    setting.Value = value;
    return setting;
  }

  private XCellRange range(String address) throws Exception {
    int mark = address.lastIndexOf('!');
    String sheet =
        mark < 0
            ? sheets.getElementNames()[0]
            : new CellReference(address.substring(0, mark) + "!A1").getSheetName();
    return Uno.as(XCellRange.class, sheets.getByName(sheet))
        .getCellRangeByName(address.substring(mark + 1));
  }
}
