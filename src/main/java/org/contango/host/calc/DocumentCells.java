package org.contango.host.calc;

import com.sun.star.beans.XPropertySet;
import com.sun.star.container.NoSuchElementException;
import com.sun.star.container.XNameAccess;
import com.sun.star.container.XNamed;
import com.sun.star.lang.IndexOutOfBoundsException;
import com.sun.star.lang.WrappedTargetException;
import com.sun.star.sheet.CellFlags;
import com.sun.star.sheet.XCellRangeAddressable;
import com.sun.star.sheet.XCellRangeFormula;
import com.sun.star.sheet.XCellRangeReferrer;
import com.sun.star.sheet.XCellRangesQuery;
import com.sun.star.sheet.XSheetCellRange;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.CellContentType;
import com.sun.star.table.CellRangeAddress;
import com.sun.star.table.XCell;
import com.sun.star.table.XCellRange;
import com.sun.star.text.XText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a document in the middle of its calculation. It never asks for the value of a formula,
 * which would start another calculation inside this one.
 */
final class DocumentCells {
  /** A cell's or a range's address, or a defined name, perhaps after a sheet's name. */
  private static final Pattern REFERENCE =
      Pattern.compile(
          "(?:\\$?(?:'(?<quoted>(?:[^']|'')++)'|(?<plain>\\w++))\\.)?"
              + "(?:(?<address>\\$?[A-Z]{1,3}\\$?\\d{1,8}|[$A-Z\\d]++:[$A-Z\\d]++)"
              + "|(?<name>[\\p{L}_][\\w.]*+))",
          Pattern.UNICODE_CHARACTER_CLASS);

  private static final short FILLED =
      (short) (CellFlags.VALUE | CellFlags.DATETIME | CellFlags.STRING | CellFlags.FORMULA);

  private final XPropertySet document;
  private final boolean roundsAsShown;
  private final Map<String, XCellRange> sheets = new HashMap<>();
  private final Map<List<String>, Optional<Area>> referred = new HashMap<>();

  record FormulaText(String sheet, String text) {}

  /** A rectangle of cells, counted from 0. */
  record Area(String sheet, int top, int left, int rows, int columns) {
    static final Area NOWHERE = new Area("", 0, 0, 0, 0);

    boolean isOneCell() {
      return rows == 1 && columns == 1;
    }

    boolean isLine() {
      return rows == 1 || columns == 1;
    }

    /** One of its columns, or one of its rows, if it has so many. */
    Optional<Area> line(boolean down, int at) {
      if (at < 0 || at >= (down ? columns : rows)) {
        return Optional.empty();
      }
      return Optional.of(
          down
              ? new Area(sheet, top, left + at, rows, 1)
              : new Area(sheet, top + at, left, 1, columns));
    }
  }

  /** What a cell holds. */
  sealed interface Content {
    record Empty() implements Content {}

    /** A Double or a String. */
    record Typed(Object value) implements Content {}

    /** A formula, without its equals sign. */
    record Calculated(String text) implements Content {}
  }

  DocumentCells(XPropertySet document) {
    this.document = document;
    this.roundsAsShown = (Boolean) Uno.property(document, "CalcAsShown");
    XNameAccess all = Uno.as(XSpreadsheetDocument.class, document).getSheets();
    for (String name : all.getElementNames()) {
      sheets.put(name, Uno.as(XCellRange.class, element(all, name)));
    }
  }

  /** Every formula, each once for its sheet. */
  List<FormulaText> formulas() {
    List<FormulaText> formulas = new ArrayList<>();
    sheets.forEach(
        (name, sheet) -> {
          XCellRangesQuery query = Uno.as(XCellRangesQuery.class, sheet);
          Arrays.stream(query.queryContentCells((short) CellFlags.FORMULA).getRangeAddresses())
              .flatMap(range -> Arrays.stream(formulasIn(sheet, range)))
              .flatMap(Arrays::stream)
              .distinct()
              .forEach(text -> formulas.add(new FormulaText(name, text)));
        });
    return formulas;
  }

  /** What Calc passes for this text, if it is a constant or one cell that holds no formula. */
  Optional<Object> constant(String sheet, String text) {
    return WrittenCalls.constant(text)
        .or(() -> area(sheet, text).filter(Area::isOneCell).flatMap(area -> constant(area, 0, 0)));
  }

  /** What Calc passes for a cell that is given alone, if it holds no formula. */
  Optional<Object> constant(Area area, int row, int column) {
    Content content = content(area, row, column);
    if (content instanceof Content.Typed typed) {
      return Optional.of(typed.value()).filter(value -> value instanceof String || !roundsAsShown);
    }
    return content instanceof Content.Empty ? Optional.of(0.0) : Optional.empty();
  }

  Content content(Area area, int row, int column) {
    XCell cell;
    try {
      cell = sheet(area).getCellByPosition(area.left + column, area.top + row);
    } catch (IndexOutOfBoundsException e) {
      throw new IllegalStateException("Calc gave a range outside the sheet", e);
    }
    return switch (cell.getType().getValue()) {
      case CellContentType.EMPTY_value -> new Content.Empty();
      case CellContentType.VALUE_value -> new Content.Typed(cell.getValue());
      case CellContentType.TEXT_value -> new Content.Typed(Uno.as(XText.class, cell).getString());
      default -> new Content.Calculated(cell.getFormula().replaceFirst("^=", ""));
    };
  }

  /** The places in a row or a column that are not empty, in order. */
  List<Integer> filledPlaces(Area line) {
    XCellRange range;
    try {
      range =
          sheet(line)
              .getCellRangeByPosition(
                  line.left, line.top, line.left + line.columns - 1, line.top + line.rows - 1);
    } catch (IndexOutOfBoundsException e) {
      throw new IllegalStateException("Calc gave a range outside the sheet", e);
    }
    return Arrays.stream(
            Uno.as(XCellRangesQuery.class, range).queryContentCells(FILLED).getRangeAddresses())
        .flatMapToInt(
            at ->
                line.columns == 1
                    ? IntStream.rangeClosed(at.StartRow - line.top, at.EndRow - line.top)
                    : IntStream.rangeClosed(at.StartColumn - line.left, at.EndColumn - line.left))
        .sorted()
        .boxed()
        .toList();
  }

  private XCellRange sheet(Area area) {
    return Objects.requireNonNull(sheets.get(area.sheet));
  }

  /** The cells that this text, in a formula on this sheet, refers to. */
  Optional<Area> area(String sheet, String text) {
    return referred.computeIfAbsent(
        List.of(sheet, text), key -> resolve(sheet, text).map(DocumentCells::area));
  }

  private static Area area(XCellRange range) {
    CellRangeAddress at = Uno.as(XCellRangeAddressable.class, range).getRangeAddress();
    return new Area(
        Uno.as(XNamed.class, Uno.as(XSheetCellRange.class, range).getSpreadsheet()).getName(),
        at.StartRow,
        at.StartColumn,
        at.EndRow - at.StartRow + 1,
        at.EndColumn - at.StartColumn + 1);
  }

  private Optional<XCellRange> resolve(String home, String text) {
    Matcher reference = REFERENCE.matcher(text);
    if (!reference.matches()) {
      return Optional.empty();
    }
    String quoted = reference.group("quoted");
    String named = quoted == null ? reference.group("plain") : quoted.replace("''", "'");
    XCellRange sheet = sheets.get(named == null ? home : named);
    if (sheet == null) {
      // The part before the point is no sheet, so the whole is a name.
      return namedRange(document, text);
    }
    String name = reference.group("name");
    if (name != null) {
      return namedRange(sheet, name).or(() -> namedRange(document, name));
    }
    try {
      return Optional.of(sheet.getCellRangeByName(reference.group("address")));
    } catch (com.sun.star.uno.RuntimeException outsideTheSheet) {
      return Optional.empty();
    }
  }

  private static Optional<XCellRange> namedRange(Object scope, String name) {
    XNameAccess names = Uno.as(XNameAccess.class, Uno.property(scope, "NamedRanges"));
    if (!names.hasByName(name)) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        Uno.as(XCellRangeReferrer.class, element(names, name)).getReferredCells());
  }

  private static String[][] formulasIn(XCellRange sheet, CellRangeAddress at) {
    try {
      XCellRange range =
          sheet.getCellRangeByPosition(at.StartColumn, at.StartRow, at.EndColumn, at.EndRow);
      return Uno.as(XCellRangeFormula.class, range).getFormulaArray();
    } catch (IndexOutOfBoundsException e) {
      throw new IllegalStateException("Calc listed formulas outside the sheet", e);
    }
  }

  private static Object element(XNameAccess all, String name) {
    try {
      return all.getByName(name);
    } catch (NoSuchElementException | WrappedTargetException e) {
      throw new IllegalStateException("Calc listed " + name + ", but did not give it", e);
    }
  }
}
