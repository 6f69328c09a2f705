package org.contango.sheet.fit;

import java.util.List;
import java.util.Optional;
import org.contango.sheet.keys.Entry;

/**
 * The quotes of a calibration as a table, whether they were typed so or come from a market.
 *
 * @param cells the header, and the rows
 * @param contracts of a market, the contract of each row under the header; else empty
 * @param modelKeys what a market sets in the model
 * @param function the one that prices a market's quotes
 * @param figures what is to be said of how the quotes were chosen
 */
record QuoteSource(
    Object cells,
    List<String> contracts,
    List<Entry> modelKeys,
    Optional<String> function,
    FitFigures figures) {
  static QuoteSource typed(Object cells) {
    return new QuoteSource(cells, List.of(), List.of(), Optional.empty(), new FitFigures());
  }

  /** Such as "row 7" or "NGF21". */
  String place(int row) {
    return contracts.isEmpty() ? "row " + row : contracts.get(row - 2);
  }

  /** The same as a cell of a table. */
  Object identity(int row) {
    return contracts.isEmpty() ? (Object) (double) row : place(row);
  }

  String identityColumn() {
    return contracts.isEmpty() ? "row" : "contract";
  }
}
