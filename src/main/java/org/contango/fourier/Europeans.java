package org.contango.fourier;

import org.contango.contract.OptionType;
import org.contango.market.Valuation;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Memo;
import org.contango.math.Require;

/**
 * Prices European options from any model's transform.
 *
 * @param tolerance the accuracy, as a fraction of the underlying's discounted forward
 * @param memo keeps the sampled transform, which all strikes and scales share
 */
public record Europeans(Inversion inversion, double tolerance, Memo memo) {
  /** The first strip serves strikes within exp(2) of the forward; others take a wider one. */
  private static final double FIRST_REACH = 2;

  /** A strike within this factor of the forward is plainly within that reach. */
  private static final double NEAR = 7;

  public Europeans {
    Require.positive("tolerance", tolerance);
  }

  /**
   * The option on scale * exp(Y), with its forward and its slopes in the scale. A slope is sure
   * only where the law has a diffusion.
   */
  public Valuation price(Law law, double scale, OptionType type, double strike) {
    return bounded(unbounded(law, scale, type, strike), type, strike);
  }

  /** The same as the series gives it, even where that breaks an arbitrage bound. */
  public Valuation unbounded(Law law, double scale, OptionType type, double strike) {
    double reach = FIRST_REACH;
    StrikeStrip strip = memo.get(new Recipe(law, inversion, reach, tolerance));
    double forward = scale * strip.forward();
    requireForward(forward);
    boolean near = strike < NEAR * forward && NEAR * strike > forward;
    double logStrike = near ? 0 : Math.log(strike / forward);
    // A put is worth less than its strike, so a small enough strike needs no wider strip.
    if (strike > forward * tolerance * Contour.MARGIN
        && Math.abs(logStrike) > reach
        && !strip.isPastTheTails(logStrike, reach)) {
      while (reach < Math.abs(logStrike)) {
        reach *= 2;
      }
      strip = memo.get(new Recipe(law, inversion, reach, tolerance));
    }
    Valuation valuation = strip.price(type, scale, strike);
    requireAccurate(valuation, strike);
    return valuation;
  }

  /** Brings an option's valuation, which must have its forward, within the arbitrage bounds. */
  public static Valuation bounded(Valuation valuation, OptionType type, double strike) {
    Valuation.Forward forward = valuation.forward().orElseThrow();
    double least = forward.discount() * type.payoff(forward.price(), strike);
    double most = forward.discount() * (type == OptionType.CALL ? forward.price() : strike);
    if (valuation.value() > least && valuation.value() < most) {
      return valuation;
    }
    double value = Math.min(Math.max(valuation.value(), least), most);
    Valuation bound =
        Valuation.of(value, valuation.error(), valuation.method())
            .withForward(forward.price(), forward.discount());
    return valuation.slopes().map(s -> bound.withSlopes(s.delta(), s.gamma())).orElse(bound);
  }

  /** Refuses an option's valuation, which must have its forward, if it misses the tolerance. */
  public void requireAccurate(Valuation valuation, double strike) {
    if (!isAccurate(valuation)) {
      throw new DomainException(
          ("strike is %s against a forward of %s, where the price is sure only to %s of the"
                  + " forward. Raise the option tolerance from %s to accept that.")
              .formatted(
                  Digits.exact(strike),
                  Digits.rounded(valuation.forward().orElseThrow().price(), 6),
                  Digits.rounded(relativeError(valuation), 2),
                  Digits.rounded(tolerance, 2)));
    }
  }

  /** Whether an option's valuation, which must have its forward, meets the tolerance. */
  public boolean isAccurate(Valuation valuation) {
    return relativeError(valuation) <= tolerance;
  }

  /** An option's error, which must have its forward, in the measure of the tolerance. */
  public static double relativeError(Valuation valuation) {
    Valuation.Forward forward = valuation.forward().orElseThrow();
    return valuation.error() / Math.max(forward.discount() * forward.price(), valuation.value());
  }

  private static void requireForward(double forward) {
    if (!(forward > 1e-100 && forward < 1e100)) {
      throw new DomainException(
          ("The model's forward at this expiry comes to %s, beyond what can be computed."
                  + " Check sigma, the jumps and the level.")
              .formatted(Digits.rounded(forward, 3)));
    }
  }

  private record Recipe(Law law, Inversion inversion, double reach, double tolerance)
      implements Memo.Recipe<StrikeStrip> {
    @Override
    public StrikeStrip make(Memo memo) {
      Transform transform = law.transform(memo);
      requireForward(transform.prepaidForward() / transform.discount());
      return new StrikeStrip(transform, inversion, reach, tolerance);
    }
  }
}
