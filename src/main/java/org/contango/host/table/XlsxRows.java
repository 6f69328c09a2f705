package org.contango.host.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.contango.host.catalog.Values;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a sheet in an .xlsx or .xlsm file. */
final class XlsxRows {
  private static final String UNSAVED =
      "A formula has no saved value. Save the workbook with \"contango recalc -o\" first.";
  private static final int MAX_COLUMNS = 1 << 14;
  private static final int MAX_LINES = 1 << 20;
  private static final Style PLAIN = new Style(number -> number, "");

  /** A workbook, and what the cells of all its sheets refer to by number. */
  record Book(InputFile file, List<String> strings, List<Style> styles) {}

  /** What a number format makes of a number, and the currency that it shows. */
  record Style(DoubleFunction<Object> meaning, String currency) {}

  private final Book book;
  private final XmlPart xml;
  private long line;
  private boolean formulas;
  private Map<Integer, String> currencies = Map.of();

  private XlsxRows(Book book, ZipFile zip, String entry) throws FileProblem {
    this.book = book;
    try {
      ZipEntry sheet =
          zip.stream()
              .filter(part -> part.getName().equalsIgnoreCase(entry))
              .findFirst()
              .orElseThrow();
      this.xml = new XmlPart(zip.getInputStream(sheet));
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw Workbooks.unreadable(book.file, e);
    }
  }

  /** For the sheet in this entry of the zip file. The handler's faults are not the file's. */
  static SheetRows.Reader reader(Book book, String entry) {
    return (lastLine, handler) -> {
      try (ZipFile zip = new ZipFile(book.file.content().toFile())) {
        XlsxRows rows = new XlsxRows(book, zip, entry);
        for (Table.Row row = rows.next();
            row != null && row.line() <= lastLine;
            row = rows.next()) {
          handler.accept(row);
        }
        return rows.formulas;
      }
    };
  }

  /** The next row that is not blank, or null after the last. */
  private Table.@Nullable Row next() throws FileProblem {
    try {
      while (xml.next()) {
        if (xml.name().equals("row")) {
          String number = xml.attribute("r");
          line =
              Objects.checkIndex(
                  number.isEmpty() ? line + 1 : Long.parseLong(number), MAX_LINES + 1L);
          List<Object> cells = cells();
          if (!cells.isEmpty()) {
            return new Table.Row(line, cells, currencies);
          }
        }
      }
      return null;
    } catch (XMLStreamException | RuntimeException e) {
      throw Workbooks.unreadable(book.file, e);
    }
  }

  private List<Object> cells() throws XMLStreamException {
    List<Object> cells = new ArrayList<>();
    currencies = Map.of();
    int column = -1;
    while (xml.nextIn("row")) {
      if (xml.name().equals("c")) {
        String address = xml.attribute("r");
        column = address.isEmpty() ? column + 1 : columnOf(address);
        SheetRows.put(cells, Objects.checkIndex(column, MAX_COLUMNS), cell(column));
      }
    }
    return cells;
  }

  private Object cell(int column) throws XMLStreamException {
    String type = xml.attribute("t");
    String index = xml.attribute("s");
    int number = index.isEmpty() ? 0 : Integer.parseInt(index);
    Style style = number < book.styles.size() ? book.styles.get(number) : PLAIN;
    if (!style.currency.isEmpty()) {
      currencies = currencies.isEmpty() ? new HashMap<>() : currencies;
      currencies.put(column, style.currency);
    }
    Object value = "";
    boolean formula = false;
    while (xml.nextIn("c")) {
      switch (xml.name()) {
        case "v" -> value = value(type, style, xml.text());
        case "is" -> value = xml.richText();
        case "f" -> formula = true;
        default -> {}
      }
    }
    formulas |= formula;
    return formula && value.equals("") && !type.equals("str") ? CellError.value(UNSAVED) : value;
  }

  private Object value(String type, Style style, String text) {
    if (text.isEmpty()) {
      return text;
    }
    return switch (type) {
      case "s" -> book.strings.get(Integer.parseInt(text));
      case "str", "inlineStr" -> XmlPart.unescaped(text);
      case "b" -> text.equals("1") || text.equals("true");
      case "e" -> Values.error(text);
      case "d" -> text.replaceFirst("(T00:00:00)?(\\.0+)?Z?$", "");
      default -> number(style, text);
    };
  }

  private static Object number(Style style, String text) {
    double number = Double.parseDouble(text);
    return Double.isFinite(number) ? style.meaning.apply(number) : text;
  }

  private static int columnOf(String address) {
    int column = 0;
    for (int i = 0; i < address.length() && address.charAt(i) >= 'A'; i++) {
      column = column * 26 + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
    }
    return column - 1;
  }
}
