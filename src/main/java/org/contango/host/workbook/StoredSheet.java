package org.contango.host.workbook;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.contango.host.formula.value.ErrorValues;
import org.contango.host.formula.value.ValueArray;
import org.contango.host.table.CellValues;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTAutoFilter;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCell;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTWorksheet;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellType;
import org.w3c.dom.Node;

/** What a file holds for one sheet: formulas, values typed and saved, and hidden rows. */
final class StoredSheet {
  private static final String FILTER_NAME = "_FilterDatabase";
  private static final Pattern RANGE =
      Pattern.compile("%1$s(?::%1$s)?".formatted("\\$?[A-Z]{1,3}\\$?[1-9]\\d{0,6}"));

  private final Sheet sheet;
  private final int index;
  private final List<Block> blocks = new ArrayList<>();
  private final SheetCells saved = new SheetCells();
  private final BitSet hidden = new BitSet();
  private final BitSet underFilter = new BitSet();

  /** A formula that was filled down is stored once, in its first cell, under a number. */
  private final Map<Long, Block> shared = new HashMap<>();

  private final Supplier<List<CellRangeAddress>> merged;

  StoredSheet(Sheet sheet, int index) {
    this.sheet = sheet;
    this.index = index;
    this.merged = Suppliers.memoize(sheet::getMergedRegions);
    for (Row row : sheet) {
      hidden.set(row.getRowNum(), row.getZeroHeight());
      for (Cell cell : row) {
        read(cell, new Place(index, row.getRowNum(), cell.getColumnIndex()));
      }
    }
    if (!hidden.isEmpty()) {
      findFilters();
    }
  }

  private void read(Cell cell, Place place) {
    Object value = valueOf(cell);
    if (value != null) {
      saved.put(place.row(), place.column(), value);
    }
    if (cell instanceof XSSFCell xml) {
      CTCellFormula formula = xml.getCTCell().getF();
      if (formula != null) {
        blocks.add(block(xml.getCTCell(), formula, place));
      }
    } else if (cell.getCellType() == CellType.FORMULA) {
      readBinary(cell, place);
    }
  }

  private static @Nullable Object valueOf(Cell cell) {
    try {
      return cell instanceof XSSFCell xml ? valueOf(xml, xml.getCTCell()) : CellValues.read(cell);
    } catch (IllegalArgumentException | IllegalStateException | IndexOutOfBoundsException e) {
      return CellError.value("The file holds a value here that cannot be read.");
    }
  }

  /**
   * To tell a cell's type POI searches all the sheet's array formulas, and Excel saves each spill
   * as one. With 5,000 of them that is nine tenths of the work, so the common types are read here.
   */
  private static @Nullable Object valueOf(XSSFCell cell, CTCell xml) {
    STCellType.Enum type = xml.getT();
    String value = xml.getV();
    if (type == STCellType.N) {
      return value == null || value.isEmpty() ? null : (Object) (Double.parseDouble(value) + 0.0);
    }
    if (type == STCellType.S && value != null) {
      return cell.getSheet()
          .getWorkbook()
          .getSharedStringSource()
          .getItemAt(Integer.parseInt(value.strip()))
          .getString();
    }
    if (type == STCellType.INLINE_STR && xml.isSetIs()) {
      return new XSSFRichTextString(xml.getIs()).getString();
    }
    return type == STCellType.E && xml.isSetVm() ? ErrorValues.rich() : CellValues.read(cell);
  }

  /** POI would parse a shared formula to give its text, and takes a data table for numbers. */
  private Block block(CTCell cell, CTCellFormula formula, Place place) {
    STCellFormulaType.Enum type = formula.getT();
    String text = formula.getStringValue();
    if (type == STCellFormulaType.DATA_TABLE) {
      return over(formula.getRef(), place, "TABLE()", false, "A data table is not worked out.");
    }
    if (type == STCellFormulaType.ARRAY) {
      boolean spills = cell.isSetCm();
      return over(formula.getRef(), place, text, spills, null);
    }
    if (type != STCellFormulaType.SHARED) {
      return single(place, text);
    }
    Block first = text.isEmpty() ? shared.get(formula.getSi()) : null;
    if (first == null) {
      shared.put(formula.getSi(), single(place, text));
      return single(place, text);
    }
    Place from = first.corner();
    return single(
        place,
        FormulaText.moved(first.text(), place.row() - from.row(), place.column() - from.column()));
  }

  private void readBinary(Cell cell, Place place) {
    try {
      if (!cell.isPartOfArrayFormulaGroup()) {
        blocks.add(single(place, cell.getCellFormula()));
        return;
      }
      CellRangeAddress range = cell.getArrayFormulaRange();
      if (range.getFirstRow() == place.row() && range.getFirstColumn() == place.column()) {
        blocks.add(over(range.formatAsString(), place, cell.getCellFormula(), false, null));
      }
    } catch (RuntimeException e) {
      String reason = "The formula cannot be read. It may be a data table.";
      blocks.add(new Block(place, 1, 1, "", false, false, reason));
    }
  }

  private static Block single(Place place, String text) {
    return new Block(place, 1, 1, text, false, false, null);
  }

  private static Block over(
      @Nullable String cells,
      Place corner,
      String text,
      boolean spills,
      @Nullable String unreadable) {
    boolean legible = cells != null && RANGE.matcher(cells).matches();
    CellRangeAddress range = legible ? CellRangeAddress.valueOf(cells) : null;
    int height = range == null ? 1 : Math.max(1, range.getLastRow() - corner.row() + 1);
    int width = range == null ? 1 : Math.max(1, range.getLastColumn() - corner.column() + 1);
    if ((long) height * width > ValueArray.MAX_CELLS) {
      String reason =
          "The formula's range is past the limit of " + ValueArray.MAX_CELLS + " cells.";
      return new Block(corner, 1, 1, text, true, false, reason);
    }
    return new Block(corner, height, width, text, true, spills, unreadable);
  }

  /** A file marks a row only as hidden. It was a filter that hid it if one is at work there. */
  private void findFilters() {
    boolean named = true;
    if (sheet instanceof XSSFSheet xml) {
      CTWorksheet part = xml.getCTWorksheet();
      addFilter(part.getAutoFilter());
      xml.getTables().forEach(table -> addFilter(table.getCTTable().getAutoFilter()));
      named = part.isSetSheetPr() && part.getSheetPr().getFilterMode();
    }
    for (Name name : sheet.getWorkbook().getAllNames()) {
      if (named && name.getSheetIndex() == index && name.getNameName().endsWith(FILTER_NAME)) {
        addFilteredRows(name.getRefersToFormula().replaceFirst(".*!", ""));
      }
    }
  }

  private void addFilter(@Nullable CTAutoFilter filter) {
    Node first = filter == null ? null : filter.getDomNode().getFirstChild();
    for (Node child = first; filter != null && child != null; child = child.getNextSibling()) {
      if ("filterColumn".equals(child.getLocalName()) && child.hasChildNodes()) {
        addFilteredRows(filter.getRef());
      }
    }
  }

  private void addFilteredRows(@Nullable String cells) {
    if (cells != null && RANGE.matcher(cells).matches()) {
      CellRangeAddress range = CellRangeAddress.valueOf(cells);
      underFilter.set(range.getFirstRow(), range.getLastRow() + 1);
    }
  }

  /** Row by row, by their corners. */
  List<Block> blocks() {
    return blocks;
  }

  /** What was typed in each cell, or a formula's saved result. */
  SheetCells saved() {
    return saved;
  }

  boolean isHidden(int row) {
    return hidden.get(row);
  }

  boolean isFilteredOut(int row) {
    return hidden.get(row) && underFilter.get(row);
  }

  boolean hasMergedCells(CellRangeAddress range) {
    return merged.get().stream().anyMatch(range::intersects);
  }
}
