package org.contango.host.trades;

import java.util.List;
import java.util.function.Consumer;
import org.contango.host.catalog.Values;
import org.contango.host.table.CellValues;

/** Counts the text that is too long for a workbook's cell, to say that it was cut. */
final class CutText {
  private final List<String> header;
  private long count;
  private String first = "";

  CutText(List<String> header) {
    this.header = header;
  }

  /** Looks at the cells that a line of the list gives, from this column on. */
  void look(long line, int firstColumn, List<?> cells) {
    for (int i = 0; i < cells.size(); i++) {
      if (CellValues.isTooLong(cells.get(i)) && count++ == 0) {
        int column = firstColumn + i;
        boolean named = column < header.size() && !CellValues.isTooLong(header.get(column));
        first = "line %s, column %s".formatted(line, named ? header.get(column) : column + 1);
      }
    }
  }

  void report(Consumer<String> notes) {
    if (count > 0) {
      notes.accept(
          ("A workbook's cell holds at most %s characters, so the text of %s was cut, the first"
                  + " from %s. Write CSV to keep it whole.")
              .formatted(CellValues.MAX_TEXT, Values.counted(count, "cell"), first));
    }
  }
}
