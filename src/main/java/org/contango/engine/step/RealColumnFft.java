package org.contango.engine.step;

import java.util.Arrays;

/**
 * The FFT of every column of a real table at once, in place, by {@link Butterflies}. Of n rows it
 * leaves n / 2 + 1 results, since the others are their conjugates. A real polynomial modulo x^2m +
 * 1 is a complex one modulo x^m - i, with its upper half as the imaginary parts, so nothing is
 * packed or unpacked. Threads can share an instance.
 */
final class RealColumnFft {
  private final int rows;

  /** The rows that are left to be halved: all of them, or the first third. */
  private final int part;

  private final Butterflies butterflies;
  private final int[] realRows;
  private final int[] imaginaryRows;

  /** For 2^k or 3 * 2^k rows, with k at least 1. */
  RealColumnFft(int rows) {
    this.rows = rows;
    part = Integer.lowestOneBit(rows);
    butterflies = new Butterflies(rows);
    realRows = new int[rows / 2 + 1];
    imaginaryRows = new int[realRows.length];
    Arrays.fill(imaginaryRows, -1);
    butterflies.plan(1, 1, 0.5);
    realRows[1] = 1;
    int results = 2;
    for (int half = 2; half < part; half *= 2) {
      results = planComplex(half, half / 2, 0.25, results);
    }
    if (part < rows) {
      planComplex(part, part, 1.0 / 3, results);
    }
  }

  private int planComplex(int first, int count, double turns, int firstResult) {
    butterflies.plan(first, count, turns);
    for (int i = 0; i < count; i++) {
      realRows[firstResult + i] = first + i;
      imaginaryRows[firstResult + i] = first + count + i;
    }
    return firstResult + count;
  }

  int realRow(int result) {
    return realRows[result];
  }

  /** This is -1 for the two results that are real. */
  int imaginaryRow(int result) {
    return imaginaryRows[result];
  }

  /** A result is the column's polynomial at exp(2 pi i times this). */
  double turns(int result) {
    return butterflies.turns(realRows[result]);
  }

  void forward(double[][] table) {
    if (part < rows) {
      Butterflies.splitInThree(table, 0, part);
      butterflies.forward(table, part, part, part);
    }
    for (int half = part / 2; half > 0; half /= 2) {
      Butterflies.sumsAndDifferences(table, half);
      butterflies.forward(table, half / 2, half, half / 2);
    }
  }

  /** Undoes that, times the number of rows, if the results that are not real have been doubled. */
  void inverse(double[][] table) {
    for (int half = 1; half < part; half *= 2) {
      butterflies.inverse(table, half / 2, half, half / 2);
      Butterflies.sumsAndDifferences(table, half);
    }
    if (part < rows) {
      butterflies.inverse(table, part, part, part);
      Butterflies.joinThree(table, 0, part);
    }
  }
}
