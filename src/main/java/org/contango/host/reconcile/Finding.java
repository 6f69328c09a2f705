package org.contango.host.reconcile;

import java.util.Comparator;
import java.util.List;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;

/**
 * Something that needs attention.
 *
 * @param item a row's key or a cell's address
 * @param column the column that was compared, or nothing
 * @param parts what the difference is made of, where it could be explained
 */
record Finding(
    Kind kind, String item, String column, Side a, Side b, String note, List<Part> parts) {
  /** Breaks by their size, then the inputs that caused them, then what was not checked. */
  static final Comparator<Finding> LARGEST_FIRST =
      Comparator.comparingInt((Finding finding) -> finding.kind.rank)
          .thenComparingDouble(finding -> -finding.size());

  enum Kind {
    DIFFERS("differs", 0),
    ONLY_A("only in A", 0),
    ONLY_B("only in B", 0),
    DUPLICATE("duplicate key", 0),
    NO_KEY("no key", 0),
    STALE("stale", 0),
    ERROR("error", 0),
    TYPED_OVER("typed over", 0),
    /** A Contango cell that was not checked, or rests on one that was not, under --strict. */
    UNCHECKED_PRICE("not checked", 0),
    INPUT("input changed", 1),
    NOT_CHECKED("not checked", 2);

    final String label;
    private final int rank;

    Kind(String label, int rank) {
      this.label = label;
      this.rank = rank;
    }

    /** In a table of counts, where the two kinds that are not checked must be told apart. */
    String heading() {
      return this == UNCHECKED_PRICE ? "Contango cell not checked" : label;
    }

    boolean isBreak() {
      return this != NOT_CHECKED;
    }
  }

  /**
   * A value and where it stands.
   *
   * @param sheet empty in a text file
   * @param line from 1, or 0 where this side has nothing
   * @param column from 0
   */
  record Side(@Nullable Object value, String sheet, long line, int column) {
    static final Side ABSENT = new Side(null, "", 0, 0);

    static Side at(CellReference address, @Nullable Object value) {
      return new Side(value, address.getSheetName(), address.getRow() + 1L, address.getCol());
    }

    boolean isCell() {
      return line > 0 && !sheet.isEmpty();
    }

    CellReference address() {
      return new CellReference(sheet, (int) line - 1, column, false, false);
    }

    String place() {
      if (line == 0) {
        return "";
      }
      return isCell() ? address().formatAsString() : "line " + line;
    }

    private double amount() {
      return value instanceof Double number ? number : 0;
    }
  }

  /**
   * What one cause adds to the difference.
   *
   * @param change such as "74 -> 75.2"
   * @param echo whether the same part is in another finding, as a price's is in each total that
   *     uses it, so that it must not be summed again
   */
  record Part(String cause, String change, double amount, boolean echo) {}

  /** For one cell of a workbook, with two values. */
  static Finding inCell(
      Kind kind, CellReference address, @Nullable Object a, @Nullable Object b, String note) {
    return new Finding(
        kind,
        address.formatAsString(),
        "",
        Side.at(address, a),
        Side.at(address, b),
        note,
        List.of());
  }

  Finding explained(List<Part> explanation) {
    return new Finding(kind, item, column, a, b, note, explanation);
  }

  /** B - A, where both are numbers. */
  @Nullable Double difference() {
    return a.value instanceof Double first && b.value instanceof Double second
        ? (Double) Tolerance.difference(first, second)
        : null;
  }

  /** What is at stake. A value that is missing or no number counts as 0. */
  private double size() {
    return Math.abs(b.amount() - a.amount());
  }
}
