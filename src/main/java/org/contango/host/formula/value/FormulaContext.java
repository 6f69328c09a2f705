package org.contango.host.formula.value;

import java.util.Optional;
import java.util.function.Function;
import org.apache.poi.ss.util.CellRangeAddress;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/**
 * What one formula's functions know of where it stands, and what they note on the way about how far
 * its result can be trusted.
 */
public final class FormulaContext {
  private final CellRangeAddress cells;
  private final DateSerials dates;
  private final Function<String, Optional<CellRange>> references;
  private @Nullable String doubt;
  private boolean iterative;

  /** The last argument reads text as a reference, for INDIRECT. */
  public FormulaContext(
      CellRangeAddress cells, DateSerials dates, Function<String, Optional<CellRange>> references) {
    this.cells = cells;
    this.dates = dates;
    this.references = references;
  }

  /** The formula's own cell, or the range of an array formula that does not spill. */
  public CellRangeAddress cells() {
    return cells;
  }

  public int row() {
    return cells.getFirstRow();
  }

  public int column() {
    return cells.getFirstColumn();
  }

  public DateSerials dates() {
    return dates;
  }

  public Optional<CellRange> reference(String text) {
    return references.apply(text);
  }

  /** Notes why Excel might give another result. The first reason is kept. */
  public void doubt(String reason) {
    doubt = doubt == null ? reason : doubt;
  }

  public Optional<String> doubt() {
    return Optional.ofNullable(doubt);
  }

  /** Notes a root that Excel finds to only about seven decimal places, as in IRR. */
  public void markIterative() {
    iterative = true;
  }

  public boolean isIterative() {
    return iterative;
  }

  /** A scalar as arithmetic takes it. Throws the error that it is or gives. */
  public double number(@Nullable Object value) {
    if (value instanceof Double number) {
      return number;
    }
    if (value instanceof String text) {
      return NumberText.read(text, this)
          .orElseThrow(() -> CellError.value("\"" + text + "\" is not a number."));
    }
    return Coercions.truth(value) ? 1 : 0;
  }
}
