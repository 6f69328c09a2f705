package org.contango.host.formula;

import java.util.Optional;
import java.util.function.Function;

/**
 * Where a formula stands.
 *
 * @param sheet from 0, as are the row and the column
 * @param references reads text as a reference, for INDIRECT
 */
public record Site(
    int sheet,
    int row,
    int column,
    boolean from1904,
    Function<String, Optional<Formula>> references) {
  /** For a formula that stands in no workbook. */
  public static final Site NOWHERE = new Site(0, 0, 0, false, text -> Optional.empty());
}
