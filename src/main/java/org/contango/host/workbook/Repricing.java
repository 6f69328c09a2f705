package org.contango.host.workbook;

import java.util.List;
import java.util.function.Function;
import org.contango.host.catalog.Invocation;

/**
 * How to work out a formula again with other arguments to the prices behind it.
 *
 * @param calls those that are made to our functions on the way
 * @param origins where each is made, if that is in other cells, as for a position or a total
 * @param valueWith the formula's values, row by row, if other calls were made in their place
 * @param from1904 how the date serials among the arguments count
 */
public record Repricing(
    List<Invocation> calls,
    List<String> origins,
    Function<List<Invocation>, List<Object>> valueWith,
    boolean from1904) {
  public boolean indirect() {
    return !origins.isEmpty();
  }
}
