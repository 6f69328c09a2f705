package org.contango.host.book;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.contango.host.catalog.Values;
import org.contango.math.Digits;
import org.contango.sheet.CellError;
import org.contango.sheet.book.BookReports;
import org.contango.sheet.book.BookTable;
import org.contango.sheet.book.BookTable.Kind;
import org.contango.sheet.book.BookTable.Line;

/**
 * Every report on a book, ready to be laid out.
 *
 * @param facts what was valued, and on what
 * @param headlines the figures that a reader wants first: numbers, or errors
 * @param omissions why a report is missing, such as for want of history
 */
public record BookDocument(
    Map<String, String> facts,
    Map<String, Object> headlines,
    Map<Report, BookTable> tables,
    List<String> omissions,
    List<String> warnings,
    List<String> quotesLeftOut) {

  /**
   * A report that needs history is left out where there is none, unless it was asked for. A
   * detailed one stands alone, so that a store's plan does not wait for its scenarios.
   */
  public static BookDocument of(
      BookReports book, Report.Request request, Report asked, String name, String options) {
    Map<Report, BookTable> tables = new EnumMap<>(Report.class);
    List<String> omissions = new ArrayList<>();
    for (Report report : Report.values()) {
      if (report != asked && (report.isDetail() || asked.isDetail())) {
        continue;
      }
      boolean optional =
          report != asked
              && (report == Report.VAR || (report == Report.EXPLAIN && request.from().isEmpty()));
      try {
        tables.put(report, report.of(book, request));
      } catch (CellError error) {
        if (!optional) {
          throw error;
        }
        omissions.add(report.title + " is left out. " + error.getMessage());
      }
    }
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Book", name + ", " + Values.counted(book.trades(), "trade"));
    facts.put("Valuation date", book.valuationDate().toString());
    if (!options.isBlank()) {
      facts.put("Options", options);
    }
    List<String> warnings = new ArrayList<>(book.warnings());
    tables.values().forEach(table -> warnings.addAll(table.warnings()));
    return new BookDocument(
        facts, headlines(book, request, tables), tables, omissions, warnings, book.quotesLeftOut());
  }

  /** A sentence for each trade that failed in any report. */
  List<String> failures() {
    return tables.values().stream().flatMap(table -> table.failures().stream()).distinct().toList();
  }

  private static Map<String, Object> headlines(
      BookReports book, Report.Request request, Map<Report, BookTable> tables) {
    Map<String, Object> headlines = new LinkedHashMap<>();
    BookTable value = tables.get(Report.VALUE);
    if (value != null) {
      headlines.put("Value", total(value, 0));
    }
    BookTable explain = tables.get(Report.EXPLAIN);
    if (explain != null) {
      headlines.put("Profit since " + request.start(book), total(explain, 0));
    }
    BookTable risk = tables.get(Report.VAR);
    if (risk != null) {
      headlines.put(
          "Value at risk, " + Digits.rounded(100 * book.confidence(), 10) + "%", total(risk, 1));
      headlines.put("Expected shortfall", total(risk, 0));
    }
    return headlines;
  }

  /** The last figure of the last row of totals, or of one so many before it. */
  private static Object total(BookTable table, int before) {
    List<Line> totals = table.lines().stream().filter(line -> line.kind() == Kind.TOTAL).toList();
    List<Object> cells = totals.get(totals.size() - 1 - before).cells();
    return cells.get(cells.size() - 1);
  }
}
