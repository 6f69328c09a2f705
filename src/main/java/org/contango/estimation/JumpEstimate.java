package org.contango.estimation;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One mean-reverting factor with normal jumps: log S = log level + season + X, where dX = (drift -
 * kappa X) dt + sigma dW + jumps.
 *
 * @param drift 0, unless the price reverts too weakly to have a level; that is then its mean
 * @param season the weights of cos u, sin u, cos 2u and sin 2u, where u turns once in 365.25 days
 *     from 1 January 1970; empty for no season
 * @param inverted whether the likelihood is the exact one, by Fourier inversion, and not the
 *     mixture
 */
public record JumpEstimate(
    LikelihoodFit fit,
    EstimatedValue kappa,
    EstimatedValue level,
    EstimatedValue drift,
    EstimatedValue sigma,
    EstimatedValue jumpRate,
    EstimatedValue jumpMean,
    EstimatedValue jumpSigma,
    List<EstimatedValue> season,
    boolean inverted) {

  /** What the season multiplies the price by on a date. */
  public double seasonalFactor(LocalDate date) {
    double[] harmonics = JumpDiffusion.harmonics(date);
    return Math.exp(
        IntStream.range(0, season.size())
            .mapToDouble(k -> season.get(k).value() * harmonics[k])
            .sum());
  }
}
