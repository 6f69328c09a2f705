package org.contango.crosby;

import java.util.Arrays;
import org.contango.contract.OptionType;
import org.contango.math.Complex;
import org.contango.math.Draws;
import org.contango.math.SampleMean;
import org.contango.math.Sampling;

/** Exact simulation of a {@link Basket}, with the option on its geometric mean as the control. */
final class AverageSimulation {
  private static final double CONTROL_TOLERANCE = 1e-6;
  private static final double CONTROL_WORK = 1e7;

  private AverageSimulation() {}

  /**
   * The call's value, with one standard error.
   *
   * @param chances set to each E[exp(X_j); A > K], and last to the chance that A > K
   */
  static ExchangeValue call(Basket basket, double strike, Sampling sampling, double[] chances) {
    JumpPaths paths = JumpPaths.forSimulation(basket.readings(), sampling.paths());
    // A put is bounded, so its standard error holds whatever the tail.
    boolean light = true;
    for (int j = 0; j < basket.size(); j++) {
      light &= basket.readings().law(j).hasLightTail();
    }
    OptionType side = light && strike > 1 ? OptionType.CALL : OptionType.PUT;
    ExchangeValue control =
        FilteredIntegral.price(new Control(basket, strike), side, CONTROL_TOLERANCE);
    Draws draws = sampling.draws();
    SampleMean excess = new SampleMean();
    double[] logs = new double[basket.size()];
    double[] normals = new double[basket.size() + 1];
    double[] growths = new double[basket.size() + 1];
    growths[basket.size()] = 1;
    Arrays.fill(chances, side == OptionType.PUT ? 1 : 0);
    for (int path = 0; path < sampling.paths(); path++) {
      double weight = paths.draw(draws::uniform, draws, logs);
      for (int k = 0; k < normals.length; k++) {
        normals[k] = draws.normal();
      }
      double average = 0;
      double logGeometric = 0;
      for (int j = 0; j < logs.length; j++) {
        double log = logs[j] + basket.brownian(j, normals);
        growths[j] = Math.exp(log);
        average += basket.weight(j) * growths[j];
        logGeometric += basket.weight(j) * log;
      }
      if (side.payoff(average, strike) > 0) {
        for (int j = 0; j < growths.length; j++) {
          chances[j] += side.sign() * weight * growths[j] / sampling.paths();
        }
      }
      excess.add(
          weight * (side.payoff(average, strike) - side.payoff(Math.exp(logGeometric), strike)));
    }
    double value = control.value() + excess.mean() + (side == OptionType.PUT ? 1 - strike : 0);
    return new ExchangeValue(
        value,
        0,
        0,
        excess.standardError(basket.size() > 1 ? 1 : 0) + control.error(),
        sampling.paths());
  }

  /** The geometric mean against the strike. */
  private static final class Control implements ExchangeLaw {
    private final GeometricMean geometric;
    private final Basket basket;
    private final double strike;
    private final Complex value = new Complex();
    private int sampled;

    Control(Basket basket, double strike) {
      geometric = new GeometricMean(basket);
      this.basket = basket;
      this.strike = strike;
    }

    @Override
    public double first() {
      return Math.exp(logMomentBound(1));
    }

    @Override
    public double second() {
      return strike;
    }

    @Override
    public double logMomentBound(double c) {
      geometric.exponent(c, 0, value);
      return value.re + (1 - c) * Math.log(strike);
    }

    @Override
    public boolean sample(int index, double step, double negligible, double[] result) {
      sampled = index;
      double u = (index + 0.5) * step;
      geometric.exponent(0.5, u, value);
      value.add(Math.log(strike) / 2, -u * Math.log(strike));
      value.exponentiate();
      ExchangeLaw.withSlopes(value, u, result);
      double damping = u * basket.deviation();
      return Math.sqrt(strike) * Math.exp(-damping * damping / 2) > negligible;
    }

    @Override
    public double workDone() {
      return sampled * (10.0 + basket.size() * basket.readings().processes()) / CONTROL_WORK;
    }

    /** Jumps between fixings move Z by many different amounts, so it has no lattice. */
    @Override
    public double ripple(double cutoff) {
      return 0;
    }
  }
}
