package org.contango.engine.claim;

import org.contango.contract.Barrier;
import org.contango.contract.OptionType;

/**
 * An option that dies at a barrier. For a knock-in this is what the plain option is worth beyond
 * it: the payoff less the rebate, if the barrier is never hit.
 */
public record BarrierClaim(OptionType type, double strike, Barrier barrier, DecisionDates dates)
    implements Claim.Terms {

  /** What is paid at the hit. */
  public double atHit() {
    return barrier.type().knocksOut() ? barrier.rebate() : 0;
  }

  @Override
  public Claim claim(Resolution resolution) {
    return new Watch(this, dates.timeline(resolution));
  }

  /** The barrier with the dates on which it is observed. */
  public record Watch(BarrierClaim terms, Timeline timeline) implements Claim {
    @Override
    public int states(int date) {
      return 1;
    }

    @Override
    public int growth() {
      return terms.type == OptionType.CALL && terms.barrier.type().isDown() ? 1 : 0;
    }

    @Override
    public boolean vanishing() {
      return terms.barrier.rebate() == 0;
    }
  }

  /** What is paid at expiry if the barrier was never hit. */
  public double atExpiry(double price) {
    return type.payoff(price, strike) - (barrier.rebate() - atHit());
  }
}
