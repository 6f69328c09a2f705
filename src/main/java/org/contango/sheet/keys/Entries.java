package org.contango.sheet.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Numbers;
import org.contango.sheet.TypedTime;
import org.contango.sheet.Typography;
import org.contango.sheet.Words;
import org.jspecify.annotations.Nullable;

/** Reads an argument that is text or a block, and settles what its commas mean. */
public final class Entries {
  public static final Key DECIMAL =
      Key.word("decimal", "The decimal mark in this text or block.", "point", "comma");

  private static final Pattern POINT_OR_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.\\d{3}");
  private static final Pattern SPACE_OR_THOUSANDS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?: \\d{3}){1,6}(?:[.,]\\d*+)?");

  private Entries() {}

  public static List<Entry> read(String name, Object value, Vocabulary known) {
    // LibreOffice passes a reference to an empty cell as 0.
    if (Cells.isBlank(value) || value.equals(0.0)) {
      return List.of();
    }
    String text = value instanceof String whole ? whole : asLines(Cells.grid(value));
    List<Entry> entries =
        text != null
            ? TextEntries.read(name, text)
            : BlockEntries.read(name, Cells.grid(value), known);
    if (entries.isEmpty() && value instanceof String whole) {
      // A title with nothing under it is what Jinx leaves in a cell when an add-in fails.
      Cells.withoutError(name, whole);
    }
    boolean comma = usesDecimalComma(entries);
    List<Entry> settled = new ArrayList<>();
    for (Entry entry : entries) {
      if (!entry.is(DECIMAL.name())) {
        settled.add(settled(entry, text != null, comma));
      }
    }
    return settled;
  }

  /** The cells as lines of text, if each is blank or holds whole entries. */
  private static @Nullable String asLines(Object[][] block) {
    StringJoiner lines = new StringJoiner("\n");
    for (Object[] row : block) {
      for (Object cell : row) {
        if (!(cell instanceof String text && (text.isEmpty() || isEntryText(text)))) {
          return null;
        }
        lines.add(text);
      }
    }
    return lines.toString();
  }

  private static boolean isEntryText(String text) {
    return text.startsWith("#") || (text.indexOf('=') > 0 && !text.endsWith("="));
  }

  private static boolean usesDecimalComma(List<Entry> entries) {
    List<Object> marks = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.is(DECIMAL.name())) {
        marks.addAll(entry.cells());
      }
    }
    if (marks.size() > 1) {
      throw CellError.value("decimal has " + marks.size() + " values, but takes point or comma.");
    }
    return !marks.isEmpty()
        && Words.choose(DECIMAL.name(), marks.get(0), DECIMAL.words()).equals("comma");
  }

  private static Entry settled(Entry entry, boolean isText, boolean comma) {
    boolean listed = !isText && isListInOneCell(entry);
    Entry split =
        listed
            ? new Entry(
                entry.place(),
                entry.label(),
                TextEntries.rows(entry.label(), entry.cells().get(0).toString()),
                false)
            : entry;
    if (comma) {
      return mapped(split, cell -> withDecimalPoint(entry.label(), cell));
    }
    if (isText || listed) {
      for (Object cell : split.cells()) {
        TextEntries.refuseBareComma(entry.label(), cell, "add decimal=comma for one.");
      }
    }
    return split;
  }

  private static boolean isListInOneCell(Entry entry) {
    List<Object> cells = entry.cells();
    return cells.size() == 1
        && cells.get(0) instanceof String text
        && (Cells.SPACE.matchesAnyOf(text) || text.contains("|"))
        && !Numbers.isNumber(text)
        && !TypedTime.isTimeText(text)
        && !SPACE_OR_THOUSANDS.matcher(Typography.withAsciiSigns(text)).matches();
  }

  private static Object withDecimalPoint(String label, Object cell) {
    if (!(cell instanceof String text) || !Numbers.isNumber(text)) {
      return cell;
    }
    if (POINT_OR_THOUSANDS.matcher(Typography.withAsciiSigns(text)).matches()) {
      throw CellError.value(
          "%s has %s, which with decimal=comma could mean %s or %s. Write one of those."
              .formatted(label, Cells.show(cell), text.replace('.', ','), text.replace(".", "")));
    }
    return text.contains(".") ? text : text.replace(',', '.');
  }

  private static Entry mapped(Entry entry, UnaryOperator<Object> change) {
    return entry.holding(entry.rows().stream().map(r -> r.stream().map(change).toList()).toList());
  }
}
