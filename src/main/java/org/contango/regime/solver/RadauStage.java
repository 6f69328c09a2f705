package org.contango.regime.solver;

import java.util.Arrays;
import org.contango.math.Complex;
import org.contango.math.Matrix;
import org.contango.math.polynomial.Chebyshev;
import org.contango.math.polynomial.Radau;
import org.contango.regime.affine.TransformEquation;

/**
 * The implicit system (1 - length L) f = right-hand side at one stage of a step, where L is the
 * {@link TransformEquation} on Chebyshev nodes. A vector holds complex pairs, by regime and then by
 * node.
 */
interface RadauStage {

  /** Factors the system at the equation's present time, with the shift taken off its exponent. */
  void prepare(TransformEquation equation, double length, Complex shift);

  /** Improves the values, which hold the last sweep's solution. */
  void solve(double[] rightSide, double[] values);

  /** How the system is split. The terms that a split leaves out are lagged by one iteration. */
  enum Split {
    /** One exact system, which costs the cube of regimes times nodes. */
    NONE,
    /** A system for each regime; it needs few switches in a step. */
    BY_REGIME,
    /**
     * A system for each Chebyshev degree; it needs exponents that vary little across the range of
     * loadings.
     */
    BY_DEGREE;

    /** Roughly how many sweeps a step takes. */
    private static final int SWEEPS = 15;

    RadauStage[] stages(Matrix generator, Chebyshev grid) {
      RadauStage[] stages = new RadauStage[Radau.STAGES];
      Arrays.setAll(
          stages,
          j ->
              this == BY_DEGREE
                  ? new DegreeStage(generator, grid)
                  : new NodeStage(generator, grid, this == NONE));
      return stages;
    }

    /** About how many complex multiplications a step takes. */
    double work(int regimes, int nodes) {
      double block = this == NONE ? regimes * nodes : this == BY_REGIME ? nodes : regimes;
      double coupling = this == NONE ? 0 : this == BY_REGIME ? regimes / 2.0 : 2 * nodes + 6;
      double sweep = block + coupling + Radau.STAGES / 2.0;
      return Radau.STAGES * regimes * nodes * (block * block / 3 + SWEEPS * sweep + 60);
    }
  }
}
