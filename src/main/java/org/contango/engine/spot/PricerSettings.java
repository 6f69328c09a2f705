package org.contango.engine.spot;

import java.util.Optional;
import java.util.OptionalDouble;
import org.contango.contract.Timetable;
import org.contango.market.Valuation;
import org.contango.math.Memo;
import org.contango.math.Sampling;

/**
 * How contracts are to be valued.
 *
 * @param sampling present for Monte Carlo
 * @param intrinsic whether the spot is to follow today's futures
 * @param derivatives 1 to refine a grid for delta too, 2 for gamma, else 0
 */
public record PricerSettings(
    Memo memo,
    OptionalDouble tolerance,
    Optional<Sampling> sampling,
    boolean intrinsic,
    int derivatives) {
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
