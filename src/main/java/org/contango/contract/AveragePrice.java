package org.contango.contract;

import java.util.List;
import org.contango.math.DomainException;
import org.contango.math.Require;

/** An option on the mean of futures prices, each read at its fixing, paid at the last fixing. */
public record AveragePrice(OptionType type, double strike, List<Fixing> fixings) {
  private static final int MAX_FIXINGS = 2000;

  /**
   * One reading of a future.
   *
   * @param time in years from today; negative if it is past
   * @param price the future's price today, or the fixed price if the time is past. A fixed price
   *     may be negative, as WTI's once was.
   */
  public record Fixing(double time, double delivery, double price) {
    public Fixing {
      Require.finite("fixings", time);
      if (time >= 0) {
        Require.positive("futures", price);
        delivery = FuturesOption.requireAlive("future_maturities", delivery, "fixing", time);
      } else {
        Require.finite("futures", price);
      }
    }
  }

  public AveragePrice {
    Require.notNegative("strike", strike);
    fixings = requireCount(fixings);
    double last = fixings.stream().mapToDouble(Fixing::time).max().orElseThrow();
    if (last < 0) {
      throw Require.refusal(
          "The last of the fixings", last, "today or later: the option has expired");
    }
  }

  /** An immutable copy, unless there are none or too many. */
  static List<Fixing> requireCount(List<Fixing> fixings) {
    if (fixings.isEmpty() || fixings.size() > MAX_FIXINGS) {
      throw new DomainException(
          "fixings has %s times, but must have from 1 to %s."
              .formatted(fixings.size(), MAX_FIXINGS));
    }
    return List.copyOf(fixings);
  }

  /** The time of the last fixing. */
  public double payment() {
    return fixings.stream().mapToDouble(Fixing::time).max().orElseThrow();
  }
}
