package org.contango.regime;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Require;

/**
 * The chain that picks the regime.
 *
 * @param generator row i, column j is the yearly rate of switching from i to j; rows sum to 0
 * @param start the probability of each regime today
 */
public record MarkovChain(Matrix generator, ImmutableDoubleArray start) {
  public static final int MAX_REGIMES = 32;

  /** One regime, never left. */
  public static final MarkovChain SINGLE = startingIn(Matrix.of(new double[] {0}), 0);

  /** How far typed digits may leave a sum from its exact value, relative to its terms. */
  private static final double ROUNDING = 1e-9;

  public MarkovChain {
    int size = generator.rows();
    if (size != generator.columns()) {
      throw new DomainException(
          "generator is %s by %s, but must be square: a row and a column for each regime."
              .formatted(size, generator.columns()));
    }
    Require.between("The number of regimes in generator", size, 1, MAX_REGIMES);
    generator = balanced(generator);
    if (start.length() != size) {
      throw new DomainException(
          "regime_probability has %s values, but needs one for each of the %s regimes."
              .formatted(start.length(), size));
    }
    start.forEach(weight -> Require.between("regime_probability", weight, 0, 1));
    double total = start.stream().sum();
    if (Math.abs(total - 1) > ROUNDING) {
      throw new DomainException(
          "regime_probability sums to " + Digits.rounded(total, 12) + ", not 1.");
    }
    start = ImmutableDoubleArray.copyOf(start.stream().map(weight -> weight / total));
  }

  /** The chain that is in this regime today, counted from 0. */
  public static MarkovChain startingIn(Matrix generator, int regime) {
    Require.between("regime", regime + 1, 1, generator.rows());
    double[] start = new double[generator.rows()];
    start[regime] = 1;
    return new MarkovChain(generator, ImmutableDoubleArray.copyOf(start));
  }

  public int size() {
    return generator.rows();
  }

  /** The yearly rate of leaving a regime. */
  public double leaving(int regime) {
    return -generator.get(regime, regime);
  }

  /** Checks the rows, and sets each diagonal entry so that no probability leaks by rounding. */
  private static Matrix balanced(Matrix generator) {
    double[][] rows = generator.toArray();
    for (int i = 0; i < rows.length; i++) {
      double diagonal = Require.finite("generator", rows[i][i]);
      rows[i][i] = 0;
      for (double rate : rows[i]) {
        Require.notNegative("A rate off the diagonal in generator row " + (i + 1), rate);
      }
      double leaving = Arrays.stream(rows[i]).sum();
      if (Math.abs(leaving + diagonal) > ROUNDING * leaving) {
        throw new DomainException(
            "generator row %s sums to %s, not 0. The diagonal is minus the rate of leaving."
                .formatted(i + 1, Digits.rounded(leaving + diagonal, 6)));
      }
      rows[i][i] = 0 - leaving;
    }
    return Matrix.of(rows);
  }
}
