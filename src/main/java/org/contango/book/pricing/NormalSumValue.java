package org.contango.book.pricing;

import java.util.List;
import org.contango.book.pricing.SumTerms.Reading;
import org.contango.market.Bachelier;
import org.contango.math.Normal;

/** An option on a weighted sum of normal futures, which is normal too. */
final class NormalSumValue implements UnitValue {
  private final SumTerms terms;
  private final List<HeldVolatility> volatilities;
  private final double correlation;
  private final double[] weights;

  /** Half the derivative of the sum's variance in each future's volatility. */
  private final double[] loadings;

  private final double deviation;

  NormalSumValue(SumTerms terms, List<HeldVolatility> volatilities, double correlation) {
    this.terms = terms;
    this.volatilities = volatilities;
    this.correlation = correlation;
    weights = terms.weights();
    loadings = new double[weights.length];
    for (Reading one : terms.readings()) {
      for (Reading other : terms.readings()) {
        loadings[one.future()] +=
            (one.future() == other.future() ? 1 : correlation)
                * one.weight()
                * other.weight()
                * volatilities.get(other.future()).value()
                * Math.min(one.time(), other.time());
      }
    }
    double variance = 0;
    for (int i = 0; i < loadings.length; i++) {
      variance += loadings[i] * volatilities.get(i).value();
    }
    deviation = Math.sqrt(Math.max(variance, 0));
  }

  @Override
  public double value(double[] prices) {
    return terms.discount() * Bachelier.price(terms.type(), sum(prices), terms.strike(), deviation);
  }

  @Override
  public UnitValue shifted(double shift) {
    return new NormalSumValue(
        terms, volatilities.stream().map(held -> held.shifted(shift)).toList(), correlation);
  }

  @Override
  public void differentiate(double[] prices, LegPartials partials) {
    double excess = sum(prices) - terms.strike();
    double score = excess == 0 ? 0 : excess / deviation;
    int sign = terms.type().sign();
    double delta = terms.discount() * sign * Normal.cumulative(sign * score);
    double gamma = deviation == 0 ? 0 : terms.discount() * Normal.density(score) / deviation;
    for (int i = 0; i < weights.length; i++) {
      double together = 0;
      for (int j = 0; j < weights.length; j++) {
        String symbol = terms.contracts().get(j).symbol();
        together += symbol.equals(terms.contracts().get(i).symbol()) ? weights[j] : 0;
      }
      partials.deltas[i] = weights[i] * delta;
      partials.gammas[i] = weights[i] * together * gamma;
      HeldVolatility held = volatilities.get(i);
      partials.addVega(held.source(), gamma * loadings[i] * held.unit());
    }
  }

  private double sum(double[] prices) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * prices[i];
    }
    return sum;
  }
}
