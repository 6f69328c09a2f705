package org.contango.engine.regression;

import java.util.Arrays;
import org.contango.math.Cores;
import org.contango.math.linear.Cholesky;

/**
 * Each node's value before each date's decision, as a sum of that date's {@link FactorBasis}. It is
 * fitted backwards, and the value of waiting is the exact mean of the next date's fit, so no path
 * is drawn. The points are split into blocks, whose sums are added in a fixed order.
 */
final class ValueFit {
  /** The points in a block. Fewer make the vectorised loops too short. */
  static final int BLOCK = 256;

  /** The nodes whose values are held at once, so that they stay in the processor's cache. */
  private static final int CHUNK = 256;

  /** Keeps functions that are nearly alike at the points from cancelling with huge weights. */
  private static final double RIDGE = 1e-6;

  private final FactorDates dates;
  private final FactorBasis basis;
  private final DealNodes nodes;

  /** By date, node and function. The date after the last has the value of what is left. */
  private final double[][][] coefficients;

  ValueFit(FactorDates dates, FactorBasis basis, DealNodes nodes, int blockCount) {
    this.dates = dates;
    this.basis = basis;
    this.nodes = nodes;
    int end = dates.count();
    coefficients = new double[end + 1][][];
    coefficients[end] = new double[nodes.count(end)][basis.size()];
    for (int node = 0; node < nodes.count(end); node++) {
      coefficients[end][node][0] = nodes.endValue(node);
    }
    Block[] blocks = new Block[blockCount];
    JumpPool pool = dates.jumps() ? new JumpPool(dates) : null;
    Arrays.setAll(blocks, block -> new Block(new FitPoints(dates, pool, basis, BLOCK, block)));
    for (int date = end - 1; date >= 0; date--) {
      int today = date;
      Cores.each(blockCount, block -> blocks[block].sum(today));
      coefficients[date] = solve(blocks, nodes.count(date));
    }
  }

  FactorDates dates() {
    return dates;
  }

  FactorBasis basis() {
    return basis;
  }

  DealNodes nodes() {
    return nodes;
  }

  /** A row for each node before this date's decision. The caller must not change them. */
  double[][] coefficients(int date) {
    return coefficients[date];
  }

  /** Solves the normal equations for all nodes at once. */
  private double[][] solve(Block[] blocks, int count) {
    int size = basis.size();
    double[][] gram = blocks[0].gram;
    double[][] moments = blocks[0].moments;
    for (int i = 0; i < size; i++) {
      for (int block = 1; block < blocks.length; block++) {
        Rows.add(1, blocks[block].gram[i], gram[i], i + 1);
        Rows.add(1, blocks[block].moments[i], moments[i], count);
      }
      gram[i][i] *= i == 0 ? 1 : 1 + RIDGE;
    }
    Cholesky.factor(gram);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        Rows.add(-gram[i][j], moments[j], moments[i], count);
      }
      divide(moments[i], gram[i][i], count);
    }
    for (int i = size - 1; i >= 0; i--) {
      for (int j = i + 1; j < size; j++) {
        Rows.add(-gram[j][i], moments[j], moments[i], count);
      }
      divide(moments[i], gram[i][i], count);
    }
    double[][] solved = new double[count][size];
    Rows.transpose(moments, size, solved);
    return solved;
  }

  /** A function that the earlier ones already span has the pivot 0, and gets no weight. */
  private static void divide(double[] row, double pivot, int count) {
    double factor = pivot == 0 ? 0 : 1 / pivot;
    for (int i = 0; i < count; i++) {
      row[i] *= factor;
    }
  }

  /** One block's share of the normal equations. */
  private final class Block {
    final double[][] gram = new double[basis.size()][basis.size()];
    final double[][] moments = new double[basis.size()][nodes.widest()];
    private final FitPoints points;
    private final FactorBasis.Evaluator evaluator = basis.new Evaluator(BLOCK);
    private final Moves moves = new Moves();
    private final double[][] functions = new double[basis.size()][BLOCK];
    private final double[][] waiting = new double[nodes.widest()][BLOCK];
    private final double[][] values = new double[CHUNK][BLOCK];
    private final double[][] byPoint = new double[BLOCK][Math.max(CHUNK, basis.size())];
    private final double[] spots = new double[BLOCK];
    private final double[] scratch = new double[Math.max(BLOCK, CHUNK)];

    Block(FitPoints points) {
      this.points = points;
    }

    void sum(int date) {
      points.moveTo(date);
      points.points.spots(dates.get(date), spots);
      evaluator.means(date + 1, points.points, functions);
      for (int node = 0; node < nodes.count(date + 1); node++) {
        Rows.combine(coefficients[date + 1][node], functions, waiting[node], BLOCK);
      }
      evaluator.values(date, points.points, functions);
      Rows.transpose(functions, functions.length, byPoint);
      for (int i = 0; i < functions.length; i++) {
        Rows.product(functions[i], points.weights, functions[i]);
        Rows.combine(functions[i], byPoint, gram[i], i + 1);
      }
      int count = nodes.count(date);
      int chunks = (count + CHUNK - 1) / CHUNK;
      for (int chunk = 0; chunk < chunks; chunk++) {
        int from = chunk * count / chunks;
        sumMoments(date, from, (chunk + 1) * count / chunks - from);
      }
    }

    private void sumMoments(int date, int from, int length) {
      for (int offset = 0; offset < length; offset++) {
        nodes.moves(date, from + offset, moves);
        moves.bestValues(spots, waiting, scratch, values[offset]);
      }
      Rows.transpose(values, length, byPoint);
      for (int i = 0; i < functions.length; i++) {
        Rows.combine(functions[i], byPoint, scratch, length);
        System.arraycopy(scratch, 0, moments[i], from, length);
      }
    }
  }
}
