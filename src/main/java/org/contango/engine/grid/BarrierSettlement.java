package org.contango.engine.grid;

import java.util.Arrays;
import org.contango.contract.Barrier;
import org.contango.contract.OptionType;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.Timeline;
import org.contango.math.polynomial.LagrangeStencil;

/**
 * Observes a barrier on a mesh. Nodes beside the barrier get quadrature weights in place of 0 or 1,
 * so that the next convolution keeps its order across the jump in value.
 */
record BarrierSettlement(BarrierClaim terms, Timeline timeline) implements Settlement {
  @Override
  public void settle(int date, DatePrices slice, double[][] next, double[][] values) {
    for (int regime = 0; regime < slice.mesh().regimes(); regime++) {
      observe(slice, date, regime, next[0], values[0]);
    }
  }

  private void observe(DatePrices slice, int date, int regime, double[] next, double[] values) {
    Barrier barrier = terms.barrier();
    OptionType type = terms.type();
    double strike = terms.strike();
    boolean expiry = date == timeline.last();
    boolean down = barrier.type().isDown();
    // At expiry a shift could pass a strike that is close to the barrier, and lose that payoff.
    double level = expiry || date == 0 ? barrier.level() : terms.level(regime, timeline.gap(date));
    double lowest = down ? Math.nextUp(level) : 0;
    double highest = down ? Double.POSITIVE_INFINITY : level;
    double[] alive = between(slice, lowest, highest);
    double hit = slice.discount() * terms.atHit();
    double forgone = expiry ? slice.discount() * (barrier.rebate() - terms.atHit()) : 0;
    int from = regime * slice.mesh().sheet();
    int to = from + slice.mesh().sheet();
    for (int line = from; line < to; line += alive.length) {
      for (int i = 0; i < alive.length; i++) {
        values[line + i] = hit + alive[i] * (next[line + i] - forgone - hit);
      }
    }
    if (expiry) {
      // One range, not a product of two, because the strike may be within a stencil of the barrier.
      double[] paying =
          type == OptionType.CALL
              ? between(slice, Math.max(lowest, strike), highest)
              : between(slice, lowest, Math.min(highest, strike));
      double scale = slice.discount() * type.sign();
      for (int node = from; node < to; node++) {
        values[node] += paying[node % paying.length] * scale * (slice.prices()[node] - strike);
      }
    }
  }

  /** Along one line, the weights that stand for the prices from the lowest up to the highest. */
  private static double[] between(DatePrices slice, double lowest, double highest) {
    double[] weights = new double[slice.mesh().along().count()];
    if (lowest < highest) {
      addBelow(slice, highest, 1, weights);
      addBelow(slice, lowest, -1, weights);
    }
    return weights;
  }

  private static void addBelow(DatePrices slice, double level, double sign, double[] weights) {
    int found = Arrays.binarySearch(slice.prices(), 0, weights.length, level);
    int cell = (found < 0 ? -found - 1 : found) - 1;
    for (int i = 0; i <= cell; i++) {
      weights[i] += sign;
    }
    if (!LagrangeStencil.fits(cell, weights.length)) {
      return;
    }
    double t = Math.log(level / slice.prices()[cell]) / slice.mesh().along().spacing();
    if (slice.mesh().rough()) {
      // The exact weights for a broken line through the nodes.
      weights[cell] -= sign * (1 - t) * (1 - t) / 2;
      weights[cell + 1] += sign * t * t / 2;
      return;
    }
    double[] cut = new double[LagrangeStencil.SIZE];
    new LagrangeStencil().cut(t, cut);
    for (int m = 0; m < LagrangeStencil.SIZE; m++) {
      weights[cell - LagrangeStencil.BEFORE + m] += sign * cut[m];
    }
  }
}
