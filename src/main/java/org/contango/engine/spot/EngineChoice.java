package org.contango.engine.spot;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.contango.contract.Timetable;
import org.contango.contract.Vanilla;
import org.contango.engine.Accuracy;
import org.contango.engine.ClaimEngine;
import org.contango.engine.Estimate;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.grid.GridEngine;
import org.contango.engine.grid.IntrinsicEngine;
import org.contango.engine.simulation.SimulationEngine;
import org.contango.market.Valuation;
import org.contango.math.Sampling;

/**
 * Picks the engine for one contract, runs it from each regime that today may be in, and reports.
 *
 * @param placement puts today's state on a grid, if one is needed
 */
public record EngineChoice(
    PricerSettings method,
    SpotDynamics dynamics,
    double expiry,
    double tolerance,
    Supplier<SpotDynamics.Placed> placement) {

  public static final String GRID = "Fourier time-stepping";

  /** Randomness below this share of the tolerance cannot show in a value. */
  private static final double NO_RANDOMNESS = 0.01;

  public static EngineChoice listed(
      PricerSettings method, SpotDynamics dynamics, Timetable dates, double tolerance) {
    double first = dates.firstAhead();
    return new EngineChoice(
        method, dynamics, dates.last(), tolerance, () -> dynamics.place(first, first, false));
  }

  public EngineChoice placedBy(Supplier<SpotDynamics.Placed> other) {
    return new EngineChoice(method, dynamics, expiry, tolerance, other);
  }

  /** Where a step in the futures curve moves the price straight after today. */
  public EngineChoice openingAt(double price) {
    return placedBy(
        () -> {
          SpotDynamics.Placed placed = placement.get();
          return new SpotDynamics.Placed(
              placed.process(),
              placed.starts().stream().map(start -> start.priced(price)).toList(),
              placed.sloped());
        });
  }

  /** The value of a contract on one unit that cannot be worth less than 0. */
  public Valuation option(Function<ClaimEngine, Estimate> contract) {
    return notNegative(any(contract, 1));
  }

  /** The accuracy is scaled by this volume. */
  public Valuation any(Function<ClaimEngine, Estimate> contract, double volume) {
    // This comes first, because it refuses a model whose forward is infinite.
    double forward = dynamics.forward(expiry);
    Accuracy accuracy =
        new Accuracy(tolerance, dynamics.scale(expiry) * volume, method.derivatives());
    double deviation = expiry == 0 ? 0 : dynamics.deviation(expiry);
    Valuation valuation;
    if (method.intrinsic() || volume == 0 || deviation < NO_RANDOMNESS * tolerance) {
      Estimate path =
          contract.apply(new IntrinsicEngine(dynamics::expected, dynamics::discount, accuracy));
      double ignored = method.intrinsic() ? 0 : deviation * accuracy.scale();
      Valuation.Method how = new Valuation.Method("best plan on the futures", path.grid(), false);
      valuation = Valuation.of(path.jet().value(), path.error() + ignored, how);
    } else if (method.sampling().isPresent()) {
      valuation = simulated(contract::apply, accuracy.scale());
    } else {
      valuation = onGrid(contract, accuracy);
    }
    return valuation.withForward(forward, dynamics.discount(expiry));
  }

  private Valuation onGrid(Function<ClaimEngine, Estimate> contract, Accuracy accuracy) {
    SpotDynamics.Placed placed = placement.get();
    Estimate mixed =
        mixed(
            regime ->
                contract.apply(
                    new GridEngine(
                        placed.process(), placed.starts().get(regime), accuracy, method.memo())));
    LogSpotDerivatives jet = mixed.jet();
    Valuation valuation =
        Valuation.of(jet.value(), mixed.error(), new Valuation.Method(GRID, mixed.grid(), false));
    return placed.sloped() ? sloped(valuation, jet, dynamics.spot()) : valuation;
  }

  /** With delta and gamma from derivatives in the log of the spot. */
  public static Valuation sloped(Valuation valuation, LogSpotDerivatives jet, double spot) {
    return valuation.withSlopes(
        jet.slope() / spot, (jet.curvature() - jet.slope()) / (spot * spot));
  }

  /**
   * The regimes share their random numbers, so the sum of their standard errors bounds the whole.
   */
  Valuation simulated(Function<SimulationEngine, Estimate> contract, double scale) {
    Sampling sampling = method.sampling().orElseThrow();
    int regimes = dynamics.chances().length;
    Estimate mixed =
        mixed(
            regime ->
                contract.apply(
                    new SimulationEngine(
                        dynamics.walks(regime), regimes, dynamics.speed(), scale, sampling)));
    return Valuation.of(
        mixed.jet().value(),
        mixed.error(),
        new Valuation.Method("Monte Carlo", mixed.grid(), true));
  }

  /** The holder knows the regime, so each is valued on its own and then weighted. */
  private Estimate mixed(IntFunction<Estimate> fromRegime) {
    double[] chances = dynamics.chances();
    Estimate sum = new Estimate(LogSpotDerivatives.constant(0), 0, "");
    for (int regime = 0; regime < chances.length; regime++) {
      if (chances[regime] > 0) {
        Estimate part = fromRegime.apply(regime);
        sum =
            new Estimate(
                sum.jet().plus(chances[regime], part.jet()),
                sum.error() + chances[regime] * part.error(),
                part.grid());
      }
    }
    return sum;
  }

  /** A value below 0 by its error is 0. */
  public static Valuation notNegative(Valuation valuation) {
    return valuation.value() > 0
        ? valuation
        : rebuilt(
            0,
            valuation.error(),
            valuation,
            valuation.slopes().map(slopes -> new Valuation.Slopes(0, 0)));
  }

  /** Says so where a grid has found that the value is today's payoff. */
  public static Valuation markedIfExercised(Valuation valuation, Vanilla option, double spot) {
    double payoff = option.type().payoff(spot, option.strike());
    boolean exercised =
        valuation.method().name().equals(GRID)
            && Math.abs(valuation.value() - payoff) < 1e-14 * payoff;
    return exercised ? valuation.exercised(payoff, option.type().sign()) : valuation;
  }

  /** The first less the second, by the second's method. */
  public static Valuation less(Valuation whole, Valuation part) {
    Optional<Valuation.Slopes> slopes =
        whole
            .slopes()
            .flatMap(
                all ->
                    part.slopes()
                        .map(
                            own ->
                                new Valuation.Slopes(
                                    all.delta() - own.delta(), all.gamma() - own.gamma())));
    return rebuilt(whole.value() - part.value(), whole.error() + part.error(), part, slopes);
  }

  private static Valuation rebuilt(
      double value, double error, Valuation like, Optional<Valuation.Slopes> slopes) {
    Valuation.Forward forward = like.forward().orElseThrow();
    Valuation result =
        Valuation.of(value, error, like.method()).withForward(forward.price(), forward.discount());
    return slopes.map(given -> result.withSlopes(given.delta(), given.gamma())).orElse(result);
  }
}
