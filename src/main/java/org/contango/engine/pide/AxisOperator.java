package org.contango.engine.pide;

/** A linear map of the values at one axis' nodes. */
interface AxisOperator {

  /**
   * Adds a multiple of the image of each of some lines that run along the axis. Threads may do so
   * at once for different lines.
   */
  void addAlong(double factor, double[][] lines, double[][] sums);

  /** The same where there is a line for each node of the axis, on one thread. */
  void addAcross(double factor, double[][] lines, double[][] sums);
}
