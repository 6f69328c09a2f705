package org.contango.levy;

import java.util.function.ToDoubleFunction;
import org.contango.engine.mesh.Transition;
import org.contango.engine.step.LineExponent;
import org.contango.math.Complex;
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
    Matrix covariance = Vectors.sandwich(axes, noise.covariance());
    return new Transition(decay, drift, covariance, new ProjectedNoise(noise, axes), discount);
  }

  private static final class ProjectedNoise implements LineExponent {
    private final FactorNoise noise;
    private final Matrix axes;
    private final double[] factorRe;
    private final double[] factorIm;

    ProjectedNoise(FactorNoise noise, Matrix axes) {
      this.noise = noise;
      this.axes = axes;
      factorRe = new double[axes.columns()];
      factorIm = new double[axes.columns()];
    }

    @Override
    public void at(double[] re, double[] im, Complex result) {
      Vectors.apply(re, axes, factorRe);
      Vectors.apply(im, axes, factorIm);
      noise.exponent(factorRe, factorIm, result);
    }

    @Override
    public Lines lines(double[] re, long frequencies) {
      Lines lines = noise.lines(Vectors.apply(re, axes), frequencies);
      return (im, step, count, real, imaginary) ->
          lines.fill(Vectors.apply(im, axes), Vectors.apply(step, axes), count, real, imaginary);
    }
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
