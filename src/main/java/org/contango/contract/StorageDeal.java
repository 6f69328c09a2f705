package org.contango.contract;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.contango.contract.Volumes.Range;
import org.contango.math.Digits;
import org.contango.math.Require;

/**
 * A storage lease. Injecting q costs q ((1 + injection loss) spot + injection cost), and
 * withdrawing q earns q ((1 - withdrawal loss) spot - withdrawal cost). The gas and the fuel follow
 * the payments, and the costs are paid on the day.
 *
 * @param periods in order. The first also covers any earlier date.
 * @param inventory today's, which need not meet the bounds
 */
public record StorageDeal(
    List<Period> periods, Ratchets ratchets, double inventory, End end, Payments payments)
    implements VolumeDeal {

  /** The rate between two of the inventories for which it is listed. */
  public enum Ratchets {
    /** That of the level at or below the inventory. */
    STEP,
    /** Linear between the levels, and flat beyond them. */
    LINEAR
  }

  /**
   * The terms from one time, in years from today, until the next period's.
   *
   * @param bounds on the inventory after each date's decision
   * @param withdrawalLoss the fraction of a withdrawal that is burnt as fuel
   */
  public record Period(
      double from, Range bounds, Storage.Rates rates, Storage.Costs costs, double withdrawalLoss) {}

  /**
   * What is left after the last date.
   *
   * @param inventory exactly what must be left, or empty if any inventory may be
   * @param price what each unit left is worth on the last date
   */
  public record End(OptionalDouble inventory, double price) {
    public End {
      inventory.ifPresent(level -> Require.notNegative("final_inventory", level));
      Require.finite("final_price", price);
    }

    public static End exactly(double inventory) {
      return new End(OptionalDouble.of(inventory), 0);
    }

    public static End free(double price) {
      return new End(OptionalDouble.empty(), price);
    }
  }

  public StorageDeal {
    periods = List.copyOf(periods);
    Periods.requireOrder(starts(periods));
    Require.notNegative("inventory", inventory);
    Require.positive(
        "capacity", periods.stream().mapToDouble(own -> own.bounds().most()).max().orElseThrow());
    for (int i = 0; i < periods.size(); i++) {
      Period period = periods.get(i);
      Range bounds = period.bounds();
      String least = Periods.name("min_inventory", i, periods.size());
      Require.between("withdrawal_loss", period.withdrawalLoss(), 0, 1);
      if (Require.notNegative(least, bounds.least()) > Require.finite("capacity", bounds.most())) {
        throw Require.refusal(
            least, bounds.least(), "at most capacity, " + Digits.exact(bounds.most()));
      }
      double lowest = period.rates().inventories().get(0);
      if (ratchets == Ratchets.STEP && lowest > bounds.least()) {
        throw Require.refusal(
            "The first level in ratchet_inventory",
            lowest,
            "at most %s, %s, so that a rate applies"
                .formatted(least, Digits.exact(bounds.least())));
      }
    }
  }

  /** A store whose terms never change, and that is paid on the day. */
  public static StorageDeal of(Storage storage) {
    return new StorageDeal(
        List.of(new Period(0, storage.bounds(), storage.rates(), storage.costs(), 0)),
        Ratchets.STEP,
        storage.start(),
        End.exactly(storage.finalInventory()),
        Payments.ON_THE_DAY);
  }

  private static double[] starts(List<Period> periods) {
    return periods.stream().mapToDouble(Period::from).toArray();
  }

  /** Refuses an inventory, today or at the end, that is outside the first period's bounds. */
  public StorageDeal requireWithinBounds() {
    Range bounds = periods.get(0).bounds();
    Storage.requireWithin("inventory", inventory, bounds);
    end.inventory().ifPresent(level -> Storage.requireWithin("final_inventory", level, bounds));
    return this;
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
            && ratchets == Ratchets.STEP
            && only.withdrawalLoss() == 0
            && end.price() == 0
            && payments.equals(Payments.ON_THE_DAY)
            && holds(only.bounds(), inventory)
            && holds(only.bounds(), end.inventory().orElse(-1));
    return plain
        ? Optional.of(
            new Storage(
                only.bounds(), inventory, end.inventory().orElse(0), only.rates(), only.costs()))
        : Optional.empty();
  }

  private static boolean holds(Range bounds, double level) {
    return level >= bounds.least() && level <= bounds.most();
  }
}
