package org.contango.sheet.fit;

import java.util.ArrayList;
import java.util.List;
import org.contango.calibration.Fit;
import org.contango.sheet.keys.TypedModel;
import org.contango.sheet.pricing.Outputs;
import org.contango.sheet.pricing.Results;

/** A calibrated model, and the figures of its fit. */
public final class FittedModel {
  private final TypedModel<?> model;
  private final Fit.Ending ending;
  private final List<List<Object>> figures;

  FittedModel(TypedModel<?> model, Fit.Ending ending, List<List<Object>> figures) {
    this.model = model;
    this.ending = ending;
    this.figures = List.copyOf(figures);
  }

  /** The model as one line of text. */
  public String text() {
    return model.text();
  }

  /** Rows of a label and a Double or a String. */
  public List<List<Object>> figures() {
    return figures;
  }

  /** Whether the fit converged and used every quote. */
  public boolean isClean() {
    return ending == Fit.Ending.CONVERGED
        && figures.stream().noneMatch(row -> row.get(0).toString().startsWith(FitFigures.LEFT_OUT));
  }

  String status() {
    return ending == Fit.Ending.CONVERGED
        ? Outputs.OK
        : "The fit did not converge: " + FitFigures.cause(ending);
  }

  /** The model's block, then the figures as comments. The first row flags a failure. */
  Object[][] block() {
    List<List<Object>> rows = new ArrayList<>(model.block());
    if (ending != Fit.Ending.CONVERGED) {
      // Not in a row of its own, which would push the last key out of a range that refers to it.
      rows.set(0, List.of(rows.get(0).get(0), rows.get(0).get(1), "# NOT CONVERGED"));
    }
    figures.forEach(row -> rows.add(List.of("# " + row.get(0), row.get(1))));
    return Results.table(rows);
  }
}
