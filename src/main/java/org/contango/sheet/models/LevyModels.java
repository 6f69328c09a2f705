package org.contango.sheet.models;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.levy.Factors;
import org.contango.levy.LevyModel;
import org.contango.levy.SpotModel;
import org.contango.market.Curves;
import org.contango.math.Matrix;
import org.contango.math.Require;
import org.contango.math.linear.Correlations;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.ModelType;
import org.contango.sheet.keys.Settings;

/** The mean-reverting Levy model, and the others that the MRFST_ functions take. */
public final class LevyModels {
  static final String COLUMN = "factor";

  private static final Key KAPPA =
      Key.of(
              "kappa",
              Shape.DIAGONAL,
              AllowedRange.between(0, 1e6),
              "Each factor's yearly speed of reversion to 0, or a matrix that couples them.")
          .alias("mean_reversion", "reversion", "speed");
  private static final Key SIGMA =
      Key.of(
              "sigma",
              Shape.LIST,
              AllowedRange.VOLATILITY,
              "Each factor's volatility, which may be 0.")
          .alias("vol", "volatility");
  private static final Key DRIFT =
      Key.of("drift", Shape.LIST, AllowedRange.ANY, "Each factor's yearly drift.").orElse(0);
  private static final Key CORRELATION =
      Key.of(
              "correlation",
              Shape.CORRELATION,
              AllowedRange.CORRELATION,
              "The correlations of the factors' diffusions: a matrix, or one number for two"
                  + " factors.")
          .alias("rho", "corr")
          .orElse(0);
  private static final Key LEVEL =
      Key.of(
              "level",
              Shape.LIST,
              AllowedRange.POSITIVE,
              "Each commodity's price when the factors are 0.")
          .alias("theta", "levels");
  private static final Key LOADING =
      Key.of(
              "loading",
              Shape.MATRIX,
              AllowedRange.between(-100, 100),
              "A row for each commodity: how much of each factor is in its log price. All ones for"
                  + " one commodity, and the identity for more.")
          .alias("loadings");
  private static final Key STATE =
      Key.of(
              "state",
              Shape.LIST,
              AllowedRange.between(-25, 25),
              "Today's values of the factors that the spots do not fix.")
          .orElse(0);

  static final ModelType<SpotModel> LEVY =
      ModelType.of(
          "levy",
          "Log prices that are sums of mean-reverting factors, each with diffusion and jumps.",
          SIGMA,
          List.of(
              List.of(KAPPA, SIGMA, DRIFT, CORRELATION, LEVEL, LOADING, STATE),
              JumpKeys.ALL,
              CommonJumpKeys.ALL,
              MarketKeys.RATES,
              MarketKeys.FUTURES),
          LevyModels::levy);

  /** The models that the MRFST_ functions price. */
  public static final List<ModelType<SpotModel>> ALL =
      List.of(LEVY, RegimeModels.GBM.as(SpotModel::of), RegimeModels.SCHWARTZ1.as(SpotModel::of));

  private LevyModels() {}

  private static SpotModel levy(Settings settings) {
    ImmutableDoubleArray levels = settings.list(LEVEL);
    int commodities = levels.length();
    int size = Math.max(commodities, factorCount(settings));
    Require.between("The number of factors", size, 1, Factors.MAX_FACTORS);
    Factors factors =
        new Factors(
            kappa(settings, size),
            ImmutableDoubleArray.copyOf(settings.columns(DRIFT, size, COLUMN)),
            covariance(settings, SIGMA, CORRELATION, size),
            JumpKeys.jumps(settings, size, COLUMN),
            CommonJumpKeys.jumps(settings, size));
    Matrix loading =
        settings.has(LOADING)
            ? settings.matrix(LOADING)
            : Matrix.of(commodities, size, (i, j) -> commodities == 1 || i == j ? 1 : 0);
    if (!settings.has(LOADING) && commodities > 1 && size > commodities) {
      throw CellError.value(
          "model has %s commodities and %s factors, so it needs loading: a row for each commodity."
              .formatted(commodities, size));
    }
    ImmutableDoubleArray state =
        settings.has(STATE) && (size == commodities || settings.width(STATE) > 1)
            ? settings.list(STATE)
            : ImmutableDoubleArray.copyOf(
                IntStream.range(commodities, size).mapToDouble(factor -> settings.number(STATE)));
    Curves curves =
        new Curves(
            MarketKeys.discountCurve(settings),
            false,
            MarketKeys.futuresCurves(settings, commodities));
    return new LevyModel(factors, loading, levels, state, curves);
  }

  /**
   * Jump keys alone do not add a factor: a second value under one of them is more likely a slip.
   */
  private static int factorCount(Settings settings) {
    return settings.width(KAPPA, SIGMA, LOADING, CORRELATION);
  }

  private static Matrix kappa(Settings settings, int size) {
    Matrix given = settings.matrix(KAPPA);
    if (given.rows() == 1) {
      double[] speeds = settings.columns(KAPPA, size, COLUMN);
      return Matrix.of(size, size, (i, j) -> i == j ? speeds[i] : 0);
    }
    if (given.rows() != size || given.columns() != size) {
      throw CellError.value(
          "kappa is %s by %s, but the model has %s factors. Give one row, or a square matrix of that size."
              .formatted(given.rows(), given.columns(), size));
    }
    return given;
  }

  static Matrix covariance(Settings settings, Key sigmaKey, Key correlationKey, int size) {
    double[] sigma = settings.columns(sigmaKey, size, COLUMN);
    Matrix given = settings.matrix(correlationKey);
    boolean oneNumber = given.rows() == 1 && given.columns() == 1;
    boolean fits = oneNumber ? size == 2 || given.get(0, 0) == 0 : given.rows() == size;
    if (!fits) {
      throw CellError.value(
          "%s is %s by %s, but the model has %s %s. Give a square matrix of that size, or one number for two factors."
              .formatted(
                  correlationKey,
                  given.rows(),
                  given.columns(),
                  size,
                  size == 1 ? COLUMN : COLUMN + "s"));
    }
    Matrix correlation =
        oneNumber
            ? Matrix.of(size, size, (i, j) -> i == j ? 1 : given.get(0, 0))
            : Correlations.require(correlationKey.name(), given);
    return Matrix.of(size, size, (i, j) -> sigma[i] * sigma[j] * correlation.get(i, j));
  }
}
