package org.contango.book.pricing;

import java.util.List;
import java.util.function.DoubleFunction;
import org.contango.exchange.ContractMonth;
import org.jspecify.annotations.Nullable;

/**
 * A leg under a model, whose pricer gives the value and the deltas. Gamma and vega are central
 * differences of those.
 */
final class ModelledValue implements UnitValue {
  /** For a pricer that is smooth to many digits: small enough to give the derivative. */
  static final Steps SMOOTH = new Steps(2e-4, 2e-3);

  /** For a grid or a simulation, whose noise a small step would magnify. */
  static final Steps COARSE = new Steps(1e-2, 2e-2);

  private final DoubleFunction<Pricer> byScale;
  private final Pricer pricer;
  private final List<ContractMonth> contracts;
  private final VolatilityScale scaling;
  private final Steps steps;

  /** Prices one unit, and fills in its deltas if they are asked for. */
  interface Pricer {
    double value(double[] prices, double @Nullable [] deltas);

    /** See {@link UnitValue#mark}. */
    default double mark(double[] prices) {
      return value(prices, null);
    }
  }

  /** As shares of the lowest price and of the model's diffusion. */
  record Steps(double price, double scale) {}

  /** The function gives the pricer under the model with its diffusion scaled. */
  ModelledValue(
      DoubleFunction<Pricer> byScale,
      List<ContractMonth> contracts,
      VolatilityScale scaling,
      Steps steps) {
    this.byScale = byScale;
    this.contracts = contracts;
    this.scaling = scaling;
    this.steps = steps;
    pricer = byScale.apply(1);
  }

  @Override
  public double value(double[] prices) {
    return pricer.value(prices, null);
  }

  @Override
  public double mark(double[] prices) {
    return pricer.mark(prices);
  }

  @Override
  public UnitValue shifted(double shift) {
    double scale = scaling.after(shift);
    return new ModelledValue(more -> byScale.apply(scale * more), contracts, scaling, steps);
  }

  @Override
  public void differentiate(double[] prices, LegPartials partials) {
    pricer.value(prices, partials.deltas);
    for (String symbol : contracts.stream().map(ContractMonth::symbol).distinct().toList()) {
      double step = Double.POSITIVE_INFINITY;
      for (int i = 0; i < prices.length; i++) {
        step = isOf(symbol, i) ? Math.min(step, steps.price * prices[i]) : step;
      }
      double[] up = deltas(prices, symbol, step);
      double[] down = deltas(prices, symbol, -step);
      for (int i = 0; i < prices.length; i++) {
        partials.gammas[i] += isOf(symbol, i) ? (up[i] - down[i]) / (2 * step) : 0;
      }
    }
    double rise =
        byScale.apply(1 + steps.scale).value(prices, null)
            - byScale.apply(1 - steps.scale).value(prices, null);
    scaling.addVega(rise / (2 * steps.scale), partials);
  }

  private double[] deltas(double[] prices, String symbol, double rise) {
    double[] moved = new double[prices.length];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = prices[i] + (isOf(symbol, i) ? rise : 0);
    }
    double[] deltas = new double[prices.length];
    pricer.value(moved, deltas);
    return deltas;
  }

  private boolean isOf(String symbol, int future) {
    return contracts.get(future).symbol().equals(symbol);
  }
}
