package org.contango.host.workbook;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.contango.host.catalog.Catalog;
import org.contango.host.table.CellValues;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * A workbook worked out as of the moment when it was saved: TODAY() and the like keep their saved
 * values. For one thread.
 */
public final class Audit {
  private final Workbook workbook;
  private final Calculator calculator;
  private final Recalculation fresh;
  private final Precedents precedents;
  private final Map<Place, RecalculatedCell> cells = new HashMap<>();

  private Audit(Workbook workbook, Catalog catalog) {
    this.workbook = workbook;
    this.calculator = Calculator.run(workbook, catalog, true);
    this.fresh = calculator.recalculation();
    this.precedents = new Precedents(calculator);
    fresh.cells().forEach(cell -> cells.put(place(cell.address()), cell));
  }

  public static Audit of(Workbook workbook, Catalog catalog) {
    return Recalculation.onDeepStack(workbook, () -> new Audit(workbook, catalog));
  }

  private Place place(CellReference address) {
    return new Place(
        workbook.getSheetIndex(address.getSheetName()), address.getRow(), address.getCol());
  }

  /** Every cell that has a formula, sheet by sheet and row by row. */
  public List<RecalculatedCell> cells() {
    return fresh.cells();
  }

  public List<String> warnings() {
    return fresh.warnings();
  }

  /** Nothing if the cell has no formula. */
  public Optional<RecalculatedCell> cell(CellReference address) {
    return Optional.ofNullable(cells.get(place(address)));
  }

  /** What someone who opens the file sees: the saved value, or a fresh one if none was saved. */
  public @Nullable Object shown(CellReference address) {
    Place place = place(address);
    Object saved = calculator.stored().saved(place);
    RecalculatedCell cell = cells.get(place);
    return saved == null && cell != null ? cell.value() : saved;
  }

  /** What is typed in a cell, with a date as ISO text. */
  public Object input(CellReference address) {
    Cell cell = place(address).cellIn(workbook);
    return cell == null ? "" : CellValues.shown(cell, calculator.stored().saved(place(address)));
  }

  /**
   * The text that starts the run of cells in which this one stands, such as a model's key or a
   * trade's name.
   */
  public String labelOf(CellReference address) {
    Place place = place(address);
    String label = "";
    for (int column = place.column() - 1; column >= 0; column--) {
      Object value = calculator.stored().saved(new Place(place.sheet(), place.row(), column));
      if (value == null && !label.isEmpty()) {
        break;
      }
      label = value instanceof String text ? text : label;
    }
    return label;
  }

  /** The errors that stand in cells with no formula. */
  public Map<CellReference, Object> pastedErrors() {
    Map<CellReference, Object> errors = new LinkedHashMap<>();
    calculator
        .stored()
        .errors()
        .forEach(
            (place, error) -> {
              if (!cells.containsKey(place)) {
                errors.put(place.addressIn(workbook), error);
              }
            });
    return errors;
  }

  public List<TypedOver> typedOver() {
    List<Place> ours =
        cells().stream()
            .filter(cell -> !cell.source().functions().isEmpty())
            .map(cell -> place(cell.address()))
            .toList();
    return Recalculation.onDeepStack(
        workbook, () -> new TypedOverFinder(workbook, calculator, cells).typedOver(ours));
  }

  /** The cells that a formula fills, given one of them: its own, or an array formula's range. */
  public CellRangeAddress rangeOf(CellReference address) {
    return calculator
        .cells()
        .formulaAt(place(address))
        .map(formula -> formula.block.range())
        .orElseGet(() -> CellRangeAddress.valueOf(address.formatAsString(false)));
  }

  /** For a cell that has a formula. Nothing if no price lies behind it. */
  public Optional<Repricing> repricing(CellReference address) {
    return calculator.cells().formulaAt(place(address)).flatMap(precedents::repricing);
  }

  /** The cell where an error arose, which may be far behind those that show it. */
  public Optional<CellReference> originOf(CellError error) {
    return calculator.origins().of(error);
  }
}
