package org.contango.host.server.blanks;

import com.google.common.collect.ImmutableListMultimap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contango.sheet.Words;
import org.contango.sheet.keys.Key;

/** The keys that a label could stand for, in any model. */
final class Spellings {
  private final ImmutableListMultimap<String, Key> keys;

  Spellings(Stream<Key> all) {
    ImmutableListMultimap.Builder<String, Key> found = ImmutableListMultimap.builder();
    all.distinct()
        .forEach(
            key -> {
              found.put(Words.fold(key.name()), key);
              key.aliases().forEach(alias -> found.put(Words.fold(alias), key));
            });
    this.keys = found.build();
  }

  List<Key> find(Object cell) {
    return cell instanceof String label ? keys.get(Words.fold(label.strip())) : List.of();
  }

  /** Whether the cell may be a misspelt key, and not a title. */
  boolean isNearlyOne(Object cell) {
    return cell instanceof String label
        && !label.isBlank()
        && Words.nearest(label, keys.keySet()).isPresent();
  }

  long countIn(Object[][] rows, int column) {
    return Arrays.stream(rows).filter(row -> !find(row[column]).isEmpty()).count();
  }

  /** The first of the columns that hold the most keys. */
  int fullestColumn(Object[][] rows) {
    return IntStream.range(0, rows[0].length)
        .boxed()
        .max(Comparator.<Integer>comparingLong(c -> countIn(rows, c)).thenComparingInt(c -> -c))
        .orElseThrow();
  }
}
