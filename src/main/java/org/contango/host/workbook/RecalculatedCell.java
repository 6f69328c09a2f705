package org.contango.host.workbook;

import java.util.List;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.contango.host.catalog.Invocation;
import org.jspecify.annotations.Nullable;

/**
 * A cell that holds a formula, or lies in an array formula's range.
 *
 * @param saved the result that the file held, if any
 * @param value the fresh result or, if the formula was skipped, the saved one: a Double, String,
 *     Boolean or CellError
 */
public record RecalculatedCell(
    CellReference address, Source source, @Nullable Object saved, Object value) {

  /**
   * The formula behind a cell. All the cells of an array range share one.
   *
   * @param text as the file has it
   * @param functions the bare names of our functions in it, outermost first; none if it has only
   *     Excel's
   * @param invocations the calls that were made to them, innermost first
   * @param skipped why it was not recalculated, or null if it was
   * @param restsOn a cell behind it that was not recalculated, if there is one
   * @param doubt why Excel might give another result, if there is a reason
   * @param resized the range of a spill that now has another size than in the file
   */
  public record Source(
      String text,
      List<String> functions,
      List<Invocation> invocations,
      @Nullable String skipped,
      @Nullable CellReference restsOn,
      @Nullable String doubt,
      @Nullable CellRangeAddress resized) {
    /** Whether it calls Contango, and was skipped or rests on a cell that was. */
    public boolean isUncheckedPrice() {
      return !functions.isEmpty() && (skipped != null || restsOn != null);
    }
  }
}
