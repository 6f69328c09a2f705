package org.contango.engine.spot;

import java.util.List;
import org.contango.contract.Vanilla;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateProcess;
import org.contango.market.Curves;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.contango.math.Memo;

/** A model at today's spots, and one underlying: a spot, a future, or a difference of two spots. */
public interface SpotDynamics extends PathDynamics {
  /**
   * A process, and where today lies within it in each regime.
   *
   * @param sloped whether a move of the spot is only a move of the start. It is not where a futures
   *     curve moves with it.
   */
  record Placed(StateProcess process, List<StartState> starts, boolean sloped) {}

  Curves curves();

  /** Today's spot of the first commodity. */
  double spot();

  int factors();

  /** The mean of the spot, with its slopes. */
  Valuation expectedValue(double time);

  /** The chance of each regime today. */
  double[] chances();

  /** The underlying's mean under the measure of that bond. */
  default double forward(double time) {
    return expected(time);
  }

  /** What an accuracy is scaled by: today's price, unless the one at this time is far above it. */
  double scale(double time);

  /** About how far the log prices stray from their futures by this time. */
  double deviation(double time);

  /** The fastest rate of reversion. */
  double speed();

  /** Refuses a model with more factors than a decision can be based on. */
  default void requireFewFactors() {
    if (factors() > 2) {
      throw new DomainException(
          "kappa and sigma give this price %s factors, but early exercise and barriers take up to two."
              .formatted(factors()));
    }
  }

  Valuation european(Vanilla option, double tolerance, Memo memo);

  /**
   * The process around today's rounded spot.
   *
   * @param firstStep about the time to the first decision, which sets how the spot is rounded
   * @param firstQuote the earliest time after today at which a price is read
   * @param level whether the first axis must be the log spot itself, as a barrier needs
   */
  Placed place(double firstStep, double firstQuote, boolean level);

  /** The process that starts at a later time, from this spot. */
  StateProcess restarted(double time, double spot);
}
