package org.contango.math;

import org.apache.commons.math3.special.Erf;

/**
 * The inverse of the standard normal distribution function, to 1e-9, for turning many uniform
 * points into normal ones. It reads a Taylor series from a table, whose cell is given by the
 * leading bits of the tail probability. That is several times as quick as commons-math3's inverse.
 */
public final class NormalQuantile {
  private static final int CELL_BITS = 4;
  private static final int SHIFT = 52 - CELL_BITS;
  private static final int TERMS = 6;

  /** A smaller tail probability counts as this one, which is 6.3 deviations out. */
  private static final double LEAST = 0x1p-33;

  private static final long FIRST_CELL = Double.doubleToRawLongBits(LEAST) >> SHIFT;

  /** For each cell, its middle and then the series about it. */
  private static final double[] TABLE = table();

  /** The table is of the lower tail. A look-up is quicker than a branch or Math.copySign. */
  private static final double[] SIGNS = {1, -1, -1};

  private NormalQuantile() {}

  /** For a probability from 0 to 1. */
  public static double of(double probability) {
    double centred = probability - 0.5;
    double tail = 0.5 - Math.abs(centred);
    tail = tail < LEAST ? LEAST : tail;
    int at = (int) ((Double.doubleToRawLongBits(tail) >> SHIFT) - FIRST_CELL) * (TERMS + 1);
    double offset = tail - TABLE[at];
    double square = offset * offset;
    double even = TABLE[at + 1] + square * (TABLE[at + 3] + square * TABLE[at + 5]);
    double odd = TABLE[at + 2] + square * (TABLE[at + 4] + square * TABLE[at + 6]);
    return (even + offset * odd) * SIGNS[(int) (2 * probability)];
  }

  private static double[] table() {
    int cells = (int) ((Double.doubleToRawLongBits(0.5) >> SHIFT) - FIRST_CELL) + 1;
    double[] table = new double[cells * (TERMS + 1)];
    for (int cell = 0; cell < cells; cell++) {
      long start = (FIRST_CELL + cell) << SHIFT;
      double middle =
          cell == cells - 1 ? 0.5 : Double.longBitsToDouble(start + (1L << (SHIFT - 1)));
      double x = Math.sqrt(2) * Erf.erfInv(2 * middle - 1);
      double square = x * x;
      // The n-th derivative is a polynomial in x over the n-th power of the density.
      double[] polynomials = {
        x, 1, x, 1 + 2 * square, x * (7 + 6 * square), 7 + square * (46 + 24 * square)
      };
      double slope = 1 / Normal.density(x);
      double factor = 1;
      table[cell * (TERMS + 1)] = middle;
      for (int n = 0; n < TERMS; n++) {
        table[cell * (TERMS + 1) + 1 + n] = factor * polynomials[n];
        factor *= slope / (n + 1);
      }
    }
    return table;
  }
}
