package org.contango.regime.paths;

/** Reads one path's law under the measure that its discount factor tilts. For one thread. */
final class PathLaw {
  private final GaussianMove motion;
  private final boolean accrues;
  private final int last;

  PathLaw(LinearModel model) {
    motion = new GaussianMove(model.components());
    accrues = model.accrues();
    last = motion.size - 1;
  }

  double covariance(double[] law, int i, int j) {
    return law[motion.covariance + i * motion.size + j];
  }

  /** E[D], given the path. */
  double discount(double[] law) {
    double random = accrues ? covariance(law, last, last) / 2 - law[GaussianMove.MEAN + last] : 0;
    return Math.exp(law[GaussianMove.LOG_DISCOUNT] + random);
  }

  /** E[D Z_i] / E[D], given the path. */
  double mean(double[] law, int i) {
    return law[GaussianMove.MEAN + i] - (accrues ? covariance(law, i, last) : 0);
  }

  /** E[D S] / E[D], given the path. */
  double forward(double[] law) {
    return Math.exp(mean(law, 0) + covariance(law, 0, 0) / 2);
  }

  /** E[S], given the path. */
  double future(double[] law) {
    return Math.exp(law[GaussianMove.MEAN] + covariance(law, 0, 0) / 2);
  }
}
