package org.contango.engine.grid;

import org.contango.contract.OptionType;
import org.contango.engine.Estimate;
import org.contango.engine.GridReading;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.Refinement;
import org.contango.engine.Richardson;
import org.contango.engine.claim.ExerciseClaim;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.TimePartition;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.mesh.StartState;

/**
 * An American option as the limit of Bermudans, whose error is a series in dt, dt^1.5 and dt^2.
 * That series fails within a step's diffusion of the exercise boundary, so there the first steps
 * are shortened until the spot is clear of that layer or the layer is too thin to matter.
 */
record AmericanLimit(GridEngine engine, OptionType type, double strike) {
  private static final int LEAST_STEPS = 8;

  /** Outside the layer, halving the step changes the time value by less than this share of it. */
  private static final double SETTLED = 0.03;

  Estimate value(WatchedPeriod span) {
    if (engine.accuracy().derivatives() > 0) {
      // The payoff's slopes are exact, while those of holding on would never settle.
      Estimate plain = new AmericanLimit(engine.forValueAlone(), type, strike).value(span);
      if (plain.jet().value() == type.sign() * (engine.start().price() - strike)) {
        return plain;
      }
    }
    TimePartition partition = Refinement.guarded(() -> partition(span), engine.accuracy());
    Estimate limit = engine.refine(resolution -> limit(partition, resolution), false, partition);
    // What is left of the layer does not shrink with the steps as the rest of the error does.
    double allowed = engine.accuracy().absolute();
    double error = partition.grading() == 0 ? limit.error() : Math.max(limit.error(), allowed / 2);
    Estimate holding = new Estimate(limit.jet(), error, limit.grid());
    LogSpotDerivatives now = exercised(partition);
    double timeValue = holding.jet().value() - now.value();
    // Where exercise is best, holding on tends to the payoff, and what is left is error.
    return timeValue > Math.min(limit.error(), allowed - limit.error()) || now.value() <= 0
        ? holding
        : new Estimate(now, Math.max(error, limit.error() + timeValue), holding.grid());
  }

  private TimePartition partition(WatchedPeriod span) {
    TimePartition partition =
        engine.resolvingLayer(
            engine.partition(span, LEAST_STEPS),
            Math.abs(Math.log(engine.start().price() / strike)));
    while (partition.grading() < TimePartition.MAX_GRADING && isInLayer(partition)) {
      partition = partition.graded();
    }
    return partition;
  }

  private GridReading limit(TimePartition partition, Resolution resolution) {
    return Richardson.extrapolate(
        level -> surface(partition, level).read(engine.start()),
        resolution,
        engine.powers(partition.span(), 1, 1.5, 2));
  }

  private ValueGrid surface(TimePartition partition, Resolution resolution) {
    return engine.surface(new ExerciseClaim(type, strike, partition), resolution, 0);
  }

  private LogSpotDerivatives exercised(TimePartition partition) {
    LogSpotDerivatives price =
        surface(partition, engine.first(false, partition)).price(engine.start());
    return LogSpotDerivatives.constant(-type.sign() * strike).plus(type.sign(), price);
  }

  /** Fast reversion can make the steps matter far from any boundary, so this looks to each side. */
  private boolean isClear(TimePartition partition, Resolution resolution) {
    double reach = 2 * engine.diffusion(partition.firstStep(0));
    ValueGrid surface =
        engine.surface(new ExerciseClaim(type, strike, partition), resolution.withDates(1), reach);
    double[] timeValues = new double[3];
    for (int side = -1; side <= 1; side++) {
      StartState point = engine.start().at(engine.start().along() + side * reach);
      timeValues[side + 1] =
          surface.read(point).jet().value() - type.sign() * (surface.priceNear(point) - strike);
    }
    // Near a boundary the time value is as the square of the distance to it.
    return reach > 0
        && timeValues[1] > 0
        && Math.min(timeValues[0], timeValues[2]) > timeValues[1] / 4;
  }

  private boolean isInLayer(TimePartition partition) {
    Resolution coarsest = engine.first(false, partition).finer(Resolution.Knob.ALONG);
    double payoff = exercised(partition).value();
    double coarse = surface(partition, coarsest.withDates(1)).read(engine.start()).jet().value();
    double fine = surface(partition, coarsest.withDates(2)).read(engine.start()).jet().value();
    if (Math.abs(fine - coarse) < SETTLED * (fine - payoff)
        || (fine > payoff && isClear(partition, coarsest))) {
      return false;
    }
    double first = limit(partition, coarsest).jet().value();
    double second = limit(partition, coarsest.withDates(1)).jet().value();
    double allowed = engine.accuracy().absolute();
    boolean close = Math.abs(fine - coarse) < allowed;
    // Deep in the exercise region the limit is the payoff, though it comes to it slowly.
    boolean exercised = fine < payoff && Math.abs(second - payoff) < allowed / 4;
    return !close && !(exercised && Math.abs(first - payoff) < allowed);
  }
}
