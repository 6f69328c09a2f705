package org.contango.engine.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contango.engine.factor.FactorModel;
import org.contango.math.Complex;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Draws;
import org.contango.math.Interrupts;
import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;

/**
 * A model on a deal's dates. The factors are split into G, which the diffusion has built up, and J,
 * which the jumps have. The two are independent, and each has its own {@link PrincipalAxes}.
 */
final class FactorDates {
  /** Each date further off counts for this much less among the nearby futures. */
  private static final double NEARBY = 0.8;

  /**
   * The axes are those of a diffusion that began this share of the deal's life before today. The
   * first dates' fits then reach far enough from today's spot to give its trigger prices.
   */
  private static final double HEAD_START = 0.05;

  private static final int JUMP_SAMPLE = 2000;

  private final FactorModel model;
  private final List<Date> dates = new ArrayList<>();

  /** The move over a gap: its decay, and a square root of its diffusion's covariance. */
  record Step(double gap, Matrix decay, Matrix root) {}

  /**
   * One date, and the step into it from the date before, or from today.
   *
   * @param loading one row: the spot is exp(logScale + loading (G + J))
   */
  record Date(
      double time,
      Step step,
      Matrix loading,
      double forward,
      double logScale,
      PrincipalAxes diffusion,
      PrincipalAxes jumps) {}

  FactorDates(FactorModel model, double[] times) {
    this.model = model;
    Step[] steps = steps(times);
    Matrix[] metrics = metrics(times, steps);
    Matrix oneJump = jumpMoments();
    Matrix accumulated = oneJump.times(0);
    double headStart = HEAD_START * times[times.length - 1];
    Complex moment = new Complex();
    for (int date = 0; date < times.length; date++) {
      Interrupts.check();
      double time = times[date];
      double[] loading = model.loading(time);
      Matrix covariance = model.diffusion(time);
      PrincipalAxes diffusion = PrincipalAxes.of(model.diffusion(time + headStart), metrics[date]);
      PrincipalAxes jumps = diffusion;
      if (jumps()) {
        // The unit is one fresh jump, or the deviation of all of them where many are alive at once.
        Matrix arrivals = oneJump.times(model.jumpRate() * steps[date].gap() / 2);
        accumulated =
            Vectors.sandwich(steps[date].decay(), accumulated.plus(arrivals)).plus(arrivals);
        jumps = PrincipalAxes.of(oneJump.plus(accumulated), metrics[date]);
        model.jumpExponent(time).at(loading, new double[loading.length], moment);
      }
      double forward = model.forward(time);
      double convexity = Vectors.form(loading, covariance, loading) / 2 + moment.re;
      if (!Double.isFinite(convexity)) {
        throw new DomainException(
            "The jumps are so large that the spot at %s years has no finite mean."
                .formatted(Digits.rounded(time, 4)));
      }
      double logScale = Math.log(forward) - convexity;
      dates.add(
          new Date(time, steps[date], Matrix.of(loading), forward, logScale, diffusion, jumps));
    }
  }

  private Step[] steps(double[] times) {
    Step[] steps = new Step[times.length];
    for (int date = 0; date < times.length; date++) {
      double gap = times[date] - (date == 0 ? 0 : times[date - 1]);
      steps[date] =
          date > 0 && Math.abs(gap - steps[date - 1].gap()) <= 1e-9 * gap
              ? steps[date - 1]
              : new Step(gap, model.decay(gap), PrincipalAxes.root(model.diffusion(gap)));
    }
    return steps;
  }

  /**
   * On each date, the mean of c c' over the loadings c of the futures for the deal's remaining
   * dates, plus that over the nearest few. Without the second, a fast factor would seem not to
   * matter, though it is the one that a store trades on.
   */
  private Matrix[] metrics(double[] times, Step[] steps) {
    Matrix[] metrics = new Matrix[times.length];
    Matrix all = Matrix.of(size(), size(), (i, j) -> 0);
    Matrix nearby = all;
    for (int date = times.length - 1; date >= 0; date--) {
      Matrix loading = Matrix.of(model.loading(times[date]));
      Matrix spot = loading.transpose().times(loading);
      all = all.plus(spot);
      nearby = nearby.times(NEARBY).plus(spot.times(1 - NEARBY));
      metrics[date] = all.times(1.0 / (times.length - date)).plus(nearby);
      Matrix back = steps[date].decay().transpose();
      all = Vectors.sandwich(back, all);
      nearby = Vectors.sandwich(back, nearby);
    }
    return metrics;
  }

  /** About E[j j'] for a fresh jump j. It only scales the basis, so a sample will do. */
  private Matrix jumpMoments() {
    double[][] sample = new double[JUMP_SAMPLE][size()];
    Draws draws = new Draws(0);
    for (int i = 0; jumps() && i < JUMP_SAMPLE; i++) {
      model.addJump(0, draws, sample[i]);
    }
    return Matrix.of(sample).transpose().times(Matrix.of(sample)).times(1.0 / JUMP_SAMPLE);
  }

  FactorModel model() {
    return model;
  }

  /** The number of factors. */
  int size() {
    return model.size();
  }

  boolean jumps() {
    return model.jumpRate() > 0;
  }

  int count() {
    return dates.size();
  }

  Date get(int date) {
    return dates.get(date);
  }

  /** The expected number of jumps on a path. */
  double expectedJumps() {
    return model.jumpRate() * get(count() - 1).time();
  }

  /** Each axis's importance over all the dates, as a share of the first's, for those with any. */
  double[] shares(boolean ofJumps) {
    double[] sums = new double[ofJumps && !jumps() ? 0 : size()];
    for (Date date : dates) {
      PrincipalAxes axes = ofJumps ? date.jumps() : date.diffusion();
      Arrays.setAll(sums, k -> sums[k] + axes.importance().get(k));
    }
    return Arrays.stream(sums)
        .map(sum -> sum / sums[0])
        .filter(share -> share > PrincipalAxes.NEGLIGIBLE)
        .toArray();
  }
}
