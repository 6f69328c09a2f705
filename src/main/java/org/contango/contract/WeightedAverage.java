package org.contango.contract;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.stream.DoubleStream;
import org.contango.contract.AveragePrice.Fixing;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Require;

/**
 * An option on a weighted sum of futures prices, each read at its fixing. A swaption is one whose
 * fixings all fall on its expiry.
 *
 * @param weights one for each fixing, 0 or more. They need not add up to 1.
 * @param payment in years from today, at or after the last fixing
 */
public record WeightedAverage(
    OptionType type,
    double strike,
    List<Fixing> fixings,
    ImmutableDoubleArray weights,
    double payment) {

  public WeightedAverage {
    Require.finite("strike", strike);
    fixings = AveragePrice.requireCount(fixings);
    if (weights.length() != fixings.size()) {
      throw new DomainException(
          "weights has %s values, but fixings has %s. Give one for each fixing."
              .formatted(weights.length(), fixings.size()));
    }
    weights.forEach(weight -> Require.notNegative("weights", weight));
    double last = fixings.stream().mapToDouble(Fixing::time).max().orElseThrow();
    if (Require.notNegative("payment", payment) < last) {
      throw Require.refusal(
          "payment", payment, "at or after the last fixing, " + Digits.exact(last));
    }
  }

  /** The option on the plain mean. */
  public static WeightedAverage of(AveragePrice option) {
    int count = option.fixings().size();
    return new WeightedAverage(
        option.type(),
        option.strike(),
        option.fixings(),
        ImmutableDoubleArray.copyOf(DoubleStream.generate(() -> 1.0 / count).limit(count)),
        option.payment());
  }
}
