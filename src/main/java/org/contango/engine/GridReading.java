package org.contango.engine;

import org.contango.engine.claim.Resolution;

/**
 * What one grid says of a value.
 *
 * @param smoothing the distance in log spot over which the value is smooth
 * @param rough whether the mesh is too coarse for the diffusion, so that convergence is slow
 * @param choice which of several ways of reading was taken, such as the best of today's moves
 */
public record GridReading(
    LogSpotDerivatives jet, String grid, double smoothing, boolean rough, int choice) {

  /** In place of a choice: the grid is to make its own. */
  public static final int FREE = -1;

  /** Reads a value at any resolution. */
  @FunctionalInterface
  public interface Source {
    /** The choice is that of an earlier reading, or {@link #FREE}. */
    GridReading read(Resolution resolution, int choice);
  }

  /** A reading that had no choice to make. */
  public GridReading(LogSpotDerivatives jet, String grid, double smoothing, boolean rough) {
    this(jet, grid, smoothing, rough, 0);
  }

  public GridReading with(LogSpotDerivatives other) {
    return with(other, choice);
  }

  public GridReading with(LogSpotDerivatives other, int taken) {
    return new GridReading(other, grid, smoothing, rough, taken);
  }
}
