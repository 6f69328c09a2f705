package org.contango.engine.grid;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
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
  public int states(int date) {
    return 1;
  }

  @Override
  public void settle(int date, int state, DatePrices slice, double[][] next, double[] values) {
    for (int regime = 0; regime < slice.mesh().regimes(); regime++) {
      observe(slice, date, regime, next[0], values);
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
    Range alive = Range.of(slice, lowest, highest);
    double hit = slice.discount() * terms.atHit();
    double forgone = expiry ? slice.discount() * (barrier.rebate() - terms.atHit()) : 0;
    int from = regime * slice.mesh().sheet();
    int to = from + slice.mesh().sheet();
    int count = slice.mesh().along().count();
    Arrays.fill(values, from, to, hit);
    for (int line = from; line < to; line += count) {
      for (int node = line + alive.low().below(); node < line + alive.high().below(); node++) {
        values[node] = next[node] - forgone;
      }
      alive.correct(line, node -> next[node] - forgone - hit, values);
    }
    if (expiry) {
      // One range, not a product of two, because the strike may be within a stencil of the barrier.
      Range paying =
          type == OptionType.CALL
              ? Range.of(slice, Math.max(lowest, strike), highest)
              : Range.of(slice, lowest, Math.min(highest, strike));
      IntToDoubleFunction payoff =
          node -> slice.discount() * type.sign() * (slice.prices()[node] - strike);
      for (int line = from; line < to; line += count) {
        for (int node = line + paying.low().below(); node < line + paying.high().below(); node++) {
          values[node] += payoff.applyAsDouble(node);
        }
        paying.correct(line, payoff, values);
      }
    }
  }

  /** The part of each line whose prices are between two levels. */
  private record Range(Edge low, Edge high) {
    static Range of(DatePrices slice, double lowest, double highest) {
      return lowest < highest
          ? new Range(Edge.at(slice, lowest), Edge.at(slice, highest))
          : new Range(Edge.plain(0), Edge.plain(0));
    }

    /** Corrects a line to which this has been added at each node within the range. */
    void correct(int line, IntToDoubleFunction added, double[] values) {
      high.correct(line, 1, added, values);
      low.correct(line, -1, added, values);
    }
  }

  /**
   * Where a level cuts each line.
   *
   * @param below the count of nodes below the level
   * @param weights what to add to their weights of 1 and the others' of 0, from the start on
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Edge(int below, int start, double[] weights) {
    static Edge plain(int below) {
      return new Edge(below, 0, new double[0]);
    }

    static Edge at(DatePrices slice, double level) {
      int count = slice.mesh().along().count();
      int found = Arrays.binarySearch(slice.prices(), 0, count, level);
      int cell = (found < 0 ? -found - 1 : found) - 1;
      if (!LagrangeStencil.fits(cell, count)) {
        return plain(cell + 1);
      }
      double t = Math.log(level / slice.prices()[cell]) / slice.mesh().along().spacing();
      if (slice.mesh().rough()) {
        // The exact weights for a broken line through the nodes.
        return new Edge(cell + 1, cell, new double[] {-(1 - t) * (1 - t) / 2, t * t / 2});
      }
      double[] cut = new double[LagrangeStencil.SIZE];
      new LagrangeStencil().cut(t, cut);
      return new Edge(cell + 1, cell - LagrangeStencil.BEFORE, cut);
    }

    void correct(int line, double sign, IntToDoubleFunction added, double[] values) {
      for (int m = 0, node = line + start; m < weights.length; m++, node++) {
        values[node] += sign * weights[m] * added.applyAsDouble(node);
      }
    }
  }
}
