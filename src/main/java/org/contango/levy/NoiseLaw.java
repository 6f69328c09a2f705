package org.contango.levy;

import java.util.List;
import org.contango.fourier.Law;
import org.contango.fourier.Lognormal;
import org.contango.fourier.Transform;
import org.contango.math.Matrix;
import org.contango.math.Memo;
import org.contango.math.linear.Vectors;

/**
 * The law of loading . Z at an expiry, for any number of factors, with no discounting. The paths
 * that have no jump are a normal lump, so the rest decays even where there is no diffusion.
 *
 * @param loading one row
 */
record NoiseLaw(Factors factors, Matrix loading, double expiry) implements Law {
  /** Below this deviation, the lump's own transform decays too slowly to be integrated. */
  private static final double NARROW = 0.02;

  @Override
  public Transform transform(Memo memo) {
    FactorNoise noise = new FactorNoise(factors, expiry);
    double[] row = loading.row(0);
    double[] zero = new double[row.length];
    double variance = Math.max(Vectors.form(row, noise.covariance(), row), 0);
    double expectedJumps = factors.jumpRate() * expiry;
    boolean lumped = expectedJumps == 0 || variance < NARROW * NARROW;
    return new Transform() {
      @Override
      public double discount() {
        return 1;
      }

      @Override
      public double prepaidForward() {
        return Math.exp(noise.logMoment(row));
      }

      @Override
      public double sample(double real, double step, double[] values, double tolerance) {
        double[] re = Vectors.plus(zero, real, row);
        double[] im = new double[row.length];
        return Transform.sampleExponent(
            step,
            values,
            (frequency, result) -> {
              for (int i = 0; i < im.length; i++) {
                im[i] = frequency * row[i];
              }
              noise.exponent(re, im, result);
            });
      }

      @Override
      public double logMomentBound(double c) {
        return noise.logMoment(Vectors.plus(zero, c, row));
      }

      @Override
      public double envelope(double real, double frequency) {
        double diffusive = Math.exp(-variance * frequency * frequency / 2);
        if (!lumped) {
          return diffusive;
        }
        // The lump's share of Phi(real), times what the paths with jumps can add to it.
        double logShare = variance * real * real / 2 - expectedJumps - logMomentBound(real);
        double jumps = noise.jumpEnvelope(row, real, frequency);
        return diffusive * Math.min(1, Math.exp(logShare + jumps) * -Math.expm1(-jumps));
      }

      @Override
      public List<Lognormal> lumps() {
        return lumped ? List.of(new Lognormal(Math.exp(-expectedJumps), 0, variance)) : List.of();
      }
    };
  }
}
