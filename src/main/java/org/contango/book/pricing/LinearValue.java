package org.contango.book.pricing;

import org.contango.contract.OptionType;
import org.jspecify.annotations.Nullable;

/** A constant plus weighted futures; or an option on that sum whose outcome is known today. */
final class LinearValue implements UnitValue {
  private final double constant;
  private final double[] weights;
  private final @Nullable OptionType option;

  LinearValue(double constant, double[] weights, @Nullable OptionType option) {
    this.constant = constant;
    this.weights = weights.clone();
    this.option = option;
  }

  @Override
  public double value(double[] prices) {
    return option == null ? sum(prices) : option.payoff(sum(prices), 0);
  }

  @Override
  public UnitValue shifted(double shift) {
    return this;
  }

  /** At a payoff's kink, delta is the mean of both sides. */
  @Override
  public void differentiate(double[] prices, LegPartials partials) {
    double slope = option == null ? 1 : (option.sign() + Math.signum(sum(prices))) / 2;
    for (int i = 0; i < weights.length; i++) {
      partials.deltas[i] = slope * weights[i];
    }
  }

  private double sum(double[] prices) {
    double sum = constant;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * prices[i];
    }
    return sum;
  }
}
