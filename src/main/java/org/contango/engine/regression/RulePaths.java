package org.contango.engine.regression;

import java.util.Arrays;
import org.contango.math.Interrupts;

/**
 * Follows the fitted rule on one block of paths, with each path's true inventory. On each step the
 * fitted value less its mean is taken off the cash. That hedge has mean 0, and removes nearly all
 * of the noise.
 */
final class RulePaths {
  /** One path in so many measures what interpolation loses, which triples that path's work. */
  static final int PROBED = 32;

  /** Each path's hedged cash. */
  final double[] values;

  /** By date, summed over the paths: the volume moved, and the level after it. */
  final double[] volumes;

  final double[] levels;

  /** By date, summed over the paths: the discounted payment for gas, over that date's forward. */
  final double[] deltas;

  /**
   * Summed over the dates and the probed paths: how much more a decision is worth from the true
   * level than from the nodes around it. Where it is worth less, as it can be under step ratchets,
   * the upper bound still holds.
   */
  double interpolationLoss;

  private final ValueFit fit;
  private final double[] level;
  private final double[] base;

  /** Each path's coefficients at the level that it holds, with which it hedges the next step. */
  private final double[][] held;

  /** The first list serves all paths but the probed ones, which each keep their latest. */
  private final Moves[] moves;

  private final int[] chosen;

  RulePaths(ValueFit fit, FactorPaths paths) {
    this.fit = fit;
    FactorDates dates = fit.dates();
    int count = paths.points().count;
    int size = fit.basis().size();
    values = new double[count];
    volumes = new double[dates.count()];
    levels = new double[dates.count()];
    deltas = new double[dates.count()];
    level = new double[count];
    base = new double[count];
    chosen = new int[count];
    held = new double[count][];
    Arrays.setAll(held, path -> fit.coefficients(0)[0].clone());
    moves = new Moves[2 + count / PROBED];
    Arrays.setAll(moves, index -> new Moves());
    FactorBasis.Evaluator evaluator = fit.basis().new Evaluator(count);
    double[][] means = new double[size][count];
    double[][] surprises = new double[size][count];
    double[] spots = new double[count];
    double[] column = new double[size];
    evaluator.means(0, paths.points(), means);
    for (int date = 0; date < dates.count(); date++) {
      Interrupts.check();
      paths.advance(date);
      evaluator.values(date, paths.points(), surprises);
      for (int i = 0; i < size; i++) {
        Rows.add(-1, means[i], surprises[i], count);
      }
      evaluator.means(date + 1, paths.points(), means);
      paths.points().spots(dates.get(date), spots);
      for (int path = 0; path < count; path++) {
        Rows.column(surprises, path, column);
        values[path] -= Rows.dot(held[path], column);
        Rows.column(means, path, column);
        decide(date, path, spots[path], column);
      }
    }
    Arrays.setAll(values, path -> values[path] + fit.nodes().endValueAt(level[path]));
  }

  private void decide(int date, int path, double spot, double[] means) {
    DealNodes nodes = fit.nodes();
    double[][] next = fit.coefficients(date + 1);
    boolean probed = path % PROBED == 0;
    Moves open = moves[probed ? 1 + path / PROBED : 0];
    double fromNodes =
        probed && date > 0
            ? open.overNodes(chosen[path], node -> value(date, node, spot, means))
            : 0;
    nodes.moves(date, level[path], base[path], open);
    int move = open.best(spot, next, means);
    if (probed && date > 0) {
      interpolationLoss += Math.max(open.value(move, spot, next, means) - fromNodes, 0);
    }
    if (probed) {
      interpolationLoss +=
          nodes.hiddenPeak(date, open.level(move), node -> Rows.dot(next[node], means));
    }
    chosen[path] = move;
    open.landing(move, next, held[path], means.length);
    double gas = open.gas(move) * spot;
    values[path] += gas + open.cash(move);
    deltas[date] += gas / fit.dates().get(date).forward();
    volumes[date] += open.volume(move);
    level[path] = open.level(move);
    levels[date] += level[path];
    base[path] = nodes.baseAfter(date, level[path], base[path]);
  }

  private double value(int date, int node, double spot, double[] means) {
    double[][] next = fit.coefficients(date + 1);
    fit.nodes().moves(date, node, moves[0]);
    return moves[0].value(moves[0].best(spot, next, means), spot, next, means);
  }
}
