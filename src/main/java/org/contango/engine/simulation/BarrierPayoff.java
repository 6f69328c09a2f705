package org.contango.engine.simulation;

import org.contango.contract.Barrier;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.TimePartition;
import org.contango.engine.claim.Timeline;
import org.contango.math.Draws;

/** What a barrier option pays along simulated paths. */
record BarrierPayoff(BarrierClaim terms) {
  /**
   * The discounted cash of the knock-out or knock-in itself on one simulated path. Between the
   * dates of a barrier that is always watched, the diffusion is a Brownian bridge, whose chance of
   * a hit weighs what follows.
   */
  double follow(Timeline timeline, PathGenerator walk, Draws draws) {
    Barrier barrier = terms.barrier();
    boolean bridged = terms.dates() instanceof TimePartition;
    boolean out = barrier.type().knocksOut();
    walk.restart();
    double alive = 1;
    double total = 0;
    for (int date = 1; date <= timeline.last() && (alive > 0 || !out); date++) {
      double discount = walk.discount();
      walk.advance(date, draws);
      double hit = barrier.isHitAt(walk.price()) ? 1 : bridged ? crossing(walk.bridge()) : 0;
      total +=
          alive
              * hit
              * terms.atHit()
              * (bridged ? (discount + walk.discount()) / 2 : walk.discount());
      alive *= 1 - hit;
    }
    double left = alive * terms.atExpiry(walk.price());
    return total
        + walk.discount() * (out ? left : terms.type().payoff(walk.price(), terms.strike()) - left);
  }

  private double crossing(PathGenerator.Bridge bridge) {
    Barrier barrier = terms.barrier();
    double level = Math.log(barrier.level());
    double side = barrier.type().isDown() ? 1 : -1;
    double from = side * (bridge.from() - level);
    double to = side * (bridge.to() - level);
    return from <= 0 || to <= 0 ? 1 : Math.exp(-2 * from * to / bridge.variance());
  }
}
