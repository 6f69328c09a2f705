package org.contango.engine;

/**
 * What one grid says of a value.
 *
 * @param smoothing the distance in log spot over which the value is smooth
 * @param rough whether the mesh is too coarse for the diffusion, so that convergence is slow
 * @param thinned whether volume levels were left out
 */
public record GridReading(
    LogSpotDerivatives jet, String grid, double smoothing, boolean rough, boolean thinned) {
  public GridReading with(LogSpotDerivatives other) {
    return new GridReading(other, grid, smoothing, rough, thinned);
  }
}
