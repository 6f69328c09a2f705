package org.contango.regime.band;

import org.contango.math.Complex;
import org.contango.math.linear.ComplexVector;
import org.contango.math.linear.Hessenberg;
import org.contango.math.polynomial.Legendre;
import org.contango.regime.affine.WorkBudget;
import org.contango.regime.solver.RealMoment;

/**
 * Steps dy/dt = A y + forcing by the discontinuous Galerkin method, which damps stiff modes
 * completely. Within a step y is a polynomial, and its jump from the last step's end bounds its
 * error. For one thread.
 */
final class GalerkinStepper {
  static final Legendre BASIS = Legendre.of(12);

  private static final int STAGES = BASIS.size;

  /** In Schur's basis for the slope in time, a step's stages are solved one after another. */
  private static final Hessenberg TIME = Hessenberg.triangular(BASIS.slope);

  private static final ComplexVector AT_START =
      TIME.enter(ComplexVector.of(STAGES, 0, BASIS.atStart));
  private static final ComplexVector AT_END = TIME.enter(ComplexVector.of(STAGES, 0, BASIS.atEnd));

  private final int size;
  private final WorkBudget budget;
  private final Hessenberg operator;
  private final Hessenberg.Shifted systems;
  private final ComplexVector[] stages;
  private final ComplexVector state;
  private final ComplexVector jump;
  private final Complex value = new Complex();

  /** Takes over the columns of A, and y's start. */
  GalerkinStepper(ComplexVector[] columns, ComplexVector start, WorkBudget budget) {
    this.budget = budget;
    size = columns.length;
    budget.spend(2.0 * size * size * size);
    operator = Hessenberg.of(columns);
    systems = operator.new Shifted();
    stages = ComplexVector.array(STAGES, size);
    jump = new ComplexVector(size);
    state = operator.enter(start);
  }

  /** The vector with these entries from an offset, in the form that the other methods take. */
  ComplexVector direction(int offset, double... entries) {
    return operator.enter(ComplexVector.of(size, offset, entries));
  }

  /**
   * Tries a step, and returns the size of its jump.
   *
   * @param forcing along each direction, as coefficients in time. It is overwritten.
   */
  double attempt(double length, ComplexVector[] directions, ComplexVector[] forcing) {
    budget.spend(STAGES * size * (size + STAGES + 2.0 * directions.length + 20));
    for (ComplexVector series : forcing) {
      TIME.enter(series);
    }
    for (int j = STAGES - 1; j >= 0; j--) {
      ComplexVector stage = stages[j];
      stage.set(-AT_START.re[j] / length, -AT_START.im[j] / length, state);
      for (int i = 0; i < directions.length; i++) {
        stage.add(-forcing[i].re[j], -forcing[i].im[j], directions[i]);
      }
      for (int k = j + 1; k < STAGES; k++) {
        stage.add(TIME.column(k).re[j] / length, TIME.column(k).im[j] / length, stages[k]);
      }
      systems.solve(TIME.column(j).re[j] / length, TIME.column(j).im[j] / length, stage);
    }
    combine(AT_START, jump);
    jump.add(-1, 0, state);
    return jump.norm();
  }

  /** Moves to the end of the step last tried. */
  void accept() {
    combine(AT_END, state);
  }

  /** Goes through a time with no forcing, in steps whose jumps are at most this share of y. */
  void run(double time, double allowed) {
    ComplexVector[] none = {};
    double left = time;
    double length = time;
    while (left > 0) {
      length = Math.min(length, left);
      double excess = attempt(length, none, none) / (allowed * state.norm());
      if (excess <= 1) {
        accept();
        left -= length;
      } else if (!(length > 1e-15 * time && Double.isFinite(excess))) {
        throw RealMoment.overflow();
      }
      length *= excess > 1e6 ? 0.1 : Math.min(0.85 * Math.pow(excess, -1.0 / STAGES), 3);
    }
  }

  private void combine(ComplexVector weights, ComplexVector result) {
    result.set(weights.re[0], -weights.im[0], stages[0]);
    for (int j = 1; j < STAGES; j++) {
      result.add(weights.re[j], -weights.im[j], stages[j]);
    }
  }

  /** The part of y along a direction during the step last tried, as coefficients in time. */
  ComplexVector series(ComplexVector direction) {
    ComplexVector series = new ComplexVector(STAGES);
    for (int j = 0; j < STAGES; j++) {
      direction.dot(stages[j], 0, value);
      series.re[j] = value.re;
      series.im[j] = value.im;
    }
    return TIME.leave(series);
  }

  /** The size of the part of y along these directions, now. */
  double size(ComplexVector[] directions) {
    double squares = 0;
    for (ComplexVector direction : directions) {
      direction.dot(state, 0, value);
      squares += value.re * value.re + value.im * value.im;
    }
    return Math.sqrt(squares);
  }

  /** The present y. */
  ComplexVector present() {
    ComplexVector copy = new ComplexVector(size);
    copy.set(1, 0, state);
    return operator.leave(copy);
  }
}
