package org.contango.estimation;

import java.util.List;

/**
 * Two factors of a futures curve, in two forms that give the same prices. All is for pricing, and
 * so risk-neutral, except the real drift.
 *
 * @param spot the filtered spot on the last date
 * @param realisedVolatility of the filtered spot, which is near the model's only if that fits
 * @param realDrift of the long-term log price in the real world
 * @param noise the deviations of the log prices about the model's
 */
public record TwoFactorEstimate(
    LikelihoodFit fit,
    EstimatedValue kappa,
    ShortAndLong factors,
    SpotAndYield yields,
    double spot,
    double realisedVolatility,
    EstimatedValue realDrift,
    List<EstimatedValue> noise) {

  /**
   * Schwartz and Smith's form: a short-term deviation that reverts, and a long-term level.
   *
   * @param level the long-term price on the last date
   */
  public record ShortAndLong(
      EstimatedValue shortSigma,
      EstimatedValue longSigma,
      EstimatedValue correlation,
      EstimatedValue shortDrift,
      EstimatedValue longDrift,
      double level) {}

  /**
   * Schwartz's form: a spot, and a convenience yield that reverts.
   *
   * @param longCarry the rate less the level to which the yield reverts
   * @param carry the rate less the yield on the last date
   */
  public record SpotAndYield(
      EstimatedValue sigma,
      EstimatedValue eta,
      EstimatedValue rho,
      EstimatedValue longCarry,
      double carry) {}
}
