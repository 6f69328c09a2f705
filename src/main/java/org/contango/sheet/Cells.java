package org.contango.sheet;

import com.google.common.base.CharMatcher;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.contango.math.Digits;
import org.jspecify.annotations.Nullable;

/**
 * Brings what any host passes to one form. A cell is a Double, a String, a Boolean or an Exception,
 * and a blank is the empty string. A value is a cell or a rectangular array of more than one.
 */
public final class Cells {
  public static final String BLANK = "";

  /** One whole column of a worksheet. */
  static final int MAX_CELLS = 1 << 20;

  static final int MAX_TEXT = 1_000_000;

  /** White space, with the zero-width space and byte-order mark that pasted text may carry. */
  public static final CharMatcher SPACE =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\u200b\ufeff")).precomputed();

  private static final int NUMBER_BYTES = 24;
  private static final int SHOWN_LENGTH = 40;

  private Cells() {}

  /** A copy that the host cannot change afterwards. */
  public static Object snapshot(String name, @Nullable Object value) {
    if (value == null || !value.getClass().isArray()) {
      return cell(name, value);
    }
    Object[][] rows = new Object[Array.getLength(value)][];
    int width = 0;
    for (int r = 0; r < rows.length; r++) {
      rows[r] = row(Array.get(value, r));
      width = Math.max(width, rows[r].length);
    }
    requireSize(name, rows.length, width);
    for (int r = 0; r < rows.length; r++) {
      Object[] given = rows[r];
      rows[r] = new Object[width];
      for (int c = 0; c < width; c++) {
        rows[r][c] = c < given.length ? cell(name, given[c]) : BLANK;
      }
    }
    if (width == 0) {
      return BLANK;
    }
    return rows.length == 1 && width == 1 ? rows[0][0] : rows;
  }

  public static void requireSize(String name, long rows, long columns) {
    if (rows * columns > MAX_CELLS) {
      throw CellError.num(
          "%s has %s rows and %s columns, but may have at most %s cells."
              .formatted(name, rows, columns, MAX_CELLS));
    }
  }

  public static Object[][] grid(Object value) {
    return value instanceof Object[][] rows ? rows : new Object[][] {{value}};
  }

  public static Object[][] transposed(Object[][] rows) {
    Object[][] columns = new Object[rows[0].length][rows.length];
    for (int c = 0; c < columns.length; c++) {
      for (int r = 0; r < rows.length; r++) {
        columns[c][r] = rows[r][c];
      }
    }
    return columns;
  }

  public static boolean isBlank(Object cell) {
    return cell instanceof String text && text.isEmpty();
  }

  public static boolean allBlank(Object[] cells) {
    return Arrays.stream(cells).allMatch(Cells::isBlank);
  }

  /** A cell that should hold a value, unless it is an error or an error's text, which is thrown. */
  public static Object withoutError(String name, Object cell) {
    return passed(name, cell, ErrorText::asValue);
  }

  /** The same for a cell that may be a comment, so that a title such as "## Model" is no error. */
  public static Object withoutErrorButComment(String name, Object cell) {
    return passed(name, cell, ErrorText::anywhere);
  }

  private static Object passed(
      String name, Object cell, Function<String, Optional<CellError>> errorText) {
    if (cell instanceof Exception error) {
      throw CellError.passing(name, error);
    }
    if (cell instanceof String text && text.startsWith("#")) {
      Optional<CellError> error = errorText.apply(text);
      if (error.isPresent()) {
        throw CellError.passing(name, error.get());
      }
    }
    return cell;
  }

  /** The cell as a message quotes it. */
  public static String show(Object cell) {
    if (cell instanceof Double number) {
      return Digits.exact(number);
    }
    if (cell instanceof String text && !text.isEmpty()) {
      return '"'
          + (text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text)
          + '"';
    }
    if (cell instanceof Boolean flag) {
      return flag ? "TRUE" : "FALSE";
    }
    return isBlank(cell) ? "blank" : "an error";
  }

  /** About how much memory a cell or nested arrays of cells hold. */
  public static long bytes(Object value) {
    if (value instanceof Object[] parts) {
      long total = 16;
      for (Object part : parts) {
        total += 8 + (part instanceof Double ? NUMBER_BYTES : bytes(part));
      }
      return total;
    }
    if (value instanceof CellError error) {
      return 100 + bytes(error.getMessage());
    }
    return value instanceof String text ? 48 + 2L * text.length() : NUMBER_BYTES;
  }

  private static Object[] row(@Nullable Object row) {
    if (row instanceof Object[] cells) {
      return cells;
    }
    return row instanceof double[] numbers
        ? Arrays.stream(numbers).boxed().toArray()
        : new Object[] {row};
  }

  private static Object cell(String name, @Nullable Object cell) {
    if (cell instanceof Double || cell instanceof Boolean || cell instanceof Exception) {
      return cell;
    }
    if (cell instanceof Number number) {
      return number.doubleValue();
    }
    String text = cell == null ? BLANK : cell.toString();
    if (text.length() > MAX_TEXT) {
      throw CellError.num(
          "%s has %s characters, but may have at most %s."
              .formatted(name, text.length(), MAX_TEXT));
    }
    return SPACE.trimFrom(text);
  }
}
