package org.contango.math.linear;

import org.contango.math.Interrupts;

/**
 * Cholesky's factor of a covariance that may be singular. Unlike a root from eigenvectors, it moves
 * smoothly with the matrix, so seeded paths do too.
 */
public final class Cholesky {
  /** A variable with less than this share of its variance left is fixed by the earlier ones. */
  private static final double DEPENDENT = 1e-11;

  private Cholesky() {}

  /** Overwrites the rows of a lower triangle with those of its factor, and returns them. */
  public static double[][] factor(double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      Interrupts.check();
      double[] row = rows[i];
      double left = row[i];
      for (int j = 0; j < i; j++) {
        double pivot = rows[j][j];
        double entry = pivot == 0 ? 0 : (row[j] - Vectors.dot(row, rows[j], j)) / pivot;
        // Rounding over a tiny pivot must not explain more variance than there is.
        double most = Math.sqrt(Math.max(left, 0));
        row[j] = Math.max(-most, Math.min(entry, most));
        left -= row[j] * row[j];
      }
      row[i] = left > DEPENDENT * row[i] ? Math.sqrt(left) : 0;
    }
    return rows;
  }
}
