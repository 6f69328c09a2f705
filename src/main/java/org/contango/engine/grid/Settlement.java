package org.contango.engine.grid;

import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.ChoiceClaim;
import org.contango.engine.claim.Claim;

/** Applies a claim's rule on one date to values on a mesh. An instance serves one thread. */
interface Settlement {
  /** How many states a date has. */
  int states(int date);

  /**
   * Sets the value of one state on a date.
   *
   * @param next the expected value of each state of the next date
   */
  void settle(int date, int state, DatePrices slice, double[][] next, double[] values);

  /** The same for each state. */
  default void settle(int date, DatePrices slice, double[][] next, double[][] values) {
    for (int state = 0; state < states(date); state++) {
      settle(date, state, slice, next, values[state]);
    }
  }

  static Settlement of(Claim claim) {
    return claim instanceof BarrierClaim.Watch watch
        ? new BarrierSettlement(watch.terms(), watch.timeline())
        : new BestMove((ChoiceClaim) claim);
  }
}
