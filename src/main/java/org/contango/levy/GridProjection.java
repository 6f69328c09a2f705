package org.contango.levy;

import java.util.function.ToDoubleFunction;
import org.contango.engine.mesh.Transition;
import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;

/**
 * The factors' noise on the grid's axes.
 *
 * @param axes a row for each axis: the combination of factors that it measures
 */
public record GridProjection(Factors factors, Matrix axes) {
  Transition transition(double time, Matrix decay, Matrix drift, double discount) {
    FactorNoise noise = new FactorNoise(factors, time);
    double[] factorRe = new double[factors.size()];
    double[] factorIm = new double[factors.size()];
    Transition.Exponent exponent =
        (re, im, result) -> {
          Vectors.apply(re, axes, factorRe);
          Vectors.apply(im, axes, factorIm);
          noise.exponent(factorRe, factorIm, result);
        };
    return new Transition(
        decay, drift, Vectors.sandwich(axes, noise.covariance()), exponent, discount);
  }

  /** The step of a state that has no drift and is not discounted. */
  Transition transition(double time, Matrix decay) {
    return transition(time, decay, Matrix.of(axes.rows(), 1, (i, j) -> 0), 1);
  }

  ToDoubleFunction<double[]> logMoment(double time) {
    FactorNoise noise = new FactorNoise(factors, time);
    return c -> noise.logMoment(Vectors.apply(c, axes));
  }

  double deviation(int axis, double time) {
    double[] row = axes.row(axis);
    return Math.sqrt(Math.max(Vectors.form(row, factors.dispersion(time), row), 0));
  }

  /** The same, where each axis is one factor and so decays as that does. */
  public Transition transition(double time, Matrix drift, double discount) {
    return transition(time, factors.decay(time), drift, discount);
  }
}
