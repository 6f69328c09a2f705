package org.contango.regime.solver;

import org.contango.math.Complex;
import org.contango.math.Interrupts;
import org.contango.math.linear.BandedComplexLu;
import org.contango.math.polynomial.Pade;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.VarianceFloor;
import org.contango.regime.affine.WorkBudget;

/**
 * The transform of schwartz2 at a frequency, where the attainable loadings fill most of their
 * range. There the {@link FixedOperator} is factored once for all steps, and costs only in
 * proportion to its terms, so it is far cheaper than a {@link RadauSolver}, which still gives the
 * real moments.
 */
public final class FixedOperatorSolver implements TransformSolver {
  private static final int MAX_TERMS = 1024;

  /** Rows times bandwidth. The factors take up to 500 bytes for each. */
  private static final int MAX_ENTRIES = 160_000;

  /**
   * The smallest error that round-off allows, and the largest ever accepted, relative to the
   * solution.
   */
  private static final double FINEST = 3e-14;

  private static final double COARSEST = 1e-4;

  private final TerminalVariable horizon;
  private final AffineModel model;
  private final RadauSolver march;
  private final VarianceFloor varianceFloor;
  private final WorkBudget budget = new WorkBudget();
  private final Complex shift = new Complex();

  /** These carry over from one frequency to the next. */
  private int terms = 12;

  private int steps = 8;

  public FixedOperatorSolver(TerminalVariable horizon) {
    this.horizon = horizon;
    model = horizon.model();
    march = new RadauSolver(horizon, budget);
    varianceFloor = new VarianceFloor(horizon);
  }

  static boolean suits(TerminalVariable horizon) {
    AffineModel model = horizon.model();
    return model.feed() != 0 && !model.hasOneKappa() && model.slowest() * horizon.time() > 0.4;
  }

  @Override
  public double solve(double re, double im, double tolerance, double size, double[] result) {
    if (im == 0) {
      return march.solve(re, 0, tolerance, size, result);
    }
    double time = horizon.time();
    double today = horizon.loading() * horizon.state();
    // The price does not revert, so the transform's phase grows with time. That is factored out.
    double turn = centre(im) - today;
    shift.set((Math.log(size) - re * today) / time, im * turn / time);
    steps = Math.max(steps, (int) (im * carrySpread() * time / 4));
    while (true) {
      spend();
      Attempt attempt = new Attempt(re, im, tolerance);
      if (adapt(attempt)) {
        attempt.read(size, im * (today + turn), result);
        return Math.max(tolerance, attempt.rounding)
            + ChainExponential.rounding(model.chain(), time);
      }
    }
  }

  /**
   * The spread of the regimes' rates of oscillation. A step that is long against it would damp one
   * regime numerically, with no sign in the error estimate.
   */
  private double carrySpread() {
    var drifts = model.regimes().stream().mapToDouble(r -> r.carry().drift()).summaryStatistics();
    return drifts.getMax() - drifts.getMin();
  }

  private void spend() {
    double rows = model.size() * terms;
    double band = FixedOperator.bandwidth(model) + 1;
    double width = Math.min(3 * band, rows);
    if (terms > MAX_TERMS || rows * band > MAX_ENTRIES) {
      throw WorkBudget.exhausted();
    }
    budget.spend(Pade.POLES * rows * width * (band / 3 + steps + 2));
  }

  /** Sets the terms and steps of the next attempt, and returns whether this one was enough. */
  private boolean adapt(Attempt attempt) {
    if (!(attempt.timeMiss <= 1)) {
      double more = attempt.timeMiss < 1e5 ? Math.pow(attempt.timeMiss, 0.09) : 3;
      steps = (int) (steps * more * 1.1) + 1;
    } else if (attempt.timeMiss < 0.003) {
      steps = Math.max(3, steps - 1 - steps / 10);
    }
    if (!(attempt.spaceMiss <= 0.2)) {
      terms += attempt.spaceMiss <= 30 ? Math.max(2, terms / 16 * 2) : terms / 6 * 2;
    } else if (attempt.spareMiss < 0.05) {
      terms = Math.max(8, terms - 2 * Math.max(1, terms / 64));
    }
    return attempt.timeMiss <= 1 && attempt.spaceMiss <= 1;
  }

  @Override
  public double centre(double frequency) {
    return march.centre(frequency);
  }

  @Override
  public boolean isCostly() {
    return true;
  }

  /** One pass from today to the horizon, with its errors as multiples of what is allowed. */
  private final class Attempt {
    private final FixedOperator operator;
    private final BandedComplexLu[] systems;
    private final int width = 2 * model.size();
    private final double[] solution;
    private final double[] solved = new double[width * terms];

    private double timeMiss;
    private double spaceMiss;

    /** What the truncation error would have been with two terms fewer. */
    private double spareMiss;

    private double rounding;

    Attempt(double re, double im, double tolerance) {
      double length = horizon.time() / steps;
      operator = new FixedOperator(horizon, terms, re, im, shift);
      systems = operator.systems(length);
      solution = operator.start();
      watchTail(tolerance, varianceFloor.logDamping(im, 0));
      for (int left = steps - 1; left >= 0; left--) {
        Interrupts.check();
        if (left == 0) {
          timeMiss = steps * localError() / allowed(tolerance);
        }
        for (int j = 0; j < Pade.POLES; j++) {
          double keepRe = Pade.KEEP[2 * j];
          apply(j, solution, keepRe, Pade.KEEP[2 * j + 1], 1 - keepRe);
        }
        watchTail(tolerance, varianceFloor.logDamping(im, horizon.time() - left * length));
      }
    }

    /** Records the truncation error, less the damping that the remaining diffusion will give it. */
    private void watchTail(double tolerance, double logDamping) {
      double damping = Math.exp(logDamping);
      double allowed = allowed(tolerance * damping);
      rounding = Math.max(rounding, FINEST * sum(solution, 0, terms) / damping);
      spaceMiss = Math.max(spaceMiss, sum(solution, terms - 2, terms) / allowed);
      spareMiss = Math.max(spareMiss, sum(solution, terms - 4, terms - 2) / allowed);
    }

    private double allowed(double wanted) {
      double size = sum(solution, 0, terms);
      return Math.max(FINEST * size, Math.min(wanted, COARSEST * Math.max(size, wanted)));
    }

    /** One step's error is about the square of the product of (z / p) / (1 - z / p). */
    private double localError() {
      double[] error = solution.clone();
      for (int j = 0; j < 2 * Pade.POLES; j++) {
        apply(j % Pade.POLES, error, -1, 0, 1);
      }
      return sum(error, 0, terms);
    }

    /** Multiplies by keep + (gain - i keepIm) / (1 - z / p). */
    private void apply(int pole, double[] vector, double keepRe, double keepIm, double gain) {
      operator.convert(vector, solved);
      systems[pole].solve(solved);
      for (int k = 0; k < vector.length; k += 2) {
        double re =
            keepRe * vector[k] + gain * solved[k] - keepIm * (vector[k + 1] - solved[k + 1]);
        vector[k + 1] =
            keepRe * vector[k + 1] + gain * solved[k + 1] + keepIm * (vector[k] - solved[k]);
        vector[k] = re;
      }
    }

    private double sum(double[] vector, int fromDegree, int toDegree) {
      double sum = 0;
      for (int k = fromDegree * width; k < toDegree * width; k++) {
        sum += Math.abs(vector[k]);
      }
      return sum;
    }

    void read(double size, double phase, double[] result) {
      Complex value = new Complex();
      for (int i = 0; i < width; i += 2) {
        value.set(0, 0);
        for (int at = solution.length - width + i; at >= 0; at -= width) {
          // The terminal variable's own loading is at position 0, where the polynomials alternate
          // in sign.
          value.set(solution[at] - value.re, solution[at + 1] - value.im);
        }
        value.multiply(size * Math.cos(phase), size * Math.sin(phase));
        result[i] = value.re;
        result[i + 1] = value.im;
      }
    }
  }
}
