package org.contango.regime.paths;

import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.contango.contract.OptionType;
import org.contango.fourier.Jumps;
import org.contango.market.Black76;
import org.contango.market.Curves;
import org.contango.market.Valuation;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.regime.OneFactorModel;
import org.contango.regime.OneFactorRegime;
import org.contango.regime.RegimeMethod;
import org.contango.regime.RegimeModel;
import org.contango.regime.RegimePricer;
import org.contango.regime.common.RegimeEngine;
import org.contango.regime.common.Underlying;

/** Prices by averaging over the regimes' paths: by cubature, or by simulation. */
public record PathAverageEngine(LinearModel model, RegimePricer settings) implements RegimeEngine {
  /** The default method tries cubature up to this work, and is content with this relative error. */
  private static final double QUICK_WORK = 2e7;

  private static final double GOOD_ENOUGH = 1e-5;

  /** Cubature's estimate is a generous bound, so it is set against this many standard errors. */
  private static final double STANDARD_ERRORS = 4;

  /** Cubature whose error passes this share of the underlying has not begun to converge. */
  private static final double USELESS = 0.25;

  public static PathAverageEngine of(RegimeModel model, RegimePricer settings) {
    return new PathAverageEngine(LinearModel.of(model), settings);
  }

  @Override
  public Valuation future(double spot, double time) {
    PathLaw reader = new PathLaw(model);
    return price(
        new Underlying(spot, time, time), true, paths -> mean(paths, spot, reader::future));
  }

  @Override
  public Valuation bond(double time) {
    if (settings.method() == RegimeMethod.AUTO) {
      return exactBond(time);
    }
    PathLaw reader = new PathLaw(model);
    return price(new Underlying(1, time, time), false, paths -> mean(paths, 1, reader::discount));
  }

  @Override
  public Valuation forward(double spot, double time) {
    return price(new Underlying(spot, time, time), true, paths -> forward(paths, spot));
  }

  /** The ratio's error is that of D (S - forward), which takes a second pass. */
  private Valuation forward(PathRule paths, double spot) {
    PathRule.Tally discounts = paths.tally();
    PathRule.Tally values = paths.tally();
    LognormalMixture.visit(
        paths,
        spot,
        settings.memo(),
        (group, weight, mean, deviation) -> {
          discounts.add(group, weight);
          values.add(group, weight * mean);
        });
    double bond = discounts.result().value();
    Valuation prepaid = values.result();
    double forward = prepaid.value() / bond;
    PathRule.Tally gaps = paths.tally();
    LognormalMixture.visit(
        paths,
        spot,
        settings.memo(),
        (group, weight, mean, deviation) -> gaps.add(group, weight * (mean - forward)));
    double floor = prepaid.method().sampled() ? 1e-14 * prepaid.value() : prepaid.error();
    return Valuation.of(forward, Math.max(gaps.result().error(), floor) / bond, prepaid.method());
  }

  @Override
  public DoubleFunction<Valuation> byStrike(Underlying underlying, double factor, OptionType type) {
    boolean unbounded = type == OptionType.CALL || !underlying.isSpot();
    return strike ->
        price(
            underlying,
            unbounded,
            paths -> option(paths, underlying, type, strike / factor, factor));
  }

  private Valuation option(
      PathRule paths, Underlying underlying, OptionType type, double strike, double factor) {
    PathRule.Tally value = paths.tally();
    PathRule.Tally prepaid = paths.tally();
    PathRule.Tally bond = paths.tally();
    double surfaceError = 0;
    if (underlying.isSpot()) {
      LognormalMixture.visit(
          paths,
          underlying.spot(),
          settings.memo(),
          (group, weight, forward, deviation) -> {
            value.add(group, weight * Black76.price(type, forward, strike, deviation));
            prepaid.add(group, weight * forward);
            bond.add(group, weight);
          });
    } else {
      FutureSurface surface =
          FutureSurface.of(paths, underlying.spot(), underlying.gap(), settings.memo());
      BasketOption basket = new BasketOption(surface, model);
      PathLaw reader = new PathLaw(model);
      paths.visit(
          model.today(underlying.spot()),
          (group, weight, regime, law) -> {
            double discounted = weight * reader.discount(law);
            value.add(group, discounted * basket.price(law, regime, type, strike));
            prepaid.add(group, discounted * basket.forward());
            bond.add(group, discounted);
          });
      surfaceError = surface.error;
    }
    Valuation discount = bond.result();
    double underlyingValue = prepaid.result().value();
    Valuation mean = value.result(Math.abs(underlyingValue));
    double shift = surfaceError * Math.abs(underlyingValue);
    double error = mean.method().sampled() ? Math.hypot(mean.error(), shift) : mean.error() + shift;
    return Valuation.of(factor * Math.max(mean.value(), 0), factor * error, mean.method())
        .withForward(factor * underlyingValue / discount.value(), discount.value());
  }

  private Valuation mean(PathRule paths, double spot, ToDoubleFunction<double[]> value) {
    PathRule.Tally tally = paths.tally();
    paths.visit(
        model.today(spot),
        (group, weight, regime, law) -> tally.add(group, weight * value.applyAsDouble(law)));
    return tally.result();
  }

  /** The default method comes here only for rates that are fixed in each regime. */
  private Valuation exactBond(double time) {
    var regimes =
        model.regimes().stream().map(r -> new OneFactorRegime(0, 0, 0, Jumps.NONE, r.rate()));
    return settings.bond(new OneFactorModel(model.chain(), regimes.toList(), Curves.NONE), time);
  }

  /**
   * @param unbounded whether the payoff grows with the price
   */
  private Valuation price(
      Underlying underlying, boolean unbounded, Function<PathRule, Valuation> pricing) {
    double time = underlying.expiry();
    if (settings.method() == RegimeMethod.SIMPLEX) {
      return byCubature(time, pricing);
    }
    var simulated =
        new SimulatedPaths(model, time, settings.sampling(), settings.method() == RegimeMethod.MC);
    Valuation cubature = null;
    if (settings.method() == RegimeMethod.AUTO && isQuick(underlying)) {
      cubature = pricing.apply(SimplexPaths.of(model, time, settings.degree()));
      if (relativeError(cubature) <= GOOD_ENOUGH) {
        return cubature;
      }
    }
    simulated.requireAffordable(simulated.work());
    if (unbounded) {
      simulated.requireRepresentative(underlying.delivery());
    }
    if (cubature != null && cubature.error() < STANDARD_ERRORS * foretold(simulated, pricing)) {
      return cubature;
    }
    Valuation sampled = bySimulation(simulated, underlying, pricing);
    boolean better = cubature != null && cubature.error() < STANDARD_ERRORS * sampled.error();
    return better ? Objects.requireNonNull(cubature) : sampled;
  }

  /** A pilot foretells the standard error, which often spares the whole simulation. */
  private static double foretold(PathRule simulated, Function<PathRule, Valuation> pricing) {
    PathRule pilot = simulated.pilot();
    return pricing.apply(pilot).error() * Math.sqrt(pilot.count() / simulated.count());
  }

  private Valuation bySimulation(
      SimulatedPaths all, Underlying underlying, Function<PathRule, Valuation> pricing) {
    double work = underlying.isSpot() ? all.work() : FutureSurface.work(all, underlying.gap());
    all.requireAffordable(work);
    return settings.method() == RegimeMethod.AUTO && MeanMove.suits(model)
        ? ControlledRounds.price(all, work, pricing, settings.memo())
        : pricing.apply(all);
  }

  private boolean isQuick(Underlying underlying) {
    PathRule paths = SimplexPaths.of(model, underlying.expiry(), settings.degree());
    double work = paths.work();
    for (int regime = 0; regime < model.chain().size() && !underlying.isSpot(); regime++) {
      work += paths.work() + paths.onwardsFrom(regime, underlying.gap()).work();
    }
    return work <= QUICK_WORK;
  }

  private Valuation byCubature(double time, Function<PathRule, Valuation> pricing) {
    if (model.hasJumps()) {
      throw new DomainException(
          "method is simplex, which needs a model with no jump_rate. Use auto, fft, semi_mc or"
              + " mc.");
    }
    PathRule paths = SimplexPaths.of(model, time, settings.degree());
    paths.requireAffordable(paths.work());
    Valuation valuation = pricing.apply(paths);
    if (!(relativeError(valuation) <= USELESS)) {
      throw new DomainException(
          ("degree is %s, at which the cubature has not converged: its error is about %s. Raise"
                  + " degree, or use method=auto.")
              .formatted(settings.degree(), Digits.rounded(valuation.error(), 2)));
    }
    return valuation;
  }

  /** Infinite where the rule's own weights have gone astray. */
  private static double relativeError(Valuation valuation) {
    double scale = valuation.value();
    if (valuation.forward().isPresent()) {
      Valuation.Forward forward = valuation.forward().get();
      boolean sound = forward.price() > 0 && forward.discount() > 0;
      scale = sound ? Math.max(scale, forward.price() * forward.discount()) : 0;
    }
    return scale > 0 ? valuation.error() / scale : Double.POSITIVE_INFINITY;
  }
}
