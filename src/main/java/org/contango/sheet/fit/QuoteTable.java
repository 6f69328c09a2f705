package org.contango.sheet.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Words;

/** A table of quotes: its header, and its rows by column name. */
final class QuoteTable {
  static final String ARGUMENT = "quotes";
  static final String PRICE = "price";
  static final String IMPLIED_VOL = "implied_vol";
  static final String WEIGHT = "weight";

  private static final int MAX_QUOTES = 50_000;

  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<String> unused = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  /** A row that is not blank, numbered from 1 at the top of the range. */
  final class Row {
    private final int number;
    private final Object[] cells;

    private Row(int number, Object[] cells) {
      this.number = number;
      this.cells = cells;
    }

    int number() {
      return number;
    }

    /** Blank if the table has no such column. */
    Object cell(String column) {
      Integer index = columns.get(column);
      return index == null ? Cells.BLANK : cells[index];
    }
  }

  /** The header is the first row that names price or implied_vol; titles may stand above it. */
  QuoteTable(Object[][] block, Collection<String> names) {
    int header = 0;
    while (header < block.length && !isHeader(block[header])) {
      Arrays.stream(block[header++]).forEach(cell -> Cells.withoutErrorButComment(ARGUMENT, cell));
    }
    if (header == block.length) {
      throw CellError.value(
          "quotes needs a header row with the pricing function's argument names, and price or"
              + " implied_vol. Include the header in the range.");
    }
    for (int c = 0; c < block[header].length; c++) {
      addColumn(Cells.withoutError(ARGUMENT, block[header][c]), c, names);
    }
    for (int r = header + 1; r < block.length; r++) {
      if (!Cells.allBlank(block[r])) {
        rows.add(new Row(r + 1, block[r]));
      }
    }
    if (rows.isEmpty() || rows.size() > MAX_QUOTES) {
      throw CellError.num(
          "quotes has %s rows under its header, but must have from 1 to %s."
              .formatted(rows.size(), MAX_QUOTES));
    }
  }

  /** Whether a header has a pricing function's own columns, which a market's has not. */
  static boolean hasArguments(Object[][] block) {
    List<String> arguments = List.of("spot", "future", "futures", "maturity", QuoteReader.FUNCTION);
    return Arrays.stream(block)
        .filter(QuoteTable::isHeader)
        .limit(1)
        .flatMap(Arrays::stream)
        .anyMatch(cell -> cell instanceof String text && Words.match(text, arguments).isPresent());
  }

  boolean has(String column) {
    return columns.containsKey(column);
  }

  /** The columns that some function could read. */
  Collection<String> columns() {
    return columns.keySet();
  }

  /** The other headings, as they were typed. */
  List<String> unknownColumns() {
    return unused;
  }

  List<Row> rows() {
    return rows;
  }

  private void addColumn(Object heading, int index, Collection<String> names) {
    Optional<String> name = Words.match(heading.toString(), names);
    if (name.isPresent() && columns.put(name.get(), index) != null) {
      throw CellError.value("quotes has the column " + name.get() + " twice. Keep one.");
    }
    if (name.isEmpty() && !Cells.isBlank(heading)) {
      unused.add(Cells.show(heading));
    }
  }

  private static boolean isHeader(Object[] row) {
    return Arrays.stream(row)
        .anyMatch(
            cell ->
                cell instanceof String text
                    && Words.match(text, List.of(PRICE, IMPLIED_VOL)).isPresent());
  }
}
