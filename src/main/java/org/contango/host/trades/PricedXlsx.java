package org.contango.host.trades;

import java.io.IOException;
import java.io.OutputStream;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.contango.host.table.Dialect;
import org.contango.host.table.FileProblem;
import org.contango.host.table.Notation;
import org.contango.host.table.Table;
import org.contango.host.table.XlsxWriter;
import org.contango.math.Digits;
import org.contango.sheet.CellError;

/** A priced list as a new workbook. */
final class PricedXlsx implements PricedList {
  private static final Pattern ISO_DAY = Pattern.compile("(19[3-9]|2\\d\\d)\\d-\\d\\d-\\d\\d");

  /**
   * A number that a cell holds without loss. 007 and 1e5 may be codes, and a long one would be
   * rounded.
   */
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,10})(\\.\\d+)?");

  private final XlsxWriter book = new XlsxWriter(false);
  private final OutputStream bytes;
  private final Table table;
  private final Notation notation;
  private final AddedColumns added;
  private final CutText cut;

  PricedXlsx(Table table, Dialect dialect, AddedColumns added, CutText cut, OutputStream bytes)
      throws FileProblem {
    this.table = table;
    this.notation =
        new Notation(table, IntStream.range(0, table.header().size()).boxed().toList(), dialect);
    this.added = added;
    this.cut = cut;
    this.bytes = bytes;
    List<String> header = added.header();
    cut.look(table.headerLine(), 0, header);
    if (header.size() > SpreadsheetVersion.EXCEL2007.getMaxColumns()) {
      throw table.file().problem("the list has too many columns for a workbook. Write CSV.");
    }
    book.list("Trades", header, header.stream().mapToInt(PricedXlsx::width).toArray());
  }

  private static int width(String column) {
    return switch (Table.key(column)) {
      case "model", "status" -> 40;
      case "function", "options" -> 24;
      default -> Math.min(40, Math.max(12, column.length() + 4));
    };
  }

  @Override
  public void add(PricedRow priced) {
    List<Object> cells = new ArrayList<>(priced.row().cells());
    if (table.sheet().isEmpty()) {
      cells.replaceAll(cell -> number(cell.toString()));
    }
    for (List<Object> more : added.cells(priced)) {
      List<Object> line = new ArrayList<>(cells);
      line.addAll(table.header().size(), more);
      line.replaceAll(PricedXlsx::date);
      cut.look(priced.row().line(), 0, line);
      book.row(XlsxWriter.Look.PLAIN, line.toArray());
    }
  }

  /**
   * Text from CSV stays text unless the number is that very text: 1.10 may be a code, and 1.090 a
   * thousand and ninety.
   */
  private Object number(String text) {
    if (!NUMBER.matcher(text).matches() || !Digits.exact(Double.parseDouble(text)).equals(text)) {
      return text;
    }
    try {
      return notation.value("", text);
    } catch (CellError ambiguous) {
      return text;
    }
  }

  private static Object date(Object cell) {
    try {
      return cell instanceof String text && ISO_DAY.matcher(text).matches()
          ? LocalDate.parse(text)
          : cell;
    } catch (DateTimeException notADay) {
      return cell;
    }
  }

  @Override
  public void finish() throws IOException {
    book.writeTo(bytes);
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
