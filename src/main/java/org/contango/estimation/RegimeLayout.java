package org.contango.estimation;

import org.contango.math.Matrix;

/**
 * Where each number of a regime model lies among the coordinates of the search: log sigma, the
 * drift b at the mean log price, the root of kappa, and the roots of the switching rates. The drift
 * stays finite as kappa tends to 0, which the level alpha does not.
 *
 * @param drifts how many regimes have their own b: 1 or all
 * @param speeds how many have their own kappa: 0 (no reversion), 1 or all
 */
record RegimeLayout(int regimes, int drifts, int speeds) {
  int size() {
    return regimes * regimes + drifts + speeds;
  }

  int driftAt(int regime) {
    return regimes + regime % drifts;
  }

  int speedAt(int regime) {
    return regimes + drifts + regime % speeds;
  }

  int rateAt(int from, int to) {
    return regimes + drifts + speeds + from * (regimes - 1) + (to < from ? to : to - 1);
  }

  boolean isRoot(int coordinate) {
    return coordinate >= regimes + drifts;
  }

  double sigma(double[] x, int regime) {
    return Math.exp(x[regime]);
  }

  double drift(double[] x, int regime) {
    return x[driftAt(regime)];
  }

  double kappa(double[] x, int regime) {
    return speeds == 0 ? 0 : x[speedAt(regime)] * x[speedAt(regime)];
  }

  /** An entry of the generator. */
  double rate(double[] x, int from, int to) {
    if (from != to) {
      return x[rateAt(from, to)] * x[rateAt(from, to)];
    }
    double diagonal = 0;
    for (int other = 0; other < regimes; other++) {
      diagonal -= other == from ? 0 : rate(x, from, other);
    }
    return diagonal;
  }

  Matrix generator(double[] x) {
    return Matrix.of(regimes, regimes, (i, j) -> rate(x, i, j));
  }
}
