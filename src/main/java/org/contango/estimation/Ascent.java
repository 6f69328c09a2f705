package org.contango.estimation;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.contango.estimation.LikelihoodFit.Ending;
import org.contango.math.Interrupts;

/**
 * The climb from one start to a local maximum: BFGS to get near, and Newton's method to finish and
 * to prove that it is one. commons-math3 has neither method.
 */
final class Ascent {
  private static final int MAX_BFGS_STEPS = 400;
  private static final int MAX_NEWTON_STEPS = 40;

  /** The predicted gains in log-likelihood at which each method stops. */
  private static final double NEAR = 1e-5;

  private static final double AT_MAXIMUM = 1e-8;

  /** Setting a number to exactly 0 may cost this much log-likelihood. */
  private static final double IMMATERIAL = 1e-7;

  /** Less curvature than this is a standard error above 30 in coordinates of order 1. */
  private static final double FLAT = 1e-3;

  private static final double LONGEST_STEP = 1;
  private static final double HESSIAN_STEP = 5e-4;
  private static final double SCORE_STEP = 1e-5;

  /** A step must gain this share of what its slope promises (Armijo's condition). */
  private static final double SUFFICIENT = 1e-4;

  private final LogLikelihood likelihood;
  private double[] point;
  private double value;

  Ascent(LogLikelihood likelihood, double[] start) {
    this.likelihood = likelihood;
    this.point = start;
    this.value = likelihood.value(start);
  }

  double value() {
    return value;
  }

  boolean isDegenerate() {
    return !Double.isFinite(value) || likelihood.isDegenerate(point);
  }

  /** BFGS, from the outer product of the scores as the first guess at the curvature. */
  void approach() {
    if (isDegenerate()) {
      return;
    }
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(point.length);
    RealMatrix inverse =
        new LUDecomposition(scoreProducts().add(identity)).getSolver().getInverse();
    RealVector gradient = gradient(point);
    for (int step = 0; step < MAX_BFGS_STEPS && !isDegenerate(); step++) {
      RealVector direction = inverse.operate(gradient);
      RealVector from = new ArrayRealVector(point);
      double slope = direction.dotProduct(gradient);
      if (!(slope / 2 > NEAR) || !climb(direction, slope)) {
        return;
      }
      RealVector next = gradient(point);
      inverse =
          updated(inverse, new ArrayRealVector(point).subtract(from), gradient.subtract(next));
      gradient = next;
    }
  }

  /** Newton's method, until the Hessian is negative definite and promises no more. */
  Maximum finish() {
    for (int step = 0; step < MAX_NEWTON_STEPS && !isDegenerate(); step++) {
      zeroRoots();
      RealMatrix information = information();
      if (!Double.isFinite(information.getFrobeniusNorm())) {
        break;
      }
      EigenDecomposition eigen = new EigenDecomposition(information);
      RealVector gradient = gradient(point);
      RealVector direction = newtonDirection(eigen, gradient);
      double slope = direction.dotProduct(gradient);
      double least = Arrays.stream(eigen.getRealEigenvalues()).min().orElseThrow();
      if (least > FLAT && slope / 2 < AT_MAXIMUM) {
        RealMatrix covariance = new LUDecomposition(information, 0).getSolver().getInverse();
        return Maximum.proved(point, value, covariance, scoreProducts());
      }
      double before = value;
      if (!climb(direction, slope) || (least <= FLAT && value - before < NEAR)) {
        return Maximum.unproved(point, value, least > FLAT ? Ending.STALLED : Ending.FLAT);
      }
    }
    return Maximum.unproved(point, value, Ending.STALLED);
  }

  /** Newton's step where the likelihood is concave, and a step uphill along any other axis. */
  private static RealVector newtonDirection(EigenDecomposition information, RealVector gradient) {
    RealVector direction = new ArrayRealVector(gradient.getDimension());
    for (int i = 0; i < gradient.getDimension(); i++) {
      RealVector axis = information.getEigenvector(i);
      double curvature = information.getRealEigenvalue(i);
      double length = axis.dotProduct(gradient) / Math.max(Math.abs(curvature), FLAT);
      if (curvature < -FLAT) {
        // A root's slope at 0 is 0 even where the likelihood rises on both sides.
        length += Math.copySign(Math.min(0.3, 1 / Math.sqrt(-curvature)), length);
      }
      direction = direction.add(axis.mapMultiply(length));
    }
    return direction;
  }

  /** Moves along the direction by a backtracking line search, and says whether it could. */
  private boolean climb(RealVector direction, double slope) {
    double length = Math.min(1, LONGEST_STEP / direction.getLInfNorm());
    for (int trial = 0; trial < 25; trial++) {
      Interrupts.check();
      double[] next = direction.mapMultiply(length).add(new ArrayRealVector(point)).toArray();
      double reached = likelihood.value(next);
      if (Double.isFinite(reached) && reached > value + SUFFICIENT * length * slope) {
        point = next;
        value = reached;
        return true;
      }
      double parabola = length * slope / (2 * (length * slope - (reached - value)));
      length *= parabola > 0.1 ? Math.min(parabola, 0.5) : 0.1;
    }
    return false;
  }

  private static RealMatrix updated(RealMatrix inverse, RealVector move, RealVector slopeLost) {
    double curvature = move.dotProduct(slopeLost);
    if (!(curvature > 0)) {
      // The likelihood is not concave along this move, so the next one may be longer.
      return inverse.add(move.outerProduct(move).scalarMultiply(1 / (move.getNorm() + 1)));
    }
    RealVector predicted = inverse.operate(slopeLost);
    RealMatrix mixed = predicted.outerProduct(move);
    double weight = 1 + slopeLost.dotProduct(predicted) / curvature;
    RealMatrix change =
        move.outerProduct(move).scalarMultiply(weight).subtract(mixed).subtract(mixed.transpose());
    return inverse.add(change.scalarMultiply(1 / curvature));
  }

  /** A number whose best value is 0 is only approached by its root, so it is set to 0. */
  private void zeroRoots() {
    for (int i = 0; i < point.length; i++) {
      if (likelihood.isRoot(i) && point[i] != 0 && Math.abs(point[i]) < 0.01) {
        double[] zeroed = LogLikelihood.moved(point, i, -point[i]);
        double reached = likelihood.value(zeroed);
        if (reached > value - IMMATERIAL) {
          point = zeroed;
          value = reached;
        }
      }
    }
  }

  /** Minus the Hessian. */
  private RealMatrix information() {
    RealMatrix rows = MatrixUtils.createRealMatrix(point.length, point.length);
    for (int i = 0; i < point.length; i++) {
      RealVector below = gradient(LogLikelihood.moved(point, i, -HESSIAN_STEP));
      rows.setRowVector(i, below.subtract(gradient(LogLikelihood.moved(point, i, HESSIAN_STEP))));
    }
    return rows.add(rows.transpose()).scalarMultiply(1 / (4 * HESSIAN_STEP));
  }

  /** The sum over the steps of the outer product of each one's gradient. */
  private RealMatrix scoreProducts() {
    double[] here = likelihood.terms(point);
    RealMatrix products = MatrixUtils.createRealMatrix(point.length, point.length);
    RealVector[] scores = new RealVector[point.length];
    for (int i = 0; i < point.length; i++) {
      Interrupts.check();
      double[] score = likelihood.terms(LogLikelihood.moved(point, i, SCORE_STEP));
      Arrays.setAll(score, t -> (score[t] - here[t]) / SCORE_STEP);
      scores[i] = new ArrayRealVector(score, false);
      for (int j = 0; j <= i; j++) {
        products.setEntry(i, j, scores[i].dotProduct(scores[j]));
        products.setEntry(j, i, products.getEntry(i, j));
      }
    }
    return products;
  }

  private RealVector gradient(double[] x) {
    Interrupts.check();
    return new ArrayRealVector(likelihood.gradient(x), false);
  }
}
