package org.contango.sheet.models;

import static org.contango.sheet.models.RegimeKeys.ALPHA;
import static org.contango.sheet.models.RegimeKeys.CHAIN;
import static org.contango.sheet.models.RegimeKeys.COLUMN;
import static org.contango.sheet.models.RegimeKeys.KAPPA;
import static org.contango.sheet.models.RegimeKeys.LEVEL;
import static org.contango.sheet.models.RegimeKeys.SIGMA;

import java.util.List;
import java.util.stream.IntStream;
import org.contango.fourier.Jumps;
import org.contango.regime.MarkovChain;
import org.contango.regime.OneFactorModel;
import org.contango.regime.OneFactorRegime;
import org.contango.regime.RegimeModel;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.ModelType;
import org.contango.sheet.keys.Settings;

/** The models whose parameters switch with a Markov chain. */
public final class RegimeModels {
  private static final Key YIELD =
      Key.of("yield", Shape.LIST, AllowedRange.fraction(-10, 10), "The net convenience yield.")
          .alias("convenience_yield", "dividend_yield")
          .orElse(0);

  static final ModelType<OneFactorModel> GBM =
      ModelType.of(
          "gbm",
          "Geometric Brownian motion, with regimes and jumps.",
          SIGMA,
          List.of(List.of(SIGMA, YIELD), JumpKeys.ALL, CHAIN, MarketKeys.RATES, MarketKeys.FUTURES),
          RegimeModels::gbm);

  static final ModelType<OneFactorModel> SCHWARTZ1 =
      ModelType.of(
          "schwartz1",
          "A log price that reverts to a level, with regimes and jumps.",
          SIGMA,
          List.of(
              List.of(KAPPA, ALPHA, LEVEL, SIGMA),
              JumpKeys.ALL,
              CHAIN,
              MarketKeys.RATES,
              MarketKeys.FUTURES),
          RegimeModels::schwartz1);

  /** The models that the RS_ functions price. */
  public static final List<ModelType<? extends RegimeModel>> ALL =
      List.of(
          GBM,
          SCHWARTZ1,
          RegimeFactorModels.SCHWARTZ2,
          RegimeFactorModels.OU_VASICEK,
          RegimeFactorModels.GAUSSIAN);

  private RegimeModels() {}

  private static OneFactorModel gbm(Settings settings) {
    MarkovChain chain = RegimeKeys.chain(settings);
    int size = chain.size();
    double[] sigma = settings.columns(SIGMA, size, COLUMN);
    double[] yield = settings.columns(YIELD, size, COLUMN);
    List<Jumps> jumps = JumpKeys.jumps(settings, size, COLUMN);
    settings.require(MarketKeys.RATE);
    double[] rate = RegimeKeys.rates(settings, size);
    List<OneFactorRegime> regimes =
        IntStream.range(0, size)
            .mapToObj(i -> OneFactorRegime.gbm(sigma[i], jumps.get(i), rate[i], yield[i]))
            .toList();
    return new OneFactorModel(chain, regimes, RegimeKeys.curves(settings, true));
  }

  private static OneFactorModel schwartz1(Settings settings) {
    MarkovChain chain = RegimeKeys.chain(settings);
    int size = chain.size();
    double[] kappa = settings.columns(KAPPA, size, COLUMN);
    double[] alpha = RegimeKeys.logLevels(settings, size);
    double[] sigma = settings.columns(SIGMA, size, COLUMN);
    List<Jumps> jumps = JumpKeys.jumps(settings, size, COLUMN);
    double[] rate = RegimeKeys.rates(settings, size);
    List<OneFactorRegime> regimes =
        IntStream.range(0, size)
            .mapToObj(
                i -> OneFactorRegime.schwartz(kappa[i], alpha[i], sigma[i], jumps.get(i), rate[i]))
            .toList();
    return new OneFactorModel(chain, regimes, RegimeKeys.curves(settings, false));
  }
}
