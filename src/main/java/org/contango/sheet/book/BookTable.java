package org.contango.sheet.book;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
import org.contango.sheet.book.BookSweep.Failure;
import org.contango.sheet.pricing.Results;
import org.jspecify.annotations.Nullable;

/**
 * One report on a book: a header, and rows of labels and figures. Once a trade has failed, the
 * table has a last column, status, and a row for each such trade.
 */
public final class BookTable {
  static final String OK = "OK";
  private static final String STATUS = "status";
  private static final int NAMES_SHOWN = 5;

  private final List<Object> header;
  private final int labels;
  private final BookSweep book;
  private final List<Line> lines = new ArrayList<>();
  private final List<Failure> failures;
  private final List<String> warnings = new ArrayList<>();
  private boolean hasStatus;

  /** What a row is. */
  public enum Kind {
    PLAIN,
    TOTAL,
    /** A trade that failed, listed under a table that has no row for each trade. */
    FAILURE
  }

  /** A row: its labels and figures, without its status. */
  public record Line(Kind kind, List<Object> cells, String status) {}

  /** The first so many columns are labels. */
  BookTable(BookSweep book, List<?> header, int labels, List<Failure> failures) {
    this.book = book;
    this.header = List.copyOf(header);
    this.labels = labels;
    this.failures = failures;
    hasStatus = !failures.isEmpty();
  }

  /** The columns, without status. */
  public List<Object> header() {
    return header;
  }

  /** How many of the first columns say what a row is. */
  public int labels() {
    return labels;
  }

  public List<Line> lines() {
    return List.copyOf(lines);
  }

  public boolean hasStatus() {
    return hasStatus;
  }

  /** A sentence for each trade that failed. */
  public List<String> failures() {
    return failures.stream().map(failure -> failure.ofTotal().getMessage()).toList();
  }

  /** A sentence for each reason to doubt figures that are no errors. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  void warn(String sentence) {
    warnings.add(sentence);
  }

  /** As a worksheet function returns it. */
  public Object[][] cells() {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(withStatus(header, STATUS));
    lines.forEach(line -> rows.add(withStatus(line.cells, line.status)));
    return Results.table(rows);
  }

  /** OK; or the message of the first trade that failed. */
  String status() {
    return status(failures);
  }

  void showStatus() {
    hasStatus = true;
  }

  /** Adds a row of sums, which are errors if any of these trades is held in them. */
  void add(Kind kind, List<?> names, List<?> figures, List<Failure> held) {
    add(kind, names, figures, book.errorOf(held), status(held));
  }

  /** Adds a row that is one trade's own failure. */
  void add(Kind kind, Failure failure) {
    List<Object> names = new ArrayList<>(List.of(failure.id()));
    while (names.size() < labels) {
      names.add(Cells.BLANK);
    }
    add(
        kind,
        names,
        header.subList(labels, header.size()),
        failure.error(),
        failure.error().getMessage());
  }

  /** Lists the trades that failed, under a table that has no row for them. */
  BookTable listingFailures() {
    failures.forEach(failure -> add(Kind.FAILURE, failure));
    return this;
  }

  private void add(
      Kind kind, List<?> names, List<?> figures, @Nullable CellError error, String status) {
    List<Object> cells = new ArrayList<>(names);
    for (Object figure : figures) {
      cells.add(error != null ? error : finite(figure));
    }
    lines.add(new Line(kind, List.copyOf(cells), status));
  }

  private String status(List<Failure> held) {
    if (held.isEmpty()) {
      return OK;
    }
    if (!book.skipsErrors()) {
      return held.get(0).ofTotal().getMessage();
    }
    String names =
        held.stream().limit(NAMES_SHOWN).map(Failure::name).collect(Collectors.joining(", "));
    int more = held.size() - NAMES_SHOWN;
    return "Leaves out " + names + (more > 0 ? " and " + more + " more" : "") + ", which failed.";
  }

  private List<Object> withStatus(List<Object> cells, String status) {
    List<Object> row = new ArrayList<>(cells);
    if (hasStatus) {
      row.add(status);
    }
    return row;
  }

  private static Object finite(Object figure) {
    return figure instanceof Double number
        ? Failures.attempt(() -> Failures.requireFinite("A figure", number))
        : figure;
  }
}
