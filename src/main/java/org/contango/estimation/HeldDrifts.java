package org.contango.estimation;

import java.util.Map;

/**
 * Hamilton's likelihood with some regimes' trends held at given values. A regime's trend is its
 * level alpha where the price reverts, and else its growth, b + sigma^2 / 2.
 *
 * <p>A held regime's drift b follows from its kappa or its sigma. Its own coordinate is then idle,
 * and is kept at 0 by a penalty, so that the Hessian stays regular.
 */
final class HeldDrifts implements LogLikelihood {
  private final HamiltonFilter filter;
  private final RegimeLayout layout;
  private final double centre;
  private final Map<Integer, Double> held;

  /** The trends are by regime. */
  HeldDrifts(PriceSeries series, RegimeLayout layout, Map<Integer, Double> held) {
    this.filter = new HamiltonFilter(series, layout);
    this.layout = layout;
    this.centre = series.centre();
    this.held = held;
  }

  /** The point with each held drift in its place. */
  double[] filled(double[] x) {
    double[] filled = x.clone();
    held.forEach(
        (regime, trend) ->
            filled[layout.driftAt(regime)] =
                layout.speeds() > 0
                    ? layout.kappa(x, regime) * (trend - centre)
                    : trend - Math.pow(layout.sigma(x, regime), 2) / 2);
    return filled;
  }

  double trend(double[] x, int regime) {
    double free =
        layout.speeds() > 0
            ? centre + layout.drift(x, regime) / layout.kappa(x, regime)
            : layout.drift(x, regime) + Math.pow(layout.sigma(x, regime), 2) / 2;
    return held.getOrDefault(regime, free);
  }

  @Override
  public double[] terms(double[] x) {
    return filter.terms(filled(x));
  }

  @Override
  public double value(double[] x) {
    double value = filter.value(filled(x));
    for (int regime : held.keySet()) {
      value -= Math.pow(layout.drift(x, regime), 2) / 2;
    }
    return value;
  }

  @Override
  public double[] gradient(double[] x) {
    double[] gradient = filter.gradient(filled(x));
    held.forEach(
        (regime, trend) -> {
          double inDrift = gradient[layout.driftAt(regime)];
          if (layout.speeds() > 0) {
            int at = layout.speedAt(regime);
            gradient[at] += inDrift * 2 * x[at] * (trend - centre);
          } else {
            gradient[regime] -= inDrift * Math.pow(layout.sigma(x, regime), 2);
          }
          gradient[layout.driftAt(regime)] = -layout.drift(x, regime);
        });
    return gradient;
  }

  @Override
  public boolean isDegenerate(double[] x) {
    return filter.isDegenerate(x);
  }

  @Override
  public boolean isRoot(int coordinate) {
    return filter.isRoot(coordinate);
  }
}
