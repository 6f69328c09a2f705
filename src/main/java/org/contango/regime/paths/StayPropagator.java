package org.contango.regime.paths;

import org.contango.math.DomainException;
import org.contango.math.Matrix;

/**
 * The exact {@link GaussianMove} over a stay of any length in one regime: tabled moves for its
 * whole units, digit by digit, and Taylor's series for what is left. For one thread.
 */
final class StayPropagator {
  private static final int DIGIT_BITS = 6;
  private static final int RADIX = 1 << DIGIT_BITS;
  private static final int TERMS = 10;

  /** The drift matrix's norm times a unit of time. */
  private static final double UNIT_REACH = 1.0 / 16;

  private final GaussianMove motion;
  private final double unit;

  /** For each entry of a move, its coefficients by power of the time. */
  private final double[][] byEntry;

  private final double[][][] tables;
  private final double[] remainder;

  private double[] spare = new double[0];

  StayPropagator(LinearModel.Regime regime, double longest) {
    motion = new GaussianMove(regime.matrix().rows());
    double norm = regime.pace();
    unit = UNIT_REACH / norm;
    if (longest / unit > 1e15) {
      throw new DomainException("kappa or drift_matrix is too large to follow over this time.");
    }
    byEntry = Matrix.of(series(regime)).transpose().toArray();
    remainder = motion.rest();
    long units = (long) (longest / unit) + (norm == 0 ? 0 : 1);
    tables = new double[(Long.SIZE - Long.numberOfLeadingZeros(units) + 5) / DIGIT_BITS][][];
    double[] stride = motion.rest();
    taylor(norm == 0 ? 0 : unit, stride);
    for (int place = 0; place < tables.length; place++) {
      int most = (int) Math.min(RADIX, units >> (DIGIT_BITS * place));
      tables[place] = new double[most + 1][stride.length];
      tables[place][0] = motion.rest();
      for (int digit = 1; digit <= most; digit++) {
        motion.follow(tables[place][digit - 1], stride, tables[place][digit]);
      }
      stride = tables[place][most];
    }
  }

  private double[][] series(LinearModel.Regime regime) {
    double[][] all = new double[TERMS][];
    all[0] = motion.rest();
    Matrix matrix = regime.matrix();
    Matrix transition = matrix;
    Matrix mean = regime.drift();
    Matrix covariance = regime.covariance();
    int size = motion.size;
    for (int k = 1; k < TERMS; k++) {
      all[k] = new double[all[0].length];
      for (int i = 0; i < size; i++) {
        all[k][GaussianMove.MEAN + i] = mean.get(i, 0);
        System.arraycopy(covariance.row(i), 0, all[k], motion.covariance + i * size, size);
        System.arraycopy(transition.row(i), 0, all[k], motion.transition + i * size, size);
      }
      Matrix share = matrix.times(1.0 / (k + 1));
      transition = share.times(transition);
      mean = share.times(mean);
      covariance = share.times(covariance);
      covariance = covariance.plus(covariance.transpose());
    }
    all[1][GaussianMove.LOG_DISCOUNT] = -regime.rate();
    return all;
  }

  private void taylor(double time, double[] move) {
    double square = time * time;
    for (int entry = 0; entry < move.length; entry++) {
      double[] terms = byEntry[entry];
      // Even and odd powers are summed apart, so that neither waits for the other.
      double even = 0;
      double odd = 0;
      for (int k = TERMS - 2; k >= 0; k -= 2) {
        even = even * square + terms[k];
        odd = odd * square + terms[k + 1];
      }
      move[entry] = even + odd * time;
    }
  }

  /** Carries a law or a move, in place, through a stay of this length. */
  void advance(double[] law, double time) {
    long units = (long) (time / unit);
    taylor(units == 0 ? time : time - units * unit, remainder);
    apply(law, remainder);
    for (int place = 0; units > 0; place++) {
      int digit = (int) (units % RADIX);
      if (digit > 0) {
        apply(law, tables[place][digit]);
      }
      units /= RADIX;
    }
  }

  private void apply(double[] law, double[] move) {
    if (spare.length != law.length) {
      spare = new double[law.length];
    }
    motion.follow(law, move, spare);
    System.arraycopy(spare, 0, law, 0, law.length);
  }
}
