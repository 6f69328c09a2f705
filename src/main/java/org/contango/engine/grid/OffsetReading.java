package org.contango.engine.grid;

import org.contango.engine.GridReading;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.mesh.StartState;

/**
 * Reads a value past the boundary layer that discrete dates leave beside an exercise boundary.
 *
 * <p>The layer's error falls by a factor of about 12 with each deviation of one step. So a grid is
 * read a fixed number of its own deviations from the spot, and Taylor's formula of degree three
 * leads back. That adds errors in dt, dt^1.5, dt^2 and so on, which Richardson extrapolation
 * removes with the others.
 *
 * @param deviations how far from the spot to read
 * @param unit the deviation of the grid's first step, signed to lead away from the boundary
 */
record OffsetReading(double deviations, double unit) {
  /** The third derivative comes from a second point, so many deviations further out. */
  private static final double FURTHER = 2;

  /** How far from the spot the grid must reach. */
  double margin() {
    return (deviations + FURTHER) * Math.abs(unit);
  }

  /** The first axis must be the log spot. */
  GridReading of(ValueGrid grid, StartState start) {
    double gap = deviations * unit;
    GridReading reading = grid.read(start.at(start.along() + gap));
    LogSpotDerivatives near = reading.jet();
    LogSpotDerivatives far = grid.read(start.at(start.along() + gap + FURTHER * unit)).jet();
    double third = (far.curvature() - near.curvature()) / (FURTHER * unit);
    return reading.with(
        new LogSpotDerivatives(
            near.value() - gap * (near.slope() - gap / 2 * (near.curvature() - gap / 3 * third)),
            near.slope() - gap * (near.curvature() - gap / 2 * third),
            near.curvature() - gap * third));
  }
}
