package org.contango.sheet.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.contango.sheet.CellError;
import org.contango.sheet.Failures;

/** An output that is a table under a header row, such as a hedge or a plan. */
public final class ResultTable {
  /** The cell of a figure that does not exist in its row. It shows as #N/A, but is no failure. */
  @SuppressWarnings("StaticAssignmentOfThrowable") // It is a value, with no stack trace.
  public static final CellError NO_VALUE = new CellError(CellError.Code.NOT_AVAILABLE, "");

  private ResultTable() {}

  /** The first cell of any result that tells of a failure. */
  public static Optional<CellError> firstFailure(Object[][] rows) {
    for (Object[] row : rows) {
      for (Object cell : row) {
        if (isFailure(cell)) {
          return Optional.of((CellError) cell);
        }
      }
    }
    return Optional.empty();
  }

  /** Whether a cell of any result tells of a failure. */
  @SuppressWarnings("ReferenceEquality")
  static boolean isFailure(Object cell) {
    return cell instanceof CellError && cell != NO_VALUE;
  }

  /** The header over the rows. A number that is not finite becomes an error. */
  static Object[][] of(List<String> columns, List<? extends List<?>> rows) {
    List<List<Object>> table = new ArrayList<>();
    table.add(List.copyOf(columns));
    for (List<?> row : rows) {
      List<Object> cells = new ArrayList<>();
      for (Object cell : row) {
        String column = columns.get(cells.size());
        cells.add(
            cell instanceof Number number
                ? Failures.attempt(() -> Failures.requireFinite(column, number.doubleValue()))
                : cell);
      }
      table.add(cells);
    }
    return Results.table(table);
  }
}
