package org.contango.host.reconcile;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Values;
import org.contango.host.reconcile.Finding.Side;
import org.contango.host.reconcile.Reconciler.ListFile;
import org.contango.host.table.CellValues;
import org.contango.host.table.Currencies;
import org.contango.host.table.FileProblem;
import org.contango.host.table.Notation;
import org.contango.host.table.Table;
import org.contango.host.trades.PricedRow;
import org.contango.host.trades.TradeList;
import org.contango.host.workbook.Repricing;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** One of two lists, read as keys and values. */
final class ListSide {
  /** The column that price adds. A list of trades without it is priced. */
  static final String VALUE = "value";

  /** Stands for that column where it is not in the file. */
  private static final int PRICED = -1;

  /** Between the parts of a key of several columns. No field holds it. */
  static final char KEY_JOIN = '\u001f';

  /** Past the year 9999. */
  private static final int MAX_SERIAL = 3_000_000;

  private static final Pattern NAME = Pattern.compile("\\p{L}[^=]*");
  private static final Pattern CODE = Pattern.compile("0\\d+|\\d{16,}");
  private static final Pattern DATE_COLUMN =
      Pattern.compile(".*(date|day|expiry|maturity|delivery).*");

  final Table table;
  private final ListFile file;
  private final Catalog catalog;
  private final Consumer<String> notes;
  private final List<String> keys;
  private final int currencyColumn;
  private @Nullable TradeList trades;

  /** Takes each row: its key, and a value and a currency for each column that is compared. */
  interface Receiver {
    /** The currencies may be none at all, if the row shows none. */
    void accept(String key, Table.Row row, Object[] values, List<String> currencies);
  }

  ListSide(Table table, ListFile file, Catalog catalog, Consumer<String> notes) {
    this.table = table;
    this.file = file;
    this.catalog = catalog;
    this.notes = notes;
    this.keys = table.header().stream().map(Table::key).toList();
    this.currencyColumn = Math.max(keys.indexOf("currency"), keys.indexOf("ccy"));
  }

  /** The columns' names as they are matched. */
  List<String> columns() {
    return keys;
  }

  boolean isTrades() {
    return keys.contains(TradeList.FUNCTION);
  }

  /** Whether it has this column, or can work it out. */
  boolean offers(String column) {
    return keys.contains(column) || (column.equals(VALUE) && isTrades());
  }

  /** Whether each row starts with a word that no other row does. */
  boolean startsWithUniqueNames() throws IOException {
    Set<String> names = new HashSet<>();
    table.forEach(
        row -> {
          if (row.cells().get(0) instanceof String name && NAME.matcher(name).matches()) {
            names.add(name);
          }
        });
    return names.size() == table.size();
  }

  int indexOf(String column) throws FileProblem {
    String key = Table.key(column);
    if (!offers(key)) {
      throw problem(
          "there is no column \"%s\". The columns are: %s."
              .formatted(column, String.join(", ", table.header())));
    }
    if (keys.indexOf(key) != keys.lastIndexOf(key)) {
      throw problem("two columns are named \"" + column + "\". Rename or remove one.");
    }
    return keys.indexOf(key);
  }

  FileProblem problem(String problem) {
    return table.file().problem(problem);
  }

  String nameOf(int column) {
    return column == PRICED ? VALUE : table.header().get(column);
  }

  Side side(@Nullable Object value, long line, int column) {
    return new Side(
        value, table.sheet(), line, Math.max(column == PRICED ? 0 : table.place(line, column), 0));
  }

  /** Whether a value of this list is the other's date, in a cell that has lost its format. */
  boolean isSerialOf(Object value, Object other) {
    return value instanceof Double serial
        && other instanceof String date
        && Math.abs(serial) < MAX_SERIAL
        && CellValues.isoDate(serial, table.from1904()).equals(date);
  }

  private TradeList trades() throws IOException {
    if (trades == null) {
      trades = new TradeList(catalog, table, file.dialect(), file.models(), notes);
    }
    return trades;
  }

  /**
   * Reads the list through.
   *
   * @param keyColumns none to number the rows
   * @param amounts whether the values are known to be numbers, so that 007 is 7
   */
  void forEach(
      List<Integer> keyColumns, List<Integer> valueColumns, boolean amounts, Receiver receiver)
      throws IOException {
    Notation notation =
        new Notation(
            table, valueColumns.stream().filter(i -> i != PRICED).toList(), file.dialect());
    List<Integer> dated =
        keyColumns.stream().filter(i -> DATE_COLUMN.matcher(keys.get(i)).matches()).toList();
    AtomicLong count = new AtomicLong();
    TradeList.Receiver reader =
        priced -> {
          Table.Row row = priced.row();
          table.requireNoOverrun(row);
          try {
            Object[] values = new Object[valueColumns.size()];
            for (int i = 0; i < values.length; i++) {
              int column = valueColumns.get(i);
              values[i] = column == PRICED ? priced.cell() : value(notation, column, row, amounts);
            }
            String key =
                keyColumns.isEmpty()
                    ? "row " + count.incrementAndGet()
                    : key(notation, keyColumns, dated, row);
            receiver.accept(key, row, values, currencies(row, valueColumns, values, amounts));
          } catch (CellError ambiguous) {
            throw problem("line " + row.line() + ": " + ambiguous.getMessage());
          }
        };
    if (valueColumns.contains(PRICED)) {
      trades().price(Runtime.getRuntime().availableProcessors(), reader);
    } else {
      table.forEach(row -> reader.accept(new PricedRow(row, "", 0)));
    }
  }

  /**
   * What each number shows, or else the row's column of currencies. Where every column is compared,
   * that column makes its own break.
   */
  private List<String> currencies(
      Table.Row row, List<Integer> columns, Object[] values, boolean amounts) {
    String ofRow =
        amounts && currencyColumn >= 0 ? Values.text(row.cells().get(currencyColumn)) : "";
    String[] currencies = new String[values.length];
    boolean any = false;
    for (int i = 0; i < values.length; i++) {
      String own = columns.get(i) == PRICED ? "" : table.currency(row, columns.get(i));
      // A code says more than a symbol that agrees with it: CAD beside $.
      String shown = ofRow.isEmpty() || Currencies.differ(own, ofRow) ? own : ofRow.intern();
      currencies[i] = values[i] instanceof Double ? shown : "";
      any |= !currencies[i].isEmpty();
    }
    return any ? List.of(currencies) : List.of();
  }

  private Object value(Notation notation, int column, Table.Row row, boolean amounts) {
    Object cell = row.cells().get(column);
    return !amounts && cell instanceof String text && CODE.matcher(text).matches()
        ? text
        : notation.value(keys.get(column), cell);
  }

  private String key(Notation notation, List<Integer> columns, List<Integer> dated, Table.Row row) {
    String key = "";
    for (int i = 0; i < columns.size(); i++) {
      int column = columns.get(i);
      String text = Notation.comparable(Values.text(row.cells().get(column)));
      text = dated.contains(column) ? notation.withIsoDates(keys.get(column), text) : text;
      key = i == 0 ? text : key + KEY_JOIN + text;
    }
    return key;
  }

  /** The calls on these lines. A row that stands for none is left out. */
  Map<Long, Repricing> tradesAt(List<Long> lines) throws IOException {
    Set<Long> wanted = new HashSet<>(lines);
    Map<Long, Repricing> found = new HashMap<>();
    TradeList list = trades();
    table.forEach(
        row -> {
          if (wanted.contains(row.line())) {
            list.repricing(row).ifPresent(trade -> found.put(row.line(), trade));
          }
        });
    return found;
  }
}
