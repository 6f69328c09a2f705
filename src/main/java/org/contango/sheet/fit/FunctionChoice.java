package org.contango.sheet.fit;

import java.util.Comparator;
import java.util.List;
import org.contango.sheet.CellError;
import org.contango.sheet.Words;
import org.contango.sheet.pricing.Parameter;
import org.contango.sheet.pricing.Pricing;

/** Picks the function that prices a table of quotes. */
final class FunctionChoice {
  /** Where the columns fit several functions, one of these is meant. */
  private static final List<String> USUAL =
      List.of("RS_FUTURE", "RS_OPTION", "MRFST_FORWARD", "MRFST_EUROPEAN");

  private FunctionChoice() {}

  static Pricing<?> byName(List<Pricing<?>> functions, Object cell) {
    List<String> names = functions.stream().map(Pricing::name).toList();
    return functions.get(names.indexOf(Words.choose(QuoteReader.FUNCTION, cell, names)));
  }

  /** The function that reads the most of the table's columns, and needs no others. */
  static Pricing<?> byColumns(List<Pricing<?>> functions, QuoteTable table) {
    Comparator<Pricing<?>> fitness =
        Comparator.<Pricing<?>>comparingLong(function -> reads(function, table))
            .thenComparingInt(function -> -lacking(function, table).size());
    Pricing<?> best = functions.stream().max(fitness).orElseThrow();
    List<String> tied =
        functions.stream().filter(f -> fitness.compare(f, best) == 0).map(Pricing::name).toList();
    String usual = USUAL.stream().filter(tied::contains).findFirst().orElse(best.name());
    if (!lacking(best, table).isEmpty()) {
      throw CellError.value(
          "quotes has no column %s, which %s needs."
              .formatted(Words.either(lacking(byName(functions, usual), table)), usual));
    }
    if (tied.size() > 1 && !USUAL.contains(usual)) {
      throw CellError.value(
          "The columns of quotes fit %s. Name one with the option function."
              .formatted(Words.either(tied)));
    }
    return byName(functions, usual);
  }

  private static long reads(Pricing<?> function, QuoteTable table) {
    return function.arguments().stream().filter(argument -> table.has(argument.name())).count();
  }

  private static List<String> lacking(Pricing<?> function, QuoteTable table) {
    return function.arguments().stream()
        .filter(argument -> !argument.isOptional() && !table.has(argument.name()))
        .map(Parameter::name)
        .toList();
  }
}
