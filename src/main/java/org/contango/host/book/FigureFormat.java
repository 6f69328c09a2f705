package org.contango.host.book;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Set;
import org.contango.sheet.book.BookTable;

/** How a report shows a number. Each pattern means the same to Java and to a spreadsheet. */
enum FigureFormat {
  MONEY("#,##0"),
  LOTS("#,##0.00"),
  PRICE("#,##0.00##"),
  SHIFT("+0.0#%;-0.0#%"),
  /** Such as a trade's id. */
  AS_TYPED("0.##########");

  /** The columns of the detailed reports that hold money, volumes or counts. */
  private static final Set<Object> WHOLE_NUMBERS =
      Set.of(
          "units",
          "value",
          "points",
          "intrinsic",
          "extrinsic",
          "error",
          "intrinsic_volume",
          "expected_volume",
          "expected_inventory");

  private final String pattern;

  FigureFormat(String pattern) {
    this.pattern = pattern;
  }

  /** That of the numbers under this column's heading. */
  static FigureFormat of(Report report, BookTable table, int column) {
    int figure = column - table.labels();
    if (report == Report.HEDGE && figure >= -1 && figure <= 1) {
      return figure < 0 ? PRICE : LOTS;
    }
    if (report == Report.SCENARIOS && figure == -1) {
      return SHIFT;
    }
    if (figure < 0) {
      return AS_TYPED;
    }
    return report.isDetail() && !WHOLE_NUMBERS.contains(table.header().get(column)) ? PRICE : MONEY;
  }

  String inSheet() {
    return this == AS_TYPED ? "General" : this == SHIFT ? pattern + ";0.0%" : pattern;
  }

  /** What rounds to nothing has no sign. */
  String text(double number) {
    String text =
        new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT)).format(number);
    return text.matches("[+-][0.]+%?") ? text.substring(1) : text.replace('-', '\u2212');
  }
}
