package org.contango.engine.regression;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The moves that can be best from one level on one date, in a list that is used again and again.
 * Each pays gas * spot + cash, and lands on a weighted mean of a few of the next date's nodes.
 */
final class Moves {
  /** A move lands between two levels, in each of two layers. */
  private static final int MAX_NODES = 4;

  private int count;
  private double[] levels = new double[0];
  private double[] volumes = new double[0];
  private double[] gas = new double[0];
  private double[] cash = new double[0];
  private int[] sizes = new int[0];
  private int[] nodes = new int[0];
  private double[] weights = new double[0];

  void clear() {
    count = 0;
  }

  /** Starts a move to this level. Its nodes follow. */
  void add(double level, double volume, double units, double money) {
    if (count == levels.length) {
      int room = 2 * count + 16;
      levels = Arrays.copyOf(levels, room);
      volumes = Arrays.copyOf(volumes, room);
      gas = Arrays.copyOf(gas, room);
      cash = Arrays.copyOf(cash, room);
      sizes = Arrays.copyOf(sizes, room);
      nodes = Arrays.copyOf(nodes, MAX_NODES * room);
      weights = Arrays.copyOf(weights, MAX_NODES * room);
    }
    levels[count] = level;
    volumes[count] = volume;
    gas[count] = units;
    cash[count] = money;
    sizes[count++] = 0;
  }

  /** Adds a node to the latest move. */
  void landOn(int node, double weight) {
    if (weight > 0) {
      int place = MAX_NODES * (count - 1) + sizes[count - 1]++;
      nodes[place] = node;
      weights[place] = weight;
    }
  }

  int count() {
    return count;
  }

  /** The level after the move. */
  double level(int move) {
    return levels[move];
  }

  /** What is injected or taken. */
  double volume(int move) {
    return volumes[move];
  }

  /** The discounted multiple of the spot that the move earns. */
  double gas(int move) {
    return gas[move];
  }

  double cash(int move) {
    return cash[move];
  }

  /** The weighted mean of a quantity over the nodes that the move lands on. */
  double overNodes(int move, IntToDoubleFunction quantity) {
    double sum = 0;
    for (int place = MAX_NODES * move; place < MAX_NODES * move + sizes[move]; place++) {
      sum += weights[place] * quantity.applyAsDouble(nodes[place]);
    }
    return sum;
  }

  /**
   * What the move pays at this spot, plus the fit where it lands at these means of the functions.
   */
  double value(int move, double spot, double[][] coefficients, double[] means) {
    double sum = gas[move] * spot + cash[move];
    for (int place = MAX_NODES * move; place < MAX_NODES * move + sizes[move]; place++) {
      sum += weights[place] * Rows.dot(coefficients[nodes[place]], means);
    }
    return sum;
  }

  /** Sets the result to the weighted mean of the rows of the nodes that the move lands on. */
  void landing(int move, double[][] rows, double[] result, int length) {
    Arrays.fill(result, 0, length, 0);
    for (int place = MAX_NODES * move; place < MAX_NODES * move + sizes[move]; place++) {
      Rows.add(weights[place], rows[nodes[place]], result, length);
    }
  }

  /** The first of the moves that is worth most at this spot, and these means of the functions. */
  int best(double spot, double[][] coefficients, double[] means) {
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int move = 0; count > 1 && move < count; move++) {
      double value = value(move, spot, coefficients, means);
      if (value > most) {
        most = value;
        best = move;
      }
    }
    return best;
  }

  /**
   * Sets the result to the best move's value at each of many points.
   *
   * @param next a row for each of the next date's nodes, with its value at each point
   */
  void bestValues(double[] spots, double[][] next, double[] scratch, double[] result) {
    Arrays.fill(result, Double.NEGATIVE_INFINITY);
    for (int move = 0; move < count; move++) {
      double[] landed = next[nodes[MAX_NODES * move]];
      if (sizes[move] > 1) {
        landing(move, next, scratch, scratch.length);
        landed = scratch;
      }
      raise(gas[move], cash[move], spots, landed, result);
    }
  }

  private static void raise(
      double units, double money, double[] spots, double[] next, double[] best) {
    for (int point = 0; point < best.length; point++) {
      best[point] = Math.max(best[point], units * spots[point] + money + next[point]);
    }
  }
}
