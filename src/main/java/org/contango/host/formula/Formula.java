package org.contango.host.formula;

import java.text.ParseException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.contango.host.catalog.Catalog;
import org.contango.host.formula.value.CellRange;
import org.contango.host.formula.value.NotEvaluated;
import org.jspecify.annotations.Nullable;

/** A parsed formula, or a part of one. */
public sealed interface Formula {
  /** A scalar, an {@code Object[][]}, a {@link CellRange}, or null for an omitted argument. */
  record Constant(@Nullable Object value) implements Formula {}

  /** An operator as Excel writes it. A sign and a percentage are a subtraction and a division. */
  record Operation(String symbol, Formula left, Formula right) implements Formula {}

  /**
   * One of our functions or Excel's, named as it was written. One that is worked out here has no
   * prefix _xlfn.
   */
  record Call(String name, List<Formula> arguments) implements Formula {}

  /** A call of what LAMBDA made. */
  record Application(Formula function, List<Formula> arguments) implements Formula {}

  /** A function passed by its name, as SUM is in BYROW(A1:C9, SUM). */
  record FunctionName(String name) implements Formula {}

  /** A name that LET or LAMBDA binds, in capitals. Only a LAMBDA's can be optional. */
  record Variable(String name, boolean optional) implements Formula {}

  /**
   * A defined name. Excel works it out as an array formula wherever it is used. It is read only
   * when it is wanted, since a LAMBDA may refer to its own name.
   */
  record Named(String name, Supplier<Formula> definition) implements Formula {}

  /** What cannot be worked out here, such as a reference to another workbook. */
  record Unavailable(String reason) implements Formula {}

  /** Reads a formula that refers to no cells, with or without its leading =. */
  static Formula parse(String text) throws ParseException {
    return Parser.parse(text, null);
  }

  /** Reads a formula as a file holds it. */
  static Formula parse(String text, WorkbookNames names) throws ParseException {
    return Parser.parse(text, names);
  }

  /** The value where there is no workbook: a scalar, an error, or an {@code Object[][]}. */
  default Object evaluate(Catalog catalog) {
    try {
      return Objects.requireNonNullElse(
          new Evaluation(catalog, Site.NOWHERE).result(this, true), 0.0);
    } catch (NotEvaluated e) {
      return e.asError();
    }
  }

  /** This and all that is inside it and its names, outermost first. Each name counts once. */
  default List<Formula> parts() {
    List<Formula> parts = new ArrayList<>();
    gather(this, parts, new HashSet<>());
    return parts;
  }

  private static void gather(Formula formula, List<Formula> parts, Set<Named> seen) {
    parts.add(formula);
    List<Formula> inner = List.of();
    if (formula instanceof Operation operation) {
      inner = List.of(operation.left(), operation.right());
    } else if (formula instanceof Call call) {
      inner = call.arguments();
    } else if (formula instanceof Application application) {
      gather(application.function(), parts, seen);
      inner = application.arguments();
    } else if (formula instanceof Named named && seen.add(named)) {
      inner = List.of(named.definition().get());
    }
    for (Formula part : inner) {
      gather(part, parts, seen);
    }
  }

  /** The references in the formula and in its names, whether or not their branch is taken. */
  default List<CellRange> ranges() {
    List<CellRange> ranges = new ArrayList<>();
    for (Formula part : parts()) {
      if (part instanceof Constant constant && constant.value() instanceof CellRange range) {
        ranges.add(range);
      }
    }
    return ranges;
  }

  /** The name of each function in the formula, whether or not its branch is taken. */
  default List<String> functionNames() {
    List<String> names = new ArrayList<>();
    for (Formula part : parts()) {
      if (part instanceof Call call) {
        names.add(call.name());
      } else if (part instanceof FunctionName function) {
        names.add(function.name());
      }
    }
    return names;
  }
}
