package org.contango.engine.spot;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.contract.Vanilla;
import org.contango.engine.mesh.StartState;
import org.contango.engine.mesh.StateProcess;
import org.contango.market.Curves;
import org.contango.market.FuturesCurve;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.contango.math.Knots;
import org.contango.math.Memo;

/** A model at today's spots, and one underlying: a spot, a future, or a difference of two spots. */
public interface SpotDynamics extends PathDynamics {
  /**
   * A process, and where today lies within it in each regime.
   *
   * @param sloped whether a move of the spot is only a move of the start. It is not where the price
   *     reverts to a futures curve, which moves with the spot.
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
   * @param curveShift added to the log of the first commodity's futures curve, and of the spot from
   *     which that curve starts. Today's spots stay as they are, and revert towards it.
   */
  Placed place(double firstStep, double firstQuote, boolean level, double curveShift);

  /** The curves, with the first commodity's futures times this factor. */
  static Curves scaled(Curves curves, double factor) {
    List<FuturesCurve> futures = new ArrayList<>(curves.futures());
    Knots prices = futures.get(0).prices();
    futures.set(
        0,
        FuturesCurve.of(
            ImmutableDoubleArray.copyOf(
                IntStream.range(0, prices.size()).mapToDouble(prices::time)),
            ImmutableDoubleArray.copyOf(
                IntStream.range(0, prices.size()).mapToDouble(i -> factor * prices.value(i))),
            futures.get(0).interpolation()));
    return new Curves(curves.rates(), curves.carried(), futures);
  }

  /** The process that starts at a later time, from this spot. */
  StateProcess restarted(double time, double spot);
}
