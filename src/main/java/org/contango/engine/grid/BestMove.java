package org.contango.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contango.engine.claim.ChoiceClaim;
import org.contango.engine.claim.Move;
import org.contango.math.polynomial.LagrangeStencil;

/**
 * The best of several moves at each node, corrected wherever the best one changes. A plain maximum
 * would make the next convolution second order. With the corrections it is of order twelve, but the
 * values next to a kink are then only fit to be convolved.
 */
final class BestMove implements Settlement {
  private final ChoiceClaim claim;
  private final LagrangeStencil stencil = new LagrangeStencil();
  private final double[] lead = new double[LagrangeStencil.SIZE];
  private final double[] weights = new double[LagrangeStencil.SIZE];

  /** By move, what it pays and leads to at each node, in today's money. These are only read. */
  private double[][] worth = {};

  /** By move, an array to work that out in, where it is not simply a state's next values. */
  private double[][] spare = {};

  private final List<Kink> kinks = new ArrayList<>();

  BestMove(ChoiceClaim claim) {
    this.claim = claim;
  }

  @Override
  public int states(int date) {
    return claim.states(date);
  }

  @Override
  public void settle(int date, int state, DatePrices slice, double[][] next, double[] result) {
    List<Move> moves = claim.moves(date, state);
    if (worth.length < moves.size()) {
      worth = new double[moves.size()][];
      spare = new double[moves.size()][0];
    }
    for (int index = 0; index < moves.size(); index++) {
      worth[index] = worth(moves.get(index), index, slice, next);
    }
    if (moves.size() == 1) {
      System.arraycopy(worth[0], 0, result, 0, result.length);
      return;
    }
    for (int index = 1; index < moves.size(); index++) {
      larger(index == 1 ? worth[0] : result, worth[index], result);
    }
    if (!slice.mesh().rough()) {
      findKinks(result, slice.mesh().along().count());
      kinks.forEach(kink -> correct(kink, result));
    }
  }

  private double[] worth(Move move, int index, DatePrices slice, double[][] next) {
    double units = slice.discount() * move.units();
    double cash = slice.discount() * move.cash();
    boolean ended = move.target() == Move.ENDED;
    if (!ended && move.share() == 0 && units == 0 && cash == 0) {
      return next[move.target()];
    }
    double[] prices = slice.prices();
    if (spare[index].length != prices.length) {
      spare[index] = new double[prices.length];
    }
    double[] result = spare[index];
    if (ended) {
      for (int node = 0; node < result.length; node++) {
        result[node] = units * prices[node] + cash;
      }
      return result;
    }
    double share = move.share();
    double[] lower = next[move.target()];
    double[] upper = share == 0 ? lower : next[move.target() + 1];
    for (int node = 0; node < result.length; node++) {
      result[node] =
          lower[node] + share * (upper[node] - lower[node]) + (units * prices[node] + cash);
    }
    return result;
  }

  private static void larger(double[] one, double[] other, double[] result) {
    for (int node = 0; node < result.length; node++) {
      result[node] = Math.max(one[node], other[node]);
    }
  }

  /**
   * A move stays the best up to the first node where its worth is not the maximum. A line has so
   * many nodes.
   */
  private void findKinks(double[] best, int count) {
    kinks.clear();
    int node = 0;
    int left = bestAt(node, best);
    while (true) {
      int run = Arrays.mismatch(worth[left], node, best.length, best, node, best.length);
      if (run < 0) {
        return;
      }
      node += run;
      int right = bestAt(node, best);
      if (LagrangeStencil.fits((node - 1) % count, count)) {
        kinks.add(new Kink(node - 1 - LagrangeStencil.BEFORE, left, right, 0, 1));
      }
      left = right;
    }
  }

  private int bestAt(int node, double[] best) {
    int index = 0;
    while (Double.compare(worth[index][node], best[node]) != 0) {
      index++;
    }
    return index;
  }

  /** The best move changes from left to right between two fractions of the stencil's cell. */
  private record Kink(int start, int left, int right, double from, double to) {}

  private void correct(Kink kink, double[] result) {
    for (int m = 0; m < LagrangeStencil.SIZE; m++) {
      lead[m] = worth[kink.left()][kink.start() + m] - worth[kink.right()][kink.start() + m];
    }
    stencil.fit(lead, 0);
    double root = stencil.root(kink.from(), kink.to());
    int between = bestBetween(kink, root);
    if (between >= 0) {
      correct(new Kink(kink.start(), kink.left(), between, kink.from(), root), result);
      correct(new Kink(kink.start(), between, kink.right(), root, kink.to()), result);
      return;
    }
    stencil.cut(root, weights);
    for (int m = 0; m < LagrangeStencil.SIZE; m++) {
      result[kink.start() + m] += weights[m] * lead[m];
    }
  }

  /** A move that beats both where they cross, and so is best within the cell only; else -1. */
  private int bestBetween(Kink kink, double root) {
    int first = Math.min(kink.left(), kink.right()) + 1;
    int end = Math.max(kink.left(), kink.right());
    if (first == end) {
      return -1;
    }
    stencil.interpolation(root, weights);
    double most =
        Math.max(interpolated(kink.left(), kink.start()), interpolated(kink.right(), kink.start()));
    int best = -1;
    for (int index = first; index < end; index++) {
      double value = interpolated(index, kink.start());
      if (value > most) {
        most = value;
        best = index;
      }
    }
    return best;
  }

  private double interpolated(int move, int start) {
    double sum = 0;
    for (int m = 0; m < LagrangeStencil.SIZE; m++) {
      sum += weights[m] * worth[move][start + m];
    }
    return sum;
  }
}
