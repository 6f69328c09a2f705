package org.contango.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.mesh.Transition;
import org.contango.math.Decay;
import org.contango.math.Matrix;
import org.contango.math.Memo;

/**
 * A process for the engine's tests that needs no model family: dY = -kappa Y dt + sigma dW, with a
 * sigma for each regime and the price 100 exp(Y).
 *
 * @param switching the yearly rate of moving to the other regime, where there are two
 * @param width how far from 0 today's state may lie
 */
public record OrnsteinUhlenbeck(
    double kappa, List<Double> sigmas, double switching, double rate, double width)
    implements StateProcess {

  public static OrnsteinUhlenbeck of(double kappa, double sigma, double rate) {
    return new OrnsteinUhlenbeck(kappa, List.of(sigma), 0, rate, 0);
  }

  public OrnsteinUhlenbeck startingWithin(double distance) {
    return new OrnsteinUhlenbeck(kappa, sigmas, switching, rate, distance);
  }

  /** Of Y after this time in one regime. */
  public double variance(int regime, double time) {
    return Math.pow(sigmas.get(regime), 2) * Decay.integral(2 * kappa, time);
  }

  @Override
  public int axes() {
    return 1;
  }

  @Override
  public Matrix generator() {
    return Matrix.of(sigmas.size(), sigmas.size(), (i, j) -> i == j ? -switching : switching);
  }

  @Override
  public Transition transition(int regime, double time) {
    double variance = variance(regime, time);
    return new Transition(
        Matrix.of(new double[] {Math.exp(-kappa * time)}),
        Matrix.of(new double[] {0}),
        Matrix.of(new double[] {variance}),
        (re, im, result) ->
            result.set(variance * (re[0] * re[0] - im[0] * im[0]) / 2, variance * re[0] * im[0]),
        1);
  }

  @Override
  public ToDoubleFunction<double[]> logMoment(double time, boolean withJumps) {
    return c -> Math.pow(c[0] * deviation(0, time), 2) / 2;
  }

  @Override
  public double jumpRate(int regime) {
    return 0;
  }

  @Override
  public double deviation(int axis, double time) {
    return Math.sqrt(Math.max(variance(0, time), variance(sigmas.size() - 1, time)));
  }

  @Override
  public double speed() {
    return kappa;
  }

  @Override
  public double startWidth(int axis) {
    return width;
  }

  @Override
  public double discount(double time) {
    return Math.exp(-rate * time);
  }

  @Override
  public Prices prices(Memo memo) {
    return (time, nodes, result) ->
        Arrays.setAll(result, node -> 100 * Math.exp(nodes.at(node % nodes.sheet())));
  }

  @Override
  public double[] growth(int sign) {
    return new double[] {sign > 0 ? 1 : 0};
  }
}
