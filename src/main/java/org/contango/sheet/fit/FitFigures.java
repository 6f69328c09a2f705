package org.contango.sheet.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contango.calibration.Fit;
import org.contango.contract.Vanilla;
import org.contango.math.Digits;

/** Says how good a fit is, in rows of a label and a value. */
final class FitFigures {
  static final String LEFT_OUT = "left out";

  private static final int WORST = 3;

  private final Fit fit;
  private final FreeKeys free;
  private final List<QuoteReader.Line> lines;
  private final List<List<Object>> rows = new ArrayList<>();

  FitFigures(Fit fit, FreeKeys free, List<QuoteReader.Line> lines) {
    this.fit = fit;
    this.free = free;
    this.lines = lines;
  }

  static String cause(Fit.Ending ending) {
    return ending == Fit.Ending.OUT_OF_STEPS
        ? "its steps ran out. Start again from this model, or raise max_steps."
        : "it ran into values that the model refuses. Free fewer keys, or start elsewhere.";
  }

  /** The figures, with the reason for each row of the table that was left out. */
  List<List<Object>> rows(Map<Integer, String> leftOut, List<String> unreadColumns) {
    addError("rms error, volatility points", true);
    addError("rms error, % of price", false);
    add("converged", fit.ending() == Fit.Ending.CONVERGED ? "yes" : "no: " + cause(fit.ending()));
    add("steps", (double) fit.steps());
    add("quotes used", (double) fit.misses().size());
    addList("function", lines.stream().map(line -> line.style().function()).distinct());
    fit.misses().stream()
        .limit(WORST)
        .forEach(miss -> add("worst, row " + lines.get(miss.quote()).row(), describe(miss)));
    addList(
        "at a bound",
        IntStream.range(0, fit.values().length())
            .filter(j -> free.unknowns().get(j).isBound(fit.values().get(j)))
            .mapToObj(j -> free.label(j) + " = " + Digits.exact(fit.values().get(j))));
    addList("moves no quote", fit.idle().stream().map(free::label));
    if (fit.misses().size() < fit.values().length()) {
      add("caution", "There are fewer quotes than free numbers, so other models fit as well.");
    }
    addList("columns not used", unreadColumns.stream());
    leftOut.forEach((row, reason) -> add(LEFT_OUT + ", row " + row, reason));
    return rows;
  }

  private void addError(String label, boolean inVolatility) {
    fit.misses().stream()
        .filter(miss -> miss.inVolatility() == inVolatility)
        .mapToDouble(miss -> miss.error() * miss.error())
        .average()
        .ifPresent(square -> add(label, 100 * Math.sqrt(square)));
  }

  private String describe(Fit.Miss miss) {
    Vanilla option = lines.get(miss.quote()).quote().option();
    if (option == null) {
      return "market %s, model %s"
          .formatted(Digits.rounded(miss.market(), 6), Digits.rounded(miss.model(), 6));
    }
    return "strike %s, %s years: market %s%%, model %s%%"
        .formatted(
            Digits.exact(option.strike()),
            Digits.rounded(option.expiry(), 3),
            Digits.rounded(100 * miss.market(), 4),
            Digits.rounded(100 * miss.model(), 4));
  }

  private void addList(String label, Stream<String> items) {
    String text = items.collect(Collectors.joining("; "));
    if (!text.isEmpty()) {
      add(label, text);
    }
  }

  private void add(String label, Object value) {
    rows.add(List.of(label, value));
  }
}
