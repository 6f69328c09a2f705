package org.contango.market;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * First guesses at a future's boundary on one scheme, close enough that one step of Newton's method
 * finishes. They are interpolated between boundaries solved on a lattice in the log of the interest
 * and in the deviation. Each of those is solved when it is first wanted, always in the same way, so
 * no result depends on what was priced before.
 */
final class BoundaryGuesses {
  private static final double LOG_LEAST_INTEREST = -12;
  private static final double LOG_INTEREST_STEP = 1.0 / 6;
  private static final int INTERESTS = 73;
  private static final double DEVIATION_STEP = 1.0 / 16;
  private static final int DEVIATIONS = 41;

  private final BoundaryCollocation scheme;
  private final AtomicReferenceArray<double @Nullable []> solved =
      new AtomicReferenceArray<>(INTERESTS * DEVIATIONS);

  BoundaryGuesses(BoundaryCollocation scheme) {
    this.scheme = scheme;
  }

  /** A new g for this put, or null if it is not on a future or lies off the lattice. */
  double @Nullable [] of(ScaledPut put) {
    double across = (Math.log(put.rate()) - LOG_LEAST_INTEREST) / LOG_INTEREST_STEP;
    double up = put.deviation() / DEVIATION_STEP;
    if (put.rate() != put.carry()
        || !(across >= 0 && across < INTERESTS - 1 && up < DEVIATIONS - 1)) {
      return null;
    }
    int i = (int) across;
    int j = (int) up;
    double[] g = new double[scheme.nodes];
    for (int corner = 0; corner < 4; corner++) {
      int right = corner & 1;
      int above = corner >> 1;
      double weight = Math.abs(i + 1 - right - across) * Math.abs(j + 1 - above - up);
      if (weight > 0) {
        double[] near = at(i + right, j + above);
        for (int node = 0; node < g.length; node++) {
          g[node] += weight * near[node];
        }
      }
    }
    return g;
  }

  private double[] at(int i, int j) {
    double[] g = solved.get(i * DEVIATIONS + j);
    if (g == null) {
      double interest = Math.exp(LOG_LEAST_INTEREST + i * LOG_INTEREST_STEP);
      BoundaryEquation equation =
          new BoundaryEquation(new ScaledPut(interest, interest, j * DEVIATION_STEP), scheme);
      g = equation.guess();
      equation.solve(g, 1e-3);
      solved.set(i * DEVIATIONS + j, g);
    }
    return g;
  }
}
