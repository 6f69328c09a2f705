package org.contango.engine.claim;

/**
 * One choice on a date. It pays units * underlying + cash, and leads to a state of the next date.
 *
 * @param target that state, or {@link #ENDED}
 * @param share how far the move lands from the target towards the state after it
 */
public record Move(int target, double share, double units, double cash) {
  public static final int ENDED = -1;

  /** Pays nothing, and leads to the next date's only state. */
  static final Move HOLD = new Move(0, 0, 0, 0);

  /** What follows the move, given each next state's value. */
  public double after(double[][] next, int node) {
    if (target == ENDED) {
      return 0;
    }
    double value = next[target][node];
    return share == 0 ? value : value + share * (next[target + 1][node] - value);
  }

  public double pays(double price) {
    return units * price + cash;
  }
}
