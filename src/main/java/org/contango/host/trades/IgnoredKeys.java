package org.contango.host.trades;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contango.functions.Declarations;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.table.Table;
import org.contango.sheet.Words;
import org.contango.sheet.keys.Key;
import org.contango.sheet.models.ModelTypes;
import org.contango.sheet.pricing.Outline;
import org.contango.sheet.pricing.Pricing;

/**
 * Finds columns that are named as a key of a row's model or options, such as sigma. They only pass
 * through, which their owner may not expect. Safe to share between threads.
 */
final class IgnoredKeys {
  private final List<String> header;
  private final Map<SheetFunction, List<Integer>> suspects = new ConcurrentHashMap<>();
  private final Set<Integer> filled = new ConcurrentSkipListSet<>();

  IgnoredKeys(List<String> header) {
    this.header = header;
  }

  void look(SheetFunction function, Table.Row row) {
    for (int column : suspects.computeIfAbsent(function, this::suspectsFor)) {
      if (!row.cells().get(column).equals("")) {
        filled.add(column);
      }
    }
  }

  void report(Consumer<String> notes) {
    for (int column : filled) {
      notes.accept(
          ("The column \"%s\" was not used where it is no argument of the row's function. To apply"
                  + " it there, write %s=... in the column options.")
              .formatted(header.get(column), Table.key(header.get(column))));
    }
  }

  private List<Integer> suspectsFor(SheetFunction function) {
    Set<String> keys =
        Declarations.pricings().stream()
            .filter(pricing -> pricing.name().equals(function.name()))
            .flatMap(IgnoredKeys::keys)
            .flatMap(key -> Stream.concat(Stream.of(key.name()), key.aliases().stream()))
            .map(Words::fold)
            .collect(toSet());
    Set<String> used =
        function.arguments().stream().map(argument -> Words.fold(argument.name())).collect(toSet());
    List<String> names = header.stream().map(Words::fold).toList();
    return IntStream.range(0, names.size())
        .filter(i -> keys.contains(names.get(i)) && !used.contains(names.get(i)))
        .boxed()
        .toList();
  }

  private static Stream<Key> keys(Pricing<?> pricing) {
    List<String> models = Outline.of(pricing).models();
    return Stream.concat(
        pricing.options().stream(),
        ModelTypes.ALL.stream()
            .filter(type -> models.contains(type.name()))
            .flatMap(type -> type.keys().stream()));
  }
}
