package org.contango.host.formula;

import java.util.Optional;
import java.util.function.Function;
import org.apache.poi.ss.util.CellRangeAddress;

/**
 * Where a formula stands.
 *
 * @param cells its own, or the whole range of an array formula that does not spill
 * @param references reads text as a reference, for INDIRECT
 */
public record Site(
    CellRangeAddress cells, boolean from1904, Function<String, Optional<Formula>> references) {
  /** For a formula that stands in no workbook. */
  public static final Site NOWHERE =
      new Site(new CellRangeAddress(0, 0, 0, 0), false, text -> Optional.empty());
}
