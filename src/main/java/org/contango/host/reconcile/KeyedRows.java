package org.contango.host.reconcile;

import com.google.common.base.Joiner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one list that have one key. There is nearly always just one. */
final class KeyedRows {
  final long line;

  /** For several rows, the sums of their numbers. */
  final Object[] values;

  /** Of the first row's values, or none if it shows none. */
  private final List<String> currencies;

  private @Nullable List<Long> laterLines;

  KeyedRows(long line, Object[] values, List<String> currencies) {
    this.currencies = currencies;
    this.line = line;
    this.values = values;
  }

  /** These rows and one more. */
  KeyedRows plus(long laterLine, Object[] more) {
    Object[] sums = values.clone();
    for (int i = 0; i < sums.length; i++) {
      if (sums[i] instanceof Double sum && more[i] instanceof Double number) {
        sums[i] = Tolerance.difference(-sum, number);
      }
    }
    KeyedRows all = new KeyedRows(line, sums, currencies);
    all.laterLines = laterLines == null ? new ArrayList<>() : laterLines;
    all.laterLines.add(laterLine);
    return all;
  }

  /** In their values and their currencies. */
  boolean isSameAs(KeyedRows other) {
    return Arrays.equals(values, other.values) && currencies.equals(other.currencies);
  }

  /** One row with these values. */
  KeyedRows onLine(long otherLine) {
    return new KeyedRows(otherLine, values, currencies);
  }

  String currency(int value) {
    return currencies.isEmpty() ? "" : currencies.get(value);
  }

  boolean isRepeated() {
    return laterLines != null;
  }

  /** Such as "lines 4, 9". */
  String lines() {
    if (laterLines == null) {
      return "line " + line;
    }
    int shown = Math.min(laterLines.size(), 9);
    String rest = shown < laterLines.size() ? " and " + (laterLines.size() - shown) + " more" : "";
    return "lines " + line + ", " + Joiner.on(", ").join(laterLines.subList(0, shown)) + rest;
  }
}
