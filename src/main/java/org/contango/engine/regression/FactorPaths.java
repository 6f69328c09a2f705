package org.contango.engine.regression;

import java.util.Arrays;
import org.contango.math.Draws;

/**
 * A block of exact paths that move from date to date together. Paths 2k and 2k + 1 are antithetic
 * in the diffusion. Each path draws its jumps from its own stream, so that a bumped input leaves
 * the other paths as they were.
 */
final class FactorPaths {
  private final FactorDates dates;
  private final Draws normals;
  private final Draws[] jumpDraws;
  private final double[] nextJump;
  private final double[][] noise;
  private final double[][] scratch;
  private final FactorPoints points;

  /** The paths are a function of the seed and the block's number. The count is even. */
  FactorPaths(FactorDates dates, int count, long seed, int block) {
    this.dates = dates;
    long stream = seed * 0x2545F4914F6CDD1DL + ((long) block << 20);
    normals = new Draws(stream);
    jumpDraws = new Draws[dates.jumps() ? count : 0];
    Arrays.setAll(jumpDraws, path -> new Draws(stream + 1 + path));
    nextJump = new double[jumpDraws.length];
    Arrays.setAll(nextJump, this::waitingTime);
    noise = new double[dates.size()][count];
    scratch = new double[dates.size()][count];
    points = new FactorPoints(dates.size(), count);
  }

  private double waitingTime(int path) {
    return jumpDraws[path].exponential() / dates.model().jumpRate();
  }

  /** The factors on the date reached. They are overwritten by the next step. */
  FactorPoints points() {
    return points;
  }

  /** Moves on to this date from the one before, or from today. */
  void advance(int date) {
    FactorDates.Step step = dates.get(date).step();
    for (double[] row : noise) {
      for (int path = 0; path < row.length; path += 2) {
        row[path] = normals.normal();
        row[path + 1] = -row[path];
      }
    }
    Rows.multiply(step.decay(), points.diffusion, scratch);
    Rows.multiply(step.root(), noise, points.diffusion);
    for (int k = 0; k < scratch.length; k++) {
      Rows.add(1, scratch[k], points.diffusion[k], points.count);
    }
    if (dates.jumps()) {
      Rows.multiply(step.decay(), points.jumps, scratch);
      for (int k = 0; k < scratch.length; k++) {
        System.arraycopy(scratch[k], 0, points.jumps[k], 0, points.count);
      }
      addJumps(dates.get(date).time());
    }
  }

  private void addJumps(double time) {
    for (int path = 0; path < nextJump.length; path++) {
      for (; nextJump[path] < time; nextJump[path] += waitingTime(path)) {
        double[] jump = new double[dates.size()];
        dates.model().addJump(time - nextJump[path], jumpDraws[path], jump);
        for (int k = 0; k < jump.length; k++) {
          points.jumps[k][path] += jump[k];
        }
      }
    }
  }
}
