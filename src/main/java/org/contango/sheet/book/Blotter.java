package org.contango.sheet.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.contango.book.trade.Trade;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
import org.contango.sheet.Numbers;
import org.contango.sheet.Words;
import org.contango.sheet.book.HeadedTable.Row;
import org.contango.sheet.keys.Entries;
import org.contango.sheet.keys.Entry;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Options;

/** A table of trades. A row is read only when it is priced, so its faults are its own. */
final class Blotter {
  static final int MAX_TRADES = 200_000;

  private static final String MODEL = "model";
  private static final String TERMS = "terms";
  private static final String SIDE = "side";

  private static final List<String> BOUGHT = List.of("buy", "b", "bought", "long");
  private static final List<String> SOLD = List.of("sell", "s", "sold", "short");

  private static final HeadedTable.Names NAMES =
      new HeadedTable.Names(
          Stream.concat(
                  TradeKeys.ALL.stream().map(key -> String.join(" ", spellings(key))),
                  TradeKeys.OTHER_COLUMNS.stream())
              .toList());

  /** Keys with a default, whose column would be passed over in silence if it were misspelt. */
  private static final List<Key> EASILY_MISSED = List.of(TradeKeys.QUANTITY, TradeKeys.CORRELATION);

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?(totals?|sum):?");

  private final HeadedTable table;
  private final DateCells dates;
  private final List<Row> rows = new ArrayList<>();

  /** The columns that are keys of a trade, but for its id. */
  private final List<String> keyColumns;

  Blotter(NamedCells cells, DateCells dates) {
    this.dates = dates;
    table = header(cells).orElseThrow(() -> HeadedTable.noHeader(cells, "product and contract"));
    keyColumns =
        TradeKeys.ALL.stream()
            .map(Key::name)
            // A gas desk's column tolerance is one of volume, so the accuracy stands only in terms.
            .filter(name -> !name.equals(Options.TOLERANCE.name()))
            .filter(name -> table.has(name) && !name.equals(TradeKeys.ID.name()))
            .distinct()
            .toList();
    table.requireSingle(keyColumns);
    table.requireSingle(List.of(MODEL, TERMS, SIDE));
    refuseMisspeltColumns();
    for (Row row : table.rows()) {
      if (!isTotal(row)) {
        rows.add(row);
      }
    }
    if (rows.size() > MAX_TRADES) {
      throw CellError.num(
          "%s has %s trades, but may have at most %s."
              .formatted(cells.name(), rows.size(), MAX_TRADES));
    }
  }

  /** Whether the cells have a blotter's header. */
  static boolean fits(NamedCells cells) {
    return header(cells).isPresent();
  }

  int size() {
    return rows.size();
  }

  String name() {
    return table.name();
  }

  /** The trade's id and every cell of its row. */
  List<Object> line(int trade) {
    return List.of(id(trade), Arrays.asList(rows.get(trade).cells()));
  }

  /** Whether the blotter has quantities, but this trade has none. */
  boolean lacksQuantity(int trade) {
    Row row = rows.get(trade);
    String column = TradeKeys.QUANTITY.name();
    return table.has(column)
        && Cells.isBlank(row.cell(column))
        && !(Failures.attempt(() -> terms(row)) instanceof List<?> terms
            && terms.stream().anyMatch(term -> term instanceof Entry entry && isQuantity(entry)));
  }

  private static boolean isQuantity(Entry entry) {
    return TradeKeys.ANY.find(entry.folded()).filter(TradeKeys.QUANTITY::equals).isPresent();
  }

  private static List<Entry> terms(Row row) {
    return row.has(TERMS) ? Entries.read(TERMS, row.cell(TERMS), TradeKeys.ANY) : List.of();
  }

  /** The id as it was typed, or else the row's number. */
  Object id(int trade) {
    Row row = rows.get(trade);
    Object id = row.cell(TradeKeys.ID.name());
    boolean faulty = id instanceof Exception || (id instanceof Double n && !Double.isFinite(n));
    return Cells.isBlank(id) || faulty ? "row " + row.number() : id;
  }

  /** The cell of a column, which is named however it was typed. */
  Object cell(int trade, String column) {
    return rows.get(trade).cell(NAMES.of(column));
  }

  void requireColumn(String option, String column) {
    if (!table.has(NAMES.of(column))) {
      throw CellError.value(
          "%s is %s, but the columns of %s are %s."
              .formatted(
                  option,
                  Cells.show(column),
                  table.name(),
                  Arrays.stream(table.headings())
                      .filter(heading -> !Cells.isBlank(heading))
                      .map(Object::toString)
                      .collect(Collectors.joining(", "))));
    }
  }

  /** All that the trade's results depend on, beside the market. */
  Object[] contents(int trade, ModelTable models) {
    Row row = rows.get(trade);
    Object[] contents = new Object[keyColumns.size() + 4];
    for (int i = 0; i < keyColumns.size(); i++) {
      contents[i] = row.cell(keyColumns.get(i));
    }
    contents[contents.length - 4] = keyColumns;
    contents[contents.length - 3] = row.cell(TERMS);
    contents[contents.length - 2] = row.cell(SIDE);
    contents[contents.length - 1] = models.cells(row.cell(MODEL));
    return contents;
  }

  Trade trade(int trade, ModelTable models, boolean needsStrike) {
    Row row = rows.get(trade);
    List<Entry> columns = new ArrayList<>();
    for (String column : keyColumns) {
      // A quantity of N/A must not fall back on its default, as a blank one does.
      boolean counted =
          column.equals(TradeKeys.QUANTITY.name()) && !Cells.isBlank(row.cell(column));
      if (row.has(column) || counted) {
        columns.add(entry(column, Cells.withoutError(column, row.cell(column))));
      }
    }
    return withSide(
        new TradeReader(columns, terms(row), dates)
            .trade(id(trade).toString(), models.model(row.cell(MODEL)), needsStrike),
        row.cell(SIDE));
  }

  /** A cell of text in a column of numbers may hold a list, as it may in a block. */
  private static Entry entry(String column, Object cell) {
    boolean single =
        !(cell instanceof String text)
            || text.indexOf(' ') < 0
            || Numbers.isNumber(text)
            || TradeKeys.PAPER.contains(TradeKeys.ANY.find(column).orElseThrow());
    return single
        ? new Entry("trade", column, List.of(List.of(cell)), false)
        : Entries.read("trade", column + "=" + cell, TradeKeys.ANY).get(0);
  }

  /** A blotter may say "sell" beside a quantity that has no sign. Any other word is an error. */
  private static Trade withSide(Trade trade, Object side) {
    if (Cells.isBlank(Cells.withoutError(SIDE, side))) {
      return trade;
    }
    String word = Words.fold(side.toString());
    if (SOLD.contains(word)) {
      return new Trade(
          trade.id(),
          trade.deal(),
          -Math.abs(trade.quantity()),
          trade.model(),
          trade.tradeDate(),
          trade.premium());
    }
    if (!BOUGHT.contains(word)) {
      throw CellError.value("side is " + Cells.show(side) + ", but must be buy or sell.");
    }
    if (trade.quantity() < 0) {
      throw CellError.value("side is " + Cells.show(side) + ", but quantity is negative.");
    }
    return trade;
  }

  private void refuseMisspeltColumns() {
    for (String column : List.of("volume", "size", "position", "contracts")) {
      if (table.has(column) && !table.has(TradeKeys.QUANTITY.name())) {
        throw CellError.value(
            "%s has the column %s, but none named quantity, which is in lots a month."
                .formatted(table.name(), column));
      }
    }
    for (Key key : EASILY_MISSED) {
      for (String column : table.has(key.name()) ? List.<String>of() : table.columns()) {
        if (Words.nearest(column, List.of(key.name())).isPresent()) {
          throw CellError.value(
              "%s has the column %s. Did you mean \"%s\"?"
                  .formatted(table.name(), Cells.show(column), key));
        }
      }
    }
  }

  /** A row that sums the others names no product or contract. */
  private static boolean isTotal(Row row) {
    if (row.has(TradeKeys.CONTRACT.name()) && row.has(TradeKeys.PRODUCT.name())) {
      return false;
    }
    List<Object> words =
        Arrays.stream(row.cells())
            .filter(
                cell -> cell instanceof String text && !text.isEmpty() && !Numbers.isNumber(text))
            .toList();
    return words.size() == 1 && TOTAL.matcher(words.get(0).toString()).matches();
  }

  private static Optional<HeadedTable> header(NamedCells cells) {
    return HeadedTable.find(
        cells,
        NAMES,
        table -> table.has(TradeKeys.PRODUCT.name()) && table.has(TradeKeys.CONTRACT.name()));
  }

  private static List<String> spellings(Key key) {
    return Stream.concat(Stream.of(key.name()), key.aliases().stream()).toList();
  }
}
