package org.contango.regime.solver;

import java.util.function.Supplier;
import org.contango.math.Interrupts;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.MeanPath;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.common.ChainStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The transform from a {@link PowerSeriesOperator}, taken where series of two lengths agree. On a
 * desk's usual parameters that is several times as quick as time steps. Where the series is long,
 * or cancels, a general solver takes over.
 */
final class PowerSeriesSolver implements TransformSolver {
  private static final int FIRST_TERMS = 14;
  private static final int MAX_TERMS = 48;

  /** The longer series has so many more terms. */
  private static final int MORE_TERMS = 3;

  /** Past so many Chebyshev polynomials, implicit steps are quicker. */
  private static final int MAX_LENGTH = 1200;

  private static final int MAX_PIECES = 8;

  private final TerminalVariable horizon;
  private final PowerSeriesOperator operator;
  private final Supplier<TransformSolver> general;
  private final double[] shorter;

  /** Present once the series has failed, as it then would at the next frequencies. */
  private @Nullable TransformSolver fallback;

  /** These carry over from one frequency to the next. */
  private int terms = FIRST_TERMS;

  private int pieces = 1;

  PowerSeriesSolver(TerminalVariable horizon, Supplier<TransformSolver> general) {
    this.horizon = horizon;
    this.general = general;
    operator = new PowerSeriesOperator(horizon);
    shorter = new double[2 * horizon.model().size()];
  }

  static boolean suits(TerminalVariable horizon) {
    AffineModel model = horizon.model();
    return !model.hasOneKappa() && !model.hasJumps() && model.hasFixedRates();
  }

  @Override
  public double solve(double re, double im, double tolerance, double size, double[] result) {
    if (fallback == null) {
      double error = bySeries(re, im, tolerance, size, result);
      if (error <= tolerance) {
        return error;
      }
      fallback = general.get();
    }
    return fallback.solve(re, im, tolerance, size, result);
  }

  /** Returns the error, which is past the tolerance or NaN if the series fails. */
  private double bySeries(double re, double im, double tolerance, double size, double[] result) {
    Interrupts.check();
    operator.moveTo(re, im);
    // A real moment is its own size, which is not yet known.
    double unit = im == 0 ? 0 : size;
    boolean compared = false;
    while (terms < MAX_TERMS
        && pieces <= MAX_PIECES
        && pieces * operator.length(terms, pieces) <= MAX_LENGTH) {
      int count = compared ? terms + MORE_TERMS : terms;
      double own = operator.solve(count, pieces, tolerance * unit, result);
      unit = im == 0 ? distance(result, new double[result.length]) : size;
      if (!(own <= tolerance * unit / 2)) {
        pieces *= 2;
        continue;
      }
      double gap = distance(shorter, result) / unit;
      if (compared && gap <= tolerance / 2) {
        terms += gap > tolerance / 10 ? 1 : gap < tolerance / 300 && terms > 4 ? -1 : 0;
        return own / unit + gap;
      }
      System.arraycopy(result, 0, shorter, 0, result.length);
      terms = count;
      compared = true;
    }
    return Double.NaN;
  }

  private static double distance(double[] one, double[] other) {
    double sum = 0;
    for (int k = 0; k < one.length; k++) {
      sum += Math.abs(one[k] - other[k]);
    }
    return sum;
  }

  @Override
  public double centre(double frequency) {
    double[] occupancy = ChainStatistics.occupancy(horizon.model().chain(), horizon.time());
    return new MeanPath(horizon, occupancy, frequency).end();
  }

  @Override
  public boolean isCostly() {
    return true;
  }
}
