package org.contango.sheet.fit;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.contango.sheet.Words;
import org.contango.sheet.book.MarketTables;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;
import org.contango.sheet.keys.TypedModel;
import org.contango.sheet.pricing.Outputs;
import org.contango.sheet.pricing.Results;

/** A calibrated or estimated model, the figures of its fit, and any table that was asked for. */
public final class FittedModel {
  private final TypedModel<?> model;
  private final FitFigures figures;
  private final Optional<List<List<Object>>> table;

  FittedModel(TypedModel<?> model, FitFigures figures, Optional<List<List<Object>>> table) {
    this.model = model;
    this.figures = figures;
    this.table = table;
  }

  /** The option output: the model, its status, or one of these tables. */
  static String output(Settings options, List<String> tables) {
    List<String> outputs = new ArrayList<>(List.of("model", "status"));
    outputs.addAll(tables);
    return options.has(Options.OUTPUT)
        ? Words.choose("output", String.join(" ", options.words(Options.OUTPUT)), outputs)
        : outputs.get(0);
  }

  /** The model as one line of text. */
  public String text() {
    return model.text();
  }

  /** Rows of a label and its values, each a Double or a String. */
  public List<List<Object>> figures() {
    return figures.rows();
  }

  /** What the option output asked for in place of the model, under a header. Dates are dates. */
  public Optional<List<List<Object>>> table() {
    return table;
  }

  /** Whether the fit converged and used all that it should have. */
  public boolean isClean() {
    return figures.isClean();
  }

  String status() {
    return figures.status().orElse(Outputs.OK);
  }

  /** The table if there is one, or else the block. */
  Object[][] cells() {
    List<List<Object>> rows = new ArrayList<>(table.orElseGet(model::block));
    if (figures.status().isPresent()) {
      // Not in a row of its own, which would push the last key out of a range that refers to it.
      List<Object> first = new ArrayList<>(rows.get(0));
      first.add("# NOT CONVERGED");
      rows.set(0, first);
    }
    if (table.isEmpty()) {
      for (List<Object> figure : figures.rows()) {
        List<Object> comment = new ArrayList<>(figure);
        comment.set(0, "# " + figure.get(0));
        rows.add(comment);
      }
    }
    Object[][] cells = Results.table(rows);
    for (Object[] row : cells) {
      if (row[0] instanceof LocalDate date) {
        row[0] = MarketTables.dates(model.settings()).serial(date);
      }
    }
    return cells;
  }
}
