package org.contango.levy;

import java.util.Arrays;
import org.contango.fourier.Jumps;
import org.contango.math.Draws;
import org.contango.math.Matrix;
import org.contango.math.linear.Correlations;
import org.contango.math.linear.Vectors;

/** Draws the jumps of the {@link Factors}: each factor's own, and the common ones. Immutable. */
final class LevyJumps {
  private final Factors factors;
  private final double rate;
  private final Matrix commonRoot;

  LevyJumps(Factors factors) {
    this.factors = factors;
    rate = factors.jumpRate();
    commonRoot = Correlations.root(factors.common().covariance());
  }

  /** Draws one jump of any kind, and adds to the state what is left of it at this age. */
  void add(double age, Draws draws, double[] state) {
    double[] left = Vectors.apply(factors.decay(age), size(draws));
    Arrays.setAll(state, i -> state[i] + left[i]);
  }

  private double[] size(Draws draws) {
    double[] size = new double[factors.size()];
    double pick = draws.uniform() * rate;
    for (int i = 0; i < size.length; i++) {
      Jumps own = factors.jumps().get(i);
      pick -= own.rate();
      if (pick < 0) {
        size[i] = own.size().draw(draws);
        return size;
      }
    }
    if (factors.common().copula().isPresent()) {
      return factors.common().copula().get().draw(draws);
    }
    Arrays.setAll(size, i -> draws.normal());
    return Vectors.plus(factors.common().mean().toArray(), 1, Vectors.apply(commonRoot, size));
  }
}
