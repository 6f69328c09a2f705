package org.contango.contract;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.contango.contract.Volumes.Range;
import org.contango.math.Digits;
import org.contango.math.Require;

/**
 * A swing contract. On each date the holder takes a volume q, and q (spot - strike) follows the
 * payments.
 *
 * @param periods in order. The first also covers any earlier date.
 * @param totals the bounds on the sum over the whole contract, past dates included
 */
public record SwingDeal(List<Period> periods, Totals totals, Taken taken, Payments payments)
    implements VolumeDeal {

  /** The total of a period that has no bounds of its own. */
  public static final Range ANY_TOTAL =
      new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * The terms from one time, in years from today, until the next period's.
   *
   * @param take the bounds on one date's q
   * @param total the bounds on the period's sum, either of which may be infinite
   */
  public record Period(double from, double strike, Range take, Range total) {}

  /**
   * The bounds on the contract's sum.
   *
   * @param absolute whether this sum, and each period's, is of |q| and not of q
   * @param penalty if present, the holder may end short and pays this a unit on the last date
   */
  public record Totals(Range range, boolean absolute, OptionalDouble penalty) {
    public Totals {
      Require.finite("min_total", range.least());
      requireOrder("min_total", "max_total", range);
      Require.finite("max_total", range.most());
      if (absolute && range.most() < 0) {
        throw Require.refusal("max_total", range.most(), "0 or more when count is absolute");
      }
      penalty.ifPresent(price -> Require.notNegative("penalty", price));
    }
  }

  /**
   * The volume taken before today's decision.
   *
   * @param period the part of it that was taken in the period of the first remaining date
   */
  public record Taken(double total, double period) {
    public static final Taken NOTHING = new Taken(0, 0);

    public Taken {
      Require.finite("taken", total);
      Require.finite("period_taken", period);
    }
  }

  public SwingDeal {
    periods = List.copyOf(periods);
    Periods.requireOrder(starts(periods));
    for (int i = 0; i < periods.size(); i++) {
      Period period = periods.get(i);
      Require.notNegative(Periods.name("strike", i, periods.size()), period.strike());
      Require.finite("min_take", period.take().least());
      Require.finite("max_take", period.take().most());
      requireOrder(Periods.name("min_take", i, periods.size()), "max_take", period.take());
      requireOrder(Periods.name("period_min", i, periods.size()), "period_max", period.total());
    }
    if (totals.absolute() || periods.stream().allMatch(period -> period.take().least() >= 0)) {
      Require.notNegative("taken", taken.total());
      if (Require.notNegative("period_taken", taken.period()) > taken.total()) {
        throw Require.refusal(
            "period_taken",
            taken.period(),
            "at most taken, " + Digits.exact(taken.total()) + ", which includes it");
      }
    }
  }

  /** A swing whose terms never change, that has not begun, and that is paid on the day. */
  public static SwingDeal of(Swing swing) {
    return new SwingDeal(
        List.of(new Period(0, swing.strike(), swing.take(), ANY_TOTAL)),
        new Totals(swing.total(), swing.absolute(), OptionalDouble.empty()),
        Taken.NOTHING,
        Payments.ON_THE_DAY);
  }

  private static void requireOrder(String least, String most, Range range) {
    if (!(range.least() <= range.most())) {
      throw Require.refusal(
          least, range.least(), "at most " + most + ", " + Digits.exact(range.most()));
    }
  }

  private static double[] starts(List<Period> periods) {
    return periods.stream().mapToDouble(Period::from).toArray();
  }

  /** The index of each date's period. */
  public int[] periodsOf(Timetable dates) {
    return Periods.ofTerms(dates, starts(periods));
  }

  @Override
  public Optional<Volumes> plain() {
    Period only = periods.get(0);
    boolean plain =
        periods.size() == 1
            && only.total().equals(ANY_TOTAL)
            && totals.penalty().isEmpty()
            && taken.total() == 0
            && payments.equals(Payments.ON_THE_DAY);
    return plain
        ? Optional.of(new Swing(only.strike(), only.take(), totals.range(), totals.absolute()))
        : Optional.empty();
  }
}
