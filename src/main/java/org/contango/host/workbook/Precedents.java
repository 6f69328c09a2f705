package org.contango.host.workbook;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.contango.host.catalog.Invocation;
import org.contango.host.formula.Formula;
import org.contango.host.formula.value.CellGrid;
import org.contango.host.formula.value.CellRange;

/** Follows a formula's references back to the cells that call our pricing functions. */
final class Precedents {
  private static final int MAX_DEPTH = 50;

  /** What repricing one more formula costs, counted in cells looked at. */
  private static final int FORMULA_COST = 100;

  private final Calculator calculator;

  /** The cells left to look at. Explaining a column of running totals is otherwise quadratic. */
  private long budget = 20_000_000;

  Precedents(Calculator calculator) {
    this.calculator = calculator;
  }

  /** Nothing if no price lies behind the formula, or too many do. */
  Optional<Repricing> repricing(FormulaCell cell) {
    Map<FormulaCell, Formula> formulas = new LinkedHashMap<>();
    if (!gather(cell, formulas, new HashSet<>(), 0) || formulas.isEmpty()) {
      return Optional.empty();
    }
    List<Invocation> calls = new ArrayList<>();
    List<String> origins = new ArrayList<>();
    for (FormulaCell each : formulas.keySet()) {
      List<Invocation> own = calculator.source(each).invocations();
      calls.addAll(own);
      for (int i = 0; i < own.size() && formulas.size() > 1; i++) {
        origins.add(calculator.name(each.block) + " " + i + " " + own.get(i).function().name());
      }
    }
    return Optional.of(
        new Repricing(
            calls,
            origins,
            other -> calculator.withOtherCalls(formulas, other),
            calculator.from1904()));
  }

  /**
   * Adds a formula after those that it needs, if it leads to a price. False if that is too much
   * work.
   */
  private boolean gather(
      FormulaCell cell, Map<FormulaCell, Formula> formulas, Set<FormulaCell> seen, int depth) {
    if (!seen.add(cell) || calculator.source(cell).skipped() != null) {
      return true;
    }
    budget -= FORMULA_COST;
    Formula formula = calculator.formula(cell.block);
    boolean priced = calculator.source(cell).invocations().stream().anyMatch(Invocation::isPricing);
    for (CellRange range : priced ? List.<CellRange>of() : formula.ranges()) {
      budget -=
          (long) CellGrid.starts(range.height(), range::nextRow).length
              * CellGrid.starts(range.width(), range::nextColumn).length;
      if (budget < 0 || depth > MAX_DEPTH) {
        return false;
      }
      for (FormulaCell input : calculator.cells().formulasIn(range)) {
        if (!gather(input, formulas, seen, depth + 1)) {
          return false;
        }
        priced |= formulas.containsKey(input);
      }
    }
    if (priced) {
      formulas.put(cell, formula);
    }
    return true;
  }
}
