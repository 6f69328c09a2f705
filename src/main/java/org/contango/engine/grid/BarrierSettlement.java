package org.contango.engine.grid;

import java.util.Arrays;
import org.contango.contract.Barrier;
import org.contango.contract.OptionType;
import org.contango.engine.claim.BarrierClaim;
import org.contango.math.polynomial.LagrangeStencil;

/**
 * Observes a barrier on a mesh. Nodes beside the barrier get quadrature weights in place of 0 or 1,
 * so that the next convolution keeps its order across the jump in value.
 *
 * @param expiry the number of the last date
 */
record BarrierSettlement(BarrierClaim terms, int expiry) implements Settlement {
  @Override
  public void settle(int date, DatePrices slice, double[][] next, double[][] values) {
    observe(slice, date == expiry, next[0], values[0]);
  }

  private void observe(DatePrices slice, boolean expiry, double[] next, double[] values) {
    Barrier barrier = terms.barrier();
    OptionType type = terms.type();
    double strike = terms.strike();
    boolean down = barrier.type().isDown();
    double edge = down ? Math.nextUp(barrier.level()) : barrier.level();
    double lowest = down ? edge : 0;
    double highest = down ? Double.POSITIVE_INFINITY : edge;
    double[] alive = between(slice, lowest, highest);
    double hit = slice.discount() * terms.atHit();
    double forgone = expiry ? slice.discount() * (barrier.rebate() - terms.atHit()) : 0;
    for (int line = 0; line < values.length; line += alive.length) {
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
      for (int node = 0; node < values.length; node++) {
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
