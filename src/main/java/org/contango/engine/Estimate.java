package org.contango.engine;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A refined value and the estimate of its absolute error.
 *
 * @param grid the size of what gave it, in words
 * @param plan present where grids gave it
 */
public record Estimate(LogSpotDerivatives jet, double error, String grid, Optional<GridPlan> plan) {
  public Estimate(LogSpotDerivatives jet, double error, String grid) {
    this(jet, error, grid, Optional.empty());
  }

  public Estimate with(LogSpotDerivatives value, double itsError) {
    return new Estimate(value, itsError, grid, plan);
  }

  public Estimate replanned(UnaryOperator<GridPlan> change) {
    return new Estimate(jet, error, grid, plan.map(change));
  }
}
