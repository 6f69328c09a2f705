package org.contango.engine.spot;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.contango.engine.LogSpotDerivatives;
import org.contango.math.DomainException;

/**
 * Delta and gamma where a futures curve moves in proportion with the spot, and the price reverts to
 * that curve.
 *
 * <p>Write V(x, m) for the value at the log spot x when the log of the curve is higher by m. The
 * slope wanted is V_x + V_m, and the curvature V_xx + 2 V_xm + V_mm. The grid gives the derivatives
 * in x, which are sharp beside a barrier or an exercise boundary. V is smooth in m, so differences
 * give the rest.
 */
final class CurveSlopes {
  private static final int MAX_SHRINKS = 6;
  private static final double SHRINK = 3;

  /** Second-order differences that agree to this leave about its square after extrapolation. */
  private static final double AGREEMENT = 0.01;

  private CurveSlopes() {}

  /**
   * The value with its whole derivatives.
   *
   * @param raised V at this m, on the centre's grids; empty where that changes today's decision
   * @param noise how far such values stray from a smooth function of m
   */
  static LogSpotDerivatives of(
      LogSpotDerivatives centre,
      DoubleFunction<Optional<LogSpotDerivatives>> raised,
      double firstStep,
      double noise) {
    Optional<LogSpotDerivatives> found = Optional.empty();
    double step = firstStep;
    for (int shrinks = 0; shrinks <= MAX_SHRINKS; shrinks++, step /= SHRINK) {
      Optional<LogSpotDerivatives> far = central(centre, raised, 2 * step);
      Optional<LogSpotDerivatives> near = far.isEmpty() ? far : central(centre, raised, step);
      if (near.isPresent()) {
        LogSpotDerivatives gap = near.get().plus(-1, far.orElseThrow());
        LogSpotDerivatives whole = near.get().plus(1.0 / 3, gap);
        found = Optional.of(whole);
        double gamma = whole.curvature() - whole.slope();
        if (Math.abs(gap.slope()) <= AGREEMENT * Math.abs(whole.slope()) + noise / step
            && Math.abs(gap.curvature()) <= AGREEMENT * Math.abs(gamma) + noise / (step * step)) {
          break;
        }
      }
    }
    return found.orElseThrow(
        () ->
            new DomainException(
                "The spot is on the exercise boundary, where any move of the futures curve changes"
                    + " the decision. Ask for delta and gamma at a spot a little to one side."));
  }

  private static Optional<LogSpotDerivatives> central(
      LogSpotDerivatives centre, DoubleFunction<Optional<LogSpotDerivatives>> raised, double step) {
    Optional<LogSpotDerivatives> above = raised.apply(step);
    Optional<LogSpotDerivatives> below = above.isEmpty() ? above : raised.apply(-step);
    if (below.isEmpty()) {
      return Optional.empty();
    }
    LogSpotDerivatives up = above.orElseThrow();
    LogSpotDerivatives down = below.get();
    return Optional.of(
        new LogSpotDerivatives(
            centre.value(),
            centre.slope() + (up.value() - down.value()) / (2 * step),
            centre.curvature()
                + (up.slope() - down.slope()) / step
                + (up.value() - 2 * centre.value() + down.value()) / (step * step)));
  }
}
