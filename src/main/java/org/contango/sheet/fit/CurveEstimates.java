package org.contango.sheet.fit;

import static org.contango.sheet.fit.EstimationOptions.FACTORS;
import static org.contango.sheet.fit.EstimationOptions.MATURITIES;
import static org.contango.sheet.fit.EstimationOptions.SEASONAL;
import static org.contango.sheet.fit.MarketChoice.CONTRACTS;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.contango.estimation.CurveFactorEstimate;
import org.contango.estimation.CurveFactorEstimator;
import org.contango.estimation.CurvePanel;
import org.contango.estimation.EstimatedValue;
import org.contango.estimation.FuturesHistory;
import org.contango.estimation.SearchProgress;
import org.contango.estimation.TwoFactorEstimate;
import org.contango.estimation.TwoFactorEstimator;
import org.contango.sheet.CellError;
import org.contango.sheet.book.MarketTables;
import org.contango.sheet.keys.Settings;

/** The models that are estimated from a futures curve on each date. */
final class CurveEstimates {
  private static final int USUAL_FACTORS = 2;
  private static final int USUAL_CONTRACTS = 24;

  /** How many deliveries ahead the seasonal factor is written out for. */
  private static final int SEASON_MONTHS = 60;

  /** A ratio of the model's volatility to the realised one that chance would hardly give. */
  private static final double FAR = 1.3;

  private static final EstimatedValue ZERO = EstimatedValue.fixed(0);

  private CurveEstimates() {}

  /** schwartz2, or levy with two factors. */
  static FittedModel twoFactors(
      String model, HistoryTable history, Settings options, SearchProgress progress) {
    EstimationOptions.requireOnly(
        options, model + " with two factors", MATURITIES, CONTRACTS, FACTORS);
    if (options.has(FACTORS) && options.number(FACTORS) != 2) {
      throw CellError.num(
          "factors must be %s for %s.".formatted(model.equals("levy") ? "1 or 2" : "2", model));
    }
    CurvePanel panel = history.panel();
    TwoFactorEstimate estimate = TwoFactorEstimator.estimate(panel, progress);
    EstimateBlock block =
        new EstimateBlock(
                model,
                estimate.fit(),
                "Two factors cannot follow a curve with seasons: estimate crosby.")
            .note(
                "drift",
                "The drifts are risk-neutral, from the futures; the real world's is below, and"
                    + " never prices. To match today's curve, add curve_times and curve_prices.")
            .note("spot", estimate.spot())
            .note("spot volatility, model", estimate.yields().sigma().value())
            .note("spot volatility, realised", estimate.realisedVolatility());
    if (Math.abs(Math.log(estimate.yields().sigma().value() / estimate.realisedVolatility()))
        > Math.log(FAR)) {
      block.note(
          "caution",
          "The volatilities are bent to fit the shape of the curve, and are far from the realised"
              + " one. For options, estimate crosby, which reads only the returns.");
    }
    if (model.equals("levy")) {
      TwoFactorEstimate.ShortAndLong form = estimate.factors();
      block
          .key("kappa", estimate.kappa(), ZERO)
          .key("sigma", form.shortSigma(), form.longSigma())
          .key("correlation", form.correlation())
          .key("drift", form.shortDrift(), form.longDrift())
          .key("level", EstimatedValue.fixed(form.level()))
          .key("state", ZERO);
    } else {
      TwoFactorEstimate.SpotAndYield form = estimate.yields();
      double rate = EstimationOptions.rate(options);
      EstimationOptions.noteRate(block, options, "alpha and convenience_yield");
      block
          .key("kappa", estimate.kappa())
          .key("sigma", form.sigma())
          .key("eta", form.eta())
          .key("rho", form.rho())
          .key("alpha", form.longCarry().subtractedFrom(rate))
          .key("convenience_yield", EstimatedValue.fixed(rate - form.carry()));
    }
    block
        .figure("real-world drift", List.of(estimate.realDrift()))
        .figure("noise", estimate.noise());
    return EstimationOptions.withMarketKeys(block, options)
        .finish(history.figures(panel.dates()), Optional.empty());
  }

  static FittedModel crosby(HistoryTable history, Settings options, SearchProgress progress) {
    EstimationOptions.requireOnly(options, "crosby", FACTORS, CONTRACTS, SEASONAL);
    int factors = options.has(FACTORS) ? (int) options.number(FACTORS) : USUAL_FACTORS;
    int contracts = MarketChoice.contracts(options, USUAL_CONTRACTS);
    FuturesHistory futures = history.futures(contracts);
    CurveFactorEstimate estimate =
        CurveFactorEstimator.estimate(
            futures, factors, contracts, EstimationOptions.isSet(options, SEASONAL), progress);
    List<EstimatedValue> seasonal = estimate.season().stream().toList();
    List<EstimatedValue> zeros = Collections.nCopies(seasonal.size(), ZERO);
    EstimateBlock block =
        new EstimateBlock("crosby", estimate.fit(), "Use a longer history, or more contracts.")
            .key("eta", joined(estimate.eta(), seasonal))
            .key("chi", joined(estimate.chi(), zeros))
            .key("decay", joined(estimate.decay(), zeros))
            .note(
                "drift",
                "Futures have no drift in pricing, and the real world's is taken as 0. The"
                    + " volatilities are the real world's, and pricing needs today's curve.")
            .figure("noise", List.of(estimate.noise()))
            .note("returns explained, %", 100 * estimate.explained());
    addCorrelation(block, estimate);
    estimate
        .spread()
        .ifPresent(
            spread ->
                block
                    .note("winter-summer volatility, model", spread.model())
                    .note("winter-summer volatility, realised", spread.realised()));
    if (estimate.eta().size() < factors) {
      block.note(
          "caution",
          "With %s factors two of them merged into one, so the model has %s."
              .formatted(factors, estimate.eta().size()));
    }
    List<LocalDate> dates = futures.dates();
    if (!seasonal.isEmpty()) {
      LocalDate today = MarketTables.valuationDate(options).orElse(dates.get(dates.size() - 1));
      addSeason(block, estimate.eta().size(), history.deliveries(today, SEASON_MONTHS));
      if (!options.has(Settings.VALUATION_DATE)) {
        block.set(Settings.VALUATION_DATE, today);
      }
    }
    return EstimationOptions.withMarketKeys(block, options)
        .finish(history.figures(dates), Optional.empty());
  }

  /** One number for two factors, else a matrix, in which the seasonal factor is independent. */
  private static void addCorrelation(EstimateBlock block, CurveFactorEstimate estimate) {
    List<List<EstimatedValue>> rows = new ArrayList<>(estimate.correlation());
    if (estimate.season().isPresent()) {
      rows.replaceAll(row -> joined(row, List.of(ZERO)));
      rows.add(joined(Collections.nCopies(rows.size(), ZERO), List.of(EstimatedValue.fixed(1))));
    }
    if (rows.size() > 1) {
      block.matrix("correlation", rows.size() == 2 ? List.of(rows.get(0).subList(1, 2)) : rows);
    }
  }

  private static void addSeason(
      EstimateBlock block, int otherFactors, NavigableMap<LocalDate, YearMonth> deliveries) {
    List<List<Double>> scales =
        new ArrayList<>(
            Collections.nCopies(otherFactors, Collections.nCopies(deliveries.size(), 1.0)));
    scales.add(
        deliveries.values().stream()
            .map(month -> CurveFactorEstimate.seasonalShape(month.getMonth()))
            .toList());
    block
        .set("scale_times", List.of(List.copyOf(deliveries.keySet())))
        .set("factor_scale", scales)
        .note(
            "season",
            "The last factor moves winter against summer, for deliveries up to %s."
                .formatted(deliveries.lastEntry().getValue()));
  }

  private static List<EstimatedValue> joined(
      List<EstimatedValue> first, List<EstimatedValue> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
