package org.contango.sheet.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.contango.calibration.Fit;
import org.contango.calibration.StandardErrors;
import org.contango.contract.Vanilla;
import org.contango.math.Digits;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.pricing.Outputs;

/** What a calibration says of itself: its figures, its residuals and its standard errors. */
final class CalibrationReport {
  private static final int WORST = 3;

  private final Fit fit;
  private final FreeKeys free;
  private final List<QuoteReader.Line> lines;
  private final QuoteSource source;
  private final Map<Integer, String> leftOut;

  /** The reasons for leaving quotes out are by row of the table. */
  CalibrationReport(
      Fit fit,
      FreeKeys free,
      List<QuoteReader.Line> lines,
      QuoteSource source,
      Map<Integer, String> leftOut) {
    this.fit = fit;
    this.free = free;
    this.lines = lines;
    this.source = source;
    this.leftOut = leftOut;
  }

  FitFigures figures(List<String> unreadColumns) {
    FitFigures figures = new FitFigures();
    rms(true).ifPresent(error -> figures.add("rms error, volatility points", 100 * error));
    rms(false).ifPresent(error -> figures.add("rms error, % of price", 100 * error));
    figures.addConvergence(cause());
    figures.add("steps", (double) fit.steps());
    figures.add("quotes used", (double) fit.misses().size());
    figures.addList("function", lines.stream().map(line -> line.style().function()).distinct());
    fit.misses().stream()
        .limit(WORST)
        .forEach(miss -> figures.add("worst, " + source.place(row(miss)), describe(miss)));
    figures.addList(
        "at a bound",
        IntStream.range(0, fit.values().length())
            .filter(j -> free.parameters().get(j).isBound(fit.values().get(j)))
            .mapToObj(j -> free.label(j) + " = " + Digits.exact(fit.values().get(j))));
    figures.addList("moves no quote", free.labels(fit.idle()).stream());
    fit.immovable().forEach((j, reason) -> figures.add("cannot move, " + free.label(j), reason));
    if (fit.misses().size() < fit.values().length() - fit.idle().size()) {
      figures.add(
          "caution", "There are fewer quotes than free numbers, so other models fit as well.");
    }
    figures.addList("columns not used", unreadColumns.stream());
    figures.addAll(source.figures());
    leftOut.forEach((row, reason) -> figures.addFault("left out, " + source.place(row), reason));
    return figures;
  }

  /** A row for every quote, in the table's order, those left out included. */
  List<List<Object>> residuals() {
    Map<Integer, List<Object>> byRow = new TreeMap<>();
    for (Fit.Miss miss : fit.misses()) {
      Vanilla option = lines.get(miss.quote()).quote().option();
      byRow.put(
          row(miss),
          List.of(
              source.identity(row(miss)),
              option == null ? Cells.BLANK : option.strike(),
              option == null ? Cells.BLANK : option.expiry(),
              miss.inVolatility() ? QuoteTable.IMPLIED_VOL : QuoteTable.PRICE,
              miss.market(),
              miss.model(),
              miss.model() - miss.market(),
              Outputs.OK));
    }
    leftOut.forEach(
        (row, reason) -> {
          CellError none = notAvailable("The quote was left out. " + reason);
          String blank = Cells.BLANK;
          byRow.put(
              row, List.of(source.identity(row), blank, blank, blank, none, none, none, reason));
        });
    List<List<Object>> table = new ArrayList<>();
    table.add(
        List.of(
            source.identityColumn(),
            "strike",
            "expiry",
            "figure",
            "market",
            "model",
            "residual",
            "status"));
    table.addAll(byRow.values());
    return table;
  }

  /** A row for each free number. */
  List<List<Object>> standardErrors() {
    List<List<Object>> table = new ArrayList<>();
    table.add(List.of("key", "value", "standard_error", "others_held", "status"));
    List<StandardErrors> errors = fit.standardErrors().get();
    for (int j = 0; j < errors.size(); j++) {
      String status = status(j, errors.get(j));
      CellError none = notAvailable(free.label(j) + " has no standard error. " + status);
      OptionalDouble joint = errors.get(j).joint();
      OptionalDouble held = errors.get(j).othersHeld();
      table.add(
          List.of(
              free.label(j),
              fit.values().get(j),
              joint.isPresent() ? joint.getAsDouble() : none,
              held.isPresent() ? held.getAsDouble() : none,
              status));
    }
    return table;
  }

  private String status(int parameter, StandardErrors errors) {
    if (fit.immovable().containsKey(parameter)) {
      return "It cannot move: " + fit.immovable().get(parameter);
    }
    if (errors.othersHeld().isEmpty()) {
      return fit.idle().contains(parameter) || fit.misses().size() > fit.values().length()
          ? "It moves no quote."
          : "There are too few quotes to judge an error by.";
    }
    if (errors.joint().isEmpty()) {
      return "Other free numbers can offset it exactly.";
    }
    boolean bound = free.parameters().get(parameter).isBound(fit.values().get(parameter));
    return bound ? "It is at a bound." : Outputs.OK;
  }

  private Optional<String> cause() {
    return switch (fit.ending()) {
      case CONVERGED -> Optional.empty();
      case OUT_OF_STEPS ->
          Optional.of("its steps ran out. Start again from this model, or raise max_steps.");
      case BLOCKED ->
          Optional.of(
              "it ran into values that the model refuses. Free fewer keys, or start elsewhere.");
      case NOT_FINITE ->
          Optional.of(
              "the slopes of its errors are too large to compute with. Check the sizes of the"
                  + " quotes and weights, or start elsewhere.");
    };
  }

  private OptionalDouble rms(boolean inVolatility) {
    return fit.misses().stream()
        .filter(miss -> miss.inVolatility() == inVolatility)
        .mapToDouble(miss -> miss.error() * miss.error())
        .average()
        .stream()
        .map(Math::sqrt)
        .findFirst();
  }

  private int row(Fit.Miss miss) {
    return lines.get(miss.quote()).row();
  }

  private String describe(Fit.Miss miss) {
    Vanilla option = lines.get(miss.quote()).quote().option();
    if (option == null) {
      return "market %s, model %s"
          .formatted(Digits.rounded(miss.market(), 6), Digits.rounded(miss.model(), 6));
    }
    return "strike %s, %s years: market %s%%, model %s%%"
        .formatted(
            Digits.rounded(option.strike(), 10),
            Digits.rounded(option.expiry(), 3),
            Digits.rounded(100 * miss.market(), 4),
            Digits.rounded(100 * miss.model(), 4));
  }

  private static CellError notAvailable(String reason) {
    return new CellError(CellError.Code.NOT_AVAILABLE, reason);
  }
}
