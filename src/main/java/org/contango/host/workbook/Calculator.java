package org.contango.host.workbook;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Invocation;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.catalog.Values;
import org.contango.host.formula.CellRange;
import org.contango.host.formula.Evaluation;
import org.contango.host.formula.Evaluation.Unsupported;
import org.contango.host.formula.Formula;
import org.contango.host.formula.Sheets;
import org.contango.host.formula.Site;
import org.contango.host.table.CellValues;
import org.contango.host.workbook.RecalculatedCell.Source;
import org.contango.math.Interrupts;
import org.contango.sheet.CellError;
import org.contango.sheet.DateSystem;
import org.jspecify.annotations.Nullable;

/** One pass over a workbook. Each formula is worked out once, when it is first wanted. */
final class Calculator implements Sheets {
  /** POI's calendar always starts in 1900. */
  private static final Pattern CALENDAR_FUNCTION =
      Pattern.compile(
          "DATE|DATEVALUE|DAY|DAYS360|EDATE|EOMONTH|MONTH|NETWORKDAYS|NOW|TEXT|TODAY|WEEKDAY|WEEKNUM|WORKDAY.*|YEAR.*");

  private static final Set<String> VOLATILE = Set.of("NOW", "TODAY", "RAND", "RANDBETWEEN");

  /** How many formulas ahead the other cores may be. */
  private static final int LOOK_AHEAD = 1000;

  /** A formula that has been read, and whose calls may have begun. */
  private record Prepared(Formula formula, Evaluation evaluation) {}

  /** A block's values, row by row. */
  private record Result(Source source, List<Object> values) {}

  private final Workbook workbook;
  private final Catalog catalog;
  private final boolean from1904;
  private final boolean asSaved;
  private final FormulaReader reader;
  private final Map<Place, Block> blocks;
  private final Map<Place, Result> results = new HashMap<>();
  private final Map<Place, Optional<Object>> constants = new HashMap<>();
  private final Map<Place, List<Object>> supposedValues = new HashMap<>();
  private final Map<Place, Prepared> prepared = new HashMap<>();
  private final Set<Place> started = new HashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /**
   * To work as saved is to keep what the clock, chance or the cache gave when the file was saved.
   */
  Calculator(Workbook workbook, Catalog catalog, boolean asSaved) {
    this.workbook = workbook;
    this.catalog = catalog;
    this.from1904 = CellValues.from1904(workbook);
    this.asSaved = asSaved;
    this.reader = new FormulaReader(workbook, this);
    this.blocks = Block.allIn(workbook);
  }

  Recalculation run() {
    List<Place> places = new ArrayList<>(blocks.keySet());
    places.sort(
        Comparator.comparingInt(Place::sheet)
            .thenComparingInt(Place::row)
            .thenComparingInt(Place::column));
    // The volatile functions report on the other cells, so they go last.
    List<String> reports =
        catalog.functions().stream()
            .filter(SheetFunction::isVolatile)
            .map(SheetFunction::name)
            .toList();
    List<Block> all =
        places.stream().map(place -> requireNonNull(blocks.get(place))).distinct().toList();
    List<Block> ordinary =
        all.stream()
            .filter(block -> reports.stream().noneMatch(name -> uses(block, name)))
            .toList();
    // A report on the cache or the errors must not depend on which thread came first.
    workOut(ordinary, ordinary.size() == all.size() ? LOOK_AHEAD : 0);
    List<RecalculatedCell> cells = places.stream().map(this::cell).toList();
    return new Recalculation(cells, List.copyOf(warnings));
  }

  private void workOut(List<Block> ordered, int lookAhead) {
    try (Workers workers = new Workers(from1904)) {
      int next = 0;
      for (int i = 0; i < ordered.size(); i++) {
        // The window opens by degrees, since the first formulas work out what most others need.
        for (; next < Math.min(ordered.size(), i + Math.min(lookAhead, 8 * i)); next++) {
          begin(ordered.get(next), workers);
        }
        result(ordered.get(i));
      }
    }
  }

  private void begin(Block block, Workers workers) {
    if (results.containsKey(block.corner())) {
      return;
    }
    try {
      Prepared early = prepare(block);
      early.evaluation.begin(early.formula, block.array(), this::isKnown, workers::start);
      prepared.put(block.corner(), early);
    } catch (Unsupported e) {
      // It fails again in its turn, and is then reported.
    }
  }

  private Prepared prepare(Block block) {
    return new Prepared(formula(block), new Evaluation(catalog, site(block.corner())));
  }

  /** Large ranges wait their turn, so that few copies of them are held at once. */
  private boolean isKnown(CellRange range) {
    return (long) range.getHeight() * range.getWidth() <= LOOK_AHEAD
        && blocksIn(range).stream().allMatch(block -> results.containsKey(block.corner()));
  }

  Set<Block> blocksIn(CellRange range) {
    Set<Block> found = new LinkedHashSet<>();
    for (int sheet = range.getFirstSheetIndex(); sheet <= range.getLastSheetIndex(); sheet++) {
      for (int row = range.getFirstRow(); row <= range.getLastRow(); row++) {
        for (int column = range.getFirstColumn(); column <= range.getLastColumn(); column++) {
          blockAt(new Place(sheet, row, column)).ifPresent(found::add);
        }
      }
    }
    return found;
  }

  private static boolean uses(Block block, String function) {
    return block.text().toUpperCase(Locale.ROOT).contains(function + "(");
  }

  private RecalculatedCell cell(Place place) {
    Block block = Objects.requireNonNull(blocks.get(place));
    return new RecalculatedCell(
        place.addressIn(workbook), result(block).source(), saved(place), value(block, place));
  }

  private @Nullable Object saved(Place place) {
    return CellValues.read(place.cellIn(workbook));
  }

  @Override
  public @Nullable Object valueAt(int sheet, int row, int column) {
    Place place = new Place(sheet, row, column);
    Block block = blocks.get(place);
    if (block == null) {
      return place.cellIn(workbook) == null
          ? null
          : constants.computeIfAbsent(place, at -> Optional.ofNullable(saved(at))).orElse(null);
    }
    if (started.contains(block.corner())) {
      String problem = name(block) + " is in a circular reference.";
      warnings.add(problem);
      return new CellError(CellError.Code.REFERENCE, problem);
    }
    return value(block, place);
  }

  private Object value(Block block, Place place) {
    Place corner = block.corner();
    int index = (place.row() - corner.row()) * block.width() + place.column() - corner.column();
    List<Object> supposed = supposedValues.get(corner);
    return (supposed == null ? result(block).values() : supposed).get(index);
  }

  private Result result(Block block) {
    Result result = results.get(block.corner());
    if (result == null) {
      Interrupts.check();
      started.add(block.corner());
      try {
        result = calculate(block);
      } finally {
        started.remove(block.corner());
      }
      results.put(block.corner(), result);
    }
    return result;
  }

  private Result calculate(Block block) {
    Place corner = block.corner();
    List<String> functions = List.of();
    try {
      Prepared ready = Objects.requireNonNullElseGet(prepared.remove(corner), () -> prepare(block));
      Formula formula = ready.formula;
      List<String> names = formula.functionNames().toList();
      functions =
          names.stream()
              .flatMap(name -> catalog.find(name).stream())
              .map(SheetFunction::name)
              .distinct()
              .toList();
      if (from1904 && names.stream().anyMatch(CALENDAR_FUNCTION.asMatchPredicate())) {
        throw new Unsupported(
            "Excel's date functions are not worked out in the 1904 system.", null);
      }
      Optional<String> changing =
          names.stream().filter(name -> asSaved && isVolatile(name)).findFirst();
      if (changing.isPresent() && saved(corner) != null) {
        throw new Unsupported(changing.get() + " gives another value each time.", null);
      }
      Evaluation evaluation = ready.evaluation;
      Object value = evaluation.result(formula, block.array());
      if (!evaluation.unknown().isEmpty()) {
        throw new Unsupported(catalog.unknown(evaluation.unknown().get(0)).getMessage(), null);
      }
      Source source = new Source(block.text(), functions, evaluation.invocations(), null);
      Object[][] grid = Values.grid(value);
      block.misfit(grid, !functions.isEmpty()).ifPresent(how -> warnings.add(name(block) + how));
      return new Result(source, block.fitted(grid));
    } catch (Unsupported e) {
      return skipped(block, functions, String.valueOf(e.getMessage()));
    }
  }

  private boolean isVolatile(String function) {
    return VOLATILE.contains(function.toUpperCase(Locale.ROOT))
        || catalog.find(function).filter(SheetFunction::isVolatile).isPresent();
  }

  private Site site(Place place) {
    return new Site(place.row(), place.column(), text -> reader.reference(text, place));
  }

  Optional<Block> blockAt(Place place) {
    return Optional.ofNullable(blocks.get(place));
  }

  Optional<Formula> supposed(String text, Place place) {
    return reader.supposed(text, place);
  }

  /** What a formula would give in this cell, if it can be worked out. */
  @Nullable Object valueOf(Formula formula, Place place) {
    try {
      return new Evaluation(catalog, site(place)).result(formula, false);
    } catch (Unsupported e) {
      return null;
    }
  }

  Source source(Block block) {
    return result(block).source();
  }

  Formula formula(Block block) {
    return reader.read(block.text(), block.corner());
  }

  /**
   * Works out these formulas again, in order, and leaves the workbook as it was.
   *
   * @param calls what they are to call in place of their own calls, in the same order
   * @return the last one's values, row by row
   */
  List<Object> withOtherCalls(Map<Block, Formula> formulas, List<Invocation> calls) {
    List<Object> values = List.of();
    int used = 0;
    try {
      for (Map.Entry<Block, Formula> entry : formulas.entrySet()) {
        Block block = entry.getKey();
        int own = source(block).invocations().size();
        Evaluation evaluation =
            new Evaluation(catalog, site(block.corner()), calls.subList(used, used + own));
        used += own;
        Object value =
            DateSystem.counting(from1904, () -> attempt(evaluation, entry.getValue(), block));
        values = block.fitted(Values.grid(value));
        supposedValues.put(block.corner(), values);
      }
      return values;
    } finally {
      formulas.keySet().forEach(block -> supposedValues.remove(block.corner()));
    }
  }

  private static Object attempt(Evaluation evaluation, Formula formula, Block block) {
    try {
      return Objects.requireNonNullElse(evaluation.result(formula, block.array()), 0.0);
    } catch (Unsupported e) {
      return CellError.value(String.valueOf(e.getMessage()));
    }
  }

  private Result skipped(Block block, List<String> functions, String reason) {
    CellError unsaved = new CellError(CellError.Code.NAME, reason);
    List<Object> values = new ArrayList<>();
    for (int r = 0; r < block.height(); r++) {
      for (int c = 0; c < block.width(); c++) {
        values.add(Objects.requireNonNullElse(saved(block.at(r, c)), unsaved));
      }
    }
    return new Result(new Source(block.text(), functions, List.of(), reason), values);
  }

  boolean from1904() {
    return from1904;
  }

  String name(Block block) {
    return block.corner().addressIn(workbook).formatAsString();
  }

  @Override
  public Optional<CellRange> spillAt(int sheet, int row, int column) {
    Place place = new Place(sheet, row, column);
    return Optional.ofNullable(blocks.get(place))
        .filter(block -> block.corner().equals(place))
        .map(block -> new CellRange(this, sheet, sheet, block.range()));
  }

  @Override
  public boolean isSubtotal(int sheet, int row, int column) {
    Block block = blocks.get(new Place(sheet, row, column));
    return block != null && uses(block, "SUBTOTAL");
  }

  @Override
  public boolean isHidden(int sheet, int row) {
    Row cells = workbook.getSheetAt(sheet).getRow(row);
    return cells != null && cells.getZeroHeight();
  }
}
