package org.contango.crosby;

import java.util.ArrayList;
import java.util.List;
import org.contango.fourier.Law;
import org.contango.fourier.Transform;
import org.contango.math.Complex;
import org.contango.math.Memo;

/**
 * The law of Y, the log of a future at one expiry over its mean:
 *
 * <pre>
 * log E exp(c Y) = variance c (c - 1) / 2 + J(c) - c J(1)
 * </pre>
 *
 * where J sums the processes' exponents. It holds nothing of any other expiry, so a change to
 * another season's scale leaves what is cached for this one.
 *
 * @param jumps each with the size that a jump at the expiry would have
 */
record ExpiryLaw(double variance, double expiry, List<JumpProcess> jumps) implements Law {
  /** Lists every process of the model, even one that does not move this future. */
  static ExpiryLaw of(CrosbyModel model, SeasonedFuture future, double expiry) {
    double variance = model.diffusion().covariance(expiry, future, future);
    return new ExpiryLaw(Math.max(variance, 0), expiry, future.jumpsAt(expiry));
  }

  /** The same law, without the processes that do not move it. */
  ExpiryLaw active() {
    List<JumpProcess> moving = new ArrayList<>(jumps);
    return moving.removeIf(process -> expiry == 0 || !process.active())
        ? new ExpiryLaw(variance, expiry, List.copyOf(moving))
        : this;
  }

  /** J(1), the drift that keeps the future a martingale. */
  double compensator() {
    return jumpMoment(1);
  }

  /** J(c) for a real c. */
  double jumpMoment(double c) {
    double sum = 0;
    for (JumpProcess process : jumps) {
      sum += process.logMoment(c, expiry);
    }
    return sum;
  }

  /** log E exp(c Y) for a real c. */
  double logMoment(double c, double compensator) {
    return variance * c * (c - 1) / 2 + jumpMoment(c) - c * compensator;
  }

  /** Whether a simulation sees enough of the upper tail to estimate a variance. */
  boolean hasLightTail() {
    return logMoment(4, compensator()) < 6;
  }

  /** Sets the result to log E exp(c Y), with c = re + i im. */
  void exponent(double re, double im, double compensator, Complex result) {
    result.set(
        variance * (re * (re - 1) - im * im) / 2 - re * compensator,
        im * (variance * (re - 0.5) - compensator));
    for (int m = 0; m < jumps.size(); m++) {
      jumps.get(m).addExponent(re, im, expiry, result);
    }
  }

  @Override
  public Transform transform(Memo memo) {
    return new Sampled(this, compensator());
  }

  private record Sampled(ExpiryLaw law, double compensator) implements Transform {
    @Override
    public double discount() {
      return 1;
    }

    @Override
    public double prepaidForward() {
      return 1;
    }

    @Override
    public double sample(double real, double step, double[] values, double tolerance) {
      return Transform.sampleExponent(
          step, values, (frequency, result) -> law.exponent(real, frequency, compensator, result));
    }

    @Override
    public double logMomentBound(double c) {
      return law.logMoment(c, compensator);
    }

    @Override
    public double envelope(double real, double frequency) {
      return Math.exp(-law.variance() * frequency * frequency / 2);
    }
  }
}
