package org.contango.levy;

import java.util.Arrays;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.simulation.PathGenerator;
import org.contango.math.Draws;
import org.contango.math.Matrix;
import org.contango.math.Require;
import org.contango.math.linear.Correlations;
import org.contango.math.linear.Vectors;

/** Exact paths of the Levy factors: a normal step, and each jump decayed from its own time. */
public final class LevyPaths implements PathGenerator {
  /** Each jump is drawn on its own, so a path may have only so many. */
  static final double MAX_EXPECTED_JUMPS = 10_000;

  private final Factors factors;
  private final double jumpRate;
  private final LevyJumps jumps;
  private final double[] spotRow;
  private final double[] regressorRow;
  private final Stage[] stages;
  private final double[] state;
  private final double[] scratch;
  private Stage stage;
  private double price;
  private double before;
  private double decayed;
  private double diffused;
  private double nextJump;

  /** The step into one date, and the prices on it. The frame is the bridge of a state of 0. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Stage(
      double time,
      Motion motion,
      Bridge frame,
      double discount,
      double[] scales,
      double[][] loadings) {}

  /**
   * The normal part of a step: its decay, and a square root of its covariance.
   *
   * @param growth the log of the mean factor by which all the step's noise moves the spot, or
   *     infinity where that factor has no variance
   */
  private record Motion(double gap, Matrix decay, Matrix root, double variance, double growth) {}

  /**
   * The regressor row picks the combination of factors that a regression takes beside the price.
   */
  LevyPaths(LevyPrices quotes, double[] regressorRow, double[] times, double[] quoteTimes) {
    LevyModel model = quotes.model();
    this.regressorRow = regressorRow;
    factors = model.factors();
    jumpRate = factors.jumpRate();
    requireFewJumps(jumpRate * times[times.length - 1]);
    jumps = new LevyJumps(factors);
    spotRow = model.loading().row(0);
    state = new double[factors.size()];
    scratch = new double[factors.size()];
    stages = new Stage[times.length];
    Motion motion = motion(0);
    for (int date = 0; date < times.length; date++) {
      double gap = date == 0 ? 0 : times[date] - times[date - 1];
      motion = Math.abs(gap - motion.gap()) <= 1e-9 * gap ? motion : motion(gap);
      double quoteTime = quoteTimes[date];
      double[] scales = new double[model.commodities()];
      Arrays.setAll(scales, i -> (i == 0 ? 1 : -1) * quotes.scale(i, quoteTime));
      double[][] loadings = new double[scales.length][];
      Arrays.setAll(loadings, i -> quotes.loading(i, quoteTime));
      Bridge frame =
          new Bridge(
              Math.log(quotes.scale(0, times[date] - gap + WatchedPeriod.INSTANT)),
              Math.log(quotes.scale(0, times[date])),
              motion.variance());
      stages[date] =
          new Stage(
              times[date], motion, frame, model.curves().discount(times[date]), scales, loadings);
    }
    stage = stages[0];
  }

  public static void requireFewJumps(double expected) {
    Require.between(
        "For method=mc, the number of jumps and switches that a path expects",
        expected,
        0,
        MAX_EXPECTED_JUMPS);
  }

  private Motion motion(double gap) {
    Matrix covariance = factors.diffusion(gap);
    FactorNoise noise = new FactorNoise(factors, gap);
    double square = noise.logMoment(Vectors.plus(spotRow, 1, spotRow));
    return new Motion(
        gap,
        factors.decay(gap),
        Correlations.root(covariance),
        Vectors.form(spotRow, covariance, spotRow),
        Double.isFinite(square) ? noise.logMoment(spotRow) : square);
  }

  @Override
  public void restart() {
    Arrays.fill(state, 0);
    nextJump = -1;
    arrive(0);
  }

  @Override
  public void advance(int date, Draws draws) {
    Motion motion = stages[date].motion();
    double time = stages[date].time();
    before = Vectors.dot(spotRow, state);
    System.arraycopy(state, 0, scratch, 0, state.length);
    Arrays.fill(state, 0);
    addProduct(motion.decay(), scratch, state);
    decayed = Vectors.dot(spotRow, state);
    Arrays.setAll(scratch, i -> draws.normal());
    addProduct(motion.root(), scratch, state);
    diffused = Vectors.dot(spotRow, state);
    if (nextJump < 0) {
      nextJump = jumpRate == 0 ? Double.POSITIVE_INFINITY : draws.exponential() / jumpRate;
    }
    for (; nextJump < time; nextJump += draws.exponential() / jumpRate) {
      jumps.add(time - nextJump, draws, state);
    }
    arrive(date);
  }

  private static void addProduct(Matrix matrix, double[] column, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      for (int j = 0; j < sum.length; j++) {
        sum[i] += matrix.get(i, j) * column[j];
      }
    }
  }

  private void arrive(int date) {
    stage = stages[date];
    price = 0;
    for (int i = 0; i < stage.scales().length; i++) {
      price += stage.scales()[i] * Math.exp(Vectors.dot(stage.loadings()[i], state));
    }
  }

  @Override
  public double price() {
    return price;
  }

  @Override
  public double discount() {
    return stage.discount();
  }

  @Override
  public int regime() {
    return 0;
  }

  @Override
  public int regressors() {
    return 1;
  }

  @Override
  public void regressors(double[] values) {
    values[0] = Vectors.dot(regressorRow, state);
  }

  @Override
  public double shock() {
    double growth = stage.motion().growth();
    return Double.isFinite(growth) ? Math.expm1(Vectors.dot(spotRow, state) - decayed - growth) : 0;
  }

  @Override
  public Bridge bridge() {
    Bridge frame = stage.frame();
    return new Bridge(frame.from() + before, frame.to() + diffused, frame.variance());
  }
}
