package org.contango.book.pricing;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.contango.exchange.ContractMonth;
import org.contango.math.DomainException;

/**
 * One month of a trade, or the whole of a swaption or a store, for a quantity of 1. Its
 * volatilities and fixings have been read, so it can be repriced quickly as its futures move.
 */
public final class Leg {
  private final Summary summary;
  private final List<ContractMonth> contracts;
  private final double[] prices;
  private final UnitValue unit;

  /**
   * What a leg is, for a person to check.
   *
   * @param end its expiry or payment
   * @param units such as the barrels in a lot
   * @param forward the price that its strike is set against; a store or a swing has none
   * @param discount today's value of 1 a unit, paid when the leg pays
   * @param volatility the one read from a smile; of its last contract, if it has several
   */
  public record Summary(
      String name,
      LocalDate end,
      double units,
      OptionalDouble forward,
      double discount,
      OptionalDouble volatility) {}

  /** Takes a leg's derivatives, in money. A contract may be given more than once. */
  public interface RiskSink {
    /** Vega is for a shift of 1 in the contract's smile. */
    void add(ContractMonth contract, double delta, double gamma, double vega);
  }

  Leg(Summary summary, List<ContractMonth> contracts, double[] prices, UnitValue unit) {
    this.summary = summary;
    this.contracts = contracts;
    this.prices = prices;
    this.unit = unit;
  }

  public Summary summary() {
    return summary;
  }

  /** The futures whose prices still move it. */
  public List<ContractMonth> contracts() {
    return contracts;
  }

  /** A copy of their prices. */
  public double[] prices() {
    return prices.clone();
  }

  /** Today's value, at the best accuracy. */
  public double value() {
    try {
      return summary.units * unit.mark(prices);
    } catch (DomainException e) {
      throw naming(summary.name, e);
    }
  }

  /** The value if the futures had these prices. Take a change from this at {@link #prices}. */
  public double value(double[] moved) {
    try {
      return summary.units * unit.value(moved);
    } catch (DomainException e) {
      throw naming(summary.name, e);
    }
  }

  /** The leg with this added to every volatility. */
  public Leg shifted(double shift) {
    try {
      return shift == 0 ? this : new Leg(summary, contracts, prices, unit.shifted(shift));
    } catch (DomainException e) {
      throw naming(summary.name, e);
    }
  }

  public void addRisk(RiskSink sink) {
    LegPartials partials = new LegPartials(prices.length);
    try {
      unit.differentiate(prices, partials);
    } catch (DomainException e) {
      throw naming(summary.name, e);
    }
    double units = summary.units;
    for (int i = 0; i < prices.length; i++) {
      sink.add(contracts.get(i), units * partials.deltas[i], units * partials.gammas[i], 0);
    }
    for (Map.Entry<ContractMonth, Double> vega : partials.vegas.entrySet()) {
      sink.add(vega.getKey(), 0, 0, units * vega.getValue());
    }
  }

  /** The failure, with the leg's name in front unless it has that already. */
  static DomainException naming(String name, DomainException failure) {
    String message = String.valueOf(failure.getMessage());
    return message.contains(name) ? failure : new DomainException(name + ": " + message);
  }
}
