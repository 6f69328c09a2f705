package org.contango.book;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.contango.exchange.ContractMonth;

/** The risk of some trades by contract month. Hedges add up. Immutable. */
public final class HedgeLadder {
  private final NavigableMap<ContractMonth, Exposure> exposures;

  /**
   * The risk to one contract.
   *
   * @param delta the derivative of the value in its price, in lots, with volatilities held
   * @param gamma that of the delta, as all the futures of its symbol rise together
   * @param vega money for a rise of its smile by one point
   */
  public record Exposure(double delta, double gamma, double vega) {
    public static final Exposure NONE = new Exposure(0, 0, 0);

    public Exposure plus(Exposure other) {
      return new Exposure(delta + other.delta, gamma + other.gamma, vega + other.vega);
    }
  }

  /** Adds up hedges. */
  public static final class Sum {
    private final NavigableMap<ContractMonth, Exposure> exposures = new TreeMap<>();

    public void add(HedgeLadder hedge) {
      hedge.exposures.forEach(this::add);
    }

    void add(ContractMonth contract, Exposure exposure) {
      exposures.merge(contract, exposure, Exposure::plus);
    }

    public HedgeLadder total() {
      return new HedgeLadder(exposures);
    }
  }

  private HedgeLadder(NavigableMap<ContractMonth, Exposure> exposures) {
    this.exposures = Collections.unmodifiableNavigableMap(new TreeMap<>(exposures));
  }

  /** By symbol, and then by month. */
  public NavigableMap<ContractMonth, Exposure> byContract() {
    return exposures;
  }

  /** The sum over one symbol's months. */
  public Exposure total(String symbol) {
    Exposure sum = Exposure.NONE;
    for (Map.Entry<ContractMonth, Exposure> entry : exposures.entrySet()) {
      sum = entry.getKey().symbol().equals(symbol) ? sum.plus(entry.getValue()) : sum;
    }
    return sum;
  }
}
