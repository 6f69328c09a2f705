package org.contango.regime.paths;

import org.contango.market.Valuation;
import org.contango.math.Interrupts;
import org.contango.math.Memo;
import org.contango.math.SampleMean;

/**
 * Monte Carlo on the regimes, with a regression on the control variates of a {@link
 * ControlledSample}. The more often the regimes switch, the less the paths differ and the nearer a
 * payoff is to linear in the controls. So the dearest paths are those of which fewest are needed.
 *
 * @param regressed if not, the same paths give the plain mean, which shows what the controls gain
 */
record ControlledPaths(SimulatedPaths plain, boolean regressed, Memo memo) implements PathRule {
  /** Rounding leaves about this share of the variance unexplained. */
  private static final double LEAST_RESIDUAL = 1e-10;

  @Override
  public LinearModel model() {
    return plain.model();
  }

  @Override
  public double time() {
    return plain.time();
  }

  @Override
  public double count() {
    return plain.count();
  }

  @Override
  public double work() {
    return plain.work();
  }

  @Override
  public String advice(double work) {
    return plain.advice(work);
  }

  @Override
  public void visit(double[] start, Visitor visitor) {
    GaussianMove motion = new GaussianMove(model().components());
    double[] law = new double[start.length];
    for (ControlledSample.Path path : ControlledSample.of(plain, memo).paths) {
      Interrupts.check();
      motion.follow(start, path.move(), law);
      visitor.visit(path.group(), path.weight(), path.finalRegime(), law);
    }
  }

  @Override
  public Tally tally() {
    return regressed ? new Regression(ControlledSample.of(plain, memo)) : plain.tally();
  }

  @Override
  public PathRule onwardsFrom(int regime, double further) {
    return new ControlledPaths(plain.onwardsFrom(regime, further), regressed, memo);
  }

  /** It must be given every path once, in the order of a visit. */
  private static final class Regression implements Tally {
    private final ControlledSample sample;
    private final SampleMean mean = new SampleMean();

    /** The payoff's coefficient on each control. */
    private final double[] slopes;

    private double quiet;
    private double origin;
    private int count;

    Regression(ControlledSample sample) {
      this.sample = sample;
      slopes = new double[sample.controls.size()];
    }

    @Override
    public void add(int group, double weightedValue) {
      if (group == SimulatedPaths.QUIET) {
        quiet += weightedValue;
        return;
      }
      origin = count == 0 ? weightedValue : origin;
      mean.add(weightedValue);
      for (int k = 0; k < slopes.length; k++) {
        slopes[k] += (weightedValue - origin) * sample.controls.get(k)[count];
      }
      count++;
    }

    @Override
    public Valuation result() {
      return result(0);
    }

    /** Where the controls cannot be trusted, the error is no less than the plain mean's. */
    @Override
    public Valuation result(double unseen) {
      double plainError = mean.standardError();
      double squares = plainError * plainError * count * (count - 1);
      double value = quiet + mean.mean();
      double residual = squares;
      double leverage = 1.0 / count;
      for (int k = 0; k < slopes.length; k++) {
        value += slopes[k] * sample.means[k];
        residual -= slopes[k] * slopes[k];
        leverage += sample.means[k] * sample.means[k];
      }
      double variance = Math.max(residual, LEAST_RESIDUAL * squares) / (count - 1 - slopes.length);
      double error = Math.sqrt(variance * leverage);
      double rareError = mean.standardError(sample.weight * unseen);
      if (rareError > plainError || !sample.isRepresentative()) {
        error = Math.max(error, rareError);
      }
      String grid = "%s paths, %s control variates".formatted(count, slopes.length);
      var method = new Valuation.Method("Monte Carlo on the regimes", grid, true);
      return Valuation.of(value, error + 16 * Math.ulp(value), method);
    }
  }
}
