package org.contango.regime.paths;

import org.contango.math.Matrix;
import org.contango.math.linear.Vectors;

/**
 * The exact mean of a {@link GaussianMove} over all paths of regimes, for a model with no jumps.
 * Within a regime each entry of the move follows a linear equation, so the entries' means by final
 * regime follow one too, and are one matrix exponential.
 */
final class MeanMove {
  /** The most unknowns: the exponential costs about 30 times the cube of this. */
  private static final int MAX_SIZE = 160;

  private MeanMove() {}

  static boolean suits(LinearModel model) {
    int entries = new GaussianMove(model.components()).rest().length;
    return !model.hasJumps() && model.chain().size() * (entries + 1) <= MAX_SIZE;
  }

  /** The mean of each entry, followed by the probability of each final regime. */
  static double[] of(LinearModel model, double time) {
    GaussianMove motion = new GaussianMove(model.components());
    double[] rest = motion.rest();
    int regimes = model.chain().size();
    // Each regime's block holds the entries and then its probability.
    int block = rest.length + 1;
    double[][] rates = new double[regimes * block][regimes * block];
    double[] today = new double[rates.length];
    for (int i = 0; i < regimes; i++) {
      addDynamics(model.regimes().get(i), motion, rates, i * block);
      for (int k = 0; k < block; k++) {
        today[i * block + k] = model.chain().start().get(i) * (k < rest.length ? rest[k] : 1);
        for (int from = 0; from < regimes; from++) {
          rates[i * block + k][from * block + k] += model.chain().generator().get(from, i);
        }
      }
    }
    double[] byRegime = Vectors.apply(Matrix.of(rates).times(time).exp(), today);
    double[] means = new double[rest.length + regimes];
    for (int at = 0; at < byRegime.length; at++) {
      means[at % block < rest.length ? at % block : rest.length + at / block] += byRegime[at];
    }
    return means;
  }

  /** db = A b + drift, dC = A C + C A' + covariance, and dF = A F, for the drift matrix A. */
  private static void addDynamics(
      LinearModel.Regime regime, GaussianMove motion, double[][] rates, int first) {
    int size = motion.size;
    int mean = first + GaussianMove.MEAN;
    int covariance = first + motion.covariance;
    int transition = first + motion.transition;
    int probability = transition + size * size;
    rates[first + GaussianMove.LOG_DISCOUNT][probability] = -regime.rate();
    for (int i = 0; i < size; i++) {
      rates[mean + i][probability] = regime.drift().get(i, 0);
      for (int k = 0; k < size; k++) {
        double entry = regime.matrix().get(i, k);
        rates[mean + i][mean + k] = entry;
        rates[covariance + i * size + k][probability] = regime.covariance().get(i, k);
        for (int j = 0; j < size; j++) {
          rates[covariance + i * size + j][covariance + k * size + j] += entry;
          rates[covariance + j * size + i][covariance + j * size + k] += entry;
          rates[transition + i * size + j][transition + k * size + j] = entry;
        }
      }
    }
  }
}
