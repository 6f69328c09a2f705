package org.contango.engine.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contango.math.Cores;
import org.contango.math.SampleMean;

/**
 * A growing sample of paths under one fitted rule, with foresight on the first of them. Blocks of
 * paths run on any core and are added up in order, so the cores change no result.
 */
final class RuleSample {
  /** The paths in a block. */
  static final int BLOCK = 256;

  /** The blocks whose results are held at once. */
  private static final int BATCH = 64;

  /** The most blocks that are solved with foresight. */
  static final int MAX_FORESIGHT = 8;

  private final ValueFit fit;
  private final long seed;
  private final SampleMean value = new SampleMean();
  private final SampleMean gap = new SampleMean();
  private final List<double[]> firstValues = new ArrayList<>();
  private final double[] volumes;
  private final double[] levels;
  private final double[] deltas;
  private double interpolationLoss;
  private int paths;
  private int foreseen;

  RuleSample(ValueFit fit, long seed) {
    this.fit = fit;
    this.seed = seed;
    volumes = new double[fit.dates().count()];
    levels = new double[volumes.length];
    deltas = new double[volumes.length];
  }

  /**
   * Grows to so many paths, and so many blocks of them with foresight. Only the last growth may end
   * in part of a block.
   */
  void grow(int wanted, int foresight) {
    int even = wanted + wanted % 2;
    while (paths < even || foreseen < foresight) {
      addBatch(Math.min(even - paths, BATCH * BLOCK), foresight - foreseen);
    }
  }

  private void addBatch(int count, int foresight) {
    RulePaths[] followed = new RulePaths[(count + BLOCK - 1) / BLOCK];
    double[][] best = new double[foresight][];
    Cores.each(
        foresight + followed.length,
        task -> {
          int block = task - foresight;
          if (block < 0) {
            best[task] = Foresight.values(fit, paths(foreseen + task, BLOCK));
          } else {
            int size = Math.min(BLOCK, count - block * BLOCK);
            followed[block] = new RulePaths(fit, paths(paths / BLOCK + block, size));
          }
        });
    Arrays.stream(followed).forEach(this::add);
    for (double[] block : best) {
      double[] own = firstValues.get(foreseen++);
      for (int path = 0; path < BLOCK; path += 2) {
        gap.add((block[path] + block[path + 1] - own[path] - own[path + 1]) / 2);
      }
    }
  }

  private FactorPaths paths(int block, int count) {
    return new FactorPaths(fit.dates(), count, seed, block);
  }

  /** An antithetic pair is one sample. */
  private void add(RulePaths block) {
    for (int path = 0; path < block.values.length; path += 2) {
      value.add((block.values[path] + block.values[path + 1]) / 2);
    }
    if (firstValues.size() < MAX_FORESIGHT) {
      firstValues.add(block.values);
    }
    Rows.add(1, block.volumes, volumes, volumes.length);
    Rows.add(1, block.levels, levels, levels.length);
    Rows.add(1, block.deltas, deltas, deltas.length);
    interpolationLoss += block.interpolationLoss;
    paths += block.values.length;
  }

  ValueFit fit() {
    return fit;
  }

  int paths() {
    return paths;
  }

  /** The blocks with foresight. */
  int foreseen() {
    return foreseen;
  }

  /** The rule's value, which is a lower bound. */
  SampleMean value() {
    return value;
  }

  /** What foresight adds to it. */
  SampleMean gap() {
    return gap;
  }

  /** About how much lower the fit is for interpolating between its levels. */
  double interpolationLoss() {
    return interpolationLoss * RulePaths.PROBED / paths;
  }

  double expectedVolume(int date) {
    return volumes[date] / paths;
  }

  /** After this date's decision. */
  double expectedLevel(int date) {
    return levels[date] / paths;
  }

  /** The rule is at an optimum, so it may be held while this date's forward moves. */
  double delta(int date) {
    return deltas[date] / paths;
  }
}
