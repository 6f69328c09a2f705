package org.contango.engine.mesh;

import java.util.function.ToDoubleFunction;
import org.contango.math.Matrix;
import org.contango.math.Memo;

/**
 * A process killed at its first jump: each step is the diffusion's, times the probability of no
 * jump.
 */
public record JumpFreeProcess(StateProcess whole) implements StateProcess {
  @Override
  public Transition transition(int regime, double time) {
    Transition step = whole.transition(regime, time);
    Matrix covariance = step.covariance();
    Transition.Exponent normal =
        (re, im, result) -> {
          result.set(0, 0);
          for (int i = 0; i < covariance.rows(); i++) {
            for (int j = 0; j < covariance.rows(); j++) {
              double entry = covariance.get(i, j);
              result.add(entry * (re[i] * re[j] - im[i] * im[j]) / 2, entry * re[i] * im[j]);
            }
          }
        };
    double noJump = Math.exp(-whole.jumpRate(regime) * time);
    return new Transition(step.decay(), step.drift(), covariance, normal, step.discount() * noJump);
  }

  @Override
  public ToDoubleFunction<double[]> logMoment(double time, boolean withJumps) {
    return whole.logMoment(time, false);
  }

  @Override
  public double deviation(int axis, double time) {
    double variance = 0;
    for (int regime = 0; regime < generator().rows(); regime++) {
      variance = Math.max(variance, whole.transition(regime, time).covariance().get(axis, axis));
    }
    return Math.sqrt(variance);
  }

  @Override
  public double jumpRate(int regime) {
    return 0;
  }

  @Override
  public int axes() {
    return whole.axes();
  }

  @Override
  public Matrix generator() {
    return whole.generator();
  }

  @Override
  public double speed() {
    return whole.speed();
  }

  @Override
  public double startWidth(int axis) {
    return whole.startWidth(axis);
  }

  @Override
  public double discount(double time) {
    return whole.discount(time);
  }

  @Override
  public Prices prices(Memo memo) {
    return whole.prices(memo);
  }

  @Override
  public double[] growth(int sign) {
    return whole.growth(sign);
  }
}
