package org.contango.host.formula;

import java.text.ParseException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.contango.host.catalog.Catalog;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** A parsed formula, or a part of one. */
public sealed interface Formula {
  /** A scalar, an array, a {@link CellRange}, or null for an omitted argument. */
  record Constant(@Nullable Object value) implements Formula {}

  /** An operator as Excel writes it. A sign and a percentage are a subtraction and a division. */
  record Operation(String symbol, Formula left, Formula right) implements Formula {}

  /** One of our functions or Excel's, named as it was written. */
  record Call(String name, List<Formula> arguments) implements Formula {}

  /** What a defined name stands for. Excel works it out as an array formula wherever it is used. */
  record Named(Formula definition) implements Formula {}

  /** Reads a formula that refers to no cells, with or without its leading =. */
  static Formula parse(String text) throws ParseException {
    return Parser.parse(text);
  }

  /** The value where there is no workbook: a scalar, an error, or an {@code Object[][]}. */
  default Object evaluate(Catalog catalog) {
    try {
      return Objects.requireNonNullElse(
          new Evaluation(catalog, Site.NOWHERE).result(this, true), 0.0);
    } catch (Evaluation.Unsupported e) {
      return CellError.value(String.valueOf(e.getMessage()));
    }
  }

  /** The references in the formula and in its names, whether or not their branch is taken. */
  default Stream<CellRange> ranges() {
    if (this instanceof Operation operation) {
      return Stream.of(operation.left(), operation.right()).flatMap(Formula::ranges);
    }
    if (this instanceof Call call) {
      return call.arguments().stream().flatMap(Formula::ranges);
    }
    if (this instanceof Constant constant) {
      return constant.value() instanceof CellRange range ? Stream.of(range) : Stream.empty();
    }
    return ((Named) this).definition().ranges();
  }

  /** The name of each function in the formula, whether or not its branch is taken. */
  default Stream<String> functionNames() {
    if (this instanceof Operation operation) {
      return Stream.of(operation.left(), operation.right()).flatMap(Formula::functionNames);
    }
    if (this instanceof Call call) {
      return Stream.concat(
          Stream.of(call.name()), call.arguments().stream().flatMap(Formula::functionNames));
    }
    return this instanceof Named named ? named.definition().functionNames() : Stream.empty();
  }
}
