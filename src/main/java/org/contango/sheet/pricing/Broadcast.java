package org.contango.sheet.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.contango.math.Cores;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;

/** Broadcasts a call over the ranges among its scalar arguments. */
final class Broadcast {
  private final List<Parameter<?>> arguments;
  private final Object[] cells;
  private int rows = 1;
  private int columns = 1;

  /** Reads the cell of the argument at an index. */
  interface Reader {
    Object read(int index, Object cell);
  }

  Broadcast(List<Parameter<?>> arguments, Object[] cells) {
    this.arguments = arguments;
    this.cells = cells;
    for (int i = 0; i < cells.length; i++) {
      if (isRange(i)) {
        Object[][] range = Cells.grid(cells[i]);
        rows = widened(rows, range.length, i, "rows");
        columns = widened(columns, range[0].length, i, "columns");
      }
    }
  }

  /** Whether no other argument is a range. */
  boolean variesOnly(Parameter<?> argument) {
    return IntStream.range(0, cells.length)
        .allMatch(i -> !isRange(i) || arguments.get(i).equals(argument));
  }

  boolean isOneCell() {
    return rows == 1 && columns == 1;
  }

  /**
   * The result for every place. Several figures run across beside a column, and down under a row.
   *
   * @param figures gives so many figures from the typed values of the arguments
   */
  Object[][] fill(Reader reader, int width, UnaryOperator<Object[]> figures) {
    if (width > 1 && rows > 1 && columns > 1) {
      throw CellError.value(
          ("output has %s figures, but the ranges already fill %s rows and %s columns. Ask for one"
                  + " output, or use a single row or column.")
              .formatted(width, rows, columns));
    }
    boolean down = width > 1 && rows == 1;
    int height = down ? width : rows;
    int breadth = down ? columns : columns * width;
    Cells.requireSize("The result", height, breadth);
    Object[][] result = new Object[height][breadth];
    for (Object[] row : result) {
      Arrays.fill(row, Cells.BLANK);
    }
    int usedRows = used(false);
    int usedColumns = used(true);
    Object[][][] typed = new Object[cells.length][][];
    Arrays.setAll(typed, i -> typed(reader, i, usedRows, usedColumns));
    Cores.eachOnceSlow(
        usedRows * usedColumns,
        place -> {
          int r = place / usedColumns;
          int c = place % usedColumns;
          Object[] found = figures.apply(valuesAt(typed, r, c));
          for (int k = 0; k < width; k++) {
            result[down ? k : r][down ? c : c + k] = found[k];
          }
        });
    return result;
  }

  private static Object[] valuesAt(Object[][][] typed, int row, int column) {
    Object[] values = new Object[typed.length];
    for (int i = 0; i < values.length; i++) {
      Object[] line = typed[i][typed[i].length == 1 ? 0 : row];
      values[i] = line[line.length == 1 ? 0 : column];
    }
    return values;
  }

  private Object[][] typed(Reader reader, int index, int usedRows, int usedColumns) {
    if (!isRange(index)) {
      return new Object[][] {{reader.read(index, cells[index])}};
    }
    Object[][] range = Cells.grid(cells[index]);
    Object[][] typed =
        new Object[Math.min(range.length, usedRows)][Math.min(range[0].length, usedColumns)];
    for (int r = 0; r < typed.length; r++) {
      for (int c = 0; c < typed[r].length; c++) {
        typed[r][c] = reader.read(index, range[r][c]);
      }
    }
    return typed;
  }

  /** How many rows or columns come before those at the end in which every range is blank. */
  private int used(boolean across) {
    int used = 1;
    for (int i = 0; i < cells.length; i++) {
      Object[][] range = isRange(i) ? Cells.grid(cells[i]) : new Object[0][];
      int most = across ? columns : rows;
      for (int r = range.length - 1; r >= 0 && used < most; r--) {
        for (int c = 0; c < range[r].length; c++) {
          used = Cells.isBlank(range[r][c]) ? used : Math.max(used, 1 + (across ? c : r));
        }
      }
    }
    return used;
  }

  private boolean isRange(int index) {
    return cells[index] instanceof Object[][] && arguments.get(index).broadcasts();
  }

  private int widened(int soFar, int size, int index, String what) {
    if (soFar > 1 && size > 1 && size != soFar) {
      throw CellError.value(
          "%s has %s %s, but an earlier range has %s. Ranges must match, or be one row or column."
              .formatted(arguments.get(index), size, what, soFar));
    }
    return Math.max(soFar, size);
  }
}
