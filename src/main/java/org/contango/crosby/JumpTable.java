package org.contango.crosby;

import java.util.Arrays;
import org.contango.math.Complex;
import org.contango.math.polynomial.ComplexChebyshev;

/**
 * A decaying process's {@link JumpProcess#addExponent exponent} along one line a = real + i y. It
 * is a sum of waves in y with frequencies up to 1, so a short polynomial gives it to rounding on
 * any short stretch. A stretch gets its polynomial once it has been asked for often enough to repay
 * that. An object serves one thread.
 */
final class JumpTable {
  private static final double CELL_WIDTH = 2;
  private static final int NODES = 14;
  private static final int MAX_CELLS = 1 << 16;

  private final JumpProcess process;
  private final double real;
  private final double time;

  /** By cell: how often it was asked for, and its polynomial. */
  private int[] visits = new int[0];

  private ComplexChebyshev[] series = new ComplexChebyshev[0];
  private final Complex value = new Complex();

  JumpTable(JumpProcess process, double real, double time) {
    this.process = process;
    this.real = real;
    this.time = time;
  }

  /** Adds the exponent at y to the sum. That at -y is its conjugate. */
  void add(double y, Complex sum) {
    double position = Math.abs(y) / CELL_WIDTH;
    int cell = (int) position;
    if (cell >= MAX_CELLS || !hasSeries(cell)) {
      process.addExponent(real, y, 0, 0, time, sum);
      return;
    }
    series[cell].evaluate(position - cell, value);
    sum.add(value.re, value.im * Math.copySign(1, y));
  }

  private boolean hasSeries(int cell) {
    if (cell >= visits.length) {
      visits = Arrays.copyOf(visits, Math.min(2 * cell + 16, MAX_CELLS));
      series = Arrays.copyOf(series, visits.length);
    }
    if (visits[cell] < NODES && ++visits[cell] == NODES) {
      series[cell] =
          new ComplexChebyshev(
              NODES,
              (sum, x) -> process.addExponent(real, (cell + x) * CELL_WIDTH, 0, 0, time, sum));
    }
    return visits[cell] == NODES;
  }
}
