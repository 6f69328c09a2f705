package org.contango.engine.claim;

import java.util.List;

/** A claim whose holder picks the best of some moves, in each state and on each date. */
public abstract class ChoiceClaim implements Claim {
  private final Timeline timeline;

  ChoiceClaim(Timeline timeline) {
    this.timeline = timeline;
  }

  /** At least one move. Moves that are best at neighbouring prices are neighbours in the list. */
  public abstract List<Move> moves(int date, int state);

  @Override
  public final Timeline timeline() {
    return timeline;
  }

  @Override
  public final List<Move> opening() {
    return moves(0, 0);
  }
}
