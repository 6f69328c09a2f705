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
  VALUE("Value", "In money, on the valuation date."),
  MONTHS("Months", "What each live month of each trade is priced from. The premium is per unit."),
  SMILE(
      "Smiles",
      "Volatilities by delta, for the contracts that the trades depend on. A smile is flat beyond"
          + " its lowest and highest strikes."),
  INTRINSIC(
      "Intrinsic value",
      "Each store and swing. Today's futures lock in the intrinsic value, and the rest is the"
          + " model's. The error is numerical only."),
  LOTS(
      "Lots",
      "Each store and swing by month: the lots bought on today's futures, those expected under the"
          + " model, and the delta."),
  PLAN("Plan", "Each day's volumes of each store and swing, and the spot prices at which to act.");

  final String title;
  final String meaning;

  /** What some reports need beside the book, as it was typed. An empty date is the last one. */
  public record Request(String priceShifts, String volShifts, String from) {
    public String start(BookReports book) {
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

  /** Whether it shows what a value rests on. A document holds such a report alone. */
  boolean isDetail() {
    return compareTo(VALUE) > 0;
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
      case MONTHS -> book.months();
      case SMILE -> book.smiles();
      case INTRINSIC -> book.intrinsic();
      case LOTS -> book.lots();
      case PLAN -> book.plan();
    };
  }
}
