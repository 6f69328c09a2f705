package org.contango.market;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The market curves that a spot model is fitted to: prices are discounted by {@code rates}, and the
 * spot is the model's own times {@link #spotFactor}.
 *
 * <p>Give the interest rate in one place. A regime has a rate of its own, and so goes with {@link
 * #NONE}, or with futures and {@code DiscountCurve.flat(0)}. To use a zero curve instead, give each
 * regime the rate 0. A model with both would discount twice, and is refused.
 *
 * @param carried whether the spot's drift includes these rates, as it does under gbm
 * @param futures one curve per commodity, or none to keep the model's own futures
 */
public record Curves(DiscountCurve rates, boolean carried, List<FuturesCurve> futures) {
  /** Leaves a model as it is. */
  public static final Curves NONE = flat(0);

  public Curves {
    futures = List.copyOf(futures);
  }

  /**
   * Discounting at one rate, for a model that has no rate of its own, such as a Lévy model. The
   * rate does not enter the spot's drift. For geometric Brownian motion, give it to the regime
   * instead.
   */
  public static Curves flat(double rate) {
    return new Curves(DiscountCurve.flat(rate), false, List.of());
  }

  public double discount(double time) {
    return rates.discount(time);
  }

  /**
   * The factor on the model's own spot at this time.
   *
   * @param commodity counted from 0
   * @param ownFuture the expected spot at a time with no factor; called only to fit a curve
   */
  public double spotFactor(int commodity, double spot, double time, DoubleUnaryOperator ownFuture) {
    if (!futures.isEmpty()) {
      return futures.get(commodity).price(spot, time) / ownFuture.applyAsDouble(time);
    }
    return carried ? 1 / discount(time) : 1;
  }
}
