package org.contango.sheet.fit;

import java.util.List;
import java.util.function.BiConsumer;
import org.contango.estimation.SearchProgress;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.DateSystem;
import org.contango.sheet.Failures;
import org.contango.sheet.Words;
import org.contango.sheet.book.NamedCells;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.pricing.Caches;
import org.contango.sheet.pricing.CellsKey;
import org.contango.sheet.pricing.Results;
import org.jspecify.annotations.Nullable;

/** Estimates a model from a table of past prices. */
public final class ModelEstimation {
  /** The headings under which a history may have its dates. */
  public static final List<String> DATE_COLUMNS =
      List.of(
          "date", "trade_date", "settlement_date", "business_date", "observation_date", "as_of");

  static final String NAME = "CONTANGO_ESTIMATE";

  private static final String MODEL = "model";
  private static final String REGIMES = "regimes";
  private static final List<String> MODELS =
      List.of("gbm", "schwartz1", "levy", "schwartz2", "crosby");

  private ModelEstimation() {}

  /** The estimated block, or the table that the options ask for, for a cell. */
  public static Object call(
      @Nullable Object model, @Nullable Object history, @Nullable Object options) {
    return Results.deliver(
        NAME,
        () -> {
          Object optionCells = Cells.snapshot(Options.ARGUMENT, options);
          return Options.orStatus(
              optionCells, Failures.attempt(() -> cached(model, history, optionCells)));
        });
  }

  /**
   * The estimate, for a host that shows its progress.
   *
   * @param progress hears how many starts of the search are finished, and out of how many
   * @throws CellError where there is none
   */
  public static FittedModel estimate(
      String model, Object history, String options, BiConsumer<Integer, Integer> progress) {
    try {
      return estimate(
          name(model),
          NamedCells.of(HistoryTable.ARGUMENT, history),
          EstimationOptions.read(Cells.snapshot(Options.ARGUMENT, options)),
          (SearchProgress) progress::accept);
    } catch (RuntimeException e) {
      throw Failures.explain(e);
    }
  }

  private static Object cached(@Nullable Object model, @Nullable Object history, Object options) {
    String name = name(model);
    NamedCells cells = NamedCells.of(HistoryTable.ARGUMENT, history);
    return Caches.RESULTS.get(
        new CellsKey(NAME, DateSystem.from1904(), name, cells.rows(), options),
        () ->
            Failures.attempt(
                () -> {
                  Settings settings = EstimationOptions.read(options);
                  FittedModel fitted = estimate(name, cells, settings, SearchProgress.NONE);
                  return Options.askForStatusAlone(options) ? fitted.status() : fitted.cells();
                }));
  }

  private static FittedModel estimate(
      String model, NamedCells cells, Settings options, SearchProgress progress) {
    boolean switching = model.equals("gbm") || model.equals("schwartz1");
    String output = FittedModel.output(options, switching ? List.of(REGIMES) : List.of());
    HistoryTable history = new HistoryTable(cells, options);
    if (switching) {
      return SpotEstimates.regimes(model, history, options, output.equals(REGIMES), progress);
    }
    if (model.equals("crosby")) {
      return CurveEstimates.crosby(history, options, progress);
    }
    boolean oneFactor =
        !options.has(EstimationOptions.FACTORS) || options.number(EstimationOptions.FACTORS) == 1;
    return model.equals("levy") && oneFactor
        ? SpotEstimates.jumps(history, options, progress)
        : CurveEstimates.twoFactors(model, history, options, progress);
  }

  /** The name alone, or as a model's text would give it. */
  private static String name(@Nullable Object model) {
    Object cell = Cells.snapshot(MODEL, model);
    if (cell instanceof Object[][]) {
      throw CellError.value(
          "model is a range, but must be one name: " + Words.either(MODELS) + ".");
    }
    return Words.choose(
        MODEL,
        cell instanceof String text ? text.replaceFirst("(?i)^model *= *", "") : cell,
        MODELS);
  }
}
