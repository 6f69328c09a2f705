package org.contango.engine.pide;

/** A contract's conditions on one mesh. An instance serves one thread. */
interface Rule {

  /**
   * How far the mesh's first coordinate is above the state's, and how fast that grows. A mesh moves
   * with the price where a barrier must stay on one node.
   */
  record Frame(double shift, double velocity) {
    static final Frame STILL = new Frame(0, 0);
  }

  /**
   * The implicit step along one line, under the conditions that hold at every moment. Two solvers
   * may run at once.
   */
  interface Solver {
    /** The offset is the line's, among all of the mesh's nodes. */
    void solve(double step, double drift, int offset, double[] values);
  }

  /** For a first axis with this variance a year, which reverts at this speed. */
  Solver solver(double variance, double speed);

  /** Turns the values just after the end of a period into those just before it. */
  void settle(int period, double[][][] values);

  /** Readies the solvers for a time within a period, which is reached by a step of this length. */
  Frame moveTo(int period, double time, double step);

  /** What exercise pays at the time in hand, by line, if it is allowed at every moment. */
  default double[][] payoffs(int regime) {
    return new double[0][];
  }
}
