package org.contango.engine.pide;

import java.util.Arrays;
import org.contango.math.Cores;

/** Arithmetic on whole lines of values, in loops that the JIT vectorises. */
final class Lines {
  /** Fewer nodes are done before another core would start. */
  private static final int SHARED_NODES = 4000;

  private Lines() {}

  /** Adds a multiple of one line to a sum. */
  static void add(double factor, double[] line, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * line[i];
    }
  }

  /** Adds multiples of two lines to a sum. */
  static void add(double first, double[] one, double second, double[] other, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += first * one[i] + second * other[i];
    }
  }

  /** Sets the result, which may be either line, to a combination of two. */
  static void set(double first, double[] one, double second, double[] other, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = first * one[i] + second * other[i];
    }
  }

  static void clear(double[][] lines) {
    for (double[] line : lines) {
      Arrays.fill(line, 0);
    }
  }

  /** Work on the lines from one up to another, which is left out. The half is 0 or 1. */
  interface Part {
    void run(int half, int from, int to);
  }

  /**
   * Runs a task on each half of some lines, on two cores if they are many and one is idle. The
   * halves are the same either way, so no result depends on the cores.
   */
  static void inHalves(double[][] lines, Part task) {
    int middle = lines.length / 8 * 4;
    if (middle > 0 && lines.length * lines[0].length >= SHARED_NODES) {
      Cores.eachBrief(2, half -> task.run(half, half * middle, half == 0 ? middle : lines.length));
    } else {
      task.run(0, 0, lines.length);
    }
  }
}
