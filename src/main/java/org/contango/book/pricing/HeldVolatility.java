package org.contango.book.pricing;

import java.util.List;
import org.contango.book.market.Smile;
import org.contango.exchange.ContractMonth;
import org.contango.math.DomainException;

/**
 * A volatility as it was first read from a smile.
 *
 * @param source the contract whose smile it is, which carries the vega
 * @param unit what a shift of 1 adds to it
 */
record HeldVolatility(ContractMonth source, double value, double unit, boolean normal) {

  static HeldVolatility at(Smile smile, double strike) {
    return new HeldVolatility(
        smile.contract(), smile.volatility(strike), smile.shiftUnit(), smile.isNormal());
  }

  static HeldVolatility atTheMoney(Smile smile) {
    return at(smile, smile.future());
  }

  HeldVolatility shifted(double shift) {
    return with(Math.max(value + shift * unit, 0));
  }

  HeldVolatility with(double other) {
    return new HeldVolatility(source, other, unit, normal);
  }

  /** Whether the volatilities are all normal. They must be of one kind. */
  static boolean areNormal(List<HeldVolatility> all) {
    HeldVolatility first = all.get(0);
    for (HeldVolatility other : all) {
      if (other.normal != first.normal) {
        throw new DomainException(
            "%s has normal_vol and %s has vol, but one option needs them of one kind."
                .formatted(
                    first.normal ? first.source : other.source,
                    first.normal ? other.source : first.source));
      }
    }
    return first.normal;
  }
}
