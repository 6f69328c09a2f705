package org.contango.host.calc;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.contango.host.calc.DocumentCells.Area;
import org.jspecify.annotations.Nullable;

/** The places where a document's formulas call our functions, at one moment. */
final class CallSites {
  /** A formula shows its numbers to 15 digits. */
  private static final double WRITTEN_PRECISION = 1e-13;

  private final DocumentCells cells;
  private final Lookups lookups;
  private final List<DocumentCells.FormulaText> formulas;
  private final Map<Place, Map<Area, List<Supplier<Site>>>> withRange = new HashMap<>();
  private final Map<Area, Map<Integer, Boolean>> emptyLookups = new HashMap<>();
  private final Map<Place, List<Site>> withEmptyCell = new HashMap<>();

  private record Place(String function, int argument) {}

  /** One call: the value of each argument that can be known without calculating. */
  private record Site(List<Optional<Object>> known) {
    boolean fits(List<@Nullable Object> passed) {
      return IntStream.range(0, Math.min(known.size(), passed.size()))
          .allMatch(i -> known.get(i).map(value -> couldBe(value, passed.get(i))).orElse(true));
    }
  }

  CallSites(DocumentCells cells) {
    this.lookups = new Lookups(cells);
    this.cells = cells;
    this.formulas = cells.formulas();
  }

  /** Whether a call with an empty cell as this argument could have passed these values. */
  boolean hasEmptyCellAt(String function, int argument, List<@Nullable Object> passed) {
    return withEmptyCell.computeIfAbsent(new Place(function, argument), this::find).stream()
        .anyMatch(site -> site.fits(passed));
  }

  /** Whether a call could have passed these values with a lookup of an empty cell at this spot. */
  boolean hasEmptyLookupAt(
      String function, int argument, List<@Nullable Object> passed, int row, int column) {
    Object[][] given = (Object[][]) Objects.requireNonNull(passed.get(argument));
    var calls = withRange.computeIfAbsent(new Place(function, argument), this::byRange);
    for (Map.Entry<Area, List<Supplier<Site>>> sharing : calls.entrySet()) {
      Area range = sharing.getKey();
      if (range.rows() == given.length
          && range.columns() == given[0].length
          && emptyLookups
              .computeIfAbsent(range, none -> new HashMap<>())
              .computeIfAbsent(
                  row * range.columns() + column,
                  none -> lookups.ofCell(range, row, column) == Lookups.Source.EMPTY_LOOKUP)
          && sharing.getValue().stream().anyMatch(site -> site.get().fits(passed))
          && holds(range, given)) {
        return true;
      }
    }
    return false;
  }

  private boolean holds(Area range, Object[][] given) {
    for (int r = 0; r < given.length; r++) {
      for (int c = 0; c < given[r].length; c++) {
        Object passed = given[r][c];
        if (!passed.equals("")
            && !cells.constant(range, r, c).map(known -> couldBe(known, passed)).orElse(true)) {
          return false;
        }
      }
    }
    return true;
  }

  private List<Site> find(Place place) {
    List<Site> found = new ArrayList<>();
    forEachCall(
        place,
        (sheet, written) -> {
          if (lookups.ofText(sheet, written.get(place.argument)).isEmpty()) {
            found.add(site(sheet, written));
          }
        });
    return found;
  }

  /** The calls that have a range in this place, so that each block is looked at once. */
  private Map<Area, List<Supplier<Site>>> byRange(Place place) {
    Map<Area, List<Supplier<Site>>> calls = new HashMap<>();
    forEachCall(
        place,
        (sheet, written) ->
            cells
                .area(sheet, written.get(place.argument))
                .map(range -> calls.computeIfAbsent(range, none -> new ArrayList<>()))
                .ifPresent(sites -> sites.add(Suppliers.memoize(() -> site(sheet, written)))));
    return calls;
  }

  private void forEachCall(Place place, BiConsumer<String, List<String>> action) {
    for (DocumentCells.FormulaText formula : formulas) {
      for (List<String> written : WrittenCalls.of(place.function, formula.text())) {
        if (place.argument < written.size()) {
          action.accept(formula.sheet(), written);
        }
      }
    }
  }

  private Site site(String sheet, List<String> written) {
    return new Site(written.stream().map(text -> cells.constant(sheet, text)).toList());
  }

  /**
   * Whether the written value could be the passed one. In doubt it is, so that no blank is priced.
   */
  private static boolean couldBe(Object known, @Nullable Object passed) {
    if (known instanceof Double number && passed instanceof Double given) {
      return Math.abs(number - given) <= WRITTEN_PRECISION * Math.abs(given);
    }
    if (known instanceof String text && passed instanceof String given) {
      CharMatcher space = CharMatcher.whitespace();
      return space.removeFrom(text).equals(space.removeFrom(given));
    }
    return !(passed instanceof Double || passed instanceof String);
  }
}
