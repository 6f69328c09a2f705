package org.contango.engine.grid;

import com.google.common.primitives.ImmutableDoubleArray;
import org.contango.contract.Barrier;
import org.contango.contract.OptionType;
import org.contango.engine.Estimate;
import org.contango.engine.GridPlan;
import org.contango.engine.GridReading;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.Richardson;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.TimePartition;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.mesh.StartState;

/**
 * A continuously monitored barrier as the Richardson limit of discrete ones, whose error is a
 * series in the square root of the step. Broadie, Glasserman and Kou's shift of the barrier removes
 * its first term, unless a step drifts further than it diffuses.
 *
 * <p>The series fails in a boundary layer, a few deviations of one step wide, beside the barrier. A
 * spot that close gets shorter first steps. One closer still is interpolated between the barrier,
 * where the value is known, and points clear of the layer.
 */
record ContinuousBarrierLimit(GridEngine engine, OptionType type, double strike, Barrier barrier) {
  private static final int LEAST_STEPS = 16;

  /** As a share of a step's deviation, a drift that bends the value little across the points. */
  private static final double GENTLE_DRIFT = 0.1;

  /** With one power fewer to eliminate, two limits agree by chance more often. */
  private static final double SHIFTED_CAUTION = 2.5;

  /** The points to interpolate between: how many, and how many deviations apart. */
  private static final int POINTS = 6;

  private static final int SPACING = 2;

  /** The choice of a reading that was interpolated, and not taken at the spot itself. */
  private static final int INTERPOLATED = 1;

  /**
   * How far to keep from the layer, in deviations of the first step.
   *
   * @param clear the least distance at which the spot is read with no shorter steps
   * @param firstPoint the distance of the first point to interpolate between
   * @param grading how often the first steps are quartered before interpolating
   */
  private record Caution(double clear, int firstPoint, int grading) {
    static final Caution VALUE = new Caution(3, 4, 2);

    /** Gamma divides what is left of the layer by the square of the points' spacing. */
    static final Caution GAMMA = new Caution(4, 6, 3);
  }

  /**
   * How the limit is taken.
   *
   * @param shifted whether the barrier has the continuity correction
   * @param firstPoint as in {@link Caution}, or 0 where the spot is clear of the layer
   */
  private record Scheme(int steps, int grading, boolean shifted, int firstPoint)
      implements GridPlan.Limit {}

  Estimate value(WatchedPeriod span) {
    // A step curve moves the spot at once, so the distance is taken from just after today.
    double distance = Math.log(engine.start().price() / barrier.level());
    Scheme scheme =
        engine
            .plan()
            .flatMap(plan -> plan.limit(Scheme.class))
            .orElseGet(() -> scheme(span, Math.abs(distance)));
    TimePartition dates = new TimePartition(span, scheme.steps(), scheme.grading());
    BarrierClaim terms =
        new BarrierClaim(
            type,
            strike,
            barrier,
            dates,
            scheme.shifted() ? engine.volatilities() : ImmutableDoubleArray.of());
    double[] powers =
        scheme.shifted() ? new double[] {1, 1.5, 2} : engine.powers(span, 0.5, 1, 1.5, 2);
    GridReading.Source source =
        (resolution, choice) -> {
          Limit limit = new Limit(engine, terms, dates, resolution, powers);
          return scheme.firstPoint() == 0
              ? limit.at(engine.start(), 0)
              : limit.beside(distance, scheme.firstPoint(), choice);
        };
    return engine
        .refine(source, true, dates, scheme.shifted() ? SHIFTED_CAUTION : 1)
        .replanned(plan -> plan.withLimit(scheme));
  }

  private Scheme scheme(WatchedPeriod span, double distance) {
    Caution caution = engine.accuracy().derivatives() == 2 ? Caution.GAMMA : Caution.VALUE;
    TimePartition partition = engine.partition(span, LEAST_STEPS);
    boolean shifted =
        engine.diffusion(span.expiry()) >= engine.accuracy().tolerance()
            && engine.driftRatio(partition) < 1;
    while (mayGrade(partition, caution) && distance < caution.clear() * deviation(partition)) {
      partition = partition.graded();
    }
    boolean near =
        !mayGrade(partition, caution) && distance < caution.firstPoint() * deviation(partition);
    return new Scheme(
        partition.count(), partition.grading(), shifted, near ? caution.firstPoint() : 0);
  }

  /** A strong drift bends the value too sharply at the barrier for it to be interpolated. */
  private boolean mayGrade(TimePartition partition, Caution caution) {
    return partition.grading() < caution.grading()
        || (partition.grading() < TimePartition.MAX_GRADING
            && engine.driftRatio(partition) > GENTLE_DRIFT);
  }

  private double deviation(TimePartition partition) {
    return engine.diffusion(partition.firstStep(0));
  }

  /** The values in continuous time that one resolution gives. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Limit(
      GridEngine engine,
      BarrierClaim terms,
      TimePartition dates,
      Resolution resolution,
      double[] powers) {

    GridReading at(StartState start, double margin) {
      return Richardson.extrapolate(
          level -> engine.surface(terms, level, margin).read(start), resolution, powers);
    }

    /** At today's spot, which is this far from the barrier in the log price. */
    GridReading beside(double distance, int firstPoint, int choice) {
      StartState start = engine.start();
      double margin = (firstPoint + SPACING * POINTS) * engine.diffusion(dates.firstStep(0));
      double unit = Math.copySign(engine.diffusion(dates.firstStep(resolution.dates())), distance);
      double x = distance / unit;
      GridReading reading = at(start, margin);
      if (choice == GridReading.FREE ? x >= firstPoint : choice != INTERPOLATED) {
        return reading;
      }
      double[] nodes = new double[POINTS + 1];
      double[] values = new double[POINTS + 1];
      values[0] = terms.atHit();
      for (int i = 1; i <= POINTS; i++) {
        nodes[i] = firstPoint + SPACING * (i - 1);
        values[i] = at(start.at(start.along() - distance + nodes[i] * unit), margin).jet().value();
      }
      return reading.with(polynomial(nodes, values, x, unit), INTERPOLATED);
    }
  }

  /** Newton's form of the polynomial through the points, with its two derivatives in x * unit. */
  private static LogSpotDerivatives polynomial(
      double[] nodes, double[] values, double x, double unit) {
    double[] differences = values.clone();
    for (int order = 1; order <= POINTS; order++) {
      for (int i = POINTS; i >= order; i--) {
        differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
      }
    }
    double value = 0;
    double slope = 0;
    double curvature = 0;
    for (int i = POINTS; i >= 0; i--) {
      curvature = curvature * (x - nodes[i]) + 2 * slope;
      slope = slope * (x - nodes[i]) + value;
      value = value * (x - nodes[i]) + differences[i];
    }
    return new LogSpotDerivatives(value, slope / unit, curvature / (unit * unit));
  }
}
