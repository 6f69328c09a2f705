package org.contango.engine.claim;

import java.util.List;

/**
 * A contract as backward induction sees it: some states on each date, and a rule between dates. An
 * instance serves one thread.
 */
public interface Claim {
  /** What a claim is made from. It is a record, because it is part of a cache key. */
  interface Terms {
    Claim claim(Resolution resolution);
  }

  Timeline timeline();

  /** The states in which the holder can arrive at a date. After the last date they are worth 0. */
  int states(int date);

  /** Today's moves. */
  default List<Move> opening() {
    return List.of(Move.HOLD);
  }

  default String describe() {
    return timeline().last() + (timeline().last() == 1 ? " step" : " steps");
  }

  /** 1 where values grow with the underlying, -1 where they grow as it falls, else 0. */
  int growth();

  /** Whether values fall to 0 with the price that they grow with, and at least as fast. */
  default boolean vanishing() {
    return false;
  }

  /**
   * Whether a simulation should subtract a delta hedge as a control variate. It pays where large
   * volumes are held for long.
   */
  default boolean hedged() {
    return false;
  }

  /** The cost of settling one state, as a multiple of the cost of a step. */
  default double effort() {
    return 0;
  }
}
