package org.contango.host.workbook;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.contango.host.catalog.Values;
import org.contango.host.formula.Evaluation;
import org.contango.host.formula.value.NotEvaluated;
import org.jspecify.annotations.Nullable;

/** Where Excel may rightly give another result than ours, decides what its saved values mean. */
final class SavedResults {
  /** A saved value this close, as a fraction, confirms a result that was in doubt. */
  private static final double ROUNDING = 1e-9;

  /** Excel stops its search for a rate when a step is below about 1e-7. */
  private static final double ITERATION = 1e-6;

  private static final CharMatcher SEPARATORS = CharMatcher.anyOf(".,");

  private final StoredWorkbook stored;

  SavedResults(StoredWorkbook stored) {
    this.stored = stored;
  }

  /** Why Excel might give another result, if there is a reason. */
  Optional<String> doubt(Evaluation evaluation) {
    return stored.rounds()
        ? Optional.of("The workbook has Excel round each value to the digits that it shows.")
        : evaluation.doubt();
  }

  /**
   * The fresh values, with the saved ones in place of those that they confirm.
   *
   * @param wanted the block that would fit the fresh values
   * @throws NotEvaluated if they differ, and it may be we who are wrong
   */
  List<Object> confirmed(
      FormulaCell cell, Block wanted, Evaluation evaluation, List<Object> values) {
    Object first = stored.saved(wanted.corner());
    Optional<String> doubt =
        doubt(evaluation).or(() -> suspicion(first, values.get(0), evaluation));
    if (first == null || (doubt.isEmpty() && !evaluation.isIterative())) {
      return values;
    }
    double tolerance = evaluation.isIterative() ? ITERATION : ROUNDING;
    List<Object> kept = new ArrayList<>(values);
    boolean agree = wanted.equals(cell.stored);
    List<Place> places = cell.block.places();
    for (int i = 0; i < places.size(); i++) {
      Object saved = stored.saved(places.get(i));
      if (saved instanceof Double was
          && values.get(i) instanceof Double now
          && Math.abs(now - was) <= tolerance * Math.max(0.1, Math.abs(was))) {
        kept.set(i, was);
      }
      agree &= Values.text(saved).equals(Values.text(kept.get(i)));
    }
    if (!agree && doubt.isPresent()) {
      throw new NotEvaluated(
          doubt.get() + " Here the formula gives " + Values.text(values.get(0)) + ".");
    }
    return kept;
  }

  /** The doubts that only the saved value can raise. */
  private static Optional<String> suspicion(
      @Nullable Object saved, Object fresh, Evaluation evaluation) {
    if (evaluation.isIterative() && Values.text(saved).equals("#NUM!")) {
      return Optional.of("Excel's search for a rate can fail where there is one.");
    }
    boolean decimalComma =
        saved instanceof String was
            && fresh instanceof String now
            && !was.equals(now)
            && SEPARATORS.replaceFrom(was, '.').equals(SEPARATORS.replaceFrom(now, '.'));
    return decimalComma
        ? Optional.of("A number in text has the decimal mark of the regional settings.")
        : Optional.empty();
  }
}
