package org.contango.regime.solver;

import java.util.Arrays;
import org.contango.math.Complex;
import org.contango.math.Matrix;
import org.contango.math.linear.ComplexLu;
import org.contango.math.polynomial.Chebyshev;
import org.contango.regime.affine.TransformEquation;

/**
 * A {@link RadauStage} solved in Chebyshev coefficients, from the highest degree down. The
 * advection term never raises a degree, so it and the switching are solved exactly, however stiff.
 * Only each exponent's variation across the range of loadings is lagged by one iteration.
 */
final class DegreeStage implements RadauStage {
  private final Matrix generator;
  private final Chebyshev grid;
  private final int regimes;
  private final int nodes;
  private final ComplexLu[] systems;

  /** Each exponent less its mean, times the length, laid out as a vector is. */
  private final double[] variation;

  /** The length times each regime's velocity at the middle, and its change to position 1. */
  private final double[] speeds;

  private final double[] speedChanges;
  private final double[] nodal;
  private final double[] unknowns;

  /** By regime and degree, the solution's coefficients and those of its slope in position. */
  private final double[][] coefficients;

  private final double[][] slopes;

  DegreeStage(Matrix generator, Chebyshev grid) {
    this.generator = generator;
    this.grid = grid;
    regimes = generator.rows();
    nodes = grid.size();
    systems = new ComplexLu[nodes];
    Arrays.setAll(systems, degree -> new ComplexLu(regimes));
    variation = new double[2 * regimes * nodes];
    nodal = new double[variation.length];
    speeds = new double[regimes];
    speedChanges = new double[regimes];
    unknowns = new double[2 * regimes];
    coefficients = new double[2 * regimes][nodes];
    slopes = new double[2 * regimes][nodes + 2];
  }

  @Override
  public void prepare(TransformEquation equation, double length, Complex shift) {
    Complex exponent = new Complex();
    for (int i = 0; i < regimes; i++) {
      speeds[i] = length * equation.velocity(i, 0.5);
      speedChanges[i] = length * equation.velocity(i, 1) - speeds[i];
      int first = 2 * i * nodes;
      for (int p = 0; p < nodes; p++) {
        equation.exponent(i, grid.node(p), exponent);
        variation[first + 2 * p] = length * (exponent.re - shift.re);
        variation[first + 2 * p + 1] = length * (exponent.im - shift.im);
      }
      double meanRe = grid.coefficient(0, variation, first, 2);
      double meanIm = grid.coefficient(0, variation, first + 1, 2);
      for (int p = 0; p < nodes; p++) {
        variation[first + 2 * p] -= meanRe;
        variation[first + 2 * p + 1] -= meanIm;
      }
      for (int degree = 0; degree < nodes; degree++) {
        exponent.set(1 - meanRe - 2 * degree * speedChanges[i], -meanIm);
        fillRow(systems[degree], i, exponent, length);
      }
    }
    for (ComplexLu system : systems) {
      system.factor();
    }
  }

  /** The first row is the sum of all, for the reason that {@link NodeStage} gives. */
  private void fillRow(ComplexLu system, int regime, Complex diagonal, double length) {
    if (regime > 0) {
      Arrays.fill(system.im[regime], 0);
      for (int j = 0; j < regimes; j++) {
        system.re[regime][j] = -length * generator.get(j, regime);
      }
      system.re[regime][regime] += diagonal.re;
      system.im[regime][regime] = diagonal.im;
    }
    system.re[0][regime] = diagonal.re;
    system.im[0][regime] = diagonal.im;
  }

  @Override
  public void solve(double[] rightSide, double[] values) {
    for (int k = 0; k < nodal.length; k += 2) {
      nodal[k] = rightSide[k] + variation[k] * values[k] - variation[k + 1] * values[k + 1];
      nodal[k + 1] = rightSide[k + 1] + variation[k] * values[k + 1] + variation[k + 1] * values[k];
    }
    for (int degree = nodes - 1; degree >= 0; degree--) {
      solveDegree(degree);
    }
    for (int k = 0; k < coefficients.length; k++) {
      grid.values(coefficients[k], nodes, values, 2 * (k / 2) * nodes + k % 2, 2);
    }
  }

  private void solveDegree(int degree) {
    for (int k = 0; k < unknowns.length; k++) {
      int regime = k / 2;
      double[] slope = slopes[k];
      // The recurrence for a Chebyshev series' derivative, whose first term counts half.
      double transport = speeds[regime] * slope[degree] + speedChanges[regime] * slope[degree + 1];
      unknowns[k] =
          grid.coefficient(degree, nodal, 2 * regime * nodes + k % 2, 2)
              + (degree == 0 ? transport / 2 : transport);
      if (regime > 0) {
        unknowns[k % 2] += unknowns[k];
      }
    }
    systems[degree].solve(unknowns, 0);
    for (int k = 0; k < unknowns.length; k++) {
      coefficients[k][degree] = unknowns[k];
      if (degree > 0) {
        slopes[k][degree - 1] = slopes[k][degree + 1] + 4 * degree * unknowns[k];
      }
    }
  }
}
