package org.contango.engine.spot;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.contango.contract.OptionType;
import org.contango.engine.Estimate;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.claim.OverBudgetException;
import org.contango.engine.claim.WatchedPeriod;
import org.contango.engine.grid.ExerciseBoundary;
import org.contango.engine.mesh.StateProcess;
import org.contango.engine.pide.PideBoundary;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.contango.math.Memo;

/**
 * Finds an American's exercise boundary on one factor. The Fourier grid says whether there is one,
 * since it can tell a gain of 1e-9 from none. Finite differences then locate it: their steps can
 * shrink towards today at little cost, as a boundary that moves fast needs. The grid locates it
 * where they miss the tolerance.
 *
 * @param centred the process that starts at a given spot
 * @param tolerance as a fraction of the boundary
 */
public record BoundaryChoice(
    DoubleFunction<StateProcess> centred, int regime, double tolerance, Memo memo) {
  /** A boundary converges unevenly, so its last change understates its error by up to this. */
  private static final double CAUTION = 3;

  /** How far a coarse Bermudan's boundary may be from the American's, in the log price. */
  private static final double COARSE_MISS = 2;

  /**
   * The boundary nearest the strike, or none where exercise is never best.
   *
   * @param usualPrice where to search around if the strike is 0
   */
  public Optional<Valuation> today(
      OptionType type, double strike, WatchedPeriod span, double usualPrice) {
    double centre = strike > 0 ? strike : usualPrice;
    ExerciseBoundary grid = new ExerciseBoundary(centred, regime, tolerance / CAUTION, memo);
    PideBoundary pide =
        new PideBoundary(centred, regime, tolerance / CAUTION, memo, type, strike, span);
    OptionalDouble found;
    Optional<Estimate> located = Optional.empty();
    try {
      found = grid.search(type, strike, span, centre, QuickestEngine.BRIEF);
      if (found.orElse(0) > 0) {
        located = accepted(pide.near(found.getAsDouble(), COARSE_MISS), centre);
      }
    } catch (OverBudgetException | DomainException slow) {
      if (strike > 0) {
        located = accepted(pide.near(centre, ExerciseBoundary.SEARCH), centre);
      }
      found =
          located.isPresent()
              ? OptionalDouble.empty()
              : grid.search(type, strike, span, centre, Double.POSITIVE_INFINITY);
    }
    if (located.isPresent() || found.isEmpty()) {
      return located.map(estimate -> valuation(estimate, EngineChoice.DIFFERENCES));
    }
    return (found.getAsDouble() == 0
            ? Optional.of(new Estimate(LogSpotDerivatives.constant(0), 0, "none"))
            : grid.refined(type, strike, span, centre, found.getAsDouble()))
        .map(estimate -> valuation(estimate, EngineChoice.GRID));
  }

  /** If it meets the tolerance, and is within the range that is searched. */
  private Optional<Estimate> accepted(Optional<Estimate> estimate, double centre) {
    return estimate
        .filter(at -> CAUTION * at.error() <= tolerance * at.jet().value())
        .filter(at -> Math.abs(Math.log(at.jet().value() / centre)) <= ExerciseBoundary.SEARCH);
  }

  private static Valuation valuation(Estimate estimate, String method) {
    return Valuation.of(
        estimate.jet().value(),
        CAUTION * estimate.error(),
        new Valuation.Method(method, estimate.grid(), false));
  }
}
