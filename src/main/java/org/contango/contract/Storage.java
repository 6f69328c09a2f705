package org.contango.contract;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.stream.Collectors;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Require;

/**
 * A store that is filled and emptied at the spot price.
 *
 * @param bounds the least inventory and the capacity
 * @param start today's inventory
 * @param finalInventory what it must hold after the last date, exactly
 */
public record Storage(Range bounds, double start, double finalInventory, Rates rates, Costs costs)
    implements Volumes {

  /**
   * The most that can be moved on one date, as step functions of the inventory before the decision.
   *
   * @param inventories the level from which each rate applies
   * @param injection one rate for each of those levels, or one for all
   * @param withdrawal likewise
   */
  public record Rates(
      ImmutableDoubleArray inventories,
      ImmutableDoubleArray injection,
      ImmutableDoubleArray withdrawal) {

    public Rates {
      Require.between("The number of levels in ratchet_inventory", inventories.length(), 1, 100);
      Require.increasing("ratchet_inventory", inventories.toArray());
      requireRates("max_injection", injection, inventories.length());
      requireRates("max_withdrawal", withdrawal, inventories.length());
    }

    /** The same rates at every inventory. */
    public static Rates flat(double injection, double withdrawal) {
      return new Rates(
          ImmutableDoubleArray.of(0),
          ImmutableDoubleArray.of(injection),
          ImmutableDoubleArray.of(withdrawal));
    }

    private static void requireRates(String name, ImmutableDoubleArray rates, int levels) {
      if (rates.length() != 1 && rates.length() != levels) {
        throw new DomainException(
            "%s has %s values, but needs one, or one for each level in ratchet_inventory (%s)."
                .formatted(name, rates.length(), levels));
      }
      rates.forEach(rate -> Require.notNegative(name, rate));
    }

    private double at(ImmutableDoubleArray rates, double level) {
      int step = rates.length() - 1;
      while (step > 0 && level < inventories.get(step)) {
        step--;
      }
      return rates.get(step);
    }
  }

  /**
   * What moving one unit costs beside its price.
   *
   * @param injectionLoss the fraction bought on top of what is injected
   */
  public record Costs(double injection, double withdrawal, double injectionLoss) {
    public static final Costs NONE = new Costs(0, 0, 0);

    public Costs {
      Require.notNegative("injection_cost", injection);
      Require.notNegative("withdrawal_cost", withdrawal);
      Require.between("injection_loss", injectionLoss, 0, 1);
    }
  }

  public Storage {
    Require.positive("capacity", bounds.most());
    Require.notNegative("min_inventory", bounds.least());
    if (bounds.least() > bounds.most()) {
      throw Require.refusal(
          "min_inventory", bounds.least(), "at most capacity, " + Digits.exact(bounds.most()));
    }
    requireWithin("inventory", start, bounds);
    requireWithin("final_inventory", finalInventory, bounds);
    if (rates.inventories().get(0) > bounds.least()) {
      throw Require.refusal(
          "The first level in ratchet_inventory",
          rates.inventories().get(0),
          "at most min_inventory, " + Digits.exact(bounds.least()) + ", so that a rate applies");
    }
  }

  static void requireWithin(String name, double level, Range bounds) {
    if (!(level >= bounds.least() && level <= bounds.most())) {
      throw Require.refusal(
          name,
          level,
          "from min_inventory, %s, to capacity, %s"
              .formatted(Digits.exact(bounds.least()), Digits.exact(bounds.most())));
    }
  }

  @Override
  public Range end() {
    return new Range(finalInventory, finalInventory);
  }

  @Override
  public List<Leg> legs(double level) {
    return List.of(
        new Leg(new Range(-rates.at(rates.withdrawal(), level), 0), -1, costs.withdrawal()),
        new Leg(
            new Range(0, rates.at(rates.injection(), level)),
            -1 - costs.injectionLoss(),
            -costs.injection()));
  }

  @Override
  public ImmutableDoubleArray ratchets() {
    return ImmutableDoubleArray.copyOf(
        rates.inventories().stream()
            .filter(level -> level > bounds.least() && level <= bounds.most())
            .filter(level -> !legs(level).equals(legs(Math.nextDown(level)))));
  }

  @Override
  public boolean concave() {
    return ratchets().isEmpty();
  }

  @Override
  public double size() {
    return bounds.most();
  }

  @Override
  public String clash(int dates) {
    boolean filling = finalInventory > start;
    return ("final_inventory %s cannot be reached from inventory %s in the %s dates of exercises,"
            + " with %s %s.")
        .formatted(
            Digits.exact(finalInventory),
            Digits.exact(start),
            dates,
            filling ? "max_injection" : "max_withdrawal",
            (filling ? rates.injection() : rates.withdrawal())
                .stream().mapToObj(Digits::exact).collect(Collectors.joining(" ")));
  }
}
