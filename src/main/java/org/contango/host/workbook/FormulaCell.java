package org.contango.host.workbook;

import java.util.List;
import java.util.regex.Pattern;
import org.contango.host.formula.Evaluation;
import org.contango.host.formula.Formula;
import org.contango.host.workbook.RecalculatedCell.Source;
import org.jspecify.annotations.Nullable;

/** A block and how far one pass over the workbook has got with it. */
final class FormulaCell {
  private static final Pattern SUBTOTAL = Pattern.compile("(?i)(?:SUBTOTAL|AGGREGATE)\\(");

  /** As the file has it. */
  final Block stored;

  /** As this pass has it: a spill may have another size. */
  final Block block;

  final Dependence dependence = new Dependence();

  /** Set while it is being worked out, to how many others are then waiting on it. Otherwise -1. */
  int depth = -1;

  /** Once the formula has been read. Its calls may have begun. */
  @Nullable Prepared prepared;

  @Nullable Result result;

  /** What it gives while a difference is being explained. */
  @Nullable List<Object> supposed;

  private @Nullable Boolean subtotal;

  record Prepared(Formula formula, Evaluation evaluation) {}

  /**
   * What came of a formula.
   *
   * @param values row by row
   * @param wanted the block that would fit them
   */
  record Result(Source source, List<Object> values, Block wanted) {}

  FormulaCell(Block stored, Block block) {
    this.stored = stored;
    this.block = block;
  }

  /** Where a cell of the sheet comes in the values. */
  int index(int row, int column) {
    return (row - block.corner().row()) * block.width() + column - block.corner().column();
  }

  boolean isSubtotal() {
    if (subtotal == null) {
      subtotal = SUBTOTAL.matcher(block.text()).find();
    }
    return subtotal;
  }
}
