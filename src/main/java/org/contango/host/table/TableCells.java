package org.contango.host.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.contango.sheet.CellError;
import org.contango.sheet.book.NamedCells;

/**
 * A list in a file, as the cells that a worksheet function takes. Each row stands at its line of
 * the file, so that the row numbers in messages are lines.
 *
 * @param from1904 whether its date serials count from 1904
 */
@SuppressWarnings("ArrayRecordComponent")
public record TableCells(Object[][] rows, boolean from1904) {
  /** The header must have one of these columns. The notes hear what was assumed or left out. */
  public static TableCells read(
      InputFile input, List<String> columns, Dialect dialect, Consumer<String> notes)
      throws IOException {
    Table table = Table.read(input, columns, dialect, notes);
    List<Object[]> rows = new ArrayList<>();
    rows.add(table.header().toArray());
    List<String> keys = table.header().stream().map(Table::key).toList();
    Notation notation =
        new Notation(table, IntStream.range(0, keys.size()).boxed().toList(), dialect);
    table.forEach(
        row -> {
          table.requireNoOverrun(row);
          if (row.isTotal()) {
            notes.accept("Line " + row.line() + " is a total, and was left out.");
            return;
          }
          try {
            NamedCells.requireSize("the list", row.line() * keys.size());
            while (rows.size() < row.line() - 1) {
              rows.add(new Object[0]);
            }
            rows.add(
                IntStream.range(0, keys.size())
                    .mapToObj(i -> notation.read(keys.get(i), row.cells().get(i)))
                    .toArray());
          } catch (CellError unreadable) {
            throw input.problem("line " + row.line() + ": " + unreadable.getMessage());
          }
        });
    return new TableCells(rows.toArray(Object[][]::new), table.from1904());
  }
}
