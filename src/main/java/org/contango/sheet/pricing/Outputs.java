package org.contango.sheet.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.contango.math.Cores;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Failures;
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

/** The figures that the option output asks for, in order. */
public final class Outputs {
  public static final String OK = "OK";

  private static final String STATUS = "status";
  private static final String EXPLAIN = "explain";
  private static final int MAX_FIGURES = 16_384;

  private final List<Figure> figures = new ArrayList<>();

  /**
   * One figure.
   *
   * @param key what a d_ output raises
   * @param point the one number under that key which it raises, or -1 for all
   */
  record Figure(String name, @Nullable Key key, int point) {}

  Outputs(TypedModel<?> typed) {
    List<String> words = typed.settings().words(Options.OUTPUT);
    for (String word : words.isEmpty() ? List.of("price") : words) {
      add(word, typed);
      if (figures.size() > MAX_FIGURES) {
        throw CellError.num(
            "output asks for more than %s figures, the width of a sheet.".formatted(MAX_FIGURES));
      }
    }
    if (figures.size() > 1 && figures.stream().anyMatch(f -> f.name.equals(EXPLAIN))) {
      throw CellError.value("output=explain is a table of its own. Ask for it alone.");
    }
  }

  int width() {
    return figures.size();
  }

  boolean explains() {
    return figures.get(0).name.equals(EXPLAIN);
  }

  boolean isStatusAlone() {
    return width() == 1 && figures.get(0).name.equals(STATUS);
  }

  /** Each figure, or its own error. Status tells of the first among them. */
  <M> Object[] of(Inputs<M> inputs) {
    Measures<M> measures = new Measures<>(inputs);
    Object[] row = new Object[width()];
    Cores.eachOnceSlow(
        row.length,
        i -> {
          Figure figure = figures.get(i);
          row[i] = figure.name.equals(STATUS) ? OK : Failures.attempt(() -> measures.of(figure));
        });
    for (Object figure : row) {
      if (figure instanceof CellError error) {
        return withStatus(row, error.getMessage());
      }
    }
    return withStatus(row, OK);
  }

  /** The figures of a cell that has no price. */
  Object[] failed(CellError error) {
    Object[] row = new Object[width()];
    Arrays.fill(row, error);
    return withStatus(row, error.getMessage());
  }

  private Object[] withStatus(Object[] row, String status) {
    for (int i = 0; i < row.length; i++) {
      row[i] = figures.get(i).name.equals(STATUS) ? status : row[i];
    }
    return row;
  }

  private void add(String word, TypedModel<?> typed) {
    Optional<String> named = Words.match(word, Options.OUTPUTS);
    if (named.isPresent()) {
      figures.add(new Figure(named.get(), null, -1));
      return;
    }
    Key key = raisedKey(word, typed.type().vocabulary());
    FreeEntries freedom = new FreeEntries(typed.settings(), key);
    if (key.name().equals(MarketKeys.CURVE_PRICES.name())) {
      for (int point = 0; point < freedom.size(); point++) {
        figures.add(new Figure("d_" + key, key, point));
      }
    } else {
      figures.add(new Figure("d_" + key, key, -1));
    }
  }

  private static Key raisedKey(String word, Vocabulary keys) {
    if (word.regionMatches(true, 0, "d_", 0, 2) || word.regionMatches(true, 0, "d-", 0, 2)) {
      Entry entry = new Entry("output " + word, word.substring(2), List.of(), false);
      return keys.find(entry.label()).orElseThrow(() -> Settings.unknown(entry, keys));
    }
    throw CellError.value(
        "output is %s, but must be %s, or d_ and a key of the model."
                .formatted(Cells.show(word), String.join(", ", Options.OUTPUTS))
            + Words.nearest(word, Options.OUTPUTS)
                .map(near -> " Did you mean \"" + near + "\"?")
                .orElse(""));
  }
}
