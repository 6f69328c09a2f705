package org.contango.host.workbook;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellReference;

/** Works on a formula's text, whether or not it can be parsed. */
final class FormulaText {
  /** Text in quotes, a sheet's name, or a table's columns, none of which holds a reference. */
  private static final String OPAQUE =
      "\"[^\"]*+\"|'[^']*+'|\\[(?:'.|[^\\[\\]']|\\[(?:'.|[^\\]'])*+])*+]";

  private static final String COLUMN = "\\$?[A-Z]{1,3}";
  private static final String ROW = "\\$?[1-9]\\d{0,6}";

  /** A cell, whole columns or whole rows. */
  private static final Pattern REFERENCE =
      Pattern.compile(
          OPAQUE
              + "|(?<![\\p{L}\\w.$])(%1$s%2$s|%1$s:%1$s|%2$s:%2$s)(?![\\p{L}\\w.(!\\[])"
                  .formatted(COLUMN, ROW));

  private static final Pattern COORDINATE =
      Pattern.compile("(?<![$A-Z\\d])\\d++|(?<![$A-Z])[A-Z]++|(?<=[A-Z])\\d++");
  private static final Pattern CALL = Pattern.compile(OPAQUE + "|([\\w.]++)\\(");

  private FormulaText() {}

  /** The formula as it is when copied so many rows down and columns across. */
  static String moved(String text, int down, int across) {
    return REFERENCE
        .matcher(text)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match.group(1) == null ? match.group() : shifted(match.group(), down, across)));
  }

  private static String shifted(String reference, int down, int across) {
    String moved =
        COORDINATE
            .matcher(reference)
            .replaceAll(
                match -> {
                  String part = match.group();
                  if (Character.isDigit(part.charAt(0))) {
                    int row = Integer.parseInt(part) + down;
                    return row < 1 ? "#" : Integer.toString(row);
                  }
                  int column = CellReference.convertColStringToIndex(part) + across;
                  return column < 0 ? "#" : CellReference.convertNumToColString(column);
                });
    return moved.contains("#") ? "#REF!" : moved;
  }

  /** The names that an opening bracket follows. */
  static List<String> functionNames(String text) {
    return CALL.matcher(text)
        .results()
        .map(call -> call.group(1))
        .filter(Objects::nonNull)
        .toList();
  }
}
