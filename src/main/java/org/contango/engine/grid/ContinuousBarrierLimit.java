package org.contango.engine.grid;

import org.contango.contract.Barrier;
import org.contango.contract.OptionType;
import org.contango.engine.Estimate;
import org.contango.engine.GridReading;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.Richardson;
import org.contango.engine.claim.BarrierClaim;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.TimePartition;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.mesh.StartState;

/**
 * A barrier that is always watched, as the limit of discrete ones, whose error is a series in the
 * square root of the step. That series fails within a step's diffusion of the barrier. A spot that
 * close gets shorter first steps; one closer still is interpolated between the barrier, where the
 * value is known, and points clear of that layer.
 */
record ContinuousBarrierLimit(GridEngine engine, OptionType type, double strike, Barrier barrier) {
  private static final int LEAST_STEPS = 16;
  private static final int USUAL_GRADING = 2;
  private static final double GENTLE_DRIFT = 0.1;

  /** In a first step's deviations: how far the spot must be from the barrier to be read itself. */
  private static final double CLEAR = 1.6;

  /** In the same unit: the first of the points to interpolate between, and their spacing. */
  private static final int FIRST_POINT = 4;

  private static final int SPACING = 2;

  private static final int POINTS = 6;

  Estimate value(WatchedPeriod span) {
    // A step curve moves the spot at once, so the distance is taken from just after today.
    double distance = Math.log(engine.start().price() / barrier.level());
    TimePartition partition = engine.partition(span, LEAST_STEPS);
    while (isNear(partition, distance) && mayGrade(partition)) {
      partition = partition.graded();
    }
    TimePartition dates = partition;

    if (!isNear(dates, distance)) {
      return engine.refine(resolution -> limit(dates, resolution, engine.start(), 0), true, dates);
    }
    return engine.refine(resolution -> interpolated(dates, resolution, distance), true, dates);
  }

  /** A strong drift bends the value too sharply at the barrier for it to be interpolated. */
  private boolean mayGrade(TimePartition partition) {
    return partition.grading() < USUAL_GRADING
        || (partition.grading() < TimePartition.MAX_GRADING
            && engine.driftRatio(partition) > GENTLE_DRIFT);
  }

  private boolean isNear(TimePartition partition, double distance) {
    double clear = !mayGrade(partition) ? FIRST_POINT : CLEAR;
    return Math.abs(distance) < clear * engine.diffusion(partition.firstStep(0));
  }

  private GridReading limit(
      TimePartition partition, Resolution resolution, StartState start, double margin) {
    BarrierClaim terms = new BarrierClaim(type, strike, barrier, partition);
    double[] powers = engine.powers(partition.span(), 0.5, 1, 1.5, 2);
    return Richardson.extrapolate(
        level -> engine.surface(terms, level, margin).read(start), resolution, powers);
  }

  private GridReading interpolated(
      TimePartition partition, Resolution resolution, double distance) {
    StartState start = engine.start();
    double margin = (FIRST_POINT + SPACING * POINTS) * engine.diffusion(partition.firstStep(0));
    double unit =
        Math.copySign(engine.diffusion(partition.firstStep(resolution.dates())), distance);
    double x = distance / unit;
    if (x >= FIRST_POINT) {
      return limit(partition, resolution, start, margin);
    }
    double[] nodes = new double[POINTS + 1];
    double[] differences = new double[POINTS + 1];
    differences[0] = new BarrierClaim(type, strike, barrier, partition).atHit();
    GridReading reading = limit(partition, resolution, start, margin);
    for (int i = 1; i <= POINTS; i++) {
      nodes[i] = FIRST_POINT + SPACING * (i - 1);
      StartState point = start.at(start.along() - distance + nodes[i] * unit);
      differences[i] = limit(partition, resolution, point, margin).jet().value();
    }
    // Newton's form of the polynomial, with its two derivatives.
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
    return reading.with(new LogSpotDerivatives(value, slope / unit, curvature / (unit * unit)));
  }
}
