package org.contango.estimation;

import java.time.Month;
import java.util.List;
import java.util.Optional;

/**
 * The factors of Crosby's diffusion, in each of which a future's volatility is eta + chi exp(-decay
 * T). One factor has all three numbers. With more, the first has only eta, and the rest only chi
 * and decay, by rising decay. There are fewer than were asked for where two decays merged.
 *
 * @param season the volatility of a further, independent factor, times {@link #seasonalShape}
 * @param noise the yearly deviation of each contract's own moves, which the model leaves out
 * @param explained the share of the squared returns that the factors span
 * @param spread absent where the curves never reach from an April to the next March
 */
public record CurveFactorEstimate(
    LikelihoodFit fit,
    List<EstimatedValue> eta,
    List<EstimatedValue> chi,
    List<EstimatedValue> decay,
    List<List<EstimatedValue>> correlation,
    Optional<EstimatedValue> season,
    EstimatedValue noise,
    double explained,
    Optional<SpreadVolatility> spread) {

  /**
   * The volatility of the mean return of November to March less that of April to October, from the
   * nearest April.
   */
  public record SpreadVolatility(double model, double realised) {}

  /** A cosine that is 1 for February's delivery and -1 for August's. */
  public static double seasonalShape(Month delivery) {
    return Math.cos(2 * Math.PI * (delivery.getValue() - 2) / 12);
  }
}
