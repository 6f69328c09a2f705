package org.contango.engine.spot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.contango.contract.Timetable;
import org.contango.contract.Vanilla;
import org.contango.engine.Accuracy;
import org.contango.engine.ClaimEngine;
import org.contango.engine.Estimate;
import org.contango.engine.GridPlan;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.grid.IntrinsicEngine;
import org.contango.engine.mesh.JumpFreeProcess;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.pide.PideEngine;
import org.contango.engine.simulation.SimulationEngine;
import org.contango.market.Valuation;
import org.contango.math.Sampling;

/**
 * Picks the engine for one contract, runs it from each regime that today may be in, and reports.
 *
 * @param placement puts today's state on a grid, if one is needed, for a shift of the log futures
 *     curve
 */
public record EngineChoice(
    PricerSettings method,
    SpotDynamics dynamics,
    double expiry,
    double tolerance,
    DoubleFunction<SpotDynamics.Placed> placement) {

  static final String GRID = "Fourier time-stepping";
  static final String DIFFERENCES = "finite differences";

  /** Randomness below this share of the tolerance cannot show in a value. */
  private static final double NO_RANDOMNESS = 0.01;

  public static EngineChoice listed(
      PricerSettings method, SpotDynamics dynamics, Timetable dates, double tolerance) {
    double first = dates.firstAhead();
    return new EngineChoice(
        method,
        dynamics,
        dates.last(),
        tolerance,
        shift -> dynamics.place(first, first, false, shift));
  }

  public EngineChoice placedBy(DoubleFunction<SpotDynamics.Placed> other) {
    return new EngineChoice(method, dynamics, expiry, tolerance, other);
  }

  /** Where a step in the futures curve moves the price straight after today. */
  public EngineChoice openingAt(double price) {
    return placedBy(
        shift -> {
          SpotDynamics.Placed placed = placement.apply(shift);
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
    SpotDynamics.Placed placed = placement.apply(0);
    List<Estimate> parts = onGrid(contract, accuracy, placed, method.grids());
    Estimate mixed = mixed(parts);
    ContractPlan plan = plan(parts);
    // The size is that of the last regime's grid, and so is the name.
    String name =
        parts.get(parts.size() - 1).plan().filter(PideEngine::made).isPresent()
            ? DIFFERENCES
            : GRID;
    Valuation valuation =
        Valuation.of(
                mixed.jet().value(), mixed.error(), new Valuation.Method(name, mixed.grid(), false))
            .withPlan(plan);
    if (placed.sloped()) {
      return sloped(valuation, mixed.jet(), dynamics.spot());
    }
    if (method.derivatives() == 0) {
      return valuation;
    }
    DoubleFunction<Optional<LogSpotDerivatives>> raised =
        shift ->
            Optional.of(onGrid(contract, accuracy, placement.apply(shift), plan.grids()))
                .filter(moved -> plan(moved).decisions() == plan.decisions())
                .map(moved -> mixed(moved).jet());
    double noise = plan.noise(mixed.error());
    return sloped(
        valuation,
        CurveSlopes.of(mixed.jet(), raised, curveStep(placed.process()), noise),
        dynamics.spot());
  }

  /** From each regime that today may be in. Plans are followed if there is one for each. */
  private List<Estimate> onGrid(
      Function<ClaimEngine, Estimate> contract,
      Accuracy accuracy,
      SpotDynamics.Placed placed,
      List<GridPlan> plans) {
    int[] regimes = regimesToday();
    List<Estimate> parts = new ArrayList<>();
    for (int i = 0; i < regimes.length; i++) {
      Optional<GridPlan> plan =
          plans.size() == regimes.length ? Optional.of(plans.get(i)) : Optional.empty();
      parts.add(
          contract.apply(
              new QuickestEngine(
                  placed.process(),
                  placed.starts().get(regimes[i]),
                  accuracy,
                  method.memo(),
                  plan)));
    }
    return parts;
  }

  private static ContractPlan plan(List<Estimate> parts) {
    return new ContractPlan(parts.stream().flatMap(part -> part.plan().stream()).toList(), false);
  }

  /** A shift of the curve that moves later prices by under a tenth of their deviation. */
  private double curveStep(StateProcess process) {
    double time = Math.min(expiry, 1 / process.speed());
    double deviation =
        Math.max(new JumpFreeProcess(process).deviation(0, time), process.deviation(0, time) / 4);
    return Math.min(0.06 * deviation / -Math.expm1(-process.speed() * time), 0.05);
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
            Arrays.stream(regimesToday())
                .mapToObj(
                    regime ->
                        contract.apply(
                            new SimulationEngine(
                                dynamics.walks(regime),
                                regimes,
                                dynamics.speed(),
                                scale,
                                sampling)))
                .toList());
    return Valuation.of(
        mixed.jet().value(),
        mixed.error(),
        new Valuation.Method("Monte Carlo", mixed.grid(), true));
  }

  private int[] regimesToday() {
    double[] chances = dynamics.chances();
    return IntStream.range(0, chances.length).filter(regime -> chances[regime] > 0).toArray();
  }

  /** The holder knows the regime, so each is valued on its own and then weighted. */
  private Estimate mixed(List<Estimate> parts) {
    double[] chances = Arrays.stream(dynamics.chances()).filter(chance -> chance > 0).toArray();
    LogSpotDerivatives sum = LogSpotDerivatives.constant(0);
    double error = 0;
    for (int i = 0; i < chances.length; i++) {
      sum = sum.plus(chances[i], parts.get(i).jet());
      error += chances[i] * parts.get(i).error();
    }
    return new Estimate(sum, error, parts.get(parts.size() - 1).grid());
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

  /** Says so where the value is today's payoff. */
  public static Valuation markedIfExercised(Valuation valuation, Vanilla option, double spot) {
    double payoff = option.type().payoff(spot, option.strike());
    return Math.abs(valuation.value() - payoff) < 1e-14 * payoff
        ? exercised(valuation, option, spot)
        : valuation;
  }

  /** The option exercised today. Only a grid is sure enough of that to give its Greeks as exact. */
  public static Valuation exercised(Valuation valuation, Vanilla option, double spot) {
    double payoff = option.type().payoff(spot, option.strike());
    return ContractPlan.ending(
        Set.of(GRID, DIFFERENCES).contains(valuation.method().name())
            ? valuation.exercised(payoff, option.type().sign())
            : valuation);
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
        Valuation.of(value, error, like.method())
            .withForward(forward.price(), forward.discount())
            .withPlan(ContractPlan.of(like));
    return slopes.map(given -> result.withSlopes(given.delta(), given.gamma())).orElse(result);
  }
}
