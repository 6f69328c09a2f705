package org.contango.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.ValueAndJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * One run of commons-math3's Levenberg-Marquardt within bounds.
 *
 * <p>A step is clipped to each unknown's range, and an unknown that the slope holds against its
 * bound sits that step out. Each unknown also gets a residual of 0 with a small slope, in
 * proportion to the present error. That adds nothing to the cost, but keeps still the unknowns that
 * trade off exactly or hardly matter.
 *
 * <p>The optimiser sees the residuals turned so that they lie along one axis. Their slopes are then
 * one row along that axis and a triangle across it, which is the same problem with far fewer rows
 * to factor at each step.
 */
final class BoundedLeastSquares implements ValueAndJacobianFunction {
  /** Moving an unknown by its own size must gain the square of this share of the cost. */
  private static final double RESTRAINT = 0.02;

  /** The first steps are shorter, and spread over all the unknowns that help. */
  private static final double FIRST_RESTRAINT = 1;

  /** The fit has settled once so many steps together lower the error by less than this share. */
  private static final int SETTLING_STEPS = 4;

  private static final double SETTLED = 2e-3;

  /** A fit with this many slopes creeps on for long, by far less than a bid-offer spread. */
  private static final int LARGE = 50_000;

  private static final double SETTLED_IF_LARGE = 1e-2;

  /** A root-mean-square miss that is no more than the pricers' rounding. */
  private static final double EXACT = 1e-10;

  /** Keeps the triangle's square positive where unknowns trade off exactly. */
  private static final double ROUNDING = 1e-12;

  private static final double REFUSED = 1e50;

  private final Residuals residuals;
  private final List<FreeParameter> unknowns;
  private final DoubleConsumer progress;
  private final List<Double> norms = new ArrayList<>();
  private final boolean[] effective;
  private final int rows;
  private Residuals.Point best;
  private boolean lastRefused;
  private boolean exhausted;

  /** The progress hears the root-mean-square residual after each step. */
  BoundedLeastSquares(
      Residuals residuals,
      Residuals.Point start,
      List<FreeParameter> unknowns,
      DoubleConsumer progress) {
    this.residuals = residuals;
    this.unknowns = unknowns;
    this.progress = progress;
    this.best = start;
    this.effective = new boolean[unknowns.size()];
    this.rows = start.residuals().length;
  }

  /** Takes at most so many steps. */
  void run(int maxSteps) {
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(1)
          .withCostRelativeTolerance(1e-9)
          .withParameterRelativeTolerance(1e-11)
          .optimize(
              new LeastSquaresBuilder()
                  .start(best.values())
                  .model(this)
                  .target(new double[1 + unknowns.size()])
                  .lazyEvaluation(true)
                  .parameterValidator(this::clipped)
                  .checker((step, before, after) -> isOver(maxSteps))
                  .maxIterations(Integer.MAX_VALUE)
                  .maxEvaluations(Integer.MAX_VALUE)
                  .build());
    } catch (ConvergenceException noFurtherDigits) {
      // The optimiser's way of saying that rounding allows no better point.
      exhausted = false;
    }
  }

  Residuals.Point best() {
    return best;
  }

  /** Whether the error is down to the pricers' rounding. */
  boolean isExact() {
    return best.norm() / Math.sqrt(rows) < 1000 * EXACT;
  }

  int steps() {
    return norms.size();
  }

  /** Whether the steps ran out before the error settled. */
  boolean isExhausted() {
    return exhausted;
  }

  /** Whether the run ended against values that the model refuses. */
  boolean isBlocked() {
    return lastRefused;
  }

  /** Whether this unknown ever moved a quote. */
  boolean isEffective(int unknown) {
    return effective[unknown];
  }

  @Override
  public RealVector computeValue(double[] values) {
    Residuals.Point point = at(values);
    lastRefused |= point == null;
    if (point != null && point.norm() < best.norm()) {
      best = point;
    }
    double[] turned = new double[values.length + 1];
    turned[0] = point == null ? REFUSED : point.norm();
    return new ArrayRealVector(turned, false);
  }

  @Override
  public RealMatrix computeJacobian(double[] values) {
    Residuals.Point point = Objects.requireNonNullElse(at(values), best);
    lastRefused = false;
    int size = values.length;
    double norm = point.norm();
    RealMatrix jacobian = new Array2DRowRealMatrix(size + 1, size);
    double[][] slopes = point.slopes();
    double[] along = new double[size];
    for (int j = 0; j < size; j++) {
      effective[j] |= Arrays.stream(slopes[j]).anyMatch(slope -> slope != 0);
      along[j] = norm == 0 ? 0 : dot(slopes[j], point.residuals()) / norm;
      FreeParameter unknown = unknowns.get(j);
      if (along[j] > 0 ? values[j] <= unknown.least() : values[j] >= unknown.most()) {
        along[j] = 0;
        Arrays.fill(slopes[j], 0);
      }
    }
    double caution = Math.max(RESTRAINT, FIRST_RESTRAINT * Math.pow(0.6, steps()));
    RealMatrix across = new Array2DRowRealMatrix(size, size);
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < j; k++) {
        across.setEntry(j, k, dot(slopes[j], slopes[k]) - along[j] * along[k]);
        across.setEntry(k, j, across.getEntry(j, k));
      }
      double restraint = caution * Math.max(norm, EXACT) / unknowns.get(j).size(values[j]);
      double square = dot(slopes[j], slopes[j]) * (1 + ROUNDING);
      across.setEntry(j, j, square - along[j] * along[j] + restraint * restraint);
    }
    jacobian.setRow(0, along);
    jacobian.setSubMatrix(new CholeskyDecomposition(across, 0, 0).getLT().getData(), 1, 0);
    return jacobian;
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector point) {
    return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
  }

  private Residuals.@Nullable Point at(double[] values) {
    return Arrays.equals(values, best.values()) ? best : residuals.at(values);
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  private RealVector clipped(RealVector wanted) {
    double[] values = new double[unknowns.size()];
    Arrays.setAll(values, j -> unknowns.get(j).towards(best.values()[j], wanted.getEntry(j)));
    return new ArrayRealVector(values, false);
  }

  private boolean isOver(int maxSteps) {
    double error = best.norm() / Math.sqrt(rows);
    norms.add(error);
    progress.accept(error);
    double settled = rows * unknowns.size() > LARGE ? SETTLED_IF_LARGE : SETTLED;
    int earlier = norms.size() - 1 - SETTLING_STEPS;
    if (error < EXACT || (earlier >= 0 && error > (1 - settled) * norms.get(earlier))) {
      return true;
    }
    exhausted = norms.size() >= maxSteps;
    return exhausted;
  }
}
