package org.contango.host.book;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.contango.sheet.CellError;
import org.contango.sheet.book.BookReports;
import org.contango.sheet.book.BookTable;

/** The reports on a book, in the order in which a document shows them. */
public enum Report {
  HEDGE(
      "Hedge",
      "Delta is in lots: sell that many to hedge. Gamma is its change when all the symbol's futures"
          + " rise by 1.00. Vega is money for one volatility point."),
  SCENARIOS(
      "Scenarios",
      "The change in value, fully repriced. Each row moves every future, and each column adds to"
          + " every volatility."),
  VAR("Value at risk", "Past moves of the curve, fully repriced. A loss is positive."),
  EXPLAIN(
      "Profit and loss",
      "The change in value, from the passing of time, from prices, from volatilities, and from new"
          + " trades."),
  VALUE("Value", "In money, on the valuation date.");

  final String title;
  final String meaning;

  /** What some reports need beside the book, as it was typed. An empty date is the last one. */
  public record Request(String priceShifts, String volShifts, String from) {
    String start(BookReports book) {
      return from.isEmpty()
          ? book.previousDate()
              .map(LocalDate::toString)
              .orElseThrow(
                  () ->
                      CellError.num(
                          "The market has no earlier date with marks from which to explain."))
          : from;
    }
  }

  Report(String title, String meaning) {
    this.title = title;
    this.meaning = meaning;
  }

  public static Optional<Report> find(String word) {
    return Arrays.stream(values())
        .filter(report -> report.word().equalsIgnoreCase(word))
        .findFirst();
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public BookTable of(BookReports book, Request request) {
    return switch (this) {
      case VALUE -> book.value();
      case HEDGE -> book.hedge();
      case SCENARIOS -> book.scenarios(request.priceShifts, request.volShifts);
      case EXPLAIN -> book.explain(request.start(book));
      case VAR -> book.valueAtRisk();
    };
  }
}
