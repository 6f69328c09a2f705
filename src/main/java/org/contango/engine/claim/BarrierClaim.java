package org.contango.engine.claim;

import com.google.common.primitives.ImmutableDoubleArray;
import org.contango.contract.Barrier;
import org.contango.contract.OptionType;

/**
 * An option that dies at a barrier. For a knock-in this is what the plain option is worth beyond
 * it: the payoff less the rebate, if the barrier is never hit.
 *
 * @param volatilities for dates that stand in for continuous time, the diffusion of the log price
 *     in each regime, for Broadie, Glasserman and Kou's continuity correction; else none
 */
public record BarrierClaim(
    OptionType type,
    double strike,
    Barrier barrier,
    DecisionDates dates,
    ImmutableDoubleArray volatilities)
    implements Claim.Terms {

  /**
   * -zeta(1/2) / sqrt(2 pi): the mean overshoot of a Gaussian random walk, in its own deviations.
   */
  private static final double OVERSHOOT = 0.5825971579390106;

  /** With no continuity correction. */
  public BarrierClaim(OptionType type, double strike, Barrier barrier, DecisionDates dates) {
    this(type, strike, barrier, dates, ImmutableDoubleArray.of());
  }

  /**
   * The level to observe after a step of this length. Moved towards the spot by the mean overshoot,
   * it is hit about as often as the true one is in continuous time.
   */
  public double level(int regime, double step) {
    if (volatilities.isEmpty()) {
      return barrier.level();
    }
    double shift = OVERSHOOT * volatilities.get(regime) * Math.sqrt(step);
    return barrier.level() * Math.exp(barrier.type().isDown() ? shift : -shift);
  }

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
