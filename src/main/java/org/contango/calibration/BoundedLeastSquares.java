package org.contango.calibration;

import static org.contango.math.linear.Vectors.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
 * <p>A step is clipped to each parameter's range, and a parameter whose gradient points out of its
 * range is held for that step. Each parameter is also damped, by a residual of 0 whose slope is in
 * proportion to the present error. That adds nothing to the cost, but keeps still the parameters
 * that trade off exactly or hardly matter.
 *
 * <p>The optimiser sees the residuals rotated so that they lie along the first axis. Their Jacobian
 * is then one row along that axis and a triangle across it, which is the same problem with far
 * fewer rows to factor at each step.
 */
final class BoundedLeastSquares implements ValueAndJacobianFunction {
  /** Moving a parameter by its own size must gain the square of this share of the cost. */
  private static final double DAMPING = 0.02;

  /** The first steps are shorter, and spread over all the parameters that help. */
  private static final double FIRST_DAMPING = 1;

  /** The fit has settled once so many steps together lower the error by less than this share. */
  private static final int SETTLING_STEPS = 4;

  private static final double SETTLED = 2e-3;

  /**
   * A fit with this many slopes goes on improving for long, by far less than a bid-offer spread.
   */
  private static final int LARGE = 50_000;

  private static final double SETTLED_IF_LARGE = 1e-2;

  /** A root-mean-square miss that is no more than the pricers' rounding. */
  private static final double EXACT = 1e-10;

  /** Keeps J'J positive definite where parameters trade off exactly. */
  private static final double ROUNDING = 1e-12;

  /** The cost of values that the model refuses, which makes the optimiser shorten its step. */
  private static final double REFUSED = 1e50;

  private final Residuals residuals;
  private final Anchor anchor;
  private final List<FreeParameter> parameters;
  private final DoubleConsumer progress;
  private final List<Double> norms = new ArrayList<>();
  private final boolean[] effective;
  private final int rows;
  private Residuals.Point best;

  /** The optimiser asks for each trial's residuals twice. */
  private double[] lastValues = {};

  private Residuals.@Nullable Point lastPoint;
  private Map<Integer, String> immovable = Map.of();
  private boolean lastRefused;
  private boolean exhausted;
  private boolean overflowed;

  /** The progress hears the root-mean-square residual after each step. */
  BoundedLeastSquares(
      Residuals residuals,
      Anchor anchor,
      Residuals.Point start,
      List<FreeParameter> parameters,
      DoubleConsumer progress) {
    this.residuals = residuals;
    this.anchor = anchor;
    this.parameters = parameters;
    this.progress = progress;
    this.best = start;
    this.effective = new boolean[parameters.size()];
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
                  .target(new double[1 + parameters.size()])
                  .lazyEvaluation(true)
                  .parameterValidator(this::clipped)
                  .checker((step, before, after) -> isOver(maxSteps))
                  .maxIterations(Integer.MAX_VALUE)
                  .maxEvaluations(Integer.MAX_VALUE)
                  .build());
    } catch (ConvergenceException stopped) {
      // Rounding allows no better point; or else the Jacobian overflowed, which has been noted.
      exhausted = false;
    }
  }

  Residuals.Point best() {
    return best;
  }

  /** The length of the best point's residuals, with the anchor's. */
  double norm() {
    return anchor.norm(best);
  }

  /** Whether the error is down to the pricers' rounding. */
  boolean isExact() {
    return norm() / Math.sqrt(rows) < 1000 * EXACT;
  }

  int steps() {
    return norms.size();
  }

  Fit.Ending ending() {
    if (overflowed) {
      return Fit.Ending.NOT_FINITE;
    }
    if (exhausted) {
      return Fit.Ending.OUT_OF_STEPS;
    }
    return lastRefused || !immovable.isEmpty() ? Fit.Ending.BLOCKED : Fit.Ending.CONVERGED;
  }

  /** Why each parameter whose last slopes were refused could not be moved, by its index. */
  Map<Integer, String> immovable() {
    return immovable;
  }

  /** Whether this parameter was moved and priced, and never changed a quote. */
  boolean isIdle(int parameter) {
    return !effective[parameter] && !immovable.containsKey(parameter);
  }

  @Override
  public RealVector computeValue(double[] values) {
    Residuals.Point point = at(values);
    lastRefused |= point == null;
    if (point != null && anchor.norm(point) < norm()) {
      best = point;
    }
    double[] rotated = new double[values.length + 1];
    rotated[0] = point == null ? REFUSED : anchor.norm(point);
    return new ArrayRealVector(rotated, false);
  }

  @Override
  public RealMatrix computeJacobian(double[] values) {
    Residuals.Point point = Objects.requireNonNullElse(at(values), best);
    lastRefused = false;
    immovable = point.jacobian().refused();
    int size = values.length;
    double norm = anchor.norm(point);
    double[][] slopes = point.jacobian().columns().clone();
    double[] along = new double[size];
    for (int j = 0; j < size; j++) {
      effective[j] |= Arrays.stream(slopes[j]).anyMatch(slope -> slope != 0);
      double pull = anchor.stiffness(j) * anchor.residual(j, values[j]);
      along[j] = norm == 0 ? 0 : (dot(slopes[j], point.residuals()) + pull) / norm;
      FreeParameter parameter = parameters.get(j);
      boolean outwards =
          along[j] > 0 ? values[j] <= parameter.least() : values[j] >= parameter.most();
      if (outwards || immovable.containsKey(j)) {
        along[j] = 0;
        slopes[j] = new double[rows];
      }
    }
    RealMatrix across = across(slopes, along, values, norm);
    if (!Double.isFinite(across.getNorm() + dot(along, along))) {
      overflowed = true;
      throw new ConvergenceException();
    }
    RealMatrix jacobian = new Array2DRowRealMatrix(size + 1, size);
    jacobian.setRow(0, along);
    jacobian.setSubMatrix(new CholeskyDecomposition(across, 0, 0).getLT().getData(), 1, 0);
    return jacobian;
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector point) {
    return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
  }

  /** J'J with the anchor and the damping, less its part along the residuals. */
  private RealMatrix across(double[][] slopes, double[] along, double[] values, double norm) {
    double share = Math.max(DAMPING, FIRST_DAMPING * Math.pow(0.6, steps()));
    RealMatrix across = new Array2DRowRealMatrix(along.length, along.length);
    for (int j = 0; j < along.length; j++) {
      for (int k = 0; k < j; k++) {
        across.setEntry(j, k, dot(slopes[j], slopes[k]) - along[j] * along[k]);
        across.setEntry(k, j, across.getEntry(j, k));
      }
      double damping = share * Math.max(norm, EXACT) / parameters.get(j).size(values[j]);
      double square =
          (dot(slopes[j], slopes[j]) + Math.pow(anchor.stiffness(j), 2)) * (1 + ROUNDING);
      across.setEntry(j, j, square - along[j] * along[j] + damping * damping);
    }
    return across;
  }

  private Residuals.@Nullable Point at(double[] values) {
    if (Arrays.equals(values, best.values())) {
      return best;
    }
    if (!Arrays.equals(values, lastValues)) {
      lastPoint = residuals.at(values);
      lastValues = values;
    }
    return lastPoint;
  }

  private RealVector clipped(RealVector wanted) {
    double[] values = new double[parameters.size()];
    Arrays.setAll(values, j -> parameters.get(j).towards(best.values()[j], wanted.getEntry(j)));
    return new ArrayRealVector(values, false);
  }

  private boolean isOver(int maxSteps) {
    double error = norm() / Math.sqrt(rows);
    norms.add(error);
    progress.accept(Math.sqrt(best.sumOfSquares() / rows));
    double settled = rows * parameters.size() > LARGE ? SETTLED_IF_LARGE : SETTLED;
    int earlier = norms.size() - 1 - SETTLING_STEPS;
    if (error < EXACT || (earlier >= 0 && error > (1 - settled) * norms.get(earlier))) {
      return true;
    }
    exhausted = norms.size() >= maxSteps;
    return exhausted;
  }
}
