package org.contango.engine.chain;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.contango.engine.factor.FactorModel;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.mesh.Transition;
import org.contango.math.Complex;
import org.contango.math.Matrix;
import org.contango.math.Memo;

/** A {@link FactorModel} of one factor, as a mesh sees it. Its jumps must have every moment. */
record FactorProcess(FactorModel model) implements StateProcess {
  private static final Matrix ZERO = Matrix.of(new double[] {0});

  @Override
  public int axes() {
    return 1;
  }

  @Override
  public Matrix generator() {
    return ZERO;
  }

  @Override
  public Transition transition(int regime, double time) {
    return new Transition(model.decay(time), ZERO, model.diffusion(time), exponent(time, true), 1);
  }

  private Transition.Exponent exponent(double time, boolean withJumps) {
    double variance = model.diffusion(time).get(0, 0);
    FactorModel.JumpExponent jumps =
        withJumps && model.jumpRate() > 0
            ? model.jumpExponent(time)
            : (re, im, result) -> result.set(0, 0);
    return (re, im, result) -> {
      jumps.at(re, im, result);
      result.add(variance * (re[0] * re[0] - im[0] * im[0]) / 2, variance * re[0] * im[0]);
    };
  }

  @Override
  public ToDoubleFunction<double[]> logMoment(double time, boolean withJumps) {
    Transition.Exponent exponent = exponent(time, withJumps);
    return c -> {
      Complex result = new Complex();
      exponent.at(c, new double[1], result);
      return Double.isNaN(result.re) ? Double.POSITIVE_INFINITY : result.re;
    };
  }

  @Override
  public double jumpRate(int regime) {
    return model.jumpRate();
  }

  @Override
  public double deviation(int axis, double time) {
    double step = 0.01;
    Complex result = new Complex();
    exponent(time, true).at(new double[1], new double[] {step}, result);
    return Math.sqrt(Math.max(-2 * result.re, 0)) / step;
  }

  @Override
  public double speed() {
    double instant = 1e-10;
    return -Math.log(model.decay(instant).get(0, 0)) / instant;
  }

  @Override
  public double startWidth(int axis) {
    return 0;
  }

  @Override
  public double discount(double time) {
    return model.discount(time);
  }

  @Override
  public Prices prices(Memo memo) {
    return (time, nodes, result) -> {
      double[] loading = model.loading(time);
      Arrays.fill(result, 0);
      double mean = Math.exp(logMoment(time, true).applyAsDouble(loading));
      nodes.addExponential(model.forward(time) / mean, loading, result);
    };
  }

  @Override
  public double[] growth(int sign) {
    return sign > 0 ? model.loading(0) : new double[1];
  }
}
