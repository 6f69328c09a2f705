package org.contango.estimation;

/**
 * Where each number of Crosby's diffusion lies among the coordinates of the search.
 *
 * <p>A future's loadings on independent shocks are its row of shapes times a lower triangle of
 * weights. The shapes are 1, then exp(-decay T) for each decay, then the season's cosine. One
 * factor weighs both 1 and a decay. With more, each shape is a factor, and the triangle is the
 * Cholesky factor of their covariance, so that every point has valid correlations. The season is
 * independent of the rest.
 *
 * <p>The coordinates are the log of the noise, the logs of the decays, the triangle by rows, and
 * the season's weight.
 *
 * @param unit of the weights: a typical volatility
 */
record FactorLayout(int factors, boolean seasonal, double unit) {
  int decays() {
    return Math.max(1, factors - 1);
  }

  int shapes() {
    return 1 + decays() + (seasonal ? 1 : 0);
  }

  int shocks() {
    return factors + (seasonal ? 1 : 0);
  }

  int size() {
    return weightAt(decays(), factors - 1) + (seasonal ? 2 : 1);
  }

  int weightAt(int shape, int shock) {
    return 1 + decays() + shape * (shape + 1) / 2 + shock;
  }

  double noise(double[] x) {
    return Math.exp(x[0]);
  }

  /** The shapes that decay are counted from 1. */
  double decay(double[] x, int shape) {
    return Math.exp(x[shape]);
  }

  double weight(double[] x, int shape, int shock) {
    if (shape > decays() || shock >= factors) {
      return shape > decays() && shock >= factors ? unit * x[size() - 1] : 0;
    }
    return shock > shape ? 0 : unit * x[weightAt(shape, shock)];
  }

  /** The yearly covariance of the moves along two shapes. */
  double covariance(double[] x, int first, int second) {
    double sum = 0;
    for (int shock = 0; shock < shocks(); shock++) {
      sum += weight(x, first, shock) * weight(x, second, shock);
    }
    return sum;
  }

  double volatility(double[] x, int shape) {
    return Math.sqrt(covariance(x, shape, shape));
  }

  double correlation(double[] x, int first, int second) {
    return first == second
        ? 1
        : covariance(x, first, second) / (volatility(x, first) * volatility(x, second));
  }
}
