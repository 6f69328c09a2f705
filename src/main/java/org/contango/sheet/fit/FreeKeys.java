package org.contango.sheet.fit;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.contango.calibration.FreeParameter;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.keys.Entry;
import org.contango.sheet.keys.FreeEntries;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.TypedModel;
import org.contango.sheet.keys.Vocabulary;

/** The keys that a fit may move, as one list of numbers. */
final class FreeKeys {
  private static final String ARGUMENT = "free";
  private static final int MAX_PARAMETERS = 500;
  private static final Splitter PARTS = Splitter.on(CharMatcher.anyOf(",;|")).omitEmptyStrings();
  private static final Splitter WORDS = Splitter.on(Cells.SPACE).omitEmptyStrings();

  private final Settings start;
  private final List<FreeEntries> keys = new ArrayList<>();
  private final List<FreeParameter> parameters = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();

  /** The cells hold names of keys, apart by spaces or commas. */
  FreeKeys(TypedModel<?> model, Object cells) {
    this.start = model.settings();
    for (Key key : named(model.type().vocabulary(), cells)) {
      if (!start.has(key) && key.fallback().isEmpty()) {
        throw CellError.value(
            "free has %s, but the model gives it no starting value.".formatted(key));
      }
      FreeEntries freedom = new FreeEntries(start, key);
      double[] values = freedom.values();
      for (int i = 0; i < values.length; i++) {
        parameters.add(
            new FreeParameter(values[i], freedom.range(i).least(), freedom.range(i).most()));
        labels.add(freedom.label(i));
      }
      keys.add(freedom);
    }
    if (parameters.isEmpty()) {
      throw CellError.value("free names no number to fit. List keys, such as \"kappa sigma\".");
    }
    if (parameters.size() > MAX_PARAMETERS) {
      throw CellError.num(
          "free has %s numbers, but may have at most %s."
              .formatted(parameters.size(), MAX_PARAMETERS));
    }
  }

  List<FreeParameter> parameters() {
    return parameters;
  }

  String label(int parameter) {
    return labels.get(parameter);
  }

  /** Their labels in order, with a long run in one row of a key as "vol_scale 15 to 60". */
  List<String> labels(List<Integer> chosen) {
    List<String> runs = new ArrayList<>();
    int from = 0;
    while (from < chosen.size()) {
      String row = row(chosen.get(from));
      int to = from + 1;
      while (to < chosen.size()
          && chosen.get(to) == chosen.get(to - 1) + 1
          && row(chosen.get(to)).equals(row)) {
        to++;
      }
      if (to - from > 3) {
        runs.add(
            label(chosen.get(from)) + " to " + label(chosen.get(to - 1)).substring(row.length()));
      } else {
        chosen.subList(from, to).forEach(parameter -> runs.add(label(parameter)));
      }
      from = to;
    }
    return runs;
  }

  /** The label without its column. */
  private String row(int parameter) {
    return CharMatcher.inRange('0', '9').trimTrailingFrom(label(parameter));
  }

  Settings settings(double[] values) {
    Settings settings = start;
    int from = 0;
    for (FreeEntries key : keys) {
      settings = key.apply(settings, Arrays.copyOfRange(values, from, from + key.size()));
      from += key.size();
    }
    return settings;
  }

  /** The keys that the cells name. */
  static Set<Key> named(Vocabulary vocabulary, Object cells) {
    Set<Key> named = new LinkedHashSet<>();
    for (Object[] row : Cells.grid(cells)) {
      for (Object cell : row) {
        for (String part : PARTS.split(Cells.withoutError(ARGUMENT, cell).toString())) {
          // "jump rate" is one key and "kappa sigma" two.
          for (String label : vocabulary.knows(part) ? List.of(part) : WORDS.splitToList(part)) {
            Entry entry = new Entry(ARGUMENT, label, List.of(), false);
            named.add(
                vocabulary.find(label).orElseThrow(() -> Settings.unknown(entry, vocabulary)));
          }
        }
      }
    }
    return named;
  }
}
