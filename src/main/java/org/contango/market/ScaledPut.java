package org.contango.market;

/**
 * An American put in units where its life and the deviation over that life are 1.
 *
 * <p>A price is placed by its depth: how many deviations it lies below the level at which exercise
 * starts at expiry. That level is the strike, or strike * rate / yield if the yield is the higher.
 *
 * @param rate the interest rate times the life
 * @param carry the underlying's yield times the life. A future's yield is the rate.
 * @param deviation of the log price over the life; 0 for Bachelier's model, which is that limit
 */
record ScaledPut(double rate, double carry, double deviation) {
  boolean isNormal() {
    return deviation == 0;
  }

  /** The log price's drift in deviations, with the underlying as the numeraire. */
  double drift() {
    return isNormal() ? 0 : (rate - carry) / deviation + deviation / 2;
  }

  /** How many deviations below the strike exercise starts at expiry. */
  double offset() {
    return carry > rate ? Math.log(carry / rate) / deviation : 0;
  }

  /**
   * What having exercised earns at this depth: interest on the strike less the yield on the
   * underlying, per deviation of the underlying's price.
   */
  double income(double depth) {
    if (isNormal()) {
      return rate * depth;
    }
    double x = deviation * depth;
    // Math.expm1 is several times slower than Math.exp.
    double growth =
        Math.abs(x) < 1e-3 ? x * (1 + x / 2 * (1 + x / 3 * (1 + x / 4))) : Math.exp(x) - 1;
    return (Math.max(rate, carry) * growth + Math.max(rate - carry, 0)) / deviation;
  }

  /** The derivative of {@link #income} in the depth, given its value. */
  double incomeSlope(double income) {
    return deviation * income + carry;
  }

  /** The exponential rate at which the boundary nears that of the perpetual put. */
  double settlingRate() {
    double drift = drift() - deviation;
    return rate + drift * drift / 2;
  }

  /** The depth of the perpetual put's boundary, which may be infinite. */
  double perpetualDepth() {
    double drift = drift() - deviation;
    double root = Math.sqrt(2 * settlingRate());
    double power = drift >= 0 ? root + drift : 2 * rate / (root - drift);
    return isNormal() ? 1 / power : Math.log1p(deviation / power) / deviation - offset();
  }

  /** The same put with this share of its life. */
  ScaledPut shortened(double share) {
    return new ScaledPut(rate * share, carry * share, deviation * Math.sqrt(share));
  }
}
