package org.contango.engine.grid;

import java.util.Optional;
import org.contango.contract.OptionType;
import org.contango.engine.Estimate;
import org.contango.engine.GridPlan;
import org.contango.engine.GridReading;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.Refinement;
import org.contango.engine.Richardson;
import org.contango.engine.claim.ExerciseClaim;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.TimePartition;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.mesh.StartState;
import org.contango.engine.step.StepFactory;

/**
 * An American option as the Richardson limit of Bermudans, whose error is a series in dt, dt^1.5
 * and dt^2.
 *
 * <p>That series fails in a boundary layer, a few deviations of one step wide, around the exercise
 * boundary. For a spot in it, the first steps are shortened. If the spot is still in it, each
 * Bermudan is read by an {@link OffsetReading}. Smooth pasting then tells the side: the time value
 * rises away from the boundary only where holding on is best.
 */
record AmericanLimit(GridEngine engine, OptionType type, double strike) {
  static final int LEAST_STEPS = 8;

  /** Outside the layer, halving the step changes the time value by less than this share of it. */
  private static final double SETTLED = 0.03;

  /** In a step's deviations: how wide the layer is, and how far away a spot within it is read. */
  private static final int LAYER_WIDTH = 3;

  private static final double OFFSET = 4.5;

  /** A Bermudan that is exercised so many deviations nearer the living side settles the matter. */
  private static final double WELL_INSIDE = 1.5;

  /** For Taylor's formula, a step must be this short against any other time in the model. */
  private static final double SHORT_STEP = 1.0 / 100;

  private static final double GENTLE_DRIFT = 0.1;

  /**
   * The dates that stand in for continuous time, and how to read them.
   *
   * @param side 1 to read above the spot, -1 below it, and 0 at it
   */
  private record Approach(TimePartition partition, int side) implements GridPlan.Limit {}

  /** Where a coarse Bermudan's exercise boundary lies. */
  private enum Surroundings {
    /** It is not exercised anywhere within the layer's width. Then neither is the American. */
    HELD,
    /** It is exercised at the spot, and a deviation to each side. */
    EXERCISED,
    BOUNDARY_BELOW,
    BOUNDARY_ABOVE,
    UNCLEAR
  }

  Estimate value(WatchedPeriod span) {
    Optional<GridPlan> plan = engine.plan();
    if (plan.isPresent()) {
      return Refinement.guarded(() -> following(plan.get(), span), engine.accuracy());
    }
    return engine.accuracy().derivatives() == 0 ? valueAlone(span) : withSlopes(span);
  }

  private Estimate valueAlone(WatchedPeriod span) {
    return decided(Refinement.guarded(() -> approachForValue(span), engine.accuracy()));
  }

  /** A spot whose time value is too small to matter still has the slopes of holding on. */
  private Estimate withSlopes(WatchedPeriod span) {
    AmericanLimit plain = new AmericanLimit(engine.forValueAlone(), type, strike);
    Estimate value = plain.valueAlone(span);
    Optional<Approach> approach =
        Refinement.guarded(() -> approachForSlopes(span, isExercised(value)), engine.accuracy());
    if (approach.isEmpty()) {
      return value;
    }
    if (approach.get().side() != 0) {
      // The payoff's slopes are exact, while those of holding on might never settle.
      LogSpotDerivatives now = payoff(approach.get().partition());
      Estimate beside = plain.pasted(approach.get(), now);
      if (isPastBoundary(approach.get(), beside.jet(), now)) {
        return exercised(beside, now, value.error());
      }
    }
    return holding(approach.get());
  }

  private static boolean isExercised(Estimate estimate) {
    return estimate.plan().orElseThrow().exercised();
  }

  /** The better of holding on and exercising now. */
  private Estimate decided(Approach approach) {
    LogSpotDerivatives now =
        Refinement.guarded(() -> payoff(approach.partition()), engine.accuracy());
    Estimate limit = approach.side() == 0 ? holding(approach) : pasted(approach, now);
    // What is left of the layer does not shrink with the steps as the rest of the error does.
    double allowed = engine.accuracy().absolute();
    double error =
        approach.partition().grading() == 0 ? limit.error() : Math.max(limit.error(), allowed / 2);
    double timeValue = limit.jet().value() - now.value();
    if (approach.side() != 0) {
      return timeValue > 0 ? limit.with(limit.jet(), error) : exercised(limit, now, error);
    }
    // Where exercise is best, holding on tends to the payoff, and what is left is error.
    return timeValue > Math.min(limit.error(), allowed - limit.error()) || now.value() <= 0
        ? limit.with(limit.jet(), error)
        : exercised(limit, now, Math.max(error, limit.error() + timeValue));
  }

  private static Estimate exercised(Estimate holding, LogSpotDerivatives payoff, double error) {
    return holding.with(payoff, error).replanned(GridPlan::withExercise);
  }

  /** The limit beside a boundary, or the payoff where the spot is past that boundary. */
  private Estimate pasted(Approach approach, LogSpotDerivatives payoff) {
    return refined(
        approach,
        (resolution, choice) -> {
          GridReading limit = limit(approach, resolution);
          return isPastBoundary(approach, limit.jet(), payoff) ? limit.with(payoff) : limit;
        });
  }

  private static boolean isPastBoundary(
      Approach approach, LogSpotDerivatives holding, LogSpotDerivatives payoff) {
    return payoff.value() > 0 && approach.side() * (holding.slope() - payoff.slope()) <= 0;
  }

  private Estimate holding(Approach approach) {
    return refined(approach, (resolution, choice) -> limit(approach, resolution));
  }

  private Estimate refined(Approach approach, GridReading.Source source) {
    // Beside a boundary the Greeks are small, and a finer mesh keeps its noise out of them.
    boolean fine = approach.side() != 0 && engine.accuracy().derivatives() > 0;
    return engine
        .refine(source, fine, approach.partition())
        .replanned(plan -> plan.withLimit(approach));
  }

  /** The plan's own decision, unless the boundary has moved so far past the spot that it fails. */
  private Estimate following(GridPlan plan, WatchedPeriod span) {
    Approach earlier = plan.limit(Approach.class).orElseThrow();
    TimePartition dates = earlier.partition();
    Approach approach =
        new Approach(new TimePartition(span, dates.count(), dates.grading()), earlier.side());
    if (plan.exercised()) {
      return new Estimate(payoff(approach.partition()), plan.error(), "none", Optional.of(plan));
    }
    Estimate holding = holding(approach);
    if (approach.side() == 0) {
      LogSpotDerivatives now = payoff(approach.partition());
      return holding.jet().value() < now.value() - plan.error()
          ? exercised(holding, now, plan.error())
          : holding;
    }
    Resolution last = plan.terms().get(plan.terms().size() - 1).resolution();
    Resolution finest = last.withDates(last.dates() + powers(approach).length);
    double reach = approach.side() * WELL_INSIDE * deviation(approach.partition(), finest);
    return timeValue(surface(approach, finest), reach) < 0
        ? exercised(holding, payoff(approach.partition()), plan.error())
        : holding;
  }

  private TimePartition coarsestPartition(WatchedPeriod span) {
    return engine.resolvingLayer(
        engine.partition(span, LEAST_STEPS), Math.abs(Math.log(engine.start().price() / strike)));
  }

  /** Whether the series holds at the spot itself, with even steps. */
  boolean isClearOfLayer(WatchedPeriod span) {
    TimePartition partition = coarsestPartition(span);
    return partition.grading() == 0
        && Refinement.guarded(() -> !isInLayer(partition), engine.accuracy());
  }

  /** Shortens the first steps until the layer cannot show in the value, or can be stepped over. */
  private Approach approachForValue(WatchedPeriod span) {
    TimePartition partition = coarsestPartition(span);
    while (partition.grading() < TimePartition.MAX_GRADING && isInLayer(partition)) {
      int side = sideToReadFrom(partition);
      if (side != 0) {
        return new Approach(partition, side);
      }
      partition = partition.graded();
    }
    return new Approach(partition, 0);
  }

  /** The same for the slopes, which the layer always spoils. Empty where exercise is best. */
  private Optional<Approach> approachForSlopes(WatchedPeriod span, boolean noTimeValue) {
    for (TimePartition partition = coarsestPartition(span); ; partition = partition.graded()) {
      Surroundings around = surroundings(partition);
      int side = sideToReadFrom(partition);
      boolean last = partition.grading() >= TimePartition.MAX_GRADING;
      if (side == 0 && noTimeValue && (around == Surroundings.EXERCISED || last)) {
        return Optional.empty();
      }
      if (side != 0 || around == Surroundings.HELD || last) {
        return Optional.of(new Approach(partition, side));
      }
    }
  }

  /** 1 or -1 where there is a boundary beside the spot and Taylor's formula holds there, else 0. */
  private int sideToReadFrom(TimePartition partition) {
    StartState start = engine.start();
    double step = partition.firstStep(0);
    boolean holds =
        Math.abs(start.alongSlope() - 1) + Math.abs(start.acrossSlope()) < 1e-9
            && step <= SHORT_STEP * partition.span().breaks().get(0)
            && step * engine.process().jumpRate(start.regime()) <= 2 * SHORT_STEP
            && StepFactory.stiffness(engine.process(), step) <= SHORT_STEP
            && Math.abs(engine.drift(step)) < GENTLE_DRIFT * engine.ownDiffusion(step)
            && probe(partition).resolvesDiffusion();
    if (!holds) {
      return 0;
    }
    return switch (surroundings(partition)) {
      case BOUNDARY_BELOW -> 1;
      case BOUNDARY_ABOVE -> -1;
      default -> 0;
    };
  }

  /** How far one of the coarsest steps moves the price. */
  private double stride(TimePartition partition) {
    double step = partition.firstStep(0);
    return engine.ownDiffusion(step) + Math.abs(engine.drift(step));
  }

  private Resolution coarsest(TimePartition partition) {
    return engine.first(false, partition).finer(Resolution.Knob.ALONG);
  }

  private ValueGrid probe(TimePartition partition) {
    return engine.surface(
        new ExerciseClaim(type, strike, partition),
        coarsest(partition).withDates(1),
        Math.max(LAYER_WIDTH * stride(partition), 2 * engine.diffusion(partition.firstStep(0))));
  }

  private Surroundings surroundings(TimePartition partition) {
    ValueGrid probe = probe(partition);
    double stride = stride(partition);
    boolean[] held = new boolean[2 * LAYER_WIDTH + 1];
    int changes = 0;
    for (int i = 0; i < held.length; i++) {
      held[i] = timeValue(probe, (i - LAYER_WIDTH) * stride) > 0;
      changes += i > 0 && held[i] != held[i - 1] ? 1 : 0;
    }
    if (!held[LAYER_WIDTH - 1] && !held[LAYER_WIDTH] && !held[LAYER_WIDTH + 1]) {
      return Surroundings.EXERCISED;
    }
    if (changes == 1) {
      return held[0] ? Surroundings.BOUNDARY_ABOVE : Surroundings.BOUNDARY_BELOW;
    }
    return changes == 0 ? Surroundings.HELD : Surroundings.UNCLEAR;
  }

  private boolean isInLayer(TimePartition partition) {
    Resolution coarsest = coarsest(partition);
    Approach direct = new Approach(partition, 0);
    double payoff = payoff(partition).value();
    double coarse = bermudan(direct, coarsest.withDates(1)).jet().value();
    double fine = bermudan(direct, coarsest.withDates(2)).jet().value();
    double allowed = engine.accuracy().absolute();
    if (Math.abs(fine - coarse) < Math.max(SETTLED * (fine - payoff), allowed)) {
      return false;
    }
    if (fine > payoff) {
      return !isClear(partition);
    }
    // Deep in the exercise region the limit is the payoff, though it comes to it slowly.
    return !(Math.abs(limit(direct, coarsest).jet().value() - payoff) < allowed
        && Math.abs(limit(direct, coarsest.withDates(1)).jet().value() - payoff) < allowed / 4);
  }

  /** Fast reversion can make the steps matter far from any boundary, so this looks to each side. */
  private boolean isClear(TimePartition partition) {
    ValueGrid probe = probe(partition);
    double reach = 2 * engine.diffusion(partition.firstStep(0));
    double here = timeValue(probe, 0);
    // Near a boundary the time value is as the square of the distance to it.
    return reach > 0
        && here > 0
        && Math.min(timeValue(probe, -reach), timeValue(probe, reach)) > here / 4;
  }

  private double[] powers(Approach approach) {
    return engine.powers(approach.partition().span(), 1, 1.5, 2);
  }

  private GridReading limit(Approach approach, Resolution resolution) {
    return Richardson.extrapolate(level -> bermudan(approach, level), resolution, powers(approach));
  }

  /** One Bermudan's value of holding on today. */
  private GridReading bermudan(Approach approach, Resolution resolution) {
    ValueGrid surface = surface(approach, resolution);
    return approach.side() == 0
        ? surface.read(engine.start())
        : offset(approach, resolution).of(surface, engine.start());
  }

  private OffsetReading offset(Approach approach, Resolution resolution) {
    return new OffsetReading(OFFSET, approach.side() * deviation(approach.partition(), resolution));
  }

  private double deviation(TimePartition partition, Resolution resolution) {
    return engine.ownDiffusion(partition.firstStep(resolution.dates()));
  }

  private ValueGrid surface(Approach approach, Resolution resolution) {
    TimePartition partition = approach.partition();
    double margin = approach.side() == 0 ? 0 : offset(approach, resolution).margin();
    return engine.surface(new ExerciseClaim(type, strike, partition), resolution, margin);
  }

  private StartState moved(double distance) {
    return engine.start().at(engine.start().along() + distance);
  }

  /** What holding on gains over exercising, this far along the first axis from today's state. */
  private double timeValue(ValueGrid surface, double distance) {
    StartState start = engine.start();
    double price = start.price() * surface.priceNear(moved(distance)) / surface.priceNear(start);
    return surface.read(moved(distance)).jet().value() - type.sign() * (price - strike);
  }

  private LogSpotDerivatives payoff(TimePartition partition) {
    StartState start = engine.start();
    ValueGrid surface = surface(new Approach(partition, 0), engine.first(false, partition));
    return LogSpotDerivatives.constant(-type.sign() * strike)
        .plus(type.sign(), surface.price(start));
  }
}
