package org.contango.engine.grid;

import java.util.List;
import java.util.Optional;
import org.contango.contract.OptionType;
import org.contango.engine.Estimate;
import org.contango.engine.GridPlan;
import org.contango.engine.Richardson;
import org.contango.engine.claim.ExerciseClaim;
import org.contango.engine.claim.TimePartition;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.step.StepFactory;

/**
 * A Bermudan with many evenly spaced dates, from Bermudans with few. Its own grid would need a step
 * for each date on a mesh that narrows as their square root, so ten times the dates would cost 30
 * times as much. But its value is the same series in the step whose limit is the American, and that
 * series can be read at the contract's own step.
 */
record ManyDatesLimit(GridEngine engine, OptionType type, double strike) {
  /** The series takes up to 16 times the coarsest dates, and saves nothing below this multiple. */
  private static final int LEAST_MULTIPLE = 24;

  private static final double[] POWERS = {1, 1.5, 2};

  /**
   * Empty where the series would not hold or not pay. The slopes are left to the contract's own
   * grid, as are Greeks by repricing: once a day has passed, the dates are not even.
   *
   * @param span one in which no curve bends or steps
   */
  Optional<Estimate> value(WatchedPeriod span, int dates) {
    if (engine.accuracy().derivatives() > 0
        || engine.plan().isPresent()
        || StepFactory.isSplit(engine.process())) {
      return Optional.empty();
    }
    AmericanLimit american = new AmericanLimit(engine, type, strike);
    TimePartition partition = engine.partition(span, AmericanLimit.LEAST_STEPS);
    if (dates < LEAST_MULTIPLE * partition.count()
        || !(engine.driftRatio(partition) < 1)
        || engine.diffusion(span.expiry()) < engine.accuracy().tolerance()
        || !american.isClearOfLayer(span)) {
      return Optional.empty();
    }
    ExerciseClaim terms = new ExerciseClaim(type, strike, partition);
    Estimate limit =
        engine.refine(
            (resolution, choice) ->
                Richardson.interpolate(
                    level -> engine.surface(terms, level, 0).read(engine.start()),
                    resolution,
                    Math.scalb((double) partition.count(), resolution.dates()) / dates,
                    POWERS),
            false,
            partition);
    // A plan with no grids says that Greeks need a refinement of their own, and is not followed.
    return Optional.of(
        limit.replanned(plan -> new GridPlan(List.of(), plan.error(), Optional.empty(), false)));
  }
}
