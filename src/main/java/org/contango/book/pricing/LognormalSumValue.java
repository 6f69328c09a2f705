package org.contango.book.pricing;

import java.util.ArrayList;
import java.util.List;
import org.contango.book.basket.LognormalBasket;
import org.contango.book.pricing.SumTerms.Reading;
import org.contango.math.Require;

/**
 * An average or a swaption on lognormal futures. Delta has a formula; gamma and vega are central
 * differences of smooth formulas, with steps small enough to give the derivative.
 */
final class LognormalSumValue implements UnitValue {
  /** A volatility of 0 is priced as this, which adds nothing that the accuracy could show. */
  private static final double LEAST_VOLATILITY = 1e-8;

  private static final double STEP = 1e-3;

  private final SumTerms terms;
  private final List<HeldVolatility> volatilities;
  private final double correlation;
  private final double[] basePrices;
  private final Reading[] readings;
  private final LognormalBasket basket;

  /** The strike is above 0. */
  LognormalSumValue(
      SumTerms terms, List<HeldVolatility> volatilities, double correlation, double[] prices) {
    this.terms = terms;
    this.volatilities = volatilities;
    this.correlation = correlation;
    basePrices = prices.clone();
    readings = terms.readings().toArray(new Reading[0]);
    basket = LognormalBasket.of(covariance(-1, 0), means(prices), terms.strike());
  }

  @Override
  public double value(double[] prices) {
    return terms.discount() * basket.value(terms.type(), means(prices), terms.strike(), null);
  }

  @Override
  public UnitValue shifted(double shift) {
    List<HeldVolatility> moved = new ArrayList<>();
    volatilities.forEach(held -> moved.add(held.shifted(shift)));
    return new LognormalSumValue(terms, moved, correlation, basePrices);
  }

  @Override
  public void differentiate(double[] prices, LegPartials partials) {
    double step = Double.POSITIVE_INFINITY;
    for (Reading reading : readings) {
      double deviation = Math.max(volatility(reading.future()), 1e-3) * Math.sqrt(reading.time());
      step = Math.min(step, STEP * Math.min(deviation, 1) * prices[reading.future()]);
    }
    double[] deltas = deltas(prices, 0);
    double[] up = deltas(prices, step);
    double[] down = deltas(prices, -step);
    double[] means = means(prices);
    for (int i = 0; i < prices.length; i++) {
      partials.deltas[i] = deltas[i];
      partials.gammas[i] = (up[i] - down[i]) / (2 * step);
      double move = STEP * volatility(i);
      double rise =
          basket.near(covariance(i, move)).value(terms.type(), means, terms.strike(), null)
              - basket.near(covariance(i, -move)).value(terms.type(), means, terms.strike(), null);
      partials.addVega(volatilities.get(i).source(), terms.discount() * rise / (2 * move));
    }
  }

  private double[] deltas(double[] prices, double rise) {
    double[] moved = new double[prices.length];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = prices[i] + rise;
    }
    double[] slopes = new double[readings.length];
    basket.value(terms.type(), means(moved), terms.strike(), slopes);
    double[] deltas = new double[prices.length];
    for (int j = 0; j < slopes.length; j++) {
      deltas[readings[j].future()] += terms.discount() * slopes[j] / moved[readings[j].future()];
    }
    return deltas;
  }

  private double[] means(double[] prices) {
    double[] means = new double[readings.length];
    for (int j = 0; j < means.length; j++) {
      means[j] = readings[j].weight() * Require.positive("future", prices[readings[j].future()]);
    }
    return means;
  }

  private double volatility(int future) {
    return Math.max(volatilities.get(future).value(), LEAST_VOLATILITY);
  }

  /** The covariance of the logs, with one future's volatility moved. */
  private double[][] covariance(int movedFuture, double move) {
    double[] own = new double[readings.length];
    for (int i = 0; i < own.length; i++) {
      int future = readings[i].future();
      own[i] = volatility(future) + (future == movedFuture ? move : 0);
    }
    double[][] covariance = new double[own.length][own.length];
    for (int i = 0; i < own.length; i++) {
      for (int j = 0; j <= i; j++) {
        double link = readings[i].future() == readings[j].future() ? 1 : correlation;
        covariance[i][j] =
            link * own[i] * own[j] * Math.min(readings[i].time(), readings[j].time());
        covariance[j][i] = covariance[i][j];
      }
    }
    return covariance;
  }
}
