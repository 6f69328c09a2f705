package org.contango.estimation;

import java.util.List;
import org.contango.math.Matrix;

/**
 * Regimes of a log price, numbered by rising volatility.
 *
 * @param kappa one for all regimes or one for each; empty where the price does not revert
 * @param trend for each kappa, the log level alpha to which the price reverts; without reversion,
 *     each regime's yearly growth of the expected price
 * @param trendHeld whether a trend is held at an end of its range
 * @param filtered a row for each date: each regime's probability given the prices up to then
 * @param smoothed the same, given all the prices
 */
public record RegimeEstimate(
    LikelihoodFit fit,
    List<EstimatedValue> sigma,
    List<EstimatedValue> kappa,
    List<EstimatedValue> trend,
    boolean trendHeld,
    List<List<EstimatedValue>> generator,
    Matrix filtered,
    Matrix smoothed) {}
