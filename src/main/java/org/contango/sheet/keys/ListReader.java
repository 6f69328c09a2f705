package org.contango.sheet.keys;

import java.util.Arrays;
import java.util.List;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.TypedTime;

/** Reads an argument that is a list: a row, a column, or one cell of text. */
public final class ListReader {
  private ListReader() {}

  /** The list's cells, without the blanks at its end. */
  public static List<Object> cells(String name, Object value) {
    List<Object> cells = value instanceof Object[][] rows ? range(name, rows) : text(name, value);
    if (cells.isEmpty()) {
      throw CellError.value(name + " is empty, but needs a value.");
    }
    KeyValue.requireCount(name, cells.size());
    return cells;
  }

  private static List<Object> range(String name, Object[][] rows) {
    if (rows.length > 1 && rows[0].length > 1) {
      throw CellError.value(
          "%s has %s rows and %s columns, but must be one row or one column."
              .formatted(name, rows.length, rows[0].length));
    }
    List<Object> cells = Arrays.stream(rows).flatMap(Arrays::stream).toList();
    int end = cells.size();
    while (end > 0 && Cells.isBlank(cells.get(end - 1))) {
      end--;
    }
    int blank = cells.subList(0, end).indexOf(Cells.BLANK);
    if (blank >= 0) {
      throw CellError.value(
          "%s has a blank in place %s, before other values. Fill it in or close the gap."
              .formatted(name, blank + 1));
    }
    return cells.subList(0, end);
  }

  private static List<Object> text(String name, Object cell) {
    if (!(Cells.withoutError(name, cell) instanceof String text) || TypedTime.isTimeText(text)) {
      return List.of(cell);
    }
    List<Object> cells =
        TextEntries.rows(name, text.replace(';', ' ')).stream().flatMap(List::stream).toList();
    for (Object value : cells) {
      TextEntries.refuseBareComma(name, value, "write a decimal point for one.");
    }
    return cells;
  }
}
