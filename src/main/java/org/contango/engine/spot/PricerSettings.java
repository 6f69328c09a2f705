package org.contango.engine.spot;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.contango.contract.Timetable;
import org.contango.engine.GridPlan;
import org.contango.market.Valuation;
import org.contango.math.Memo;
import org.contango.math.Sampling;

/**
 * How contracts are to be valued.
 *
 * @param sampling present for Monte Carlo
 * @param intrinsic whether the spot is to follow today's futures
 * @param derivatives 1 to refine a grid for delta too, 2 for gamma, else 0
 * @param grids those of an earlier value, to be followed in place of any refinement; or none
 */
public record PricerSettings(
    Memo memo,
    OptionalDouble tolerance,
    Optional<Sampling> sampling,
    boolean intrinsic,
    int derivatives,
    List<GridPlan> grids) {

  /** The model's own value, at each contract's default accuracy. */
  public static PricerSettings standard(Memo memo) {
    return new PricerSettings(memo, OptionalDouble.empty(), Optional.empty(), false, 0, List.of());
  }

  public PricerSettings withTolerance(double fraction) {
    return new PricerSettings(
        memo, OptionalDouble.of(fraction), sampling, intrinsic, derivatives, grids);
  }

  public PricerSettings simulated(Sampling paths) {
    return new PricerSettings(memo, tolerance, Optional.of(paths), false, 0, List.of());
  }

  public PricerSettings onFuturesAlone() {
    return new PricerSettings(memo, tolerance, Optional.empty(), true, 0, List.of());
  }

  public PricerSettings withDerivatives(int order) {
    return new PricerSettings(memo, tolerance, sampling, intrinsic, order, List.of());
  }

  public PricerSettings following(List<GridPlan> earlier) {
    return new PricerSettings(memo, tolerance, sampling, intrinsic, 0, earlier);
  }

  /** Whether this is the model's own value, with no simulation. */
  public boolean isExact() {
    return sampling.isEmpty() && !intrinsic;
  }

  /** The expected spot. */
  public Valuation forward(SpotDynamics dynamics, double maturity) {
    Valuation mean =
        sampling.isEmpty() || maturity == 0
            ? dynamics.expectedValue(maturity)
            : EngineChoice.listed(this, dynamics, Timetable.of(maturity), 1e-9)
                .simulated(engine -> engine.expectation(maturity), dynamics.expected(maturity));
    return mean.withForward(mean.value(), dynamics.discount(maturity));
  }
}
