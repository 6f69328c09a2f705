package org.contango.engine.step;

/**
 * The FFT of every column of a complex table at once, in place, by {@link Butterflies}. The table
 * has the real parts' rows, and then the imaginary parts'. Threads can share an instance.
 */
final class ComplexColumnFft {
  private final int rows;

  /** The rows of each part that is left to be halved: all of them, or a third. */
  private final int part;

  private final Butterflies butterflies;

  /** For 2^k or 3 * 2^k rows. */
  ComplexColumnFft(int rows) {
    this.rows = rows;
    part = Integer.lowestOneBit(rows);
    butterflies = new Butterflies(rows);
    for (int first = 0; first < rows; first += part) {
      butterflies.plan(first, part, (double) first / rows);
    }
    if (part < rows) {
      // The last two thirds are P + iQ and P - iQ.
      butterflies.planRotation(2 * part, 0.25);
    }
  }

  /** A row of the transform is the column's polynomial at exp(2 pi i times this). */
  double turns(int row) {
    return butterflies.turns(row);
  }

  void forward(double[][] table) {
    splitInThree(table);
    for (int first = 0; first < rows; first += part) {
      butterflies.forward(table, rows, first, part);
    }
  }

  /** Undoes that, times the number of rows. */
  void inverse(double[][] table) {
    for (int first = 0; first < rows; first += part) {
      butterflies.inverse(table, rows, first, part);
    }
    joinThree(table);
  }

  /** Both, with a multiplication by a table of the same shape between. */
  void convolve(double[][] table, double[][] multiplier) {
    splitInThree(table);
    for (int first = 0; first < rows; first += part) {
      convolve(table, multiplier, first, part);
    }
    joinThree(table);
  }

  private void convolve(double[][] table, double[][] by, int first, int count) {
    if (count == 1) {
      Butterflies.multiply(table[first], table[rows + first], by[first], by[rows + first], 1);
      return;
    }
    int half = count / 2;
    butterflies.split(table, rows, first, half);
    convolve(table, by, first, half);
    convolve(table, by, first + half, half);
    butterflies.join(table, rows, first, half);
  }

  private void splitInThree(double[][] table) {
    if (part < rows) {
      Butterflies.splitInThree(table, 0, part);
      Butterflies.splitInThree(table, rows, part);
      butterflies.split(table, rows, part, part);
    }
  }

  private void joinThree(double[][] table) {
    if (part < rows) {
      butterflies.join(table, rows, part, part);
      Butterflies.joinThree(table, 0, part);
      Butterflies.joinThree(table, rows, part);
    }
  }
}
