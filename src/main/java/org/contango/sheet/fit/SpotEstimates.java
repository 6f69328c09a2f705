package org.contango.sheet.fit;

import static org.contango.sheet.fit.EstimationOptions.FACTORS;
import static org.contango.sheet.fit.EstimationOptions.REGIMES;
import static org.contango.sheet.fit.EstimationOptions.SEASONAL;
import static org.contango.sheet.fit.EstimationOptions.SEPARATE;

import com.google.common.collect.Range;
import com.google.common.primitives.Doubles;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import org.contango.estimation.JumpEstimate;
import org.contango.estimation.JumpEstimator;
import org.contango.estimation.PriceSeries;
import org.contango.estimation.RegimeEstimate;
import org.contango.estimation.RegimeEstimator;
import org.contango.estimation.RegimeEstimator.Reversion;
import org.contango.estimation.SearchProgress;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.keys.Settings;

/** The models that are estimated from one price a date. */
final class SpotEstimates {
  private static final String REAL_DRIFT =
      "The drift is the real world's. For pricing, add today's curve as curve_times and"
          + " curve_prices.";

  /** Keeps a yield inside its range when the rate is added back, with rounding. */
  private static final double MARGIN = 1e-12;

  private SpotEstimates() {}

  /** gbm or schwartz1, with the table of each date's regime if it is wanted. */
  static FittedModel regimes(
      String model, HistoryTable history, Settings options, boolean path, SearchProgress progress) {
    EstimationOptions.requireOnly(options, model, REGIMES, SEPARATE);
    Reversion reverting =
        EstimationOptions.isSet(options, SEPARATE) ? Reversion.SEPARATE : Reversion.SHARED;
    NavigableMap<LocalDate, Double> prices = history.series();
    PriceSeries series = new PriceSeries(prices);
    int regimes = (int) options.number(REGIMES);
    boolean gbm = model.equals("gbm");
    double rate = EstimationOptions.rate(options);
    AllowedRange range = EstimateBlock.range(model, gbm ? "yield" : "alpha");
    RegimeEstimate estimate =
        RegimeEstimator.estimate(
            series,
            regimes,
            gbm ? Reversion.NONE : reverting,
            gbm
                ? Range.closed(rate - range.most() + MARGIN, rate - range.least() - MARGIN)
                : Range.closed(range.least(), range.most()),
            progress);
    EstimateBlock block =
        new EstimateBlock(
                model, estimate.fit(), "Check the history for a wrong price, or fit fewer regimes.")
            .key("sigma", estimate.sigma())
            .note("drift", REAL_DRIFT);
    if (gbm) {
      EstimationOptions.noteRate(block, options, "yield");
      block.key("yield", estimate.trend().stream().map(g -> g.subtractedFrom(rate)).toList());
    } else {
      block.key("kappa", estimate.kappa()).key("alpha", estimate.trend());
    }
    if (estimate.trendHeld()) {
      block.note(
          "caution",
          gbm
              ? "A regime's trend is so steep that its yield is held at the end of its range."
              : "The history shows no level to revert to, so alpha is held at the end of its"
                  + " range.");
    }
    if (regimes > 1) {
      block.matrix("generator", estimate.generator());
      block.set(
          "regime_probability",
          List.of(Doubles.asList(estimate.filtered().row(prices.size() - 1))));
    }
    return EstimationOptions.withMarketKeys(block, options)
        .finish(
            history.figures(series.dates()),
            path ? Optional.of(path(estimate, prices)) : Optional.empty());
  }

  /** levy with one factor. */
  static FittedModel jumps(HistoryTable history, Settings options, SearchProgress progress) {
    EstimationOptions.requireOnly(options, "levy with one factor", SEASONAL, FACTORS);
    PriceSeries series = new PriceSeries(history.series());
    JumpEstimate estimate =
        JumpEstimator.estimate(series, EstimationOptions.isSet(options, SEASONAL), progress);
    EstimateBlock block =
        new EstimateBlock("levy", estimate.fit(), "Check the history for a wrong price.")
            .key("kappa", estimate.kappa())
            .key("sigma", estimate.sigma())
            .key("level", estimate.level())
            .key("jump_rate", estimate.jumpRate())
            .key("jump_mean", estimate.jumpMean())
            .key("jump_sigma", estimate.jumpSigma())
            .note("drift", REAL_DRIFT);
    if (estimate.drift().value() != 0) {
      block.key("drift", estimate.drift());
      block.note(
          "caution",
          "The history shows no level to revert to, so level is its mean, with a drift.");
    }
    if (estimate.inverted()) {
      block.note("likelihood", "By Fourier inversion, since a mixture of normals is not close.");
    }
    if (!estimate.season().isEmpty()) {
      int year = series.dates().get(series.dates().size() - 1).getYear();
      block
          .figure("season", estimate.season())
          .note(
              "season by month",
              Arrays.stream(Month.values())
                  .map(month -> estimate.seasonalFactor(LocalDate.of(year, month, 15)))
                  .toArray())
          .note(
              "season and model",
              "The model is of the price divided by its season. Today's curve holds the season.");
    }
    return EstimationOptions.withMarketKeys(block, options)
        .finish(history.figures(series.dates()), Optional.empty());
  }

  private static List<List<Object>> path(
      RegimeEstimate estimate, NavigableMap<LocalDate, Double> prices) {
    List<Object> header = new ArrayList<>(List.of("date"));
    for (String kind : List.of("smoothed_", "filtered_")) {
      for (int regime = 1; regime <= estimate.sigma().size(); regime++) {
        header.add(kind + regime);
      }
    }
    header.add("price");
    List<List<Object>> table = new ArrayList<>();
    table.add(header);
    prices.forEach(
        (date, price) -> {
          List<Object> row = new ArrayList<>(List.of(date));
          row.addAll(Doubles.asList(estimate.smoothed().row(table.size() - 1)));
          row.addAll(Doubles.asList(estimate.filtered().row(table.size() - 1)));
          row.add(price);
          table.add(row);
        });
    return table;
  }
}
