package org.contango.engine.claim;

import java.util.List;

/**
 * The levels of a swing or a store before each decision and after the last, and the moves between
 * them. An implementation is part of a cache key, so it is equal to another of the same terms.
 */
public interface VolumeStates {
  /** The number of levels after so many decisions. */
  int count(int decisions);

  /** In the order of their exposure to the price, which is the order in which they are best. */
  List<Move> moves(int decisions, int state);
}
