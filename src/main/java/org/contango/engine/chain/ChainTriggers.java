package org.contango.engine.chain;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.contango.engine.volume.Intervals;
import org.contango.engine.volume.LevelGrid;
import org.contango.engine.volume.LevelNodes;
import org.contango.engine.volume.TriggerPrices;
import org.contango.engine.volume.VolumeProblem;
import org.contango.engine.volume.VolumeProblem.Stage;

/**
 * Each date's trigger prices, from the level expected before it. Those levels are known only after
 * a forward pass, so the triggers take one more backward pass, on a wide mesh.
 */
final class ChainTriggers {
  /** The nodes at each edge of the mesh, whose values feel the edge. */
  private static final int EDGE = 3;

  private final VolumeProblem problem;
  private final PriceChain chain;
  private final double[] levels;
  private final IntUnaryOperator regimes;
  private final OptionalDouble[] buyBelow;
  private final OptionalDouble[] sellAbove;

  /**
   * Does the work.
   *
   * @param expected the level before each date
   * @param regimes the regime to assume on each date
   */
  ChainTriggers(
      VolumeProblem problem,
      PriceChain chain,
      LevelGrid grid,
      int totals,
      double[] expected,
      IntUnaryOperator regimes) {
    this.problem = problem;
    this.chain = chain;
    this.regimes = regimes;
    levels = new double[problem.dates()];
    buyBelow = new OptionalDouble[levels.length];
    sellAbove = new OptionalDouble[levels.length];
    double[] starts = new double[problem.stages().size()];
    for (int index = 0; index < starts.length; index++) {
      Stage stage = problem.stages().get(index);
      starts[index] = problem.startsOf(index).nearest(expected[stage.first()]);
      List<Intervals> feasible = problem.feasible(index, starts[index]);
      for (int date = stage.first(); date < stage.end(); date++) {
        levels[date] = feasible.get(date - stage.first()).nearest(expected[date]);
      }
    }
    VolumeInduction.observe(problem, chain, grid, totals, starts, this::see);
  }

  private void see(int date, LevelNodes next, double[][] continuation) {
    PriceMesh mesh = chain.mesh(date);
    int regime = regimes.applyAsInt(date);
    DoubleUnaryOperator spot = factor -> chain.spot(date, factor);
    int sign = spot.applyAsDouble(mesh.at(0)) < spot.applyAsDouble(0) ? 1 : -1;
    double[] factors =
        IntStream.range(EDGE, mesh.count() - EDGE)
            .mapToDouble(node -> mesh.at(sign > 0 ? node : mesh.count() - 1 - node))
            .toArray();
    double[] weights = new double[mesh.count()];
    DoubleFunction<TriggerPrices.State> states =
        factor -> {
          Arrays.fill(weights, 0);
          int cell = mesh.spread(factor, 1, mesh.cell(factor), weights);
          double price = spot.applyAsDouble(factor);
          return new TriggerPrices.State(
              level -> {
                double sum = 0;
                for (int node = cell - 2; node <= cell + 3; node++) {
                  sum += weights[node] * continuation[regime * weights.length + node][level];
                }
                return sum;
              },
              leg -> chain.gain(date, regime, price, leg));
        };
    TriggerPrices prices = new TriggerPrices(problem, date, levels[date], next);
    buyBelow[date] = prices.buyBelow(factors, states, spot);
    sellAbove[date] = prices.sellAbove(factors, states, spot);
  }

  OptionalDouble buyBelow(int date) {
    return buyBelow[date];
  }

  OptionalDouble sellAbove(int date) {
    return sellAbove[date];
  }
}
