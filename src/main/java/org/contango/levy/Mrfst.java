package org.contango.levy;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.contango.contract.Barrier;
import org.contango.contract.OptionType;
import org.contango.contract.Spread;
import org.contango.contract.Timetable;
import org.contango.contract.Vanilla;
import org.contango.contract.VolumeDeal;
import org.contango.contract.Volumes;
import org.contango.engine.ClaimEngine;
import org.contango.engine.Estimate;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.DecisionDates;
import org.contango.engine.claim.ExerciseClaim;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.deal.DealPricer;
import org.contango.engine.spot.BoundaryChoice;
import org.contango.engine.spot.ContractPlan;
import org.contango.engine.spot.CurveBreaks;
import org.contango.engine.spot.EngineChoice;
import org.contango.engine.spot.PricerSettings;
import org.contango.engine.spot.SpotDynamics;
import org.contango.fourier.Inversion;
import org.contango.levy.switching.SwitchingDynamics;
import org.contango.market.Valuation;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Memo;
import org.contango.math.Require;
import org.contango.math.Sampling;

/**
 * Prices contracts under a {@link SpotModel}, by mean-reverting Fourier space time-stepping where
 * they need a grid. Each value meets its tolerance or is refused. Immutable.
 */
public final class Mrfst {
  private static final double ONE_FACTOR_TOLERANCE = 1e-6;
  private static final double TWO_FACTOR_TOLERANCE = 1e-5;
  private static final double SPREAD_TOLERANCE = 1e-8;
  private static final double BOUNDARY_TOLERANCE = 3e-5;

  /** About the share of its life that a contract which is always watched takes as a first step. */
  private static final double FIRST_STEP_SHARE = 1.0 / 32;

  private final SpotModel model;
  private final PricerSettings method;
  private final OptionalDouble delivery;

  private Mrfst(SpotModel model, PricerSettings method, OptionalDouble delivery) {
    this.model = model;
    this.method = method;
    this.delivery = delivery;
  }

  /** The memo keeps the grids, which nearby spots share. */
  public static Mrfst of(SpotModel model, Memo memo) {
    return new Mrfst(model, PricerSettings.standard(memo), OptionalDouble.empty());
  }

  /** With this accuracy, as a fraction of the underlying's price, in place of each default. */
  public Mrfst withTolerance(double tolerance) {
    return with(method.withTolerance(tolerance));
  }

  /** By Monte Carlo. */
  public Mrfst simulated(Sampling sampling) {
    return with(method.simulated(sampling));
  }

  /** Gives each contract's best value if the spot follows today's futures. */
  public Mrfst intrinsic() {
    return with(method.onFuturesAlone());
  }

  /**
   * Refines each grid until its delta (1) or its gamma (2) has three digits, as well as its value.
   */
  public Mrfst sureOfDerivative(int order) {
    Require.between("order", order, 1, 2);
    return with(method.withDerivatives(order));
  }

  /**
   * For Greeks by repricing: values the same contract, under inputs that have moved a little, on
   * the grids of an earlier valuation and with today's decision held. The errors then cancel in a
   * difference, and nothing is refined or checked. A difference is void between two valuations
   * whose {@link Valuation.Plan#decisions} differ.
   *
   * @param centre best from {@code sureOfDerivative(1)}
   */
  public Mrfst near(Valuation centre) {
    return with(method.following(ContractPlan.of(centre).grids()));
  }

  /** European, Bermudan and American options are then on the future with this maturity. */
  public Mrfst onFuture(double maturity) {
    return new Mrfst(
        model, method, OptionalDouble.of(Require.notNegative("future_maturity", maturity)));
  }

  private Mrfst with(PricerSettings other) {
    return new Mrfst(model, other, delivery);
  }

  /** The expected spot of the first commodity. */
  public Valuation forward(double spot, double maturity) {
    Require.notNegative("maturity", maturity);
    return method.forward(spotAlone(spot), maturity);
  }

  public Valuation european(double spot, Vanilla option) {
    SpotDynamics dynamics = underlying(spot, option);
    return european(
        dynamics, option, method.tolerance().orElse(Inversion.INTEGRAL.defaultTolerance()));
  }

  private Valuation european(SpotDynamics dynamics, Vanilla option, double tolerance) {
    if (method.isExact()) {
      return dynamics.european(option, tolerance, method.memo());
    }
    Timetable expiry = Timetable.of(option.expiry());
    return EngineChoice.listed(method, dynamics, expiry, tolerance)
        .option(exercisable(option.type(), option.strike(), expiry));
  }

  /** Expiry is an exercise date whether or not it is listed. */
  public Valuation bermudan(double spot, Vanilla option, Timetable exercises) {
    SpotDynamics dynamics = underlying(spot, option);
    Timetable dates = exercises.through(option.expiry());
    if (dates.size() == 1) {
      return european(dynamics, option, tolerance(dynamics));
    }
    dynamics.requireFewFactors();
    WatchedPeriod span = CurveBreaks.of(dynamics.curves(), 0, option.expiry(), 1);
    Valuation valuation =
        EngineChoice.listed(method, dynamics, dates, tolerance(dynamics))
            .option(engine -> engine.bermudan(option.type(), option.strike(), dates, span));
    return delivery.isEmpty() && dates.time(0) == 0
        ? EngineChoice.markedIfExercised(valuation, option, spot)
        : valuation;
  }

  /** Plain geometric Brownian motion takes the integral equation of the boundary, not a grid. */
  public Valuation american(double spot, Vanilla option) {
    boolean direct =
        method.isExact()
            && delivery.isEmpty()
            && method.grids().isEmpty()
            && method.tolerance().orElse(1) >= LognormalAmerican.ACCURACY;
    Optional<Valuation> solved =
        direct
            ? LognormalAmerican.value(model, Require.positive("spot", spot), option)
            : Optional.empty();
    return solved
        .map(value -> value.isExercised() ? ContractPlan.ending(value) : value)
        .orElseGet(() -> americanOnGrid(spot, option));
  }

  private Valuation americanOnGrid(double spot, Vanilla option) {
    SpotDynamics dynamics = underlying(spot, option);
    dynamics.requireFewFactors();
    int side = option.type().sign();
    WatchedPeriod span = CurveBreaks.of(dynamics.curves(), 0, option.expiry(), side);
    EngineChoice choice = watched(dynamics, option.expiry(), false);
    Function<ClaimEngine, Estimate> contract =
        engine -> engine.american(option.type(), option.strike(), span);
    if (delivery.isPresent()) {
      return choice.option(contract);
    }
    // A step curve moves the price straight after today, and a grid values the option from then on.
    boolean steps = CurveBreaks.stepped(dynamics.curves());
    double opening = steps ? dynamics.expected(WatchedPeriod.INSTANT) : spot;
    Valuation valuation = choice.openingAt(opening).option(contract);
    return side * (spot - opening) > 0 && option.payoff(spot) > valuation.value()
        ? EngineChoice.exercised(valuation, option, spot)
        : EngineChoice.markedIfExercised(valuation, option, spot);
  }

  /** With no monitoring dates, the barrier is watched at every moment. */
  public Valuation barrier(
      double spot, Vanilla option, Barrier barrier, Optional<Timetable> monitoring) {
    SpotDynamics dynamics = spotAlone(spot);
    dynamics.requireFewFactors();
    double expiry = option.expiry();
    Optional<Timetable> dates = monitoring.map(listed -> listed.through(expiry));
    boolean steps = dates.isEmpty() && expiry > 0 && CurveBreaks.stepped(dynamics.curves());
    double opening = steps ? dynamics.expected(WatchedPeriod.INSTANT) : spot;
    boolean out = barrier.type().knocksOut();
    if (barrier.isHitAt(spot) || barrier.isHitAt(opening)) {
      return ContractPlan.ending(
          out
              ? Valuation.closedForm(barrier.rebate())
                  .withSlopes(0, 0)
                  .withForward(dynamics.forward(expiry), dynamics.discount(expiry))
              : european(dynamics, option, tolerance(dynamics)));
    }
    WatchedPeriod span =
        CurveBreaks.of(dynamics.curves(), 0, expiry, barrier.type().isDown() ? -1 : 1);
    double first = dates.map(Timetable::firstAhead).orElse(0.0);
    EngineChoice choice =
        dates.isPresent()
            ? EngineChoice.listed(method, dynamics, dates.get(), tolerance(dynamics))
                .placedBy(shift -> dynamics.place(first, first, true, shift))
            : watched(dynamics, expiry, true).openingAt(opening);
    Valuation alive =
        choice.any(
            engine ->
                dates.isPresent()
                    ? engine.value(
                        new BarrierClaim(
                            option.type(),
                            option.strike(),
                            barrier,
                            new DecisionDates.Listed(dates.get())),
                        dates.get())
                    : engine.knockout(option.type(), option.strike(), barrier, span),
            1);
    if (out || alive.method().sampled()) {
      return EngineChoice.notNegative(alive);
    }
    return EngineChoice.notNegative(
        EngineChoice.less(european(dynamics, option, tolerance(dynamics) / 30), alive));
  }

  /** With no exercise dates, the spread is European. */
  public Valuation spread(double spot, double spot2, Spread spread, Optional<Timetable> exercises) {
    if (!(model instanceof LevyModel levy)) {
      throw new DomainException("A spread needs the model levy, with a level for each commodity.");
    }
    requireSpot();
    double[] spots = {Require.positive("spot", spot), Require.positive("spot2", spot2)};
    LevyDynamics dynamics = new LevyDynamics(levy.first(2), spots, delivery, spread.strike());
    Timetable dates = exercises.orElse(Timetable.of(spread.expiry())).through(spread.expiry());
    if (dates.size() > 1) {
      dynamics.requireFewFactors();
    } else if (method.isExact() && spread.expiry() > 0) {
      double tolerance = method.tolerance().orElse(SPREAD_TOLERANCE);
      return new EuropeanSpread(dynamics, spread, tolerance, method.memo()).value();
    }
    return EngineChoice.listed(method, dynamics, dates, tolerance(dynamics))
        .option(exercisable(spread.type(), spread.strike(), dates));
  }

  /** Swing or storage, with a decision on each of these dates. */
  public Valuation volumes(double spot, Volumes volumes, Timetable dates) {
    return deals(spot).value(VolumeDeal.of(volumes), dates);
  }

  /** Prices swing and storage on any terms, with their hedges and plans. */
  public DealPricer deals(double spot) {
    SpotDynamics dynamics = spotAlone(spot);
    return DealPricer.of(
        dynamics,
        model instanceof LevyModel levy
            ? Optional.of(LevyFactors.of(levy, spot))
            : Optional.empty(),
        method);
  }

  /**
   * The spot at which exercising the American becomes best at this time: the one nearer the strike
   * where there are two, and none where it never does.
   */
  public Optional<Valuation> boundary(Vanilla option, double time) {
    if (!(time >= 0 && time <= option.expiry() + WatchedPeriod.INSTANT)) {
      throw Require.refusal(
          "times", time, "from 0 to the expiry, " + Digits.exact(option.expiry()));
    }
    double usual =
        model.curves().futures().isEmpty()
            ? (option.strike() > 0 ? option.strike() : 1)
            : model.curves().futures().get(0).prices().value(0);
    SpotDynamics dynamics = spotAlone(usual);
    // This refuses a model with more factors, at expiry too.
    dynamics.restarted(time, usual);
    double[] chances = dynamics.chances();
    if (Arrays.stream(chances).filter(chance -> chance > 0).count() > 1) {
      throw new DomainException(
          "regime_probability mixes regimes, but each has its own boundary. Give regime instead.");
    }
    if (time >= option.expiry() - WatchedPeriod.INSTANT) {
      return Optional.of(Valuation.closedForm(option.strike()));
    }
    int regime = 0;
    while (chances[regime] == 0) {
      regime++;
    }
    // At a step of the curve, the boundary is that of the period which starts there.
    double from = CurveBreaks.stepped(dynamics.curves()) ? time + WatchedPeriod.INSTANT : time;
    WatchedPeriod span =
        CurveBreaks.of(dynamics.curves(), from, option.expiry(), option.type().sign());
    double tolerance = method.tolerance().orElse(BOUNDARY_TOLERANCE);
    return new BoundaryChoice(
            spot -> dynamics.restarted(from, spot), regime, tolerance, method.memo())
        .today(option.type(), option.strike(), span, usual);
  }

  private EngineChoice watched(SpotDynamics dynamics, double expiry, boolean level) {
    return new EngineChoice(
        method,
        dynamics,
        expiry,
        tolerance(dynamics),
        shift -> dynamics.place(FIRST_STEP_SHARE * expiry, 0, level, shift));
  }

  private double tolerance(SpotDynamics dynamics) {
    return method
        .tolerance()
        .orElse(dynamics.factors() == 1 ? ONE_FACTOR_TOLERANCE : TWO_FACTOR_TOLERANCE);
  }

  private SpotDynamics underlying(double spot, Vanilla option) {
    if (delivery.orElse(option.expiry()) < option.expiry()) {
      throw Require.refusal(
          "future_maturity",
          delivery.getAsDouble(),
          "at or after the expiry, " + Digits.exact(option.expiry()));
    }
    return dynamics(spot);
  }

  private SpotDynamics spotAlone(double spot) {
    requireSpot();
    return dynamics(spot);
  }

  /** The underlying is the future for the delivery, if there is one, and else the spot. */
  private SpotDynamics dynamics(double spot) {
    Require.positive("spot", spot);
    return model instanceof SpotModel.Switching switching
        ? new SwitchingDynamics(switching.model(), spot, delivery, method.memo())
        : new LevyDynamics(((LevyModel) model).first(1), new double[] {spot}, delivery, 0);
  }

  private static Function<ClaimEngine, Estimate> exercisable(
      OptionType type, double strike, Timetable dates) {
    return engine ->
        engine.value(new ExerciseClaim(type, strike, new DecisionDates.Listed(dates)), dates);
  }

  private void requireSpot() {
    if (delivery.isPresent()) {
      throw new DomainException(
          "future_maturity is for European, Bermudan and American options only.");
    }
  }
}
