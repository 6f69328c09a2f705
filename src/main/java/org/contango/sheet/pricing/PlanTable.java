package org.contango.sheet.pricing;

import java.util.List;
import java.util.OptionalDouble;
import org.contango.market.VolumePlan;
import org.contango.sheet.ValuationDate;

/** The cells of output=plan. */
public final class PlanTable {
  public static final List<String> COLUMNS =
      List.of(
          "date",
          "forward",
          "intrinsic_volume",
          "expected_volume",
          "expected_inventory",
          "buy_below",
          "sell_above");

  private PlanTable() {}

  /** A row for each date, without the header. */
  public static List<List<Object>> rows(VolumePlan plan, ValuationDate calendar) {
    return plan.rows().stream()
        .map(
            row ->
                List.of(
                    calendar.shown(row.time()),
                    row.forward(),
                    row.intrinsicVolume(),
                    row.expectedVolume(),
                    row.expectedInventory(),
                    cell(row.buyBelow()),
                    cell(row.sellAbove())))
        .toList();
  }

  private static Object cell(OptionalDouble price) {
    return price.isPresent() ? price.getAsDouble() : ResultTable.NO_VALUE;
  }
}
