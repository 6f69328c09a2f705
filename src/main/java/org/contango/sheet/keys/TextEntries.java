package org.contango.sheet.keys;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Typography;

/** Splits text such as {@code model=gbm; sigma=0.2 0.3; generator=-1 1 | 1 -1} into entries. */
final class TextEntries {
  private static final Splitter LINES = Splitter.on(CharMatcher.anyOf("\r\n"));
  private static final Splitter ITEMS = Splitter.on(';').trimResults(Cells.SPACE);
  private static final Splitter ROWS = Splitter.on('|').trimResults(Cells.SPACE);
  private static final Splitter VALUES = Splitter.on(Cells.SPACE).omitEmptyStrings();
  private static final Pattern COMMA_IN_NUMBER = Pattern.compile(",[\\d.+\u2212-]");

  /** Text of these alone is one value, as most keys have. */
  private static final CharMatcher PLAIN = CharMatcher.inRange('-', 'z');

  private TextEntries() {}

  /** Entries end at a semicolon or at the end of a line. One that starts with # is a comment. */
  static List<Entry> read(String name, String text) {
    List<Entry> entries = new ArrayList<>();
    for (String line : isOneLine(text) ? List.of(text) : LINES.split(text)) {
      for (String item : ITEMS.split(line)) {
        if (!item.isEmpty()
            && !((String) Cells.withoutErrorButComment(name, item)).startsWith("#")) {
          entries.add(entry(name, item));
        }
      }
    }
    return entries;
  }

  private static boolean isOneLine(String text) {
    return text.indexOf('\n') < 0 && text.indexOf('\r') < 0;
  }

  /** Rows end at a bar. Values end at a space, or at a comma and a space. */
  static List<List<Object>> rows(String name, String text) {
    List<List<Object>> rows = new ArrayList<>();
    if (!text.isEmpty() && PLAIN.matchesAllOf(text)) {
      rows.add(List.of(text));
      return rows;
    }
    for (String row : ROWS.split(text)) {
      List<Object> values = new ArrayList<>();
      for (String value : VALUES.split(Typography.withPlainSpaces(row).replace(" %", "%"))) {
        if (value.equals(",")) {
          throw CellError.value(name + " has a comma with no value before it. Remove it.");
        }
        values.add(value.endsWith(",") ? value.substring(0, value.length() - 1) : value);
      }
      if (!values.isEmpty()) {
        rows.add(values);
      }
    }
    return rows;
  }

  /** In a list of values, 3,2 could be one number or two. */
  static void refuseBareComma(String name, Object value, String remedy) {
    if (value instanceof String text
        && text.contains(",")
        && COMMA_IN_NUMBER.matcher(text).find()) {
      throw CellError.value(
          "%s has %s, which could be one number or two. Put a space after the comma for two; %s"
              .formatted(name, Cells.show(value), remedy));
    }
  }

  private static Entry entry(String name, String item) {
    int split = item.indexOf('=') >= 0 ? item.indexOf('=') : item.indexOf(':');
    if (split <= 0) {
      throw CellError.value(
          "%s has %s, but each entry must read key=value, with a semicolon before the next."
              .formatted(name, Cells.show(item)));
    }
    String label = Cells.SPACE.trimFrom(item.substring(0, split));
    String values = item.substring(split + 1);
    if (values.indexOf('=') >= 0) {
      throw CellError.value(
          "%s has %s, which holds two keys. Put a semicolon between them."
              .formatted(name, Cells.show(item)));
    }
    return new Entry(name, label, rows(label, values), false);
  }
}
