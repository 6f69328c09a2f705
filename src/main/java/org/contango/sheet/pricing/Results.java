package org.contango.sheet.pricing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;

/** Hands results to the host, and remembers the latest errors among them. */
public final class Results {
  static final int REMEMBERED = 50;

  private static final Deque<List<Object>> ERRORS = new ArrayDeque<>();

  private Results() {}

  /** An array is copied, since it may be cached. An error that is the whole result is thrown. */
  public static Object deliver(String function, Supplier<?> work) {
    Object result = Failures.attempt(work);
    if (result instanceof CellError error) {
      remember(function, error);
      throw error;
    }
    if (!(result instanceof Object[][] rows)) {
      return result;
    }
    Object[][] copy = new Object[rows.length][];
    boolean clean = true;
    for (int r = 0; r < rows.length; r++) {
      copy[r] = rows[r].clone();
      for (int c = 0; c < copy[r].length; c++) {
        if (copy[r][c] instanceof CellError error) {
          if (clean && ResultTable.isFailure(error)) {
            remember(function, error);
            clean = false;
          }
          // Jinx's error handler never sees an element, so the host's own error goes back here.
          copy[r][c] = error.hostError().orElse(error);
        }
      }
    }
    return copy;
  }

  /** Rows of unequal length as an array, padded with blanks. */
  public static Object[][] table(List<List<Object>> rows) {
    int width = rows.stream().mapToInt(List::size).max().orElse(1);
    Object[][] table = new Object[rows.size()][width];
    for (int r = 0; r < table.length; r++) {
      List<Object> row = rows.get(r);
      Arrays.setAll(table[r], c -> c < row.size() ? row.get(c) : Cells.BLANK);
    }
    return table;
  }

  /** The function and the message of each, the newest first. */
  static List<List<Object>> latestErrors() {
    synchronized (ERRORS) {
      return List.copyOf(ERRORS);
    }
  }

  private static void remember(String function, CellError error) {
    List<Object> line = List.of(function, error.describe());
    synchronized (ERRORS) {
      ERRORS.remove(line);
      ERRORS.addFirst(line);
      if (ERRORS.size() > REMEMBERED) {
        ERRORS.removeLast();
      }
    }
  }
}
