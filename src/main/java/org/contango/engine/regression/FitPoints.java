package org.contango.engine.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.HaltonSequenceGenerator;
import org.apache.commons.math3.special.Erf;
import org.contango.math.Draws;
import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One block of the points at which each date's values are fitted. They reach further than the
 * factors' own law, since a fit is poor beyond its points, and are weighted back to that law.
 *
 * <p>The diffusion's are antithetic Halton points, spread wider than the normal law. The jumps' are
 * drawn from their law, and two in three then get one or two more from the {@link JumpPool}. By
 * Mecke's formula, adding a jump with the density p multiplies a point's likelihood by the sum,
 * over all its jumps, of p over the model's intensity, and adding two by that over its ordered
 * pairs.
 */
final class FitPoints {

  /** The most that Halton's sequence has, which is also the most that a model has. */
  private static final int MAX_AXES = 40;

  private final FactorDates dates;
  private final int block;
  private final double[][] normals;
  private final double[] normalWeights;
  private final List<List<Jump>> histories = new ArrayList<>();
  private final @Nullable JumpPool pool;
  final FactorPoints points;
  final double[] weights;

  /**
   * What a point's jumps up to this age add up to, and the sum of their likelihoods and of its
   * squares.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Jump(double age, double[] sum, double likelihood, double squares) {}

  FitPoints(FactorDates dates, @Nullable JumpPool pool, FactorBasis basis, int count, int block) {
    this.dates = dates;
    this.block = block;
    points = new FactorPoints(dates.size(), count);
    weights = new double[count];
    normals = new double[dates.size()][count];
    normalWeights = new double[count];
    this.pool = pool;
    HaltonSequenceGenerator halton = new HaltonSequenceGenerator(MAX_AXES);
    halton.skipTo(block * count / 2);
    Draws draws = new Draws(-1L - block);
    for (int point = 0; point < count; point += 2) {
      double[] uniforms = halton.nextVector();
      double logWeight = 0;
      for (int k = 0; k < basis.axes(); k++) {
        // Halton's later coordinates are alike, and weights in many dimensions would be uneven.
        double spread = k < 4 ? basis.spread() : 1;
        double normal = k < 6 ? Math.sqrt(2) * Erf.erfInv(2 * uniforms[k] - 1) : draws.normal();
        normals[k][point] = spread * normal;
        normals[k][point + 1] = -spread * normal;
        logWeight -= (spread * spread - 1) * normal * normal / 2;
      }
      Arrays.fill(normalWeights, point, point + 2, Math.exp(logWeight));
    }
    for (int point = 0; pool != null && point < count; point++) {
      histories.add(history(pool, new Draws(((long) ~block << 20) + point)));
    }
  }

  /** The jumps before a date, by age. Every date takes those that are younger than its time. */
  private List<Jump> history(JumpPool pool, Draws draws) {
    Jump latest = new Jump(0, new double[dates.size()], 0, 0);
    List<Jump> history = new ArrayList<>(List.of(latest));
    double rate = dates.model().jumpRate();
    double last = dates.get(dates.count() - 1).time();
    for (double age = draws.exponential() / rate; age < last; age += draws.exponential() / rate) {
      double[] jump = new double[dates.size()];
      dates.model().addJump(age, draws, jump);
      double likelihood = pool.likelihood(age, jump);
      latest =
          new Jump(
              age,
              Vectors.plus(latest.sum(), 1, jump),
              latest.likelihood() + likelihood,
              latest.squares() + likelihood * likelihood);
      history.add(latest);
    }
    return history;
  }

  /** Lays out the points and weights of this date. Dates must come from the last to the first. */
  void moveTo(int date) {
    Matrix toFactors = dates.get(date).diffusion().toFactors();
    Rows.multiply(toFactors, normals, points.diffusion);
    System.arraycopy(normalWeights, 0, weights, 0, weights.length);
    if (pool != null) {
      placeJumps(pool, dates.get(date).time(), new Draws(((long) ~block << 40) + date));
    }
  }

  private void placeJumps(JumpPool pool, double time, Draws draws) {
    double total = pool.total(time);
    for (int point = 0; point < weights.length; point++) {
      List<Jump> history = histories.get(point);
      while (history.get(history.size() - 1).age() > time) {
        history.remove(history.size() - 1);
      }
      double[] sum = history.get(history.size() - 1).sum().clone();
      double likelihood = history.get(history.size() - 1).likelihood();
      double squares = history.get(history.size() - 1).squares();
      if (total > 0) {
        for (int added = 0; added < point / 2 % 3; added++) {
          double own = pool.add(total * draws.uniform(), sum);
          likelihood += own;
          squares += own * own;
        }
        double pairs = Math.max(likelihood * likelihood - squares, 0);
        weights[point] /= 1 + likelihood / total + pairs / (total * total);
      }
      for (int k = 0; k < sum.length; k++) {
        points.jumps[k][point] = sum[k];
      }
    }
  }
}
