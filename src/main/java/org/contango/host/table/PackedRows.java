package org.contango.host.table;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.ImmutableLongArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.contango.host.table.Table.Row;
import org.contango.host.table.Table.RowHandler;

/**
 * Consecutive rows in a few arrays, which take about a fifth of the memory of the rows' objects.
 *
 * @param shapes for each row its number of cells, and then for each cell the length of its text,
 *     {@link #NUMBER} or {@link #OTHER}
 * @param text that of all the cells, joined
 * @param others the flags and the errors
 * @param currencies by the index of each row whose currencies differ from those of the row before
 */
record PackedRows(
    ImmutableLongArray lines,
    ImmutableIntArray shapes,
    String text,
    ImmutableDoubleArray numbers,
    List<Object> others,
    Map<Integer, Map<Integer, String>> currencies) {
  private static final int NUMBER = -1;
  private static final int OTHER = -2;

  /** Copies rows as they come, so their cells may be changed afterwards. */
  static final class Builder {
    private final ImmutableLongArray.Builder lines = ImmutableLongArray.builder();
    private final ImmutableIntArray.Builder shapes = ImmutableIntArray.builder();
    private final StringBuilder text = new StringBuilder();
    private final ImmutableDoubleArray.Builder numbers = ImmutableDoubleArray.builder();
    private final List<Object> others = new ArrayList<>();
    private final Map<Integer, Map<Integer, String>> currencies = new HashMap<>();
    private Map<Integer, String> lastCurrencies = Map.of();
    private int rows;
    private long bytes;

    void add(Row row) {
      if (!row.currencies().equals(lastCurrencies)) {
        lastCurrencies = Map.copyOf(row.currencies());
        currencies.put(rows, lastCurrencies);
        bytes += 100 + 30L * lastCurrencies.size();
      }
      rows++;
      lines.add(row.line());
      shapes.add(row.cells().size());
      bytes += Long.BYTES + Integer.BYTES * (1L + row.cells().size());
      for (Object cell : row.cells()) {
        if (cell instanceof String letters) {
          shapes.add(letters.length());
          text.append(letters);
          bytes += letters.length();
        } else if (cell instanceof Double number) {
          shapes.add(NUMBER);
          numbers.add(number);
          bytes += Double.BYTES;
        } else {
          shapes.add(OTHER);
          others.add(cell);
          bytes += cell instanceof Boolean ? Long.BYTES : 200;
        }
      }
    }

    /** Roughly the memory that they will take. Text outside Latin-1 takes twice as much. */
    long bytes() {
      return bytes;
    }

    PackedRows build() {
      return new PackedRows(
          lines.build().trimmed(),
          shapes.build().trimmed(),
          text.toString(),
          numbers.build().trimmed(),
          others,
          currencies);
    }
  }

  /** Each row has a new list of cells, which the handler may change. */
  void forEach(RowHandler handler) throws IOException {
    int shape = 0;
    int letter = 0;
    int number = 0;
    int other = 0;
    Map<Integer, String> shown = Map.of();
    for (int row = 0; row < lines.length(); row++) {
      int width = shapes.get(shape++);
      List<Object> cells = new ArrayList<>(width);
      while (cells.size() < width) {
        int length = shapes.get(shape++);
        if (length == NUMBER) {
          cells.add(numbers.get(number++));
        } else if (length == OTHER) {
          cells.add(others.get(other++));
        } else {
          cells.add(text.substring(letter, letter + length));
          letter += length;
        }
      }
      shown = currencies.getOrDefault(row, shown);
      handler.accept(new Row(lines.get(row), cells, shown));
    }
  }
}
