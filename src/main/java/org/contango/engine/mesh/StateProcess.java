package org.contango.engine.mesh;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.contango.math.Matrix;
import org.contango.math.Memo;

/**
 * A model as the grid sees it: a state Y on one or two axes that starts near 0, and a regime. The
 * underlying rises along the first axis; where it is a spot price, it is proportional to exp of it.
 *
 * <p>An implementation is a record of all that it depends on, because it is part of a cache key.
 */
public interface StateProcess {
  /** The underlying on the grid. */
  interface Prices {
    /** Fills in the underlying at every node, before discounting. */
    void fill(double time, Nodes nodes, double[] result);
  }

  int axes();

  /** The rates of switching between regimes; a single 0 where there is one regime. */
  Matrix generator();

  Transition transition(int regime, double time);

  /** An upper bound on log E exp(c . Y) at this time, from Y = 0; infinity where there is none. */
  ToDoubleFunction<double[]> logMoment(double time, boolean withJumps);

  /** The expected number of jumps a year. */
  double jumpRate(int regime);

  /** The standard deviation, jumps included, that an axis gains over this time. */
  double deviation(int axis, double time);

  /** The fastest rate at which the state reverts. */
  double speed();

  /** How far from 0 today's state may lie on an axis. */
  double startWidth(int axis);

  /** Whether the log price is the sum of the two axes, so that kinks cross the second as well. */
  default boolean slanted() {
    return false;
  }

  /**
   * The process by its equation, from this start. It is empty where that has no such form.
   *
   * @param side 1 where a rise of the price leads to exercise, and -1 where a fall does; 0 where
   *     the first axis must be the log spot itself, as a barrier needs
   */
  default Optional<StateEquation> equation(StartState start, int side) {
    return Optional.empty();
  }

  /** The discount factor that all regimes share, on top of their own. */
  double discount(double time);

  /** The underlying, for one thread. */
  Prices prices(Memo memo);

  /** The vector b such that a leg of the underlying, 1 or -1 by its sign, grows as exp(b . Y). */
  double[] growth(int sign);
}
