package org.contango.fourier;

import java.util.List;
import org.contango.math.Complex;

/**
 * A model at one expiry, as Phi(c) = E[D exp(c Y)], where D discounts and the underlying is a scale
 * times exp(Y). The engine chooses its frequencies from the two bounds, before it samples anything.
 *
 * <p>Where a law has atoms or narrow peaks, Phi hardly decays. The model can list those as {@link
 * #lumps}, which Black's formula prices, so that only the rest is integrated.
 */
public interface Transform {
  /** Phi(0). */
  double discount();

  /** Phi(1). */
  double prepaidForward();

  /**
   * Samples the whole of Phi, lumps included, at c = real + i (j + 1/2) step.
   *
   * @param values receives the real part of sample j at 2 j and its imaginary part at 2 j + 1
   * @param tolerance the error allowed in a sample as a fraction of Phi(real). A sample at the
   *     frequency u weighs 1 / (1 + u^2) in a price, so it may be that much less accurate.
   * @return an estimate of the error in that same measure; 0 for a closed form
   */
  double sample(double real, double step, double[] values, double tolerance);

  /** Does the work of {@link #sample} for a closed form, given what sets log Phi at a frequency. */
  static double sampleExponent(double step, double[] values, Exponent exponent) {
    new ExponentSampler(exponent, step, values).sample();
    return 0;
  }

  /** The logarithm of Phi along one line. */
  @FunctionalInterface
  interface Exponent {
    void at(double frequency, Complex result);
  }

  /** An upper bound on log Phi(c) for a real c; infinity where there is none. */
  double logMomentBound(double c);

  /**
   * An upper bound on |Phi(real + i v) - the lumps| / Phi(real) for every v from this frequency up.
   * With a diffusion of variance at least w it is exp(-w frequency^2 / 2).
   */
  double envelope(double real, double frequency);

  /** Whether to sample at real = 0 only, where the model has a far cheaper way. */
  default boolean isCheapestOnAxis() {
    return false;
  }

  /** Shares of the law that are normal, of a total weight up to Phi(0). */
  default List<Lognormal> lumps() {
    return List.of();
  }
}
