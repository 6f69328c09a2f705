package org.contango.market;

import java.util.List;
import java.util.OptionalDouble;

/** A storage or swing deal's value, with its hedge and its operating plan date by date. */
public record VolumePlan(Valuation valuation, List<Row> rows) {
  public VolumePlan {
    rows = List.copyOf(rows);
  }

  /**
   * One decision date. Volumes exclude fuel, and what is bought or taken is positive.
   *
   * @param time in years from today
   * @param forward today's price for delivery then; the spot, if that is today
   * @param delta the derivative of the value in that forward
   * @param intrinsicVolume what the best plan on today's forwards moves
   * @param expectedInventory after the decision. For a swing, the total taken.
   * @param buyBelow the spot below which to inject (for a swing, to sell back), from the inventory
   *     expected before the decision. Empty where that move is forced or barred.
   * @param sellAbove likewise, the spot above which to withdraw, or to take more than the least
   */
  public record Row(
      double time,
      double forward,
      double delta,
      double intrinsicVolume,
      double expectedVolume,
      double expectedInventory,
      OptionalDouble buyBelow,
      OptionalDouble sellAbove) {}
}
