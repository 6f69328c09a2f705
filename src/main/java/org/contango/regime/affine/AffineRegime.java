package org.contango.regime.affine;

import org.contango.fourier.Jumps;
import org.contango.math.Complex;

/**
 * One regime of an {@link AffineModel}. Variances and covariances are yearly.
 *
 * @param factor the state Y
 * @param carry the part I of the log price that accumulates
 * @param rate the short rate
 */
public record AffineRegime(Factor factor, Jumps jumps, Carry carry, Rate rate) {

  /** dY = (drift - kappa Y) dt + noise + jumps. */
  public record Factor(double kappa, double drift, double variance) {}

  /** dI = (drift + feed Y) dt + noise, with this covariance with Y. */
  public record Carry(double drift, double variance, double covariance) {
    static final Carry NONE = new Carry(0, 0, 0);
  }

  /** The rate is level + r, where dr = (drift - rateKappa r) dt + noise. */
  public record Rate(double level, double drift, double variance, double covariance) {
    static Rate fixed(double level) {
      return new Rate(level, 0, 0, 0);
    }

    public boolean isFixed() {
      return drift == 0 && variance == 0;
    }
  }

  /** The yearly variance of I + z Y. */
  public double variance(double z) {
    return Math.max(0, carry.variance + z * (2 * carry.covariance + z * factor.variance));
  }

  /** Sets the result to the yearly exponent of I + z Y at c = re + i im, given its drift. */
  public void exponent(double re, double im, double z, double drift, Complex result) {
    double variance = variance(z);
    jumps.exponent(re * z, im * z, result);
    result.add(re * drift + variance * (re * re - im * im) / 2, im * (drift + variance * re));
  }

  /** The least of {@link #variance} between two loadings. */
  public double leastVariance(double z, double other) {
    double best = factor.variance == 0 ? z : -carry.covariance / factor.variance;
    return variance(Math.max(Math.min(z, other), Math.min(best, Math.max(z, other))));
  }

  /** What discounting adds to the exponent each year, where r has this loading on the discount. */
  double discounting(double duration) {
    return duration * (duration * rate.variance / 2 - rate.drift) - rate.level;
  }

  /** The yearly rate of the jumps that move the price. */
  public double jumpRate() {
    return jumps.active() ? jumps.rate() : 0;
  }

  /** Whether a switch to the other regime leaves the law of a path without jumps as it is. */
  public boolean movesLike(AffineRegime other) {
    return factor.equals(other.factor)
        && carry.equals(other.carry)
        && (rate.equals(other.rate) || (rate.isFixed() && other.rate.isFixed()));
  }
}
