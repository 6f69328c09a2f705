package org.contango.sheet.fit;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.contango.estimation.EstimatedValue;
import org.contango.estimation.LikelihoodFit;
import org.contango.math.Digits;
import org.contango.math.Matrix;
import org.contango.sheet.AllowedRange;
import org.contango.sheet.CellError;
import org.contango.sheet.Failures;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.MarketKeys;
import org.contango.sheet.keys.TypedModel;
import org.contango.sheet.models.ModelTypes;

/** An estimated model as it is being written: its keys, their standard errors, and notes. */
final class EstimateBlock {
  /** Stands for the error of a number that is fixed, or estimated at 0. */
  private static final String NO_ERROR = "none";

  private static final TypedModel.Reader<Object> READER =
      new TypedModel.Reader<>(ModelEstimation.NAME, ModelTypes.ALL, List.of(), ModelTypes.ALL);

  private final LikelihoodFit fit;
  private final String advice;
  private final StringBuilder text;
  private final FitFigures notes = new FitFigures();
  private final FitFigures errors = new FitFigures();
  private final FitFigures robustErrors = new FitFigures();

  /** The advice is for an estimate that lies outside the model's range. */
  EstimateBlock(String model, LikelihoodFit fit, String advice) {
    this.advice = advice;
    this.fit = fit;
    text = new StringBuilder("model=" + model);
  }

  static AllowedRange range(String model, String key) {
    return READER.type(model).vocabulary().find(key).orElseThrow().range();
  }

  /** A key with no error of its own. Each cell is a Double or its text. */
  EstimateBlock set(String key, List<? extends List<?>> rows) {
    text.append("; ").append(key).append('=');
    text.append(rows.stream().map(EstimateBlock::line).collect(joining(" | ")));
    return this;
  }

  EstimateBlock set(Key key, Object cell) {
    return set(key.name(), List.of(List.of(cell)));
  }

  EstimateBlock key(String key, EstimatedValue... row) {
    return key(key, List.of(row));
  }

  EstimateBlock key(String key, List<EstimatedValue> row) {
    return matrix(key, List.of(row));
  }

  EstimateBlock matrix(String key, List<List<EstimatedValue>> rows) {
    for (int i = 0; i < rows.size(); i++) {
      addErrors(rows.size() == 1 ? key : key + " row " + (i + 1), rows.get(i));
    }
    return set(key, rows.stream().map(EstimateBlock::values).toList());
  }

  /** Estimates that are no key of the model. */
  EstimateBlock figure(String label, List<EstimatedValue> row) {
    addErrors(label, row);
    notes.addRow(label, values(row));
    return this;
  }

  EstimateBlock note(String label, Object... values) {
    notes.addRow(label, List.of(values));
    return this;
  }

  /**
   * The model, checked as a pricing function would check it.
   *
   * @param history the rows that say which prices were used
   */
  FittedModel finish(FitFigures history, Optional<List<List<Object>>> table) {
    FitFigures figures = new FitFigures();
    figures.add("log-likelihood", fit.logLikelihood());
    figures.addConvergence(cause());
    figures.addAll(notes);
    figures.addAll(errors);
    figures.addAll(robustErrors);
    figures.addAll(history);
    try {
      TypedModel<Object> model = READER.read(text.toString(), List.of());
      // Some models cannot be built without a rate, which the user may add later.
      model.with(model.settings().with(MarketKeys.RATE, Matrix.of(new double[] {0}))).build();
      return new FittedModel(model, figures, table);
    } catch (IllegalArgumentException refused) {
      // What follows the first sentence is advice on typing.
      String reason = Failures.explain(refused).getMessage().replaceFirst("\\. .*", ".");
      throw CellError.num("The estimate cannot be priced: " + reason + " " + advice);
    }
  }

  private Optional<String> cause() {
    return switch (fit.ending()) {
      case CONVERGED -> Optional.empty();
      case FLAT ->
          Optional.of(
              "the history does not decide every number, so there are no standard errors. Fit a"
                  + " simpler model, or use a longer history.");
      case STALLED ->
          Optional.of(
              "the search stopped short of a maximum, so there are no standard errors. Fit a"
                  + " simpler model, or use a longer history.");
    };
  }

  private void addErrors(String label, List<EstimatedValue> row) {
    if (row.stream().anyMatch(EstimatedValue::hasError)) {
      errors.addRow("standard error, " + label, errors(row, EstimatedValue::error));
      robustErrors.addRow("robust error, " + label, errors(row, EstimatedValue::robustError));
    }
  }

  private static List<Object> errors(
      List<EstimatedValue> row, ToDoubleFunction<EstimatedValue> error) {
    return row.stream()
        .<Object>map(value -> value.hasError() ? error.applyAsDouble(value) : NO_ERROR)
        .toList();
  }

  private static List<Double> values(List<EstimatedValue> row) {
    return row.stream().map(EstimatedValue::value).toList();
  }

  private static String line(List<?> cells) {
    return cells.stream()
        .map(cell -> cell instanceof Double number ? Digits.exact(number) : cell.toString())
        .collect(joining(" "));
  }
}
