package org.contango.host.workbook;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.contango.host.catalog.Invocation;
import org.contango.host.formula.CellRange;
import org.contango.host.formula.Formula;

/** Follows a formula's references back to the cells that call our pricing functions. */
final class Precedents {
  private static final int MAX_DEPTH = 50;

  /** What repricing one more formula costs, counted in cells looked at. */
  private static final int FORMULA_COST = 100;

  private final Calculator calculator;

  /** A column of running totals would otherwise take the square of its length. */
  private long budget = 20_000_000;

  Precedents(Calculator calculator) {
    this.calculator = calculator;
  }

  /** Nothing if no price lies behind the formula, or too many do. */
  Optional<Repricing> repricing(Block block) {
    Map<Block, Formula> formulas = new LinkedHashMap<>();
    if (!gather(block, formulas, new HashSet<>(), 0) || formulas.isEmpty()) {
      return Optional.empty();
    }
    List<Invocation> calls = new ArrayList<>();
    List<String> origins = new ArrayList<>();
    for (Block each : formulas.keySet()) {
      List<Invocation> own = calculator.source(each).invocations();
      calls.addAll(own);
      for (int i = 0; i < own.size() && formulas.size() > 1; i++) {
        origins.add(calculator.name(each) + " " + i + " " + own.get(i).function().name());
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
  private boolean gather(Block block, Map<Block, Formula> formulas, Set<Block> seen, int depth) {
    if (!seen.add(block) || calculator.source(block).skipped() != null) {
      return true;
    }
    budget -= FORMULA_COST;
    Formula formula = calculator.formula(block);
    boolean priced =
        calculator.source(block).invocations().stream().anyMatch(Invocation::isPricing);
    for (CellRange range : priced ? List.<CellRange>of() : formula.ranges().toList()) {
      budget -= (long) range.getHeight() * range.getWidth();
      if (budget < 0 || depth > MAX_DEPTH) {
        return false;
      }
      for (Block input : calculator.blocksIn(range)) {
        if (!gather(input, formulas, seen, depth + 1)) {
          return false;
        }
        priced |= formulas.containsKey(input);
      }
    }
    if (priced) {
      formulas.put(block, formula);
    }
    return true;
  }
}
