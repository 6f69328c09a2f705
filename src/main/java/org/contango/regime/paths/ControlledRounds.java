package org.contango.regime.paths;

import java.util.function.Function;
import org.contango.market.Valuation;
import org.contango.math.Memo;
import org.contango.math.Smoothstep;
import org.jspecify.annotations.Nullable;

/**
 * Where all the paths would be slow, takes a share of them as {@link ControlledPaths}, provided
 * that this leaves no larger a standard error. Each round has four times the paths of the last.
 * Near a threshold two rounds are blended, so that the value does not step as a Greek moves an
 * input.
 */
final class ControlledRounds {
  /** A simulation of more work than this, about a fifth of a second, tries control variates. */
  private static final double SLOW_WORK = 6e6;

  /**
   * A round of less work than this gives way to the next, which is more accurate and still quick.
   */
  private static final double SLIGHT_WORK = 4e5;

  /** The paths that a regression needs, and the most that are kept for one. */
  private static final int LEAST_PATHS = 1500;

  private static final int MOST_PATHS = 100_000;

  /** The blend so far, and the weight of what it holds. */
  private @Nullable Valuation blend;

  private double taken;

  private ControlledRounds() {}

  /** The work is that of pricing on all the paths. */
  static Valuation price(
      SimulatedPaths all, double work, Function<PathRule, Valuation> pricing, Memo memo) {
    ControlledRounds rounds = new ControlledRounds();
    int paths = all.sampling().paths();
    double slow = past(work, SLOW_WORK);
    for (int share = 1024; share > 1 && slow > 0; share /= 4) {
      int count = paths / share;
      double wanted = share == 4 ? slow : past(work / share, SLIGHT_WORK);
      if (wanted == 0 || count < LEAST_PATHS || count > MOST_PATHS) {
        continue;
      }
      SimulatedPaths some = all.first(count);
      Valuation controlled = pricing.apply(new ControlledPaths(some, true, memo));
      double plain = pricing.apply(new ControlledPaths(some, false, memo)).error();
      double gain = Math.pow(plain / controlled.error(), 2);
      if (!(gain > 2)) {
        break;
      }
      double weight = Math.min(wanted, slow) * past(gain, share);
      Valuation blend = rounds.add(controlled, weight);
      if (weight == 1) {
        return blend;
      }
    }
    return rounds.add(pricing.apply(all), 1);
  }

  /** 0 up to the threshold, rising smoothly to 1 at a third above it. */
  private static double past(double value, double threshold) {
    return Smoothstep.in(3 * (value / threshold - 1));
  }

  /** Gives a round this share of the weight that is left, and returns the blend. */
  private Valuation add(Valuation round, double share) {
    double weight = share * (1 - taken);
    Valuation before = blend;
    Valuation after =
        before == null || taken == 0 ? round : mix(before, round, weight / (taken + weight));
    taken += weight;
    blend = after;
    return after;
  }

  private static Valuation mix(Valuation one, Valuation other, double share) {
    Valuation mixed =
        Valuation.of(
            one.value() + share * (other.value() - one.value()),
            one.error() + share * (other.error() - one.error()),
            other.method());
    if (other.forward().isEmpty()) {
      return mixed;
    }
    Valuation.Forward first = one.forward().orElseThrow();
    Valuation.Forward second = other.forward().get();
    return mixed.withForward(
        first.price() + share * (second.price() - first.price()),
        first.discount() + share * (second.discount() - first.discount()));
  }
}
