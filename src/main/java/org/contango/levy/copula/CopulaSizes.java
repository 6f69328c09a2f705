package org.contango.levy.copula;

import com.google.common.base.Suppliers;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.contango.fourier.DoubleExponentialSize;
import org.contango.fourier.JumpSize;
import org.contango.math.Digits;
import org.contango.math.DomainException;
import org.contango.math.Draws;
import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of a common jump in two factors: each with its own law, joined by a copula. This is
 * equation 29 of Jaimungal and Surkov. Equal where the laws and the copula are.
 */
public final class CopulaSizes {
  /** The accuracy of a price under such jumps, as a fraction of the underlying's. */
  public static final double ACCURACY = 1e-5;

  /**
   * The joint moment E exp(c . J) is infinite at a {@link #tailWeight} of 1. It is computed up to
   * the first of these, which is enough for a bound, and is accurate up to the second.
   */
  private static final double HEAVIEST_BOUND = 0.75;

  private static final double HEAVIEST_FORWARD = 0.55;

  private final List<JumpSize> sizes;
  private final Copula copula;
  private final Supplier<List<ConditionalSizes>> conditional;

  /** Takes two sizes, or one where the other factor does not matter. */
  public CopulaSizes(List<JumpSize> sizes, Copula copula) {
    if (sizes.isEmpty() || sizes.size() > 2) {
      throw new DomainException(
          ("model has %s factors, but double-exponential common jumps and"
                  + " common_jump_copula=clayton need two.")
              .formatted(sizes.size()));
    }
    this.sizes = List.copyOf(sizes);
    this.copula = copula;
    conditional =
        Suppliers.memoize(
            () -> {
              Frailty frailty = new Frailty(copula);
              return List.of(
                  new ConditionalSizes(size(0), 0, frailty),
                  new ConditionalSizes(size(1), 1, frailty));
            });
  }

  /** The sizes of the factors at these places. Both copulas are symmetric. */
  public CopulaSizes only(int[] places) {
    List<JumpSize> kept = Arrays.stream(places).mapToObj(sizes::get).toList();
    return kept.equals(sizes) ? this : new CopulaSizes(kept, copula);
  }

  public ImmutableDoubleArray mean() {
    return ImmutableDoubleArray.copyOf(sizes.stream().mapToDouble(JumpSize::mean));
  }

  public Matrix covariance() {
    double cross = isDependent() ? Vectors.dot(conditional(0).means(), conditional(1).means()) : 0;
    return Matrix.of(
        sizes.size(),
        sizes.size(),
        (i, j) -> i == j ? size(i).meanSquare() - size(i).mean() * size(i).mean() : cross);
  }

  /** Draws one jump exactly. */
  public double[] draw(Draws draws) {
    double[] scores = Frailty.scores(copula, draws);
    double[] jump = new double[sizes.size()];
    Arrays.setAll(jump, i -> ConditionalSizes.quantile(size(i), scores[i]));
    return jump;
  }

  /** Whether E exp(c . J) is finite and can be computed, for a real c. */
  public boolean hasMoment(double[] c) {
    for (int i = 0; i < sizes.size(); i++) {
      if (!size(i).hasMoment(c[i]) || size(i).envelope(c[i], 0) > 1e30) {
        return false;
      }
    }
    return tailWeight(c) <= HEAVIEST_BOUND;
  }

  /** Refuses jumps that make the forward of a price with this loading infinite, or nearly so. */
  public void requireFiniteForward(double[] loading) {
    if (!hasMoment(loading) || tailWeight(loading) > HEAVIEST_FORWARD) {
      throw new DomainException(
          ("The common jump's sizes are too large for a price with the loading %s: its forward is"
                  + " infinite, or hangs on the rarest jumps. Lower common_jump_up_mean,"
                  + " common_jump_down_mean or common_jump_sigma.")
              .formatted(
                  String.join(" ", Arrays.stream(loading).mapToObj(Digits::exact).toList())));
    }
  }

  /**
   * How fast exp(c . J) grows, as a share of how fast the joint density falls. It is 0 unless both
   * sizes count, since a single size's moments have a closed form.
   */
  private double tailWeight(double[] c) {
    if (!isDependent() || c[0] == 0 || c[1] == 0) {
      return 0;
    }
    double first = tailWeight(size(0), c[0]);
    double second = tailWeight(size(1), c[1]);
    double together =
        copula instanceof Copula.Gaussian gaussian
            ? Math.max(gaussian.correlation() * Math.signum(c[0] * c[1]), 0)
            : c[0] < 0 && c[1] < 0 ? 1 : 0;
    double half = (first - second) / 2;
    return (first + second) / 2 + Math.sqrt(half * half + together * together * first * second);
  }

  /** A normal size has every moment, but one that is tilted too far leaves the lattice. */
  private static double tailWeight(JumpSize size, double c) {
    return size instanceof DoubleExponentialSize kou
        ? Math.abs(c) * (c > 0 ? kou.upMean() : kou.downMean())
        : Math.abs(c) * ConditionalSizes.scale(size) / 5;
  }

  /** Whether the copula changes anything. */
  boolean isDependent() {
    return sizes.size() == 2
        && !copula.equals(new Copula.Gaussian(0))
        && sizes.stream().allMatch(size -> ConditionalSizes.scale(size) > 1e-12);
  }

  JumpSize size(int factor) {
    return sizes.get(factor);
  }

  ConditionalSizes conditional(int factor) {
    return conditional.get().get(factor);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CopulaSizes that
        && sizes.equals(that.sizes)
        && copula.equals(that.copula);
  }

  @Override
  public int hashCode() {
    return Objects.hash(sizes, copula);
  }

  @Override
  public String toString() {
    return sizes + " joined by " + copula;
  }
}
