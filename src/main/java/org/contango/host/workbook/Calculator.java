package org.contango.host.workbook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.Invocation;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.formula.Evaluation;
import org.contango.host.formula.Formula;
import org.contango.host.formula.Site;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.ErrorValues;
import org.contango.host.formula.value.NotEvaluated;
import org.contango.host.formula.value.Operands;
import org.contango.host.workbook.FormulaCell.Prepared;
import org.contango.host.workbook.FormulaCell.Result;
import org.contango.host.workbook.RecalculatedCell.Source;
import org.contango.sheet.CellError;
import org.contango.sheet.DateSystem;
import org.jspecify.annotations.Nullable;

/** One pass over a workbook. Each formula is worked out once, when it is first wanted. */
final class Calculator {
  private static final Set<String> VOLATILE = Set.of("NOW", "TODAY", "RAND", "RANDBETWEEN");

  /** How many formulas ahead the other cores may be. */
  private static final int LOOK_AHEAD = 1000;

  /** A spill that changes size calls for another pass, in which those that use it may change. */
  private static final int MAX_PASSES = 12;

  private final StoredWorkbook stored;
  private final Catalog catalog;
  private final boolean asSaved;
  private final boolean lastPass;
  private final LiveCells cells;
  private final FormulaReader reader;
  private final ErrorOrigins origins;
  private final SavedResults savedResults;
  private final Set<String> warnings = new LinkedHashSet<>();

  private Calculator(
      StoredWorkbook stored,
      Catalog catalog,
      boolean asSaved,
      Map<Place, Block> spills,
      boolean lastPass) {
    this.stored = stored;
    this.catalog = catalog;
    this.asSaved = asSaved;
    this.lastPass = lastPass;
    this.savedResults = new SavedResults(stored);
    this.origins = new ErrorOrigins(stored);
    this.cells = new LiveCells(stored, spills, this::calculate, warnings::add);
    this.reader = new FormulaReader(stored.workbook(), cells);
  }

  /**
   * Works out every formula, and again until each spill has the size of its result.
   *
   * @param asSaved whether to keep the saved value where the clock, chance or the cache gave it,
   *     and where Excel's result may rightly differ from ours
   */
  static Calculator run(Workbook workbook, Catalog catalog, boolean asSaved) {
    StoredWorkbook stored = StoredWorkbook.of(workbook);
    Map<Place, Block> spills = new HashMap<>();
    for (int pass = 1; ; pass++) {
      Calculator calculator = new Calculator(stored, catalog, asSaved, spills, pass == MAX_PASSES);
      calculator.workOutAll();
      boolean settled = true;
      for (FormulaCell formula : calculator.cells.formulas()) {
        Block wanted = calculator.cells.result(formula).wanted();
        if (!wanted.equals(formula.block)) {
          spills.put(wanted.corner(), wanted);
          settled = false;
        }
      }
      if (settled || calculator.lastPass) {
        return calculator;
      }
    }
  }

  private void workOutAll() {
    // The volatile functions report on the other cells, so they go last.
    List<String> reports =
        catalog.functions().stream()
            .filter(SheetFunction::isVolatile)
            .map(function -> function.name() + "(")
            .toList();
    List<FormulaCell> ordinary = new ArrayList<>();
    for (FormulaCell formula : cells.formulas()) {
      if (reports.stream().noneMatch(formula.block.text().toUpperCase(Locale.ROOT)::contains)) {
        ordinary.add(formula);
      }
    }
    // A report on the cache or the errors must not depend on which thread came first.
    workOut(ordinary, ordinary.size() == cells.formulas().size() ? LOOK_AHEAD : 0);
    cells.formulas().forEach(cells::result);
  }

  private void workOut(List<FormulaCell> ordered, int lookAhead) {
    try (Workers workers = new Workers(stored.from1904())) {
      int next = 0;
      for (int i = 0; i < ordered.size(); i++) {
        // The look-ahead grows slowly, since the first formulas work out what most others need.
        for (; next < Math.min(ordered.size(), i + Math.min(lookAhead, 8L * i)); next++) {
          begin(ordered.get(next), workers);
        }
        cells.result(ordered.get(i));
      }
    }
  }

  private void begin(FormulaCell formula, Workers workers) {
    if (formula.result != null) {
      return;
    }
    Prepared early = prepare(formula.block);
    try {
      formula.prepared =
          cells.tracing(
              formula.dependence,
              () -> {
                early
                    .evaluation()
                    .begin(early.formula(), formula.block.array(), this::isReady, workers::start);
                return early;
              });
    } catch (NotEvaluated | StackOverflowError e) {
      // It fails again in its turn, and is then reported.
    }
  }

  private Prepared prepare(Block block) {
    return new Prepared(formula(block), new Evaluation(catalog, site(block)));
  }

  /** Large ranges wait their turn, so that few copies of them are held at once. */
  private boolean isReady(CellRange range) {
    return range.size() <= LOOK_AHEAD && cells.isKnown(range);
  }

  private Result calculate(FormulaCell cell) {
    Result result = evaluatedOrSkipped(cell);
    origins.add(cell.block, result);
    return result;
  }

  private Result evaluatedOrSkipped(FormulaCell cell) {
    Block block = cell.block;
    Prepared ready = Objects.requireNonNullElseGet(cell.prepared, () -> prepare(block));
    cell.prepared = null;
    List<String> names =
        ready.formula() instanceof Formula.Unavailable
            ? FormulaText.functionNames(block.text())
            : ready.formula().functionNames();
    Set<String> ours = new LinkedHashSet<>();
    names.forEach(name -> catalog.find(name).ifPresent(function -> ours.add(function.name())));
    List<String> functions = List.copyOf(ours);
    try {
      for (String name :
          asSaved && stored.saved(block.corner()) != null ? names : List.<String>of()) {
        if (isVolatile(name)) {
          throw new NotEvaluated(name + " gives another value each time.");
        }
      }
      return evaluated(cell, ready, functions);
    } catch (NotEvaluated e) {
      return skipped(cell, functions, e);
    }
  }

  private Result evaluated(FormulaCell cell, Prepared ready, List<String> functions) {
    Block block = cell.block;
    Evaluation evaluation = ready.evaluation();
    CellGrid grid = evaluation.array(ready.formula(), block.array());
    if (stored.iterates() && cell.dependence.cycle != null) {
      throw new NotEvaluated("The cell is in a circular reference, which Excel iterates.");
    }
    Block wanted = block.spills() ? block.resized(grid.height(), grid.width()) : block;
    if (!wanted.equals(block) && !cells.hasRoom(wanted)) {
      String problem =
          "A result of %s by %s has no room.".formatted(wanted.height(), wanted.width());
      grid = Operands.grid(ErrorValues.spill(problem));
      wanted = block.resized(1, 1);
    }
    if (lastPass && !wanted.equals(block)) {
      throw new NotEvaluated("The size of the spill does not settle.");
    }
    if (!functions.isEmpty()
        && (grid.height() > wanted.height() || grid.width() > wanted.width())) {
      warnings.add(
          "%s gives %s by %s values, but has a range of %s by %s."
              .formatted(name(block), grid.height(), grid.width(), block.height(), block.width()));
    }
    List<Object> values = block.fitted(grid);
    Place unchecked = cell.dependence.unchecked;
    Source source =
        new Source(
            block.text(),
            functions,
            evaluation.invocations(),
            null,
            unchecked == null ? null : stored.address(unchecked),
            savedResults.doubt(evaluation).orElse(null),
            block.equals(cell.stored) ? null : block.range());
    return new Result(
        source,
        asSaved ? savedResults.confirmed(cell, wanted, evaluation, values) : values,
        wanted);
  }

  private Result skipped(FormulaCell cell, List<String> functions, NotEvaluated why) {
    Block block = cell.block;
    cell.dependence.unchecked = block.corner();
    CellError unsaved =
        why.asError().code() == CellError.Code.NUM
            ? why.asError()
            : new CellError(CellError.Code.NAME, why.reason());
    List<Object> values = new ArrayList<>();
    block.places().forEach(at -> values.add(Objects.requireNonNullElse(stored.saved(at), unsaved)));
    Source source = new Source(block.text(), functions, List.of(), why.reason(), null, null, null);
    return new Result(source, values, cell.stored);
  }

  private boolean isVolatile(String function) {
    return VOLATILE.contains(function.toUpperCase(Locale.ROOT))
        || catalog.find(function).filter(SheetFunction::isVolatile).isPresent();
  }

  private Site site(Block block) {
    return block.spills()
        ? site(block.corner(), 1, 1)
        : site(block.corner(), block.height(), block.width());
  }

  private Site site(Place place, int height, int width) {
    return new Site(
        new CellRangeAddress(
            place.row(), place.row() + height - 1, place.column(), place.column() + width - 1),
        from1904(),
        text -> reader.reference(text, place));
  }

  /** The outcome of the pass. A cell that a spill has left is listed with empty text. */
  Recalculation recalculation() {
    List<Map.Entry<Place, RecalculatedCell>> all = new ArrayList<>();
    for (FormulaCell formula : cells.formulas()) {
      Result result = cells.result(formula);
      List<Place> places = formula.block.places();
      for (int i = 0; i < places.size(); i++) {
        all.add(listed(places.get(i), result.source(), result.values().get(i)));
      }
      if (result.source().resized() != null) {
        formula.stored.places().stream()
            .filter(cells::isEmpty)
            .forEach(place -> all.add(listed(place, result.source(), "")));
      }
    }
    all.sort(Map.Entry.comparingByKey());
    return new Recalculation(all.stream().map(Map.Entry::getValue).toList(), List.copyOf(warnings));
  }

  private Map.Entry<Place, RecalculatedCell> listed(Place place, Source source, Object value) {
    return Map.entry(
        place, new RecalculatedCell(stored.address(place), source, stored.saved(place), value));
  }

  LiveCells cells() {
    return cells;
  }

  StoredWorkbook stored() {
    return stored;
  }

  ErrorOrigins origins() {
    return origins;
  }

  /** What this text would be as the formula of a cell that has none, if it can be read. */
  Optional<Formula> supposed(String text, Place place) {
    return Optional.of(reader.read(text, place)).filter(f -> !(f instanceof Formula.Unavailable));
  }

  /** What a formula would give in this cell, if it can be worked out. */
  @Nullable Object valueOf(Formula formula, Place place, boolean arrays) {
    try {
      return new Evaluation(catalog, site(place, 1, 1)).array(formula, arrays).at(0, 0);
    } catch (NotEvaluated e) {
      return null;
    }
  }

  Source source(FormulaCell formula) {
    return cells.result(formula).source();
  }

  Formula formula(Block block) {
    return block.unreadable() == null
        ? reader.read(block.text(), block.corner())
        : new Formula.Unavailable(block.unreadable());
  }

  /**
   * Works out these formulas again, in order, and leaves the workbook as it was.
   *
   * @param calls what they are to call in place of their own calls, in the same order
   * @return the last one's values, row by row
   */
  List<Object> withOtherCalls(Map<FormulaCell, Formula> formulas, List<Invocation> calls) {
    List<Object> values = List.of();
    int used = 0;
    try {
      for (Map.Entry<FormulaCell, Formula> entry : formulas.entrySet()) {
        Block block = entry.getKey().block;
        int own = source(entry.getKey()).invocations().size();
        Evaluation evaluation =
            new Evaluation(catalog, site(block), calls.subList(used, used + own));
        used += own;
        CellGrid value =
            DateSystem.counting(
                from1904(),
                () -> cells.supposing(() -> attempt(evaluation, entry.getValue(), block)));
        values = block.fitted(value);
        entry.getKey().supposed = values;
      }
      return values;
    } finally {
      formulas.keySet().forEach(formula -> formula.supposed = null);
    }
  }

  private static CellGrid attempt(Evaluation evaluation, Formula formula, Block block) {
    try {
      return evaluation.array(formula, block.array());
    } catch (NotEvaluated e) {
      return Operands.grid(e.asError());
    }
  }

  boolean from1904() {
    return stored.from1904();
  }

  String name(Block block) {
    return stored.name(block.corner());
  }
}
