package org.contango.estimation;

import com.google.common.collect.ImmutableSortedMap;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** One commodity's futures curve on each of some dates. */
public final class FuturesHistory {
  private final NavigableMap<LocalDate, List<FuturePrice>> curves;

  /** A contract's price. One that is not above 0 keeps its place in the curve, but is not used. */
  public record FuturePrice(YearMonth delivery, LocalDate lastTrade, double price) {}

  /** A price dated after its contract's last trade is not used. */
  public FuturesHistory(Map<LocalDate, List<FuturePrice>> curves) {
    var sorted = ImmutableSortedMap.<LocalDate, List<FuturePrice>>naturalOrder();
    curves.forEach(
        (date, curve) -> {
          List<FuturePrice> trading =
              curve.stream()
                  .filter(future -> !future.lastTrade().isBefore(date))
                  .sorted(Comparator.comparing(FuturePrice::lastTrade))
                  .toList();
          if (trading.stream().anyMatch(future -> future.price() > 0)) {
            sorted.put(date, trading);
          }
        });
    this.curves = sorted.buildOrThrow();
  }

  /** The dates that have a usable price. */
  public List<LocalDate> dates() {
    return List.copyOf(curves.keySet());
  }

  /** Those of the date's nearest contracts whose prices are above 0, the nearest first. */
  public List<FuturePrice> nearest(LocalDate date, int contracts) {
    return curves.getOrDefault(date, List.of()).stream()
        .limit(contracts)
        .filter(future -> future.price() > 0)
        .toList();
  }
}
