package org.contango.crosby;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.contango.math.Cores;
import org.contango.math.Draws;
import org.contango.math.Interrupts;
import org.contango.math.NormalQuantile;
import org.contango.math.Smoothstep;
import org.contango.math.linear.Elementwise;
import org.contango.math.linear.Vectors;

/**
 * The mean of the {@link AverageGap}, which is of the order of a thousandth of the price. It is
 * taken over fixed, randomly shifted copies of a Sobol sequence, so it has no bias, the copies'
 * scatter gives its error, and it is a smooth function of the inputs.
 */
final class AverageRemainder {
  private static final int COPIES = 16;
  private static final int FIRST_POINTS = 256;
  private static final int MAX_POINTS = 1 << 16;
  private static final int DIMENSIONS = 32;
  private static final int SOBOL_NORMALS = 12;

  /** The points that are valued together. A long list takes fewer, to stay in the CPU's cache. */
  private static final int BATCH = 256;

  private static final int LONG_LIST = 256;

  /** The error that is reported, in standard errors. */
  private static final double CONFIDENCE = 4;

  /** In multiplications: a second or two. */
  private static final double MAX_WORK = 2e9;

  private static final int[][] DIRECTIONS = directions();

  private final Basket basket;
  private final Copy[] copies = new Copy[COPIES];
  private final IntFunction<AverageGap> gaps;
  private final Queue<Batch> idle = new ConcurrentLinkedQueue<>();
  private final double[] quiet;

  private final int chanceCount;

  /** The chances are the means of those of {@link AverageGap#sum}. */
  @SuppressWarnings("ArrayRecordComponent")
  record Estimate(double value, double error, int points, double[] chances) {}

  /** The gaps are made for a size of batch, one for each core that takes part. */
  AverageRemainder(Basket basket, IntFunction<AverageGap> gaps, boolean withChances) {
    this.gaps = gaps;
    chanceCount = withChances ? basket.size() + 1 : 0;
    this.basket = basket;
    Arrays.setAll(copies, index -> new Copy(index));
    quiet = new double[basket.size()];
    copies[0].paths.quiet(quiet);
  }

  /** In Gray's order, point 2^(k + 1) - 1 of the sequence is its direction k. */
  private static int[][] directions() {
    SobolSequenceGenerator generator = new SobolSequenceGenerator(DIMENSIONS);
    int[][] directions = new int[Integer.numberOfTrailingZeros(MAX_POINTS) + 1][];
    Arrays.setAll(
        directions,
        k ->
            Arrays.stream(generator.skipTo((2 << k) - 1))
                .mapToInt(x -> (int) (x * (1 << 30)))
                .toArray());
    return directions;
  }

  /**
   * Doubles the points until the error is within the tolerance or the work runs out. Near the
   * tolerance two rounds are blended, so that the value does not step as an input moves.
   *
   * @param thinning the first round takes this many times fewer points than usual; a power of 2
   */
  Estimate estimate(double tolerance, int thinning) {
    double size = basket.size();
    double cost = 400 + size * (size / 2 + 80) + 40 * Math.round(copies[0].paths.expectedJumps());
    double value = 0;
    double error = 0;
    double[] chances = new double[chanceCount];
    double open = 1;
    for (int points = FIRST_POINTS / thinning; ; points *= 2) {
      Estimate round = round(points);
      boolean last = points == MAX_POINTS || 2 * cost * COPIES * points > MAX_WORK;
      double passed = last ? 0 : Smoothstep.in(2.5 * round.error() / tolerance - 0.5);
      value += open * (1 - passed) * round.value();
      error += open * (1 - passed) * round.error();
      for (int j = 0; j < chanceCount; j++) {
        chances[j] += open * (1 - passed) * round.chances()[j];
      }
      open *= passed;
      if (!(open > 0)) {
        return new Estimate(value, error, round.points(), chances);
      }
    }
  }

  /**
   * Each copy rounds the jumps' mean counts at other points, and fades out as it nears one of its
   * own, so that no rate or time makes the value step.
   */
  private Estimate round(int points) {
    double[] means = new double[COPIES];
    Cores.eachOnceSlow(COPIES, i -> means[i] = mean(copies[i], points));
    double[] weights = Arrays.stream(copies).mapToDouble(copy -> copy.paths.steadiness()).toArray();
    double total = Arrays.stream(weights).sum();
    double mean = Vectors.dot(weights, means, COPIES) / total;
    double concentration = Vectors.dot(weights, weights, COPIES) / (total * total);
    double variance = new Variance(false).evaluate(means, weights, mean) / (1 - concentration);
    double[] chances = new double[chanceCount];
    for (int i = 0; i < COPIES; i++) {
      for (int j = 0; j < chanceCount; j++) {
        chances[j] += weights[i] / total * copies[i].chances[j] / points;
      }
    }
    double error = CONFIDENCE * Math.sqrt(variance * concentration);
    return new Estimate(mean, error, COPIES * points, chances);
  }

  private double mean(Copy copy, int points) {
    int size = Math.min(points - copy.point, basket.size() > LONG_LIST ? BATCH / 4 : BATCH);
    Batch batch = idle.poll();
    if (batch == null || batch.size != size) {
      batch = new Batch(size);
    }
    double mean = copy.mean(points, batch);
    idle.add(batch);
    return mean;
  }

  /** One shifted copy of the sequence. Coordinates past the Sobol ones are pseudo-random. */
  private final class Copy implements DoubleSupplier {
    private final JumpPaths paths;
    private final Draws jumpDraws;
    private final Draws normalDraws;
    private final int[] digits = new int[DIMENSIONS];
    private final double[] chances = new double[chanceCount];
    private int point;
    private int dimension;
    private double sum;

    Copy(int index) {
      paths =
          JumpPaths.favouringJumps(
              basket.readings(), (index + 0.37) / COPIES, COPIES * FIRST_POINTS);
      jumpDraws = new Draws(2L * index);
      normalDraws = new Draws(2L * index + 1);
      for (int i = 0; i < DIMENSIONS; i++) {
        digits[i] = (int) (normalDraws.uniform() * (1 << 30));
      }
    }

    @Override
    public double getAsDouble() {
      if (dimension == DIMENSIONS) {
        return jumpDraws.uniform();
      }
      return (digits[dimension++] + 0.5) / (1 << 30);
    }

    double mean(int points, Batch batch) {
      while (point < points) {
        Interrupts.check();
        for (int p = 0; p < batch.size; p++) {
          draw(batch, p);
        }
        sum += batch.sum(chances);
      }
      return sum / points;
    }

    private void draw(Batch batch, int p) {
      dimension = 0;
      double weight = paths.draw(this, jumpDraws, batch.path);
      for (int j = 0; j < batch.path.length; j++) {
        batch.jumps[j][p] = batch.path[j];
      }
      for (int k = 1; k < batch.normals.length; k++) {
        boolean sobol = k <= SOBOL_NORMALS && dimension < DIMENSIONS;
        batch.normals[k][p] = NormalQuantile.of(sobol ? getAsDouble() : normalDraws.uniform());
      }
      // Only what the jumps change is weighted, so small jumps bring no noise from the weights.
      batch.jumpWeights[p] = paths.jumped() ? weight : 0;
      int[] direction = DIRECTIONS[Integer.numberOfTrailingZeros(++point)];
      for (int i = 0; i < DIMENSIONS; i++) {
        digits[i] ^= direction[i];
      }
    }
  }

  /** Room for some points, which are valued together. It serves one thread at a time. */
  private final class Batch {
    final int size;
    final double[] path = new double[basket.size()];

    /** By variable or reading, and then by point. */
    final double[][] normals;

    final double[][] jumps;
    final double[] jumpWeights;
    private final double[][] readings;
    private final double[] quietWeights;
    private final AverageGap gap;

    Batch(int size) {
      this.size = size;
      normals = new double[basket.size() + 1][size];
      jumps = new double[basket.size()][size];
      readings = new double[basket.size()][size];
      jumpWeights = new double[size];
      quietWeights = new double[size];
      gap = gaps.apply(size);
    }

    /** The weighted sum of the points' gaps. */
    double sum(double[] chances) {
      boolean jumped = false;
      for (int p = 0; p < size; p++) {
        jumped |= jumpWeights[p] != 0;
        quietWeights[p] = 1 - jumpWeights[p];
      }
      for (int j = 0; j < readings.length; j++) {
        basket.brownian(j, normals, readings[j]);
        Elementwise.add(jumps[j], 1, readings[j], size);
        Elementwise.add(readings[j], quiet[j], size);
      }
      double sum = gap.sum(readings, quietWeights, chances);
      return jumped ? sum + gap.sum(jumps, jumpWeights, chances) : sum;
    }
  }
}
