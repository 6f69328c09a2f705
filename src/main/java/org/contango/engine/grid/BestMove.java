package org.contango.engine.grid;

import java.util.Arrays;
import java.util.List;
import org.contango.engine.claim.Move;
import org.contango.engine.mesh.Mesh;
import org.contango.math.polynomial.LagrangeStencil;

/**
 * The best of several moves at each node, corrected wherever the best one changes. A plain maximum
 * would make the next convolution second order. With the corrections it is of order twelve, but the
 * values next to a kink are then only fit to be convolved.
 */
final class BestMove {
  private final LagrangeStencil stencil = new LagrangeStencil();
  private final double[] lead = new double[LagrangeStencil.SIZE];
  private final double[] weights = new double[LagrangeStencil.SIZE];
  private DatePrices slice = new DatePrices(Mesh.POINT, new double[1], 1);
  private double[][] next = {};
  private int[] chosen = {};
  private double[] blend = {};

  /** Moves on to a date, whose moves lead to these values. */
  void at(DatePrices market, double[][] nextValues) {
    slice = market;
    next = nextValues;
    if (chosen.length != market.mesh().nodes()) {
      chosen = new int[market.mesh().nodes()];
      blend = new double[chosen.length];
    }
  }

  void best(List<Move> moves, double[] result) {
    Move first = moves.get(0);
    double[] after = after(first);
    double[] prices = slice.prices();
    double units = slice.discount() * first.units();
    double cash = slice.discount() * first.cash();
    for (int node = 0; node < chosen.length; node++) {
      result[node] = after[node] + (units * prices[node] + cash);
    }
    if (moves.size() == 1) {
      return;
    }
    Arrays.fill(chosen, 0);
    for (int index = 1; index < moves.size(); index++) {
      offer(moves.get(index), index, result);
    }
    if (!slice.mesh().rough()) {
      correctAll(moves, result);
    }
  }

  /**
   * What follows a move at each node. The array is only to be read, and only until the next call.
   */
  private double[] after(Move move) {
    if (move.target() != Move.ENDED && move.share() == 0) {
      return next[move.target()];
    }
    if (move.target() == Move.ENDED) {
      Arrays.fill(blend, 0);
      return blend;
    }
    double[] lower = next[move.target()];
    double[] upper = next[move.target() + 1];
    double[] result = blend;
    double share = move.share();
    for (int node = 0; node < result.length; node++) {
      result[node] = lower[node] + share * (upper[node] - lower[node]);
    }
    return result;
  }

  private void offer(Move move, int index, double[] best) {
    double[] after = after(move);
    double[] prices = slice.prices();
    double units = slice.discount() * move.units();
    double cash = slice.discount() * move.cash();
    for (int node = 0; node < chosen.length; node++) {
      double value = after[node] + (units * prices[node] + cash);
      if (value > best[node]) {
        best[node] = value;
        chosen[node] = index;
      }
    }
  }

  private void correctAll(List<Move> moves, double[] result) {
    int count = slice.mesh().along().count();
    int end = chosen.length;
    for (int node = 0; node < end - 1; node++) {
      int run = Arrays.mismatch(chosen, node, end - 1, chosen, node + 1, end);
      if (run < 0) {
        return;
      }
      node += run;
      if (LagrangeStencil.fits(node % count, count)) {
        correct(
            moves,
            new Kink(node - LagrangeStencil.BEFORE, chosen[node], chosen[node + 1], 0, 1),
            result);
      }
    }
  }

  /** The best move changes from left to right between two fractions of the stencil's cell. */
  private record Kink(int start, int left, int right, double from, double to) {}

  private void correct(List<Move> moves, Kink kink, double[] result) {
    Move left = moves.get(kink.left());
    Move right = moves.get(kink.right());
    for (int m = 0; m < LagrangeStencil.SIZE; m++) {
      int node = kink.start() + m;
      lead[m] = value(left, node) - value(right, node);
    }
    stencil.fit(lead, 0);
    double root = stencil.root(kink.from(), kink.to());
    int between = bestBetween(moves, kink, root);
    if (between >= 0) {
      correct(moves, new Kink(kink.start(), kink.left(), between, kink.from(), root), result);
      correct(moves, new Kink(kink.start(), between, kink.right(), root, kink.to()), result);
      return;
    }
    stencil.cut(root, weights);
    for (int m = 0; m < LagrangeStencil.SIZE; m++) {
      result[kink.start() + m] += weights[m] * lead[m];
    }
  }

  /** A move that beats both where they cross, and so is best within the cell only; else -1. */
  private int bestBetween(List<Move> moves, Kink kink, double root) {
    int first = Math.min(kink.left(), kink.right()) + 1;
    int end = Math.max(kink.left(), kink.right());
    if (first == end) {
      return -1;
    }
    stencil.interpolation(root, weights);
    double most =
        Math.max(
            interpolated(moves.get(kink.left()), kink.start()),
            interpolated(moves.get(kink.right()), kink.start()));
    int best = -1;
    for (int index = first; index < end; index++) {
      double value = interpolated(moves.get(index), kink.start());
      if (value > most) {
        most = value;
        best = index;
      }
    }
    return best;
  }

  /** What a move pays and leads to at one node, in today's money. */
  private double value(Move move, int node) {
    return move.after(next, node) + slice.discount() * move.pays(slice.prices()[node]);
  }

  private double interpolated(Move move, int start) {
    double sum = 0;
    for (int m = 0; m < LagrangeStencil.SIZE; m++) {
      sum += weights[m] * value(move, start + m);
    }
    return sum;
  }
}
