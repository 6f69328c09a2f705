package org.contango.host.workbook;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Workbook;
import org.contango.host.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Finds numbers typed over a formula of ours that was filled down or across. A run is a line of
 * such copies. The inputs beside a run, the figures above it and a total below it must not be taken
 * for them.
 */
final class TypedOverFinder {
  private static final List<Direction> DIRECTIONS =
      List.of(new Direction(1, 0), new Direction(-1, 0), new Direction(0, 1), new Direction(0, -1));

  private final Workbook workbook;
  private final Calculator calculator;
  private final Map<Place, RecalculatedCell> formulas;
  private final Map<Place, TypedOver> found = new LinkedHashMap<>();

  private record Direction(int down, int across) {
    Place from(Place place, int steps) {
      return new Place(place.sheet(), place.row() + steps * down, place.column() + steps * across);
    }
  }

  TypedOverFinder(Workbook workbook, Calculator calculator, Map<Place, RecalculatedCell> formulas) {
    this.workbook = workbook;
    this.calculator = calculator;
    this.formulas = formulas;
  }

  /** Looks each way from each of these cells, which call our functions. */
  List<TypedOver> typedOver(List<Place> ours) {
    for (Direction direction : DIRECTIONS) {
      for (Place place : ours) {
        if (isOurs(place) && typed(direction.from(place, 1)) != null) {
          look(place, direction);
        }
      }
    }
    return List.copyOf(found.values());
  }

  private void look(Place last, Direction direction) {
    int gap = 1;
    while (typed(direction.from(last, gap + 1)) != null) {
      gap++;
    }
    Place before = direction.from(last, -1);
    Place beyond = direction.from(last, gap + 1);
    boolean run = isCopy(last, before);
    if (isCopy(last, beyond)) {
      fillGap(last, direction, gap);
    } else if (run) {
      followEnd(last, direction, gap);
    } else if (direction.down == 1 && isSameColumnOfPrices(last, beyond)) {
      for (int i = 1; i <= gap; i++) {
        Place place = direction.from(last, i);
        if (!reads(last, place) && !reads(beyond, place)) {
          found.putIfAbsent(
              place,
              new TypedOver(place.addressIn(workbook), requireNonNull(typed(place)), "", null));
        }
      }
    }
  }

  /** Numbers between two copies of a formula count, unless inputs and prices alternate there. */
  private void fillGap(Place last, Direction direction, int gap) {
    Place beyond = direction.from(last, gap + 1);
    boolean sure =
        direction.across == 0
            && (isCopy(last, direction.from(last, -1))
                || isCopy(beyond, direction.from(beyond, 1)));
    for (int i = 1; i <= gap; i++) {
      Place place = direction.from(last, i);
      if (sure
          || !(reads(last, place) || reads(beyond, place) || isInTypedColumn(last, direction, i))) {
        implied(last, place).ifPresent(cell -> found.putIfAbsent(place, cell));
      }
    }
  }

  /** Past the end of a run, a number counts only if the formula would have given one there. */
  private void followEnd(Place last, Direction direction, int gap) {
    if (shape(last, last).equals(shape(last, direction.from(last, 1)))
        || isInTypedColumn(last, direction, 1)) {
      return;
    }
    for (int i = 1; i <= gap; i++) {
      Place place = direction.from(last, i);
      Optional<TypedOver> cell =
          implied(last, place).filter(over -> over.value() instanceof Double);
      if (cell.isEmpty() || reads(last, place)) {
        return;
      }
      found.putIfAbsent(place, cell.get());
    }
  }

  /**
   * Whether the rows above and below have a typed number there too, as a column of quantities has.
   */
  private boolean isInTypedColumn(Place last, Direction direction, int steps) {
    return direction.across != 0
        && Stream.of(DIRECTIONS.get(0), DIRECTIONS.get(1))
            .map(vertical -> vertical.from(last, 1))
            .anyMatch(
                other ->
                    isOurs(other)
                        && typed(direction.from(other, steps)) != null
                        && !found.containsKey(direction.from(other, steps)));
  }

  /**
   * For formulas with their strikes and so on typed in them, which are not copies of one another.
   */
  private boolean isSameColumnOfPrices(Place above, Place below) {
    Direction down = DIRECTIONS.get(0);
    return isOurs(below)
        && (functions(above).equals(functions(below))
            || (isOurs(down.from(above, -1)) && isOurs(down.from(below, 1))));
  }

  /** The formula of one cell as it would be in another, unless it would there refer to itself. */
  private Optional<TypedOver> implied(Place from, Place place) {
    String text = moved(from, place);
    return calculator
        .supposed(text, place)
        .filter(formula -> !refersTo(formula, place))
        .map(
            formula ->
                new TypedOver(
                    place.addressIn(workbook),
                    requireNonNull(typed(place)),
                    text,
                    calculator.valueOf(
                        formula,
                        place,
                        calculator.cells().formulaAt(from).orElseThrow().block.array())));
  }

  private boolean reads(Place formula, Place place) {
    return calculator
        .supposed(text(formula), formula)
        .filter(read -> refersTo(read, place))
        .isPresent();
  }

  private static boolean refersTo(Formula formula, Place place) {
    return formula.ranges().stream()
        .anyMatch(
            range -> range.sheet() == place.sheet() && range.contains(place.row(), place.column()));
  }

  private @Nullable Double typed(Place place) {
    boolean typed = place.row() >= 0 && place.column() >= 0 && !formulas.containsKey(place);
    return typed && calculator.stored().saved(place) instanceof Double number ? number : null;
  }

  /** Nothing can be typed into an array formula's range, so only single cells count. */
  private boolean isOurs(Place place) {
    return !functions(place).isEmpty()
        && calculator
            .cells()
            .formulaAt(place)
            .filter(formula -> formula.block.hasSize(1, 1))
            .isPresent();
  }

  private List<String> functions(Place place) {
    RecalculatedCell cell = formulas.get(place);
    return cell == null ? List.of() : cell.source().functions();
  }

  private boolean isCopy(Place original, Place other) {
    return isOurs(other) && shape(original, other).equals(shape(other, other));
  }

  private String shape(Place from, Place to) {
    return moved(from, to).replace(" ", "").toUpperCase(Locale.ROOT);
  }

  private String text(Place place) {
    return requireNonNull(formulas.get(place)).source().text();
  }

  /** A cell's formula as it is when copied to another. */
  private String moved(Place from, Place to) {
    return FormulaText.moved(text(from), to.row() - from.row(), to.column() - from.column());
  }
}
