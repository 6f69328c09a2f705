package org.contango.sheet.models;

import static org.contango.sheet.models.RegimeKeys.CHAIN;
import static org.contango.sheet.models.RegimeKeys.COLUMN;
import static org.contango.sheet.models.RegimeKeys.KAPPA;
import static org.contango.sheet.models.RegimeKeys.SIGMA;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.contango.math.Digits;
import org.contango.math.Matrix;
import org.contango.regime.GaussianModel;
import org.contango.regime.MarkovChain;
import org.contango.regime.TwoFactorModel;
import org.contango.regime.VasicekModel;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.ModelType;
import org.contango.sheet.keys.Settings;

/** The regime-switching models that have further states beside the price. */
final class RegimeFactorModels {
  private static final AllowedRange YIELDS = AllowedRange.fraction(-10, 10);

  private static final Key YIELD_KAPPA =
      Key.of(
              "kappa",
              Shape.LIST,
              AllowedRange.NOT_NEGATIVE,
              "The yearly speed at which the convenience yield reverts.")
          .alias("mean_reversion", "reversion", "speed");
  private static final Key YIELD_LEVEL =
      Key.of("alpha", Shape.LIST, YIELDS, "The level to which the convenience yield reverts.");
  private static final Key ETA =
      Key.of(
          "eta", Shape.LIST, AllowedRange.VOLATILITY, "The volatility of the convenience yield.");
  private static final Key YIELD_RHO =
      Key.of(
              "rho",
              Shape.LIST,
              AllowedRange.CORRELATION,
              "The correlation of the spot and its yield.")
          .alias("correlation");
  private static final Key CONVENIENCE_YIELD =
      Key.of("convenience_yield", Shape.NUMBER, YIELDS, "Today's convenience yield.")
          .alias("yield");

  private static final Key RATE_RHO =
      Key.of(
              "rho",
              Shape.LIST,
              AllowedRange.CORRELATION,
              "The correlation of the spot and the rate.")
          .alias("correlation");
  private static final Key RATE_KAPPA =
      Key.of(
          "rate_kappa",
          Shape.LIST,
          AllowedRange.NOT_NEGATIVE,
          "The short rate's speed of reversion.");
  private static final Key RATE_LEVEL =
      Key.of(
          "rate_level",
          Shape.LIST,
          AllowedRange.RATE,
          "The level to which the short rate reverts.");
  private static final Key RATE_SIGMA =
      Key.of("rate_sigma", Shape.LIST, AllowedRange.fraction(0, 1), "The short rate's volatility.")
          .alias("rate_vol", "rate_volatility");

  private static final Key DRIFT_MATRIX =
      Key.of(
          "drift_matrix",
          Shape.MATRIX,
          AllowedRange.ANY,
          "A in dZ = (A Z + a) dt + B dW, with each regime's rows under the last one's.");
  private static final Key DRIFT =
      Key.of("drift", Shape.MATRIX, AllowedRange.ANY, "The vector a, as one row for each regime.");
  private static final Key DIFFUSION =
      Key.of(
          "diffusion",
          Shape.MATRIX,
          AllowedRange.SIGNED_VOLATILITY,
          "The matrix B, with each regime's rows under the last one's.");
  private static final Key STATE =
      Key.of("state", Shape.LIST, AllowedRange.ANY, "Today's components of Z after the log price.");

  static final ModelType<TwoFactorModel> SCHWARTZ2 =
      ModelType.of(
          "schwartz2",
          "A price with a convenience yield that reverts to a level, with regimes.",
          SIGMA,
          List.of(
              List.of(SIGMA, YIELD_KAPPA, YIELD_LEVEL, ETA, YIELD_RHO, CONVENIENCE_YIELD),
              CHAIN,
              MarketKeys.RATES,
              MarketKeys.FUTURES),
          RegimeFactorModels::schwartz2);

  static final ModelType<VasicekModel> OU_VASICEK =
      ModelType.of(
          "ou_vasicek",
          "A log price and a short rate that both revert to levels, with regimes.",
          SIGMA,
          List.of(
              List.of(KAPPA, RegimeKeys.ALPHA, RegimeKeys.LEVEL, SIGMA, RATE_RHO),
              List.of(RATE_KAPPA, RATE_LEVEL, RATE_SIGMA),
              CHAIN,
              MarketKeys.RATES,
              MarketKeys.FUTURES),
          RegimeFactorModels::vasicek);

  /** It has no key sigma, and so no vega. */
  static final ModelType<GaussianModel> GAUSSIAN =
      ModelType.of(
          "gaussian",
          "Any linear Gaussian system whose first component is the log price, with regimes.",
          SIGMA,
          List.of(
              List.of(DRIFT_MATRIX, DRIFT, DIFFUSION, STATE),
              CHAIN,
              MarketKeys.RATES,
              MarketKeys.FUTURES),
          RegimeFactorModels::gaussian);

  private RegimeFactorModels() {}

  private static TwoFactorModel schwartz2(Settings settings) {
    MarkovChain chain = RegimeKeys.chain(settings);
    int size = chain.size();
    double[] sigma = settings.columns(SIGMA, size, COLUMN);
    double[] kappa = settings.columns(YIELD_KAPPA, size, COLUMN);
    double[] alpha = settings.columns(YIELD_LEVEL, size, COLUMN);
    double[] eta = settings.columns(ETA, size, COLUMN);
    double[] rho = settings.columns(YIELD_RHO, size, COLUMN);
    settings.require(MarketKeys.RATE);
    double[] rate = RegimeKeys.rates(settings, size);
    List<TwoFactorModel.Regime> regimes =
        IntStream.range(0, size)
            .mapToObj(
                i ->
                    new TwoFactorModel.Regime(
                        sigma[i], kappa[i], alpha[i], eta[i], rho[i], rate[i]))
            .toList();
    return new TwoFactorModel(
        chain, regimes, settings.number(CONVENIENCE_YIELD), RegimeKeys.curves(settings, true));
  }

  private static VasicekModel vasicek(Settings settings) {
    MarkovChain chain = RegimeKeys.chain(settings);
    int size = chain.size();
    double[] alpha = RegimeKeys.logLevels(settings, size);
    double[] sigma = settings.columns(SIGMA, size, COLUMN);
    double[] rho = settings.columns(RATE_RHO, size, COLUMN);
    double[] level = settings.columns(RATE_LEVEL, size, COLUMN);
    double[] rateSigma = settings.columns(RATE_SIGMA, size, COLUMN);
    List<VasicekModel.Regime> regimes =
        IntStream.range(0, size)
            .mapToObj(
                i -> new VasicekModel.Regime(alpha[i], sigma[i], rho[i], level[i], rateSigma[i]))
            .toList();
    boolean zeroCurve = settings.has(MarketKeys.RATE_TIMES);
    boolean given = settings.has(MarketKeys.RATE) && !zeroCurve;
    return new VasicekModel(
        chain,
        regimes,
        shared(settings, KAPPA, size),
        shared(settings, RATE_KAPPA, size),
        given ? shared(settings, MarketKeys.RATE, size) : 0,
        zeroCurve,
        RegimeKeys.curves(settings, false));
  }

  private static double shared(Settings settings, Key key, int size) {
    double[] values = settings.columns(key, size, COLUMN);
    for (double value : values) {
      if (value != values[0]) {
        throw CellError.num(
            "%s has both %s and %s, but under ou_vasicek must be the same in all regimes."
                .formatted(key, Digits.exact(values[0]), Digits.exact(value)));
      }
    }
    return values[0];
  }

  private static GaussianModel gaussian(Settings settings) {
    MarkovChain chain = RegimeKeys.chain(settings);
    int size = chain.size();
    int components = settings.matrix(DRIFT_MATRIX).columns();
    if (settings.matrix(DRIFT).columns() != components) {
      throw CellError.value(
          ("drift has %s values in a row, but drift_matrix has %s columns. Give drift one row for"
                  + " each regime, with a value for each component.")
              .formatted(settings.matrix(DRIFT).columns(), components));
    }
    Matrix[] matrices = byRegime(settings, DRIFT_MATRIX, components, size);
    Matrix[] drifts = byRegime(settings, DRIFT, 1, size);
    Matrix[] diffusions = byRegime(settings, DIFFUSION, components, size);
    double[] rate = RegimeKeys.rates(settings, size);
    List<GaussianModel.Regime> regimes =
        IntStream.range(0, size)
            .mapToObj(
                i ->
                    new GaussianModel.Regime(
                        matrices[i],
                        ImmutableDoubleArray.copyOf(drifts[i].row(0)),
                        diffusions[i],
                        rate[i]))
            .toList();
    ImmutableDoubleArray state =
        components > 1 || settings.has(STATE) ? settings.list(STATE) : ImmutableDoubleArray.of();
    return new GaussianModel(chain, regimes, state, RegimeKeys.curves(settings, false));
  }

  /** Splits a key's rows among the regimes. One regime's rows serve them all. */
  private static Matrix[] byRegime(Settings settings, Key key, int rows, int size) {
    Matrix all = settings.matrix(key);
    if (all.rows() != rows && all.rows() != rows * size) {
      throw CellError.value(
          "%s has %s rows, but needs %s%s."
              .formatted(
                  key,
                  all.rows(),
                  rows,
                  size == 1
                      ? ""
                      : " for all the regimes, or " + rows * size + " for one after another"));
    }
    Matrix[] parts = new Matrix[size];
    Arrays.setAll(
        parts,
        k -> Matrix.of(rows, all.columns(), (i, j) -> all.get((k * rows + i) % all.rows(), j)));
    return parts;
  }
}
