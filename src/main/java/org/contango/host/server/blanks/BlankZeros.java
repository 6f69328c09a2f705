package org.contango.host.server.blanks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.contango.host.catalog.ArgumentKinds;
import org.contango.host.catalog.Pricings;
import org.contango.host.catalog.SheetFunction;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.Key;
import org.contango.sheet.models.ModelTypes;
import org.contango.sheet.pricing.ArgumentKind;
import org.jspecify.annotations.Nullable;

/**
 * Reads the ranges of a client that may pass a blank cell as 0, as Office.js does. In a block or a
 * list, a 0 that can only be a blank becomes one, and any other is refused. A zero written as text
 * is never in doubt.
 */
public final class BlankZeros {
  /** The keys that belong to no one model. */
  private static final List<Key> GENERAL =
      Stream.of("model", "decimal", "output").map(n -> Key.of(n, Key.Shape.WORDS, "")).toList();

  private final Map<List<String>, Spellings> spellings = new ConcurrentHashMap<>();

  /** The arguments with their blanks restored. Throws a {@link CellError} with the remedy. */
  public List<@Nullable Object> settle(SheetFunction function, List<@Nullable Object> arguments) {
    List<@Nullable Object> settled = new ArrayList<>(arguments);
    // From the last, since the options bear on what the model can mean.
    for (int i = Math.min(arguments.size(), function.arguments().size()) - 1; i >= 0; i--) {
      if (arguments.get(i) instanceof Object[][] range
          && !Pricings.broadcasts(function, i)
          && isInDoubt(range)) {
        String name = function.arguments().get(i).name();
        Spellings keys =
            spellings.computeIfAbsent(List.of(function.name(), name), both -> keys(function, name));
        Object[][] cleared = BlockPadding.cleared(range, keys, meaning(function, name, settled));
        refuseZeros(name, cleared);
        settled.set(i, cleared);
      }
    }
    return settled;
  }

  private static BlockPadding.Meaning meaning(
      SheetFunction function, String argument, List<@Nullable Object> arguments) {
    int last = function.arguments().size() - 1;
    Object options = last < arguments.size() ? arguments.get(last) : null;
    return block ->
        ArgumentKinds.is(argument, ArgumentKind.MODEL)
            ? Pricings.understood(function, block, options)
            : Optional.empty();
  }

  /** None for a list or a table. */
  private static Spellings keys(SheetFunction function, String argument) {
    if (!ArgumentKinds.is(argument, ArgumentKind.MODEL)
        && !ArgumentKinds.is(argument, ArgumentKind.OPTIONS)) {
      return new Spellings(
          Pricings.outline(function).flatMap(outline -> outline.field(argument)).stream()
              .flatMap(field -> field.keys().stream()));
    }
    return new Spellings(
        Stream.concat(
                Stream.of(GENERAL, Pricings.options(function)),
                ModelTypes.ALL.stream().map(type -> type.keys()))
            .flatMap(List::stream));
  }

  /** A null shows that this client does tell blanks apart. Empty text may be a formula's. */
  private static boolean isInDoubt(Object[][] range) {
    return range.length * range[0].length > 1
        && cells(range).anyMatch(BlockPadding::isZero)
        && cells(range).allMatch(Objects::nonNull);
  }

  private static void refuseZeros(String name, Object[][] range) {
    if (cells(range).anyMatch(CellError.class::isInstance)) {
      // The function fails on that error, which must pass through.
      return;
    }
    for (int r = 0; r < range.length; r++) {
      for (int c = 0; c < range[r].length; c++) {
        if (BlockPadding.isZero(range[r][c])) {
          throw CellError.value(
              ("%s, row %s, column %s is 0 or blank, and Excel does not tell this add-in which."
                      + " Put &\"\" after the range, as in A1:C9&\"\", to keep them apart.")
                  .formatted(name, r + 1, c + 1));
        }
      }
    }
  }

  private static Stream<Object> cells(Object[][] range) {
    return Arrays.stream(range).flatMap(Arrays::stream);
  }
}
