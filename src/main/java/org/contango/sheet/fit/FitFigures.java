package org.contango.sheet.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says how good a fit is, in rows of a label and its values. */
final class FitFigures {
  private final List<List<Object>> rows = new ArrayList<>();
  private Optional<String> failure = Optional.empty();
  private boolean complete = true;

  void add(String label, Object value) {
    addRow(label, List.of(value));
  }

  void addRow(String label, List<?> values) {
    rows.add(Stream.concat(Stream.of(label), values.stream()).toList());
  }

  /** The items in one cell, if there are any. */
  void addList(String label, Stream<String> items) {
    String text = items.collect(Collectors.joining("; "));
    if (!text.isEmpty()) {
      add(label, text);
    }
  }

  void addAll(FitFigures others) {
    rows.addAll(others.rows);
    complete &= others.complete;
  }

  /** Adds the row that says whether the fit converged, with the cause if it did not. */
  void addConvergence(Optional<String> cause) {
    failure = cause;
    add("converged", cause.map(text -> "no: " + text).orElse("yes"));
  }

  /** Adds a row on input that should have been usable. */
  void addFault(String label, String reason) {
    complete = false;
    add(label, reason);
  }

  List<List<Object>> rows() {
    return rows;
  }

  boolean isClean() {
    return failure.isEmpty() && complete;
  }

  /** Nothing if the fit converged. */
  Optional<String> status() {
    return failure.map(cause -> "The fit did not converge: " + cause);
  }
}
