package org.contango.host.reconcile;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Workbook;
import org.contango.host.catalog.Values;
import org.contango.host.reconcile.Finding.Kind;
import org.contango.host.reconcile.Finding.Side;
import org.contango.host.reconcile.Reconciliation.Source;
import org.contango.host.reconcile.Reconciliation.Total;
import org.contango.host.table.Currencies;
import org.contango.host.table.FileProblem;
import org.contango.host.table.Table;
import org.contango.host.table.Workbooks;
import org.contango.host.workbook.Audit;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** Two lists, matched on a key whatever their order. Only keys and compared values are held. */
final class ListComparison {
  private static final Pattern LEADING_ZEROS = Pattern.compile("(?<!\\d)0+(?=\\d)");

  private final Reader a;
  private final Reader b;
  private final Tolerance tolerance;
  private final Consumer<String> notes;
  private final Map<String, Match> matches;
  private final List<Finding> findings = new ArrayList<>();

  /** By compared column, over both lists. */
  private final Map<Integer, String> firstCurrency = new HashMap<>();

  private final BitSet mixedCurrencies = new BitSet();

  /** The rows of each list that have one key. */
  private static final class Match {
    @Nullable KeyedRows a;
    private @Nullable KeyedRows b;

    /**
     * The line of B's only row where that is the same as A's, or else 0. Most are, and a million
     * objects for them would cost the collector more than the comparison itself takes.
     */
    private long sameLine;

    @Nullable KeyedRows b() {
      return sameLine > 0 && a != null ? a.onLine(sameLine) : b;
    }

    /** Once all of A is read. */
    void addToB(KeyedRows row) {
      if (sameLine == 0 && b == null && a != null && a.isSameAs(row)) {
        sameLine = row.line;
      } else {
        b = joined(b(), row);
        sameLine = 0;
      }
    }
  }

  private ListComparison(
      ListSide first, ListSide second, Tolerance tolerance, Consumer<String> notes)
      throws IOException {
    // A longer list may have few keys, so it is given room only as they come.
    this.matches =
        Maps.newLinkedHashMapWithExpectedSize((int) Math.min(first.table.size(), 1 << 20));
    this.a = new Reader(first, true);
    this.b = new Reader(second, false);
    this.tolerance = tolerance;
    this.notes = notes;
  }

  static Reconciliation of(
      ListSide first,
      ListSide second,
      ColumnChoice columns,
      Tolerance tolerance,
      Explainer explainer)
      throws IOException {
    ListComparison comparison = new ListComparison(first, second, tolerance, explainer.notes());
    comparison.read(columns);
    comparison.compare();
    return new Reconciliation(
        new Source("A", first.table.file().name()),
        new Source("B", second.table.file().name()),
        tolerance,
        comparison.scope(),
        comparison.explained(explainer),
        comparison.totals());
  }

  private void read(ColumnChoice columns) throws IOException {
    for (Reader reader : List.of(a, b)) {
      reader.keys.addAll(reader.indexes(columns.keys()));
      reader.columns.addAll(reader.indexes(columns.values()));
      if (reader.keys.contains(-1)) {
        throw reader.list.problem("there is no column \"value\" to match on.");
      }
    }
    for (Reader reader : List.of(a, b)) {
      columns.values().forEach(value -> reader.sums.add(new DoubleSummaryStatistics()));
      reader.list.forEach(reader.keys, reader.columns, columns.amounts(), reader);
    }
  }

  /** Enters one list's rows among the matches, and adds up its columns. */
  private final class Reader implements ListSide.Receiver {
    final ListSide list;
    final List<Integer> keys = new ArrayList<>();
    final List<Integer> columns = new ArrayList<>();
    final List<DoubleSummaryStatistics> sums = new ArrayList<>();
    final BitSet numeric = new BitSet();
    private final boolean first;
    long rows;

    Reader(ListSide list, boolean first) {
      this.list = list;
      this.first = first;
    }

    List<Integer> indexes(List<ColumnPair> pairs) throws FileProblem {
      List<Integer> indexes = new ArrayList<>();
      for (ColumnPair pair : pairs) {
        indexes.add(list.indexOf(first ? pair.a() : pair.b()));
      }
      return indexes;
    }

    @Override
    public void accept(String key, Table.Row row, Object[] values, List<String> currencies) {
      if (row.isTotal() && isSum(values)) {
        notes.accept(
            "%s: line %s is a total, and was left out."
                .formatted(list.table.file().name(), row.line()));
        return;
      }
      rows++;
      for (int i = 0; i < values.length; i++) {
        if (values[i] instanceof Double number) {
          sums.get(i).accept(number);
          numeric.set(i);
        }
      }
      for (int i = 0; i < currencies.size(); i++) {
        noteCurrency(i, currencies.get(i));
      }
      if (key.isBlank()) {
        Side side = side(new KeyedRows(row.line(), values, currencies), main());
        String item = (first ? "A, " : "B, ") + side.place();
        findings.add(
            new Finding(
                Kind.NO_KEY,
                item,
                "",
                first ? side : Side.ABSENT,
                first ? Side.ABSENT : side,
                "",
                List.of()));
        return;
      }
      Match match = matches.computeIfAbsent(key, same -> new Match());
      if (first) {
        match.a = joined(match.a, new KeyedRows(row.line(), values, currencies));
      } else {
        match.addToB(new KeyedRows(row.line(), values, currencies));
      }
    }

    /** Total is also the name of an oil company, so the row must add up, give or take rounding. */
    private boolean isSum(Object[] values) {
      Tolerance rounding = new Tolerance(0.005 * Math.sqrt((double) rows), 1e-6);
      return IntStream.range(0, values.length).anyMatch(i -> rounding.agree(total(i), values[i]))
          || Arrays.stream(values).allMatch(""::equals);
    }

    /** A column's sum, without the digits that are only the binary rounding of its terms. */
    double total(int value) {
      DoubleSummaryStatistics terms = sums.get(value);
      double sum = terms.getSum();
      if (sum == 0 || !Double.isFinite(sum)) {
        return sum;
      }
      double largest = Math.max(-terms.getMin(), terms.getMax());
      double noise = Math.ulp(sum) + Math.ulp(largest) * Math.sqrt((double) terms.getCount());
      return BigDecimal.valueOf(sum)
          .setScale((int) Math.floor(-Math.log10(4 * noise)), RoundingMode.HALF_EVEN)
          .doubleValue();
    }

    /** As text, since amounts in two currencies have no difference. */
    Side withCurrency(KeyedRows rows, int value) {
      String amount = Values.text(rows.values[value]) + " " + rows.currency(value);
      return list.side(amount, rows.line, columns.get(value));
    }

    Side side(@Nullable KeyedRows rows, int value) {
      return rows == null
          ? Side.ABSENT
          : list.side(rows.values[value], rows.line, columns.get(value));
    }
  }

  private static KeyedRows joined(@Nullable KeyedRows earlier, KeyedRows row) {
    return earlier == null ? row : earlier.plus(row.line, row.values);
  }

  private void noteCurrency(int value, String currency) {
    if (!currency.isEmpty()
        && Currencies.differ(firstCurrency.computeIfAbsent(value, none -> currency), currency)) {
      mixedCurrencies.set(value);
    }
  }

  /** The value by which a whole row is sized: the first that holds numbers. */
  private int main() {
    return Math.max(0, (a.numeric.isEmpty() ? b : a).numeric.nextSetBit(0));
  }

  private void compare() {
    Map<String, String> unmatched = new HashMap<>();
    matches.forEach(
        (key, match) -> {
          if (match.a == null) {
            unmatched.put(loosely(key), key);
          }
        });
    // Each match is let go as its findings are made, in case nearly all are breaks.
    matches
        .entrySet()
        .removeIf(
            entry -> {
              compare(entry.getKey(), entry.getValue().a, entry.getValue().b(), unmatched);
              return true;
            });
  }

  private void compare(
      String key, @Nullable KeyedRows inA, @Nullable KeyedRows inB, Map<String, String> onlyInB) {
    if ((inA != null && inA.isRepeated()) || (inB != null && inB.isRepeated())) {
      String note =
          "A: %s. B: %s. Each side's values are summed."
              .formatted(inA == null ? "none" : inA.lines(), inB == null ? "none" : inB.lines());
      add(Kind.DUPLICATE, key, main(), inA, inB, note);
    } else if (inA == null) {
      add(Kind.ONLY_B, key, main(), null, inB, "");
    } else if (inB == null) {
      String near = onlyInB.isEmpty() ? null : onlyInB.get(loosely(key));
      add(
          Kind.ONLY_A,
          key,
          main(),
          inA,
          null,
          near == null ? "" : "B has \"" + shown(near) + "\", which is another key.");
    } else {
      compareValues(key, inA, inB);
    }
  }

  private void compareValues(String key, KeyedRows inA, KeyedRows inB) {
    for (int i = 0; i < inA.values.length; i++) {
      Object failed = inB.values[i] instanceof CellError ? inB.values[i] : inA.values[i];
      if (failed instanceof CellError error) {
        add(Kind.ERROR, key, i, inA, inB, error.getMessage());
      } else if (Currencies.differ(inA.currency(i), inB.currency(i))) {
        findings.add(
            new Finding(
                Kind.DIFFERS,
                shown(key),
                name(i),
                a.withCurrency(inA, i),
                b.withCurrency(inB, i),
                "The currencies differ.",
                List.of()));
      } else if (!tolerance.agree(inA.values[i], inB.values[i])
          && !a.list.isSerialOf(inA.values[i], inB.values[i])
          && !b.list.isSerialOf(inB.values[i], inA.values[i])) {
        add(Kind.DIFFERS, key, i, inA, inB, "");
      }
    }
  }

  private void add(
      Kind kind,
      String key,
      int value,
      @Nullable KeyedRows inA,
      @Nullable KeyedRows inB,
      String note) {
    findings.add(
        new Finding(
            kind,
            shown(key),
            name(value),
            a.side(inA, value),
            b.side(inB, value),
            note,
            List.of()));
  }

  private String name(int value) {
    return a.list.nameOf(a.columns.get(value));
  }

  private static String shown(String key) {
    return key.indexOf(ListSide.KEY_JOIN) < 0
        ? key
        : key.replace(String.valueOf(ListSide.KEY_JOIN), " / ");
  }

  /** What is left of a key once a spreadsheet has dropped its zeros or changed its case. */
  private static String loosely(String key) {
    return LEADING_ZEROS.matcher(key).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private List<Finding> explained(Explainer explainer) throws IOException {
    if (explainer.most() == 0 || findings.stream().noneMatch(Explainer::isBetweenNumbers)) {
      return findings;
    }
    if (a.list.isTrades() && b.list.isTrades()) {
      return explainer.explainRows(findings, a.list, b.list);
    }
    if (!isSmallWorkbook(a.list.table) || !isSmallWorkbook(b.list.table)) {
      return findings;
    }
    try (Workbook before = Workbooks.open(a.list.table.file());
        Workbook after = Workbooks.open(b.list.table.file())) {
      return explainer.explainCells(
          findings, Audit.of(before, explainer.catalog()), Audit.of(after, explainer.catalog()));
    }
  }

  private static boolean isSmallWorkbook(Table table) throws IOException {
    return table.hasFormulas() && Files.size(table.file().content()) <= Reconciler.LARGE_BYTES;
  }

  private String scope() {
    String key = a.keys.stream().map(a.list::nameOf).collect(joining(" and "));
    return "%s in A and %s in B, %s"
        .formatted(
            Values.counted(a.rows, "row"),
            b.rows,
            key.isEmpty() ? "in their order" : "matched on " + key);
  }

  private List<Total> totals() {
    return IntStream.range(0, a.columns.size())
        .filter(i -> a.numeric.get(i) || b.numeric.get(i))
        .mapToObj(
            i ->
                new Total(
                    name(i) + (mixedCurrencies.get(i) ? " (mixed currencies)" : ""),
                    a.total(i),
                    b.total(i)))
        .toList();
  }
}
