package org.contango.sheet.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Words;
import org.contango.sheet.keys.Entry;
import org.contango.sheet.keys.FreeEntries;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.TypedModel;
import org.contango.sheet.keys.Vocabulary;
import org.jspecify.annotations.Nullable;

/** What the option output asks for: some figures in order, or one table. */
public final class Outputs {
  public static final String OK = "OK";

  static final String PRICE = "price";
  static final String HEDGE = "hedge";
  static final String D_FUTURES = "d_futures";
  static final String D_CURVE_PRICES = "d_curve_prices";

  private static final String STATUS = "status";
  private static final String EXPLAIN = "explain";
  private static final int MAX_FIGURES = 16_384;
  private static final Outputs PRICE_ALONE = new Outputs(List.of(Figure.named(PRICE)), null);

  private final List<Figure> figures;
  private final @Nullable String table;

  /** The figures but for status, or the price if there are no others. */
  private final List<Figure> measured;

  private final boolean hasStatus;
  private final boolean needsSizing;

  /**
   * One figure.
   *
   * @param key what a d_ output raises
   * @param point the one number under that key which it raises, or the one future; -1 for all
   */
  record Figure(String name, @Nullable Key key, int point) {
    static Figure named(String name) {
      return new Figure(name, null, -1);
    }
  }

  private Outputs(List<Figure> figures, @Nullable String table) {
    if (figures.size() > MAX_FIGURES) {
      throw tooMany();
    }
    this.figures = figures;
    this.table = table;
    List<Figure> others = figures.stream().filter(figure -> !figure.name.equals(STATUS)).toList();
    measured = others.isEmpty() ? List.of(Figure.named(PRICE)) : others;
    hasStatus = others.size() < figures.size();
    needsSizing =
        figures.stream().anyMatch(figure -> figure.name.equals(D_FUTURES) && figure.point < 0);
  }

  /** Reads the option. Where it names d_futures, {@link #sizedFor} must follow. */
  static Outputs read(OwnOutputs<?> own, TypedModel<?> typed) {
    List<String> words = typed.settings().words(Options.OUTPUT);
    if (words.isEmpty()) {
      return PRICE_ALONE;
    }
    List<String> known =
        Stream.concat(Options.OUTPUTS.stream(), own.names().stream()).distinct().toList();
    List<Figure> figures = new ArrayList<>();
    String table = null;
    for (String word : words) {
      List<Figure> more = figures(word, known, typed);
      String name = more.isEmpty() ? "" : more.get(0).name;
      if (name.equals(EXPLAIN) || name.equals(HEDGE) || own.tables.containsKey(name)) {
        table = name;
      }
      figures.addAll(more);
      if (figures.size() > MAX_FIGURES) {
        throw tooMany();
      }
    }
    if (table != null && figures.size() > 1) {
      throw CellError.value("output=" + table + " is a table of its own. Ask for it alone.");
    }
    return new Outputs(figures, table);
  }

  private static CellError tooMany() {
    return CellError.num(
        "output asks for more than %s figures, the width of a sheet.".formatted(MAX_FIGURES));
  }

  /** Whether the number of figures depends on the arguments, as that of d_futures does. */
  boolean needsSizing() {
    return needsSizing;
  }

  /** These outputs, with a figure for each future that the arguments list. */
  Outputs sizedFor(Inputs<?> inputs) {
    List<Figure> sized = new ArrayList<>();
    for (Figure figure : figures) {
      sized.addAll(figure.name.equals(D_FUTURES) ? futuresDeltas(inputs) : List.of(figure));
    }
    if (sized.isEmpty()) {
      throw CellError.num("d_futures has no figure, since no future is left to hedge with.");
    }
    return new Outputs(sized, table);
  }

  static <M> List<Figure> futuresDeltas(Inputs<M> inputs) {
    OwnOutputs.FuturesDeltas<M> own = Objects.requireNonNull(inputs.pricing().own().futuresDeltas);
    return points(D_FUTURES, null, own.deliveries().apply(inputs).size());
  }

  static List<Figure> curveDeltas(int count) {
    return points(D_CURVE_PRICES, MarketKeys.CURVE_PRICES, count);
  }

  private static List<Figure> points(String name, @Nullable Key key, int count) {
    return IntStream.range(0, count).mapToObj(point -> new Figure(name, key, point)).toList();
  }

  int width() {
    return figures.size();
  }

  /** The name of the table, if that is what is asked for. */
  Optional<String> table() {
    return Optional.ofNullable(table);
  }

  boolean isStatusAlone() {
    return width() == 1 && figures.get(0).name.equals(STATUS);
  }

  /** The names of the figures, with a number after each of a vector, or the table's columns. */
  OutputColumns columns(Inputs<?> inputs) {
    if (table == null || table.equals(EXPLAIN)) {
      return new OutputColumns(
          figures.stream().map(f -> f.point < 0 ? f.name : f.name + "_" + (f.point + 1)).toList(),
          false);
    }
    OwnOutputs.Tabulated<?> own = inputs.pricing().own().tables.get(table);
    return new OutputColumns(own == null ? Hedge.columns(inputs) : own.columns(), true);
  }

  <M> Object[][] tabulate(Inputs<M> inputs) {
    OwnOutputs.Tabulated<M> own = inputs.pricing().own().tables.get(table);
    if (own != null) {
      return ResultTable.of(own.columns(), own.rows().apply(inputs));
    }
    return EXPLAIN.equals(table) ? Explanation.of(inputs) : Hedge.of(inputs);
  }

  /** Each figure, or its own error. Status tells of the first among them, or else of the price. */
  <M> Object[] of(Inputs<M> inputs) {
    Object[] found = Measures.of(inputs, measured);
    if (!hasStatus) {
      return found;
    }
    String status =
        Arrays.stream(found)
            .filter(CellError.class::isInstance)
            .map(error -> ((CellError) error).getMessage())
            .findFirst()
            .orElse(OK);
    Object[] row = new Object[width()];
    int next = 0;
    for (int i = 0; i < row.length; i++) {
      row[i] = figures.get(i).name.equals(STATUS) ? status : found[next++];
    }
    return row;
  }

  /** The figures of a cell whose arguments cannot be read. */
  Object[] failed(CellError error) {
    return figures.stream()
        .map(figure -> figure.name.equals(STATUS) ? error.getMessage() : error)
        .toArray();
  }

  private static List<Figure> figures(String word, List<String> known, TypedModel<?> typed) {
    Optional<String> named = Words.match(word, known);
    if (named.isPresent()) {
      return List.of(Figure.named(named.get()));
    }
    boolean curve =
        typed.settings().has(MarketKeys.CURVE_PRICES)
            && Words.fold(word).equals(Words.fold(D_CURVE_PRICES));
    Key key = curve ? MarketKeys.CURVE_PRICES : raisedKey(word, known, typed.type().vocabulary());
    FreeEntries entries = new FreeEntries(typed.settings(), key);
    return key.name().equals(MarketKeys.CURVE_PRICES.name())
        ? curveDeltas(entries.size())
        : List.of(new Figure("d_" + key, key, -1));
  }

  private static Key raisedKey(String word, List<String> known, Vocabulary keys) {
    if (word.regionMatches(true, 0, "d_", 0, 2) || word.regionMatches(true, 0, "d-", 0, 2)) {
      Entry entry = new Entry("output " + word, word.substring(2), List.of(), false);
      return keys.find(entry.label()).orElseThrow(() -> Settings.unknown(entry, keys));
    }
    throw CellError.value(
        "output is %s, but must be %s, or d_ and a key of the model."
                .formatted(Cells.show(word), String.join(", ", known))
            + Words.nearest(word, known).map(near -> " Did you mean \"" + near + "\"?").orElse(""));
  }
}
