package org.contango.host.table;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A list on a sheet of a workbook. Formulas give their saved values, and dates come as ISO text.
 */
final class SheetTable implements Table {
  private final InputFile file;
  private final SheetRows sheet;
  private final long headerLine;
  private final RowCache rows;
  private final Sections sections;
  private final List<String> header;
  private final boolean formulas;

  private SheetTable(
      InputFile file,
      SheetRows sheet,
      long headerLine,
      RowCache rows,
      Sections sections,
      List<String> header,
      boolean formulas) {
    this.file = file;
    this.sheet = sheet;
    this.headerLine = headerLine;
    this.rows = rows;
    this.sections = sections;
    this.header = header;
    this.formulas = formulas;
  }

  /** The named sheet, or else the first that has such a header, visible ones first. */
  static SheetTable read(
      InputFile file, List<String> columns, @Nullable String named, Consumer<String> notes)
      throws IOException {
    List<SheetRows> all = Workbooks.isZip(file) ? XlsxSheets.of(file) : XlsSheets.of(file);
    List<SheetRows> sheets =
        all.stream()
            .filter(sheet -> named == null || sheet.name().equalsIgnoreCase(named))
            .sorted(Comparator.comparing(SheetRows::hidden))
            .toList();
    if (sheets.isEmpty() && named != null) {
      throw file.problem(
          "there is no sheet \"%s\". The sheets are: %s.".formatted(named, names(all)));
    }
    Map<SheetRows, Row> headers = new LinkedHashMap<>();
    for (SheetRows sheet : sheets) {
      header(sheet, columns).ifPresent(row -> headers.put(sheet, row));
    }
    if (headers.isEmpty()) {
      throw file.problem(
          Headers.notFound(columns)
              + " The sheets searched were: "
              + names(sheets)
              + "."
              + likeliest(sheets));
    }
    if (headers.size() > 1) {
      // A sheet of notes has a first line too, but only one column.
      Map<SheetRows, Row> wide =
          Maps.filterValues(headers, row -> Headers.score(row.cells(), columns) > 1);
      headers.keySet().retainAll(wide.isEmpty() ? headers.keySet() : new HashSet<>(wide.keySet()));
    }
    Map.Entry<SheetRows, Row> first = headers.entrySet().iterator().next();
    if (headers.size() > 1) {
      notes.accept(
          "%s has lists on the sheets %s. Only the first was read: choose with --sheet."
              .formatted(file.name(), names(headers.keySet())));
    }
    return under(new Headers(first.getValue(), columns), file, first.getKey(), notes);
  }

  private static SheetTable under(
      Headers headers, InputFile file, SheetRows sheet, Consumer<String> notes) throws IOException {
    List<Row> top = firstRows(sheet);
    Row first = headers.first(top);
    Headers.reportRowsAbove(first, top, file, notes);
    AtomicBoolean formulas = new AtomicBoolean();
    RowCache rows = new RowCache(handler -> formulas.set(readBelow(sheet, first.line(), handler)));
    Sections sections = Sections.find(first, headers, rows);
    sections.report(file, notes);
    return new SheetTable(
        file, sheet, first.line(), rows, sections, sections.header(), formulas.get());
  }

  private static List<Row> firstRows(SheetRows sheet) throws IOException {
    List<Row> rows = new ArrayList<>();
    sheet.reader().read(Headers.LINES_SEARCHED, rows::add);
    return rows;
  }

  /** Hands on the rows below a line, and returns whether the sheet has a formula. */
  private static boolean readBelow(SheetRows sheet, long line, RowHandler handler)
      throws IOException {
    RowHandler below =
        row -> {
          if (row.line() > line) {
            handler.accept(row);
          }
        };
    return sheet.reader().read(Long.MAX_VALUE, below);
  }

  private static Optional<Row> header(SheetRows sheet, List<String> columns) throws IOException {
    return firstRows(sheet).stream()
        .min(
            Comparator.comparingInt((Row row) -> -Headers.score(row.cells(), columns))
                .thenComparingLong(Row::line))
        .filter(row -> Headers.score(row.cells(), columns) > 0);
  }

  private static String likeliest(List<SheetRows> sheets) throws IOException {
    Optional<Row> row = sheets.isEmpty() ? Optional.empty() : header(sheets.get(0), List.of());
    return row.map(found -> Headers.likeliest(found.line(), found.cells())).orElse("");
  }

  private static String names(Collection<SheetRows> sheets) {
    return sheets.stream().map(SheetRows::name).collect(joining(", "));
  }

  @Override
  public InputFile file() {
    return file;
  }

  @Override
  public String sheet() {
    return sheet.name();
  }

  @Override
  public boolean hasFormulas() {
    return formulas;
  }

  @Override
  public boolean from1904() {
    return sheet.from1904();
  }

  @Override
  public long headerLine() {
    return headerLine;
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public boolean isRearranged() {
    return sections.isRearranged();
  }

  @Override
  public int place(long line, int column) {
    return sections.place(line, column);
  }

  @Override
  public long size() {
    return sections.size();
  }

  @Override
  public Table withUnnamedColumns() {
    int width = sections.header().size() + sections.overrun();
    List<String> wide = fitted(new ArrayList<>(header), width);
    return new SheetTable(file, sheet, headerLine, rows, sections, wide, formulas);
  }

  @Override
  public void forEach(RowHandler handler) throws IOException {
    RowHandler fitting =
        row ->
            handler.accept(
                new Row(row.line(), fitted(row.cells(), header.size()), row.currencies()));
    rows.forEach(sections.arranging(fitting));
  }

  /** Pads the cells with blanks, or cuts them short. */
  private static <L extends List<? super String>> L fitted(L cells, int width) {
    while (cells.size() < width) {
      cells.add("");
    }
    while (cells.size() > width) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
