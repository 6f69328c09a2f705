package org.contango.host.trades;

import java.util.Optional;
import org.contango.host.catalog.Values;
import org.contango.host.table.Table;
import org.contango.sheet.CellError;
import org.contango.sheet.pricing.ResultTable;

/**
 * A row of a trade list with its result.
 *
 * @param value a scalar, an error or an array
 * @param millis how long the call took
 */
public record PricedRow(Table.Row row, Object value, double millis) {
  /** The first failure. A table's #N/A for a figure that does not exist is none. */
  public Optional<CellError> error() {
    return ResultTable.firstFailure(Values.grid(value));
  }

  /** OK, or what is wrong. */
  String status() {
    return error()
        .map(CellError::getMessage)
        .orElse(row.isTotal() ? "A total, not a trade." : "OK");
  }

  /** The value in one cell: a number, an error, or the text of an array. */
  public Object cell() {
    return value instanceof Object[][]
        ? error().<Object>map(error -> error).orElseGet(this::text)
        : value;
  }

  /** The value in one field. An array is written as a model's matrix is: 1 2 | 3 4. */
  String text() {
    return value instanceof Object[][]
        ? Values.joined(value, Values::text, " ", " | ")
        : Values.text(value);
  }
}
