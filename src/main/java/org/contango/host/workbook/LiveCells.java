package org.contango.host.workbook;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.poi.ss.util.CellRangeAddress;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.ErrorValues;
import org.contango.host.formula.value.RangeTotals;
import org.contango.host.formula.value.Sheets;
import org.contango.host.formula.value.ValueArray;
import org.contango.math.Interrupts;
import org.jspecify.annotations.Nullable;

/** A workbook's cells during one pass. Reading a formula's cell has it worked out first. */
final class LiveCells implements Sheets, RangeCache.Tracer {
  private final StoredWorkbook stored;
  private final Function<FormulaCell, FormulaCell.Result> calculate;
  private final Consumer<String> warnings;
  private final List<SheetCells> sheets = new ArrayList<>();
  private final List<FormulaCell> formulas = new ArrayList<>();
  private final RangeCache cache = new RangeCache(this);

  /** That of the formula that is being worked out. */
  private Dependence current = new Dependence();

  private int depth;
  private boolean supposing;

  /** The spills are those that have another size than in the file, by their corners. */
  LiveCells(
      StoredWorkbook stored,
      Map<Place, Block> spills,
      Function<FormulaCell, FormulaCell.Result> calculate,
      Consumer<String> warnings) {
    this.stored = stored;
    this.calculate = calculate;
    this.warnings = warnings;
    stored.sheets().forEach(sheet -> layOut(sheet, spills));
  }

  private void layOut(StoredSheet sheet, Map<Place, Block> spills) {
    SheetCells cells = new SheetCells();
    SheetCells filled = new SheetCells();
    sheets.add(cells);
    List<Block> moved = new ArrayList<>();
    for (Block block : sheet.blocks()) {
      // Some programs repeat an array formula in each of its cells.
      if (filled.get(block.corner().row(), block.corner().column()) != null) {
        continue;
      }
      block.places().forEach(place -> filled.put(place.row(), place.column(), block));
      if (spills.containsKey(block.corner())) {
        moved.add(block);
        cells.put(block.corner().row(), block.corner().column(), block);
      } else {
        enter(new FormulaCell(block, block));
      }
    }
    sheet
        .saved()
        .forEach(
            (row, column, value) -> {
              if (filled.get(row, column) == null) {
                cells.put(row, column, value);
              }
            });
    for (Block block : moved) {
      Block wanted = Objects.requireNonNull(spills.get(block.corner()));
      enter(new FormulaCell(block, hasRoom(wanted) ? wanted : block.resized(1, 1)));
    }
  }

  private void enter(FormulaCell formula) {
    formulas.add(formula);
    for (Place place : formula.block.places()) {
      sheets.get(place.sheet()).put(place.row(), place.column(), formula);
    }
  }

  /** Whether a spill can take this range: it is on the sheet, and nothing else is in the way. */
  boolean hasRoom(Block spill) {
    CellRangeAddress range = spill.range();
    Object own = entry(spill.corner());
    if (range.getLastRow() >= maxRows() || range.getLastColumn() >= maxColumns()) {
      return false;
    }
    ValueArray.requireSize(spill.height(), spill.width());
    return spill.places().stream().map(this::entry).allMatch(e -> e == null || e.equals(own))
        && (spill.hasSize(1, 1)
            || !stored.sheets().get(spill.corner().sheet()).hasMergedCells(range));
  }

  private @Nullable Object entry(Place place) {
    return sheets.get(place.sheet()).get(place.row(), place.column());
  }

  List<FormulaCell> formulas() {
    return formulas;
  }

  Optional<FormulaCell> formulaAt(Place place) {
    boolean inside = place.row() >= 0 && place.column() >= 0;
    return inside && entry(place) instanceof FormulaCell formula
        ? Optional.of(formula)
        : Optional.empty();
  }

  boolean isEmpty(Place place) {
    return entry(place) == null;
  }

  Set<FormulaCell> formulasIn(CellRange range) {
    Set<FormulaCell> found = new LinkedHashSet<>();
    for (CellRange area : range.onEachSheet()) {
      SheetCells cells = sheets.get(area.sheet());
      CellGrid.forEachRun(
          List.of(area),
          (row, column, count) -> {
            if (cells.get(area.top() + row, area.left() + column) instanceof FormulaCell formula) {
              found.add(formula);
            }
          });
    }
    return found;
  }

  /** Whether the range can be read without working anything out. */
  boolean isKnown(CellRange range) {
    return formulasIn(range).stream().allMatch(formula -> formula.result != null);
  }

  /** Works the formula out, unless that has been done. */
  FormulaCell.Result result(FormulaCell formula) {
    FormulaCell.Result result = formula.result;
    if (result == null) {
      Interrupts.check();
      Dependence outer = current;
      current = formula.dependence;
      formula.depth = depth++;
      try {
        result = calculate.apply(formula);
      } finally {
        depth--;
        formula.depth = -1;
        current = outer;
      }
      formula.result = result;
    }
    return result;
  }

  /** Does work during which formulas may have {@link FormulaCell#supposed} values. */
  <T> T supposing(Supplier<T> work) {
    supposing = true;
    try {
      return work.get();
    } finally {
      supposing = false;
    }
  }

  @Override
  public <T> T tracing(Dependence dependence, Supplier<T> work) {
    Dependence outer = current;
    current = dependence;
    try {
      return work.get();
    } finally {
      current = outer;
    }
  }

  @Override
  public void dependsOn(Dependence dependence) {
    current.add(dependence);
  }

  @Override
  public @Nullable Object valueAt(int sheet, int row, int column) {
    Object entry = sheets.get(sheet).get(row, column);
    if (!(entry instanceof FormulaCell formula)) {
      return entry;
    }
    if (formula.depth >= 0) {
      return circular(formula, new Place(sheet, row, column));
    }
    List<Object> values = formula.supposed == null ? result(formula).values() : formula.supposed;
    current.add(formula.dependence);
    return values.get(formula.index(row, column));
  }

  private @Nullable Object circular(FormulaCell formula, Place place) {
    current.leadsBackTo(formula);
    if (stored.iterates()) {
      return stored.saved(place);
    }
    String problem = stored.name(formula.block.corner()) + " is in a circular reference.";
    warnings.accept(problem);
    return ErrorValues.reference(problem);
  }

  @Override
  public int rowInUse(int sheet, int row, int firstColumn, int lastColumn) {
    return sheets.get(sheet).rowInUse(row, firstColumn, lastColumn);
  }

  @Override
  public int columnInUse(int sheet, int column) {
    return sheets.get(sheet).columnInUse(column);
  }

  @Override
  public Optional<CellRange> spillAt(int sheet, int row, int column) {
    Place place = new Place(sheet, row, column);
    Optional<Block> spill =
        formulaAt(place)
            .map(formula -> formula.block)
            .filter(block -> block.corner().equals(place));
    // Even the size of a spill depends on its formula.
    spill.ifPresent(block -> valueAt(sheet, row, column));
    return spill.map(
        block -> new CellRange(this, sheet, row, column, block.height(), block.width()));
  }

  @Override
  public boolean hasFormula(int sheet, int row, int column) {
    Place place = new Place(sheet, row, column);
    return entry(place) instanceof FormulaCell formula
        && (!formula.block.spills() || formula.block.corner().equals(place));
  }

  @Override
  public boolean isSubtotal(int sheet, int row, int column) {
    return sheets.get(sheet).get(row, column) instanceof FormulaCell formula
        && formula.isSubtotal();
  }

  @Override
  public boolean isHidden(int sheet, int row) {
    return stored.sheets().get(sheet).isHidden(row);
  }

  @Override
  public boolean isFilteredOut(int sheet, int row) {
    return stored.sheets().get(sheet).isFilteredOut(row);
  }

  @Override
  public RangeTotals totals(CellRange range) {
    return supposing ? new RangeTotals().add(range) : cache.totals(range);
  }

  @Override
  public Optional<Map<Object, Integer>> index(CellRange column) {
    return supposing ? Optional.empty() : cache.index(column, this::isKnown);
  }

  @Override
  public int maxRows() {
    return stored.workbook().getSpreadsheetVersion().getMaxRows();
  }

  @Override
  public int maxColumns() {
    return stored.workbook().getSpreadsheetVersion().getMaxColumns();
  }
}
