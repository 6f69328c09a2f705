package org.contango.regime.solver;

import org.contango.math.Complex;
import org.contango.math.Matrix;
import org.contango.math.linear.BandedComplexLu;
import org.contango.math.polynomial.Chebyshev;
import org.contango.math.polynomial.Pade;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.AffineRegime;
import org.contango.regime.affine.TerminalVariable;

/**
 * The {@link org.contango.regime.affine.TransformEquation} on the fixed interval that holds the
 * loadings of all times, and measured from today's state, so that nothing in it depends on time. It
 * takes Chebyshev coefficients of the first kind to those of the second, which makes it banded
 * (Olver and Townsend). A vector holds complex pairs, by degree and then by regime.
 */
final class FixedOperator {
  /** The degree of the exponent g in the loading. */
  private static final int DEGREE = 2;

  private final AffineModel model;
  private final int regimes;
  private final int terms;

  /** By regime, the Chebyshev coefficients of the exponent g, as complex pairs. */
  private final double[][] exponents;

  FixedOperator(TerminalVariable horizon, int terms, double re, double im, Complex shift) {
    this.terms = terms;
    model = horizon.model();
    regimes = model.size();
    Chebyshev grid = Chebyshev.of(DEGREE + 1);
    exponents = new double[regimes][2 * grid.size()];
    double[] values = new double[2 * grid.size()];
    double origin = horizon.state();
    Complex exponent = new Complex();
    for (int i = 0; i < regimes; i++) {
      AffineRegime regime = model.regimes().get(i);
      double pull = regime.factor().drift() - regime.factor().kappa() * origin;
      for (int p = 0; p < grid.size(); p++) {
        double z = grid.node(p) * model.feed() / model.slowest();
        double drift = regime.carry().drift() + model.feed() * origin + z * pull;
        regime.exponent(re, im, z, drift, exponent);
        values[2 * p] = exponent.re + horizon.discounting(regime, 0) - shift.re;
        values[2 * p + 1] = exponent.im - shift.im;
      }
      for (int k = 0; k < values.length; k++) {
        exponents[i][k] = grid.coefficient(k / 2, values, k % 2, 2);
      }
    }
  }

  /** How many diagonals of the system lie below the main one. */
  static int bandwidth(AffineModel model) {
    return model.size() * (DEGREE + 1) - 1;
  }

  /** The vector today: the chance of each regime, whatever the loading. */
  double[] start() {
    double[] vector = new double[2 * regimes * terms];
    for (int i = 0; i < regimes; i++) {
      vector[2 * i] = model.chain().start().get(i);
    }
    return vector;
  }

  /**
   * The factored systems 1 - length L / p, for each of {@link Pade}'s poles. As in {@link
   * NodeStage}, the first regime's row is the sum of all, from which switching drops out.
   */
  BandedComplexLu[] systems(double length) {
    Matrix generator = model.chain().generator();
    int below = bandwidth(model);
    BandedComplexLu[] systems = new BandedComplexLu[Pade.POLES];
    for (int j = 0; j < systems.length; j++) {
      systems[j] = new BandedComplexLu(regimes * terms, below, below + 2 * regimes);
    }
    Complex entry = new Complex();
    for (int row = 0; row < terms; row++) {
      for (int column = Math.max(0, row - DEGREE);
          column < Math.min(terms, row + DEGREE + 3);
          column++) {
        double identity = (column == row ? half(row) : 0) - (column == row + 2 ? 0.5 : 0);
        for (int i = 0; i < regimes; i++) {
          entry.set(
              length * (exponent(i, row, column, 0) + transport(i, row, column)),
              length * exponent(i, row, column, 1));
          add(systems, row * regimes, column * regimes + i, identity, entry);
          if (i > 0) {
            add(systems, row * regimes + i, column * regimes + i, identity, entry);
          }
          for (int from = 0; i > 0 && identity != 0 && from < regimes; from++) {
            entry.set(length * identity * generator.get(from, i), 0);
            add(systems, row * regimes + i, column * regimes + from, 0, entry);
          }
        }
      }
    }
    for (BandedComplexLu system : systems) {
      system.factor();
    }
    return systems;
  }

  private static void add(
      BandedComplexLu[] systems, int row, int column, double identity, Complex entry) {
    for (int j = 0; j < systems.length; j++) {
      double re = Pade.RECIPROCALS[2 * j];
      double im = Pade.RECIPROCALS[2 * j + 1];
      systems[j].add(
          row, column, identity - re * entry.re + im * entry.im, -re * entry.im - im * entry.re);
    }
  }

  /** Sets the right-hand side that makes a system solve for this vector. */
  void convert(double[] vector, double[] rightSide) {
    int width = 2 * regimes;
    for (int k = 0; k < vector.length; k++) {
      double above = k + 2 * width < vector.length ? vector[k + 2 * width] : 0;
      rightSide[k] = (k < width ? vector[k] : vector[k] / 2) - above / 2;
    }
    for (int first = 0; first < vector.length; first += width) {
      for (int k = first + 2; k < first + width; k += 2) {
        rightSide[first] += rightSide[k];
        rightSide[first + 1] += rightSide[k + 1];
      }
    }
  }

  /** T_0 is U_0, and after that T_k is (U_k - U_(k-2)) / 2. */
  private static double half(int row) {
    return row == 0 ? 1 : 0.5;
  }

  private double exponent(int regime, int row, int column, int part) {
    return half(row) * product(regime, row, column, part)
        - product(regime, row + 2, column, part) / 2;
  }

  /** The coefficient of T_row in g T_column. */
  private double product(int regime, int row, int column, int part) {
    int difference = Math.abs(row - column);
    double near = difference > DEGREE ? 0 : exponents[regime][2 * difference + part];
    double far =
        row == 0 || row + column > DEGREE ? 0 : exponents[regime][2 * (row + column) + part];
    return (difference == 0 ? near : near / 2) + far / 2;
  }

  /** The velocity is linear in x = 2 position - 1, and the slope of T_k is k U_(k-1). */
  private double transport(int regime, int row, int column) {
    double pull = model.regimes().get(regime).factor().kappa();
    if (column == row + 1) {
      return column * (2 * model.slowest() - pull);
    }
    return column == row || column == row + 2 ? -pull * column / 2 : 0;
  }
}
