package org.contango.engine.grid;

import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.ChoiceClaim;
import org.contango.engine.claim.Claim;

/** Applies a claim's rule on one date to values on a mesh. An instance serves one thread. */
interface Settlement {
  /**
   * Sets the value of each state on a date.
   *
   * @param next the expected value of each state of the next date
   */
  void settle(int date, DatePrices slice, double[][] next, double[][] values);

  static Settlement of(Claim claim) {
    if (claim instanceof BarrierClaim.Watch watch) {
      return new BarrierSettlement(watch.terms(), watch.timeline());
    }
    ChoiceClaim choices = (ChoiceClaim) claim;
    BestMove best = new BestMove();
    return (date, slice, next, values) -> {
      best.at(slice, next);
      for (int state = 0; state < choices.states(date); state++) {
        best.best(choices.moves(date, state), values[state]);
      }
    };
  }
}
