package org.contango.regime.solver;

import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.WorkBudget;

/** Computes a {@link TerminalVariable}'s transform by final regime. For one thread. */
public interface TransformSolver {

  /** The cheapest solver that is exact for this variable. */
  static TransformSolver of(TerminalVariable horizon) {
    if (horizon.model().size() == 1 || horizon.time() == 0) {
      return new NoSwitchSolver(horizon);
    }
    if (horizon.model().isLevy()) {
      return new NoReversionSolver(horizon);
    }
    return PowerSeriesSolver.suits(horizon)
        ? new PowerSeriesSolver(horizon, () -> byTimeSteps(horizon))
        : byTimeSteps(horizon);
  }

  private static TransformSolver byTimeSteps(TerminalVariable horizon) {
    return FixedOperatorSolver.suits(horizon)
        ? new FixedOperatorSolver(horizon)
        : new RadauSolver(horizon, new WorkBudget());
  }

  /**
   * Sets the pairs of the result to the real and imaginary parts of Phi_i(re + i im).
   *
   * @param tolerance the error to aim for, as a fraction of the size
   * @param size the sum of Phi_i(re); ignored where im is 0
   * @return the estimated error of the sum, as a fraction of the size
   */
  double solve(double re, double im, double tolerance, double size, double[] result);

  /** The slope of the transform's phase near this frequency, roughly. */
  double centre(double frequency);

  /** Whether a value costs so much that interpolating between frequencies pays. */
  boolean isCostly();
}
