package org.contango.host.book;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.contango.sheet.book.BookTable;
import org.contango.sheet.book.BookTable.Kind;
import org.contango.sheet.book.BookTable.Line;

/**
 * One symbol's deltas by month, for a chart.
 *
 * @param firstLine the place of its first month among the table's lines
 */
record DeltaSeries(String symbol, int firstLine, List<String> contracts, List<Double> deltas) {

  /** Those of the whole book. A symbol whose figures are errors has none. */
  static List<DeltaSeries> of(BookTable hedge) {
    int name = hedge.labels() - 2;
    List<Line> lines = hedge.lines();
    // With groups, the whole book comes last, and so takes each symbol's place.
    Map<String, DeltaSeries> bySymbol = new LinkedHashMap<>();
    int first = 0;
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).kind() == Kind.TOTAL) {
        String label = lines.get(i).cells().get(name).toString();
        DeltaSeries series =
            new DeltaSeries(
                label.substring(0, label.indexOf(' ')),
                first,
                new ArrayList<>(),
                new ArrayList<>());
        for (Line line : lines.subList(first, i)) {
          if (line.cells().get(hedge.labels()) instanceof Double delta) {
            series.contracts.add(line.cells().get(name).toString());
            series.deltas.add(delta);
          }
        }
        bySymbol.remove(series.symbol);
        bySymbol.put(series.symbol, series);
        first = i + 1;
      }
    }
    return bySymbol.values().stream().filter(series -> !series.deltas.isEmpty()).toList();
  }

  String title() {
    return symbol + ": delta in lots";
  }
}
