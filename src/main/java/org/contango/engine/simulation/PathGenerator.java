package org.contango.engine.simulation;

import java.util.Arrays;
import org.contango.engine.claim.Timeline;
import org.contango.math.Draws;

/** Exact paths of a model over some dates, one path at a time. Date 0 is today. */
public interface PathGenerator {
  /** Makes the walk over these times, reading each date's price at its quote time. */
  interface Source {
    PathGenerator over(double[] times, double[] quoteTimes);

    default PathGenerator over(Timeline timeline) {
      double[] times = new double[timeline.last() + 1];
      double[] quoteTimes = new double[times.length];
      Arrays.setAll(times, timeline::time);
      Arrays.setAll(quoteTimes, timeline::quoteTime);
      return over(times, quoteTimes);
    }
  }

  /** The log spot at the two ends of a step, and its diffusive variance between them. */
  record Bridge(double from, double to, double variance) {}

  /** Goes back to today. */
  void restart();

  /** Moves on to this date from the one before. */
  void advance(int date, Draws draws);

  /** The underlying on the date reached. */
  double price();

  /** The discount factor along this path. */
  double discount();

  int regime();

  /** How many state variables a decision depends on beside the price and the regime. */
  int regressors();

  /** Writes those variables, on the date reached. */
  void regressors(double[] values);

  /**
   * The share by which the last step's noise moved the spot. Its mean is 0, whatever came before.
   * It is always 0 where it would have no finite variance.
   */
  double shock();

  /** The last step without its jumps. */
  Bridge bridge();
}
