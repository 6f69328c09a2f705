package org.contango.levy;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Optional;
import org.contango.levy.copula.CopulaSizes;
import org.contango.math.DomainException;
import org.contango.math.Matrix;
import org.contango.math.Require;
import org.contango.math.linear.Vectors;

/**
 * Jumps that move all factors at once, by sizes with this mean and covariance.
 *
 * @param copula the law of the sizes, unless they are jointly normal
 */
public record CommonJumps(
    double rate, ImmutableDoubleArray mean, Matrix covariance, Optional<CopulaSizes> copula) {
  public CommonJumps {
    Require.notNegative("common_jump_rate", rate);
    mean.forEach(size -> Require.finite("common_jump_mean", size));
    if (copula.isPresent() && !copula.get().mean().equals(mean)) {
      throw new DomainException("mean must be that of the copula's sizes. Use CommonJumps.of.");
    }
  }

  /** With jointly normal sizes. */
  public CommonJumps(double rate, ImmutableDoubleArray mean, Matrix covariance) {
    this(rate, mean, covariance, Optional.empty());
  }

  /** With sizes that a copula joins. */
  public static CommonJumps of(double rate, CopulaSizes sizes) {
    return new CommonJumps(rate, sizes.mean(), sizes.covariance(), Optional.of(sizes));
  }

  public static CommonJumps none(int factors) {
    return new CommonJumps(
        0,
        ImmutableDoubleArray.copyOf(new double[factors]),
        Matrix.of(factors, factors, (i, j) -> 0));
  }

  /** The jumps of the factors at these places. */
  CommonJumps only(int[] places) {
    return new CommonJumps(
        rate,
        Vectors.pick(mean, places),
        Vectors.pick(covariance, places),
        copula.map(sizes -> sizes.only(places)));
  }
}
