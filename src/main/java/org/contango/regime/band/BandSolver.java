package org.contango.regime.band;

import java.util.function.DoubleUnaryOperator;
import org.contango.math.linear.ComplexVector;
import org.contango.math.polynomial.Legendre;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.WorkBudget;
import org.jspecify.annotations.Nullable;

/**
 * Solves one {@link FrequencyBand} from today to the horizon, halving each step until its
 * discontinuity, which estimates its error, is small.
 */
final class BandSolver {
  /** Doubling a step raises its jump by up to 2 to the power of the stages. */
  private static final double EASY = Math.scalb(1.0, 1 - GalerkinStepper.BASIS.size);

  private static final double SHORTEST_STEP = 1e-14;

  private final TerminalVariable horizon;
  private final FrequencyBand band;
  private final GalerkinStepper steps;

  /** By regime: the values at the band's two edges. */
  private final ComplexVector[] lowerEdge;

  private final ComplexVector[] upperEdge;
  private final ComplexVector[] tails;

  private final ComplexVector[] forcing;

  /** The error allowed, by time. */
  private final DoubleUnaryOperator allowed;

  private double miss;

  /** The growth is a yearly rate that is taken out of the solution. */
  BandSolver(
      TerminalVariable horizon,
      FrequencyBand band,
      double growth,
      DoubleUnaryOperator allowed,
      WorkBudget budget) {
    this.horizon = horizon;
    this.band = band;
    this.allowed = allowed;
    steps = new GalerkinStepper(band.columns(horizon, growth), band.today(horizon), budget);
    int regimes = horizon.model().size();
    lowerEdge = new ComplexVector[regimes];
    upperEdge = new ComplexVector[regimes];
    tails = band.tails(steps, regimes);
    Legendre basis = band.basis();
    for (int i = 0; i < regimes; i++) {
      lowerEdge[i] = steps.direction(i * basis.size, basis.atStart);
      upperEdge[i] = steps.direction(i * basis.size, basis.atEnd);
    }
    forcing = ComplexVector.array(regimes, GalerkinStepper.BASIS.size);
  }

  /**
   * The transform over time at the upper edge, or null if the band is too wide.
   *
   * @param inflow the same at the lower edge
   * @param turn the phase that brings that to this band's centre
   */
  @Nullable BandInflow solve(BandInflow inflow, double turn) {
    return isResolved(0) ? solve(inflow, Math.cos(turn), Math.sin(turn), 0, horizon.time()) : null;
  }

  private @Nullable BandInflow solve(
      BandInflow inflow, double cosine, double sine, double time, double length) {
    if (inflow.suggestsOneStep()) {
      for (int i = 0; i < forcing.length; i++) {
        double rate = band.inflow(horizon.model().regimes().get(i));
        forcing[i].set(rate * cosine, rate * sine, inflow.series[i]);
      }
      double jump = steps.attempt(length, lowerEdge, forcing);
      double excess = jump / allowed.applyAsDouble(time + length);
      if (excess <= 1) {
        steps.accept();
        ComplexVector[] outflow = new ComplexVector[forcing.length];
        for (int i = 0; i < outflow.length; i++) {
          outflow[i] = steps.series(upperEdge[i]);
        }
        return isResolved(time + length) ? new BandInflow(outflow, excess < EASY) : null;
      }
      if (!(length > SHORTEST_STEP * horizon.time())) {
        throw WorkBudget.exhausted();
      }
    }
    BandInflow early = solve(inflow.half(0), cosine, sine, time, length / 2);
    if (early == null) {
      return null;
    }
    BandInflow late = solve(inflow.half(1), cosine, sine, time + length / 2, length / 2);
    return late == null ? null : new BandInflow(early, late);
  }

  private boolean isResolved(double time) {
    miss = Math.max(miss, steps.size(tails) / allowed.applyAsDouble(time));
    return miss <= 1;
  }

  /** The vector at the horizon, once solved. */
  ComplexVector finish() {
    return steps.present();
  }

  /** By what factor the band could be wider, from its largest truncation error so far. */
  double room() {
    return Math.pow(miss, -1.0 / (band.basis().size - 1));
  }
}
