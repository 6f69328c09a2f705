package org.contango.host.table;

import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A list under a header, or in sections under several. Its rows are streamed, as often as they are
 * asked for.
 */
public interface Table {
  /**
   * One row that is not blank.
   *
   * @param line where it starts in the file, from 1
   * @param cells one for each column, with empty text for a blank; more if the row overruns
   * @param currencies those that a sheet's number formats show, by {@link Table#place}
   */
  record Row(long line, List<Object> cells, Map<Integer, String> currencies) {
    private static final int LONGEST_TOTAL = "grand totals:".length();
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?(totals?|sum):?");

    public Row(long line, List<Object> cells) {
      this(line, cells, Map.of());
    }

    /** Whether it has the word Total first, and then no more words but our reports' status OK. */
    public boolean isTotal() {
      boolean labelled = false;
      for (Object cell : cells) {
        if (labelled && cell.equals("OK")) {
          continue;
        }
        if (cell instanceof String text && !text.isEmpty() && Character.isLetter(text.charAt(0))) {
          boolean word =
              text.length() <= LONGEST_TOTAL && !Character.isDigit(text.charAt(text.length() - 1));
          if (labelled || !word || !TOTAL.matcher(text).matches()) {
            return false;
          }
          labelled = true;
        } else if (!labelled && !cell.equals("")) {
          return false;
        }
      }
      return labelled;
    }
  }

  /** Takes rows in their order. */
  interface RowHandler {
    void accept(Row row) throws IOException;
  }

  /**
   * The list in a CSV file or a workbook, whichever its content shows it to be. It is read through
   * once, so a fault in the file shows before any work.
   *
   * @param columns the header must have a column with one of these as its {@link #key}, if any are
   *     given
   * @param notes told of whatever had to be assumed
   */
  static Table read(InputFile file, List<String> columns, Dialect dialect, Consumer<String> notes)
      throws IOException {
    return file.isWorkbook()
        ? SheetTable.read(file, columns, dialect.sheet(), notes)
        : CsvTable.read(file, columns, dialect.encoding(), notes);
  }

  InputFile file();

  /** The name of its sheet, or nothing in a text file. */
  default String sheet() {
    return "";
  }

  /** Whether some of its values are the saved results of formulas. */
  default boolean hasFormulas() throws IOException {
    return false;
  }

  /** Whether a plain number that stands for a date counts from 1904. */
  default boolean from1904() {
    return false;
  }

  /** Where the first header is, from 1. */
  long headerLine();

  /** The columns' names as they are written. */
  List<String> header();

  /** Whether it has sections with different columns, so that the file's columns are not its own. */
  boolean isRearranged();

  /** Where the file has one of the list's columns on this line, or -1 if that section lacks it. */
  int place(long line, int column);

  /** The currency that a cell shows, by a symbol in its text or by its number format. */
  default String currency(Row row, int column) {
    Object cell = row.cells().get(column);
    return cell instanceof String || row.currencies().isEmpty()
        ? Currencies.inText(cell)
        : row.currencies().getOrDefault(place(row.line(), column), "");
  }

  /**
   * The list with the cells of a sheet that stand to the right of its header, in columns with no
   * name.
   */
  default Table withUnnamedColumns() throws IOException {
    return this;
  }

  /** The number of rows. */
  long size() throws IOException;

  /** Refuses a row whose fields may have slipped out of their columns. */
  default void requireNoOverrun(Row row) throws FileProblem {
    if (row.cells().size() > header().size()) {
      throw file()
          .problem(
              "line %s has %s. Quote a field that holds a comma."
                  .formatted(row.line(), overrun(row)));
    }
  }

  /** Such as "9 fields, but the header has 8", for a row that overruns its section's header. */
  default String overrun(Row row) {
    int width = header().size();
    long own = IntStream.range(0, width).filter(column -> place(row.line(), column) >= 0).count();
    return "%s fields, but the header has %s".formatted(own + row.cells().size() - width, own);
  }

  /** Whether it is saved the way that is usual where decimals follow a comma. */
  default boolean suggestsDecimalCommas() {
    return false;
  }

  void forEach(RowHandler handler) throws IOException;

  /** A column's name as it is matched, so that "Future Maturity" is future_maturity. */
  static String key(String name) {
    return Headers.WORD_BREAK
        .trimAndCollapseFrom(Notation.normalized(name, Normalizer.Form.NFKC), '_')
        .toLowerCase(Locale.ROOT);
  }
}
