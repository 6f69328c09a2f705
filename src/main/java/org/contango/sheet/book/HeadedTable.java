package org.contango.sheet.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.ErrorText;
import org.contango.sheet.Words;

/** Rows under a header, which may have titles above it. Names match however they are typed. */
public final class HeadedTable {
  private static final int ROWS_SEARCHED = 100;

  private static final Set<String> BLANKS = Set.of("", "na", "n/a", "nan", "null", ".");

  private final NamedCells cells;
  private final int header;
  private final Map<String, Integer> columns = new HashMap<>();
  private final Map<String, Integer> repeated = new HashMap<>();

  /** The names of a table's columns, by each of their folded spellings. */
  public static final class Names {
    private final Map<String, String> bySpelling = new HashMap<>();

    /** Each entry is a name and then its aliases, between spaces. */
    public Names(List<String> entries) {
      for (String entry : entries) {
        String[] spellings = entry.split(" ", -1);
        for (String spelling : spellings) {
          bySpelling.put(Words.fold(spelling), spellings[0]);
        }
      }
    }

    /** The column's own name, or else the heading folded. */
    public String of(Object heading) {
      String folded = Words.fold(heading instanceof String text ? text : Cells.show(heading));
      return bySpelling.getOrDefault(folded, folded);
    }
  }

  /** A row that is not blank, numbered from 1 at the top of the range. */
  public final class Row {
    private final int index;

    private Row(int index) {
      this.index = index;
    }

    public int number() {
      return index + 1;
    }

    /** Such as "market, row 7". */
    public String place() {
      return cells.name() + ", row " + number();
    }

    Object[] cells() {
      return cells.rows()[index];
    }

    public Object cell(int column) {
      Object[] row = cells();
      return column < row.length ? row[column] : Cells.BLANK;
    }

    /** Blank if the table has no such column. */
    public Object cell(String column) {
      Integer found = columns.get(column);
      return found == null ? Cells.BLANK : cell(found);
    }

    public boolean has(String column) {
      return !standsForBlank(cell(column));
    }
  }

  private HeadedTable(NamedCells cells, int header, Names names) {
    this.cells = cells;
    this.header = header;
    Object[] headings = headings();
    for (int c = 0; c < headings.length; c++) {
      String name = names.of(headings[c]);
      Integer earlier = columns.putIfAbsent(name, c);
      if (earlier != null && isOwnName(c, name) != isOwnName(earlier, name)) {
        // A column's own name wins over an alias, which is then just another column.
        columns.put(name, isOwnName(c, name) ? c : earlier);
      } else if (earlier != null) {
        repeated.put(name, c);
      }
    }
  }

  /** The table under the first row whose columns pass the test. */
  public static Optional<HeadedTable> find(
      NamedCells cells, Names names, Predicate<HeadedTable> test) {
    for (int r = 0; r < Math.min(cells.rows().length, ROWS_SEARCHED); r++) {
      HeadedTable table = new HeadedTable(cells, r, names);
      if (test.test(table)) {
        return Optional.of(table);
      }
    }
    return Optional.empty();
  }

  /** The error for cells with no header. An error that stands in for the table passes through. */
  public static CellError noHeader(NamedCells cells, String columns) {
    if (cells.rows().length > 0) {
      Cells.withoutError(cells.name(), cells.rows()[0][0]);
    }
    return CellError.value(
        "%s needs a header row with %s. Include the header in the range."
            .formatted(cells.name(), columns));
  }

  /** Whether the cell is blank, or is #N/A, as a history has for a day with no price. */
  public static boolean isMissing(Object cell) {
    Object value =
        cell instanceof String text
            ? ErrorText.anywhere(text).map(e -> (Object) e).orElse(text)
            : cell;
    return standsForBlank(value)
        || (value instanceof CellError error && error.code() == CellError.Code.NOT_AVAILABLE);
  }

  /** Whether the cell is blank, or is a word that statistics programs write for a blank. */
  static boolean standsForBlank(Object cell) {
    return cell instanceof String text
        && (text.isEmpty()
            || (text.length() <= 4
                && !Character.isDigit(text.charAt(text.length() - 1))
                && BLANKS.contains(Words.fold(text))));
  }

  public String name() {
    return cells.name();
  }

  /** As they were typed. */
  public Object[] headings() {
    return cells.rows()[header];
  }

  /** The names of its columns, each as {@link Names#of} gives it. */
  Set<String> columns() {
    return columns.keySet();
  }

  public boolean has(String column) {
    return columns.containsKey(column);
  }

  /** Refuses a table that has any of these columns twice. */
  public void requireSingle(List<String> names) {
    for (String column : names) {
      if (repeated.containsKey(column) && columns.get(column) != null) {
        int other = repeated.get(column);
        if (isOwnName(other, column) == isOwnName(columns.get(column), column)) {
          throw CellError.value(name() + " has the column " + column + " twice. Keep one.");
        }
      }
    }
  }

  /** The rows under the header, less those that are blank or repeat it. */
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    Object[][] all = cells.rows();
    for (int r = header + 1; r < all.length; r++) {
      if (!isBlank(all[r]) && !Arrays.equals(all[r], all[header])) {
        rows.add(new Row(r));
      }
    }
    return rows;
  }

  private boolean isOwnName(int column, String name) {
    return Words.fold(headings()[column].toString()).equals(Words.fold(name));
  }

  private static boolean isBlank(Object[] row) {
    for (Object cell : row) {
      if (!Cells.isBlank(cell)) {
        return false;
      }
    }
    return true;
  }
}
