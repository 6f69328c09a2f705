package org.contango.engine.simulation;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.contango.engine.claim.ChoiceClaim;
import org.contango.engine.claim.Move;
import org.contango.math.Draws;
import org.contango.math.Interrupts;

/** A rule for choosing moves, fitted by least squares as Longstaff and Schwartz do. */
final class RegressionPolicy {
  /**
   * What is regressed is this share of a path's own later cash, and the rest its fitted value. That
   * takes out most of the noise which, over many dates, would make the rule act too early.
   */
  private static final double OWN_SHARE = 0.8;

  private final ChoiceClaim claim;
  private final int last;
  private final RegressionBasis[] bases;

  /** By date and next state: the coefficients of its value, in that date's money. */
  private final double[][][] coefficients;

  /** How many basis functions are active at a point. */
  private final int width;

  private final int[] which;
  private final double[] functions;
  private final double[] regressors;

  /** The training paths on one date, and the shocks of the step after it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Sample(
      float[] prices, float[][] regressors, float[] discounts, float[] shocks, byte[] regimes) {
    Sample(int paths, int regressors) {
      this(
          new float[paths],
          new float[regressors][paths],
          new float[paths],
          new float[paths],
          new byte[paths]);
    }
  }

  RegressionPolicy(ChoiceClaim claim, PathGenerator walk, int regimes, int paths, Draws draws) {
    this.claim = claim;
    regressors = new double[walk.regressors()];
    width = RegressionBasis.active(regressors.length);
    which = new int[width];
    functions = new double[width];
    last = claim.timeline().last();
    bases = new RegressionBasis[last + 1];
    coefficients = new double[last + 1][][];
    Sample[] samples = new Sample[last + 1];
    Arrays.setAll(samples, date -> new Sample(paths, regressors.length));
    for (int path = 0; path < paths; path++) {
      Interrupts.check();
      walk.restart();
      for (int date = 0; date <= last; date++) {
        if (date > 0) {
          walk.advance(date, draws);
          samples[date - 1].shocks()[path] = (float) walk.shock();
        }
        samples[date].prices()[path] = (float) walk.price();
        walk.regressors(regressors);
        for (int r = 0; r < regressors.length; r++) {
          samples[date].regressors()[r][path] = (float) regressors[r];
        }
        samples[date].discounts()[path] = (float) walk.discount();
        samples[date].regimes()[path] = (byte) walk.regime();
      }
    }
    double[][] next = new double[claim.states(last + 1)][paths];
    for (int date = last; date >= 0; date--) {
      bases[date] =
          new RegressionBasis(samples[date].prices(), samples[date].regressors(), regimes);
      next = rollBack(date, samples[date], next);
    }
  }

  /** Fits this date, and returns each state's hedged value on each path in today's money. */
  private double[][] rollBack(int date, Sample sample, double[][] next) {
    int paths = sample.prices().length;
    int[] active = new int[paths * width];
    double[] values = new double[paths * width];
    for (int path = 0; path < paths; path++) {
      for (int r = 0; r < regressors.length; r++) {
        regressors[r] = sample.regressors()[r][path];
      }
      bases[date].at(
          sample.prices()[path], regressors, sample.regimes()[path], active, values, path * width);
      bases[date].addHedge(sample.shocks()[path], active, values, path * width);
    }
    DecompositionSolver solver = normalEquations(bases[date], sample.shocks(), active, values);
    coefficients[date] = new double[next.length][];
    double[][] fitted = new double[next.length][paths];
    for (int state = 0; state < next.length; state++) {
      Interrupts.check();
      double[] moments = new double[bases[date].size()];
      for (int path = 0; path < paths; path++) {
        double target = next[state][path] / sample.discounts()[path];
        for (int k = path * width; k < (path + 1) * width; k++) {
          moments[active[k]] += values[k] * target;
        }
      }
      double[] solved = solver.solve(new ArrayRealVector(moments, false)).toArray();
      coefficients[date][state] = solved;
      for (int path = 0; path < paths; path++) {
        fitted[state][path] = bases[date].value(solved, active, values, path * width);
        next[state][path] -=
            sample.discounts()[path] * bases[date].hedge(solved, active, values, path * width);
      }
    }
    double[][] result = new double[claim.states(date)][];
    Arrays.setAll(result, state -> realised(claim.moves(date, state), sample, fitted, next));
    return result;
  }

  private static double[] realised(
      List<Move> moves, Sample sample, double[][] fitted, double[][] next) {
    float[] prices = sample.prices();
    double[] result = new double[prices.length];
    int[] chosen = new int[prices.length];
    Arrays.fill(result, Double.NEGATIVE_INFINITY);
    for (int index = 0; index < moves.size(); index++) {
      Move move = moves.get(index);
      double floor = floor(move, moves);
      for (int path = 0; path < result.length; path++) {
        double after = move.after(fitted, path);
        double value = move.pays(prices[path]) + (after > floor ? after : floor);
        if (value > result[path]) {
          result[path] = value;
          chosen[path] = index;
        }
      }
    }
    for (int path = 0; path < result.length; path++) {
      Move best = moves.get(chosen[path]);
      double discount = sample.discounts()[path];
      double own = discount * best.pays(prices[path]) + best.after(next, path);
      result[path] = OWN_SHARE * own + (1 - OWN_SHARE) * discount * result[path];
    }
    return result;
  }

  /** An option that may be ended is worth at least 0 to hold, whatever the fit says. */
  private static double floor(Move move, List<Move> moves) {
    boolean holding =
        move.target() != Move.ENDED && moves.get(moves.size() - 1).target() == Move.ENDED;
    return holding ? 0 : Double.NEGATIVE_INFINITY;
  }

  private DecompositionSolver normalEquations(
      RegressionBasis basis, float[] shocks, int[] active, double[] values) {
    int size = basis.size();
    double[][] products = new double[size][size];
    for (int offset = 0; offset < active.length; offset += width) {
      for (int j = offset; j < offset + width; j++) {
        for (int k = offset; k < offset + width; k++) {
          products[active[j]][active[k]] += values[j] * values[k];
        }
      }
    }
    double onePath = 0;
    for (float shock : shocks) {
      onePath += (double) shock * shock / shocks.length;
    }
    for (int i = 0; i < size; i++) {
      // A function that no path touches gets the coefficient 0, and a hedge that few do a small
      // one.
      products[i][i] += 1e-9 * (1 + products[i][i]) + (basis.hedges(i) ? onePath : 0);
    }
    return new LUDecomposition(MatrixUtils.createRealMatrix(products), 0).getSolver();
  }

  /** The move to make on the date that the walk has reached. */
  Move choose(int date, List<Move> moves, PathGenerator walk) {
    Move best = moves.get(0);
    double price = walk.price();
    walk.regressors(regressors);
    bases[date].at(price, regressors, walk.regime(), which, functions, 0);
    double most = Double.NEGATIVE_INFINITY;
    for (Move move : moves) {
      double value = move.pays(price) + Math.max(fitted(date, move), floor(move, moves));
      if (value > most) {
        most = value;
        best = move;
      }
    }
    return best;
  }

  /** Just after a choice that led to this state: what its value gains on a shock of 1. */
  double exposure(int date, int state) {
    bases[date].addHedge(1, which, functions, 0);
    return bases[date].hedge(coefficients[date][state], which, functions, 0);
  }

  private double fitted(int date, Move move) {
    if (move.target() == Move.ENDED) {
      return 0;
    }
    double value = bases[date].value(coefficients[date][move.target()], which, functions, 0);
    if (move.share() == 0) {
      return value;
    }
    double above = bases[date].value(coefficients[date][move.target() + 1], which, functions, 0);
    return value + move.share() * (above - value);
  }
}
