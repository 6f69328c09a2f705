package org.contango.sheet.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Words;
import org.contango.sheet.book.HeadedTable;
import org.contango.sheet.book.NamedCells;
import org.contango.sheet.keys.Settings;

/** Finds a history's header, and the columns that hold its prices. */
final class HistoryColumns {
  static final String DATE = "date";
  static final String PRICE = "price";
  static final String SYMBOL = "symbol";

  private static final int MOST_NAMED = 20;
  private static final HeadedTable.Names NAMES =
      new HeadedTable.Names(
          List.of(
              String.join(" ", ModelEstimation.DATE_COLUMNS),
              "price settlement settle settlement_price close"));

  private final NamedCells cells;
  private final HeadedTable table;
  private final Settings options;

  HistoryColumns(NamedCells cells, Settings options) {
    this.cells = cells;
    this.options = options;
    table =
        HeadedTable.find(cells, NAMES, found -> found.has(DATE) && named(found).count() > 1)
            .orElseThrow(() -> HeadedTable.noHeader(cells, "date, and price or other columns"));
    table.requireSingle(List.of(DATE));
  }

  HeadedTable table() {
    return table;
  }

  /** So many columns: those in the option, or else price, or else all that there are. */
  int[] prices(int count) {
    int[] others = named(table).filter(c -> !List.of(DATE, SYMBOL).contains(name(c))).toArray();
    int[] chosen = others;
    if (options.has(EstimationOptions.COLUMN)) {
      chosen = optionColumns();
    } else if (count == 1 && table.has(PRICE)) {
      table.requireSingle(List.of(PRICE));
      chosen = new int[] {find(PRICE)};
    }
    if (chosen.length != count) {
      throw CellError.value(
          "history needs %s, but has %s: %s. Choose with the option column."
              .formatted(
                  count == 1
                      ? "one column of prices"
                      : count + " columns of prices, one for each of maturities",
                  chosen.length,
                  headings(Arrays.stream(chosen))));
    }
    return chosen;
  }

  /** The columns of a market that may hold the prices of futures. */
  int[] marketPrices() {
    if (options.has(EstimationOptions.COLUMN)) {
      return optionColumns();
    }
    return named(table).filter(c -> !table.has(PRICE) || name(c).equals(PRICE)).toArray();
  }

  /** The words are one heading with spaces in it, or several headings. */
  private int[] optionColumns() {
    List<String> words = options.words(EstimationOptions.COLUMN);
    String joined = String.join(" ", words);
    Stream<String> wanted =
        matches(joined).findAny().isPresent() ? Stream.of(joined) : words.stream();
    return wanted.mapToInt(this::find).toArray();
  }

  private int find(String heading) {
    int[] found = matches(heading).toArray();
    if (found.length == 0) {
      found = named(table).filter(c -> name(c).equals(NAMES.of(heading))).toArray();
    }
    if (found.length != 1) {
      throw CellError.value(
          "history has %s column %s. Its columns are %s."
              .formatted(
                  found.length == 0 ? "no" : "more than one",
                  Cells.show(heading),
                  headings(named(table))));
    }
    return found[0];
  }

  private IntStream matches(String heading) {
    return named(table).filter(c -> Words.fold(heading(c)).equals(Words.fold(heading)));
  }

  /** The market, less the headings of a wide table that the option column does not name. */
  NamedCells chosenMarket() {
    if (!options.has(EstimationOptions.COLUMN)) {
      return cells;
    }
    List<Integer> chosen = Arrays.stream(optionColumns()).boxed().toList();
    Object[] header = table.headings().clone();
    Arrays.setAll(
        header, c -> chosen.contains(c) || name(c).equals(DATE) ? header[c] : Cells.BLANK);
    return NamedCells.of(
        HistoryTable.ARGUMENT,
        Arrays.stream(cells.rows())
            .map(row -> Arrays.equals(row, table.headings()) ? header : row)
            .toArray(Object[][]::new));
  }

  private String name(int column) {
    return NAMES.of(table.headings()[column]);
  }

  /** As it was typed. */
  String heading(int column) {
    Object cell = table.headings()[column];
    return cell instanceof String text ? text : Cells.show(cell);
  }

  private String headings(IntStream columns) {
    return String.join(", ", columns.limit(MOST_NAMED).mapToObj(this::heading).toList());
  }

  private static IntStream named(HeadedTable table) {
    return IntStream.range(0, table.headings().length)
        .filter(column -> !Cells.isBlank(table.headings()[column]));
  }
}
