package org.contango.host.formula;

import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** A position in a formula's text, and the reading of the symbols, names and constants there. */
final class FormulaScanner {
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern NAME =
      Pattern.compile("[\\p{L}_$\\\\][\\p{L}\\p{M}\\p{N}_.$?\\\\]*");

  private final String text;
  private int at;

  FormulaScanner(String text) {
    this.text = text;
  }

  int position() {
    return at;
  }

  void moveTo(int position) {
    at = position;
  }

  /** The next character that is no space, or 0 at the end. */
  char peek() {
    skipSpace();
    return at < text.length() ? text.charAt(at) : 0;
  }

  /** Takes the operator that {@link #peek} has seen. */
  String operator() {
    int start = at++;
    if (text.startsWith("<=", start)
        || text.startsWith(">=", start)
        || text.startsWith("<>", start)) {
      at++;
    }
    return text.substring(start, at);
  }

  @Nullable String name() {
    return Character.isDigit(peek()) || peek() == '"' ? null : match(NAME);
  }

  boolean seesOperandAfterSpace() {
    skipSpace();
    return at < text.length()
        && Character.isWhitespace(text.charAt(at - 1))
        && (Character.isLetterOrDigit(text.charAt(at)) || "$'(_".indexOf(text.charAt(at)) >= 0);
  }

  boolean seesBracketWithNoSpace() {
    return text.startsWith("(", at) && !Character.isWhitespace(text.charAt(at - 1));
  }

  /** After the opening brace. */
  Object[][] array() throws ParseException {
    List<Object[]> rows = new ArrayList<>();
    do {
      List<@Nullable Object> row = new ArrayList<>();
      do {
        row.add(sees(",") || sees(";") || sees("}") ? null : element());
      } while (take(","));
      if (!rows.isEmpty() && row.size() != rows.get(0).length) {
        throw new ParseException(
            "row %s of the array has %s values, but row 1 has %s. Fill a gap with \"\"."
                .formatted(rows.size() + 1, row.size(), rows.get(0).length),
            at);
      }
      rows.add(row.toArray());
    } while (take(";"));
    need("}", "\",\", \";\" or \"}\"");
    return rows.toArray(Object[][]::new);
  }

  private Object element() throws ParseException {
    boolean negative = take("-");
    if (negative || take("+")) {
      double number = number("a number");
      return percent(negative ? 0 - number : number);
    }
    Object value = scalar();
    return value instanceof Double number ? percent(number) : value;
  }

  private double percent(double number) {
    return take("%") ? number / 100 : number;
  }

  Object scalar() throws ParseException {
    if (Character.isDigit(peek())) {
      return number("a value");
    }
    if (take("\"")) {
      return string();
    }
    for (CellError.Code code : CellError.Code.values()) {
      if (take(code.text())) {
        return new CellError(code, "");
      }
    }
    if (take("#SPILL!") || take("#CALC!")) {
      return CellError.value(text.substring(text.lastIndexOf('#', at - 1), at));
    }
    int start = at;
    String name = match(NAME);
    if (name == null) {
      return number("a value");
    }
    return switch (name.toUpperCase(Locale.ROOT)) {
      case "TRUE" -> true;
      case "FALSE" -> false;
      default ->
          throw new ParseException(
              name + " means nothing without a workbook. Text goes in double quotes.", start);
    };
  }

  private double number(String wanted) throws ParseException {
    String digits = match(NUMBER);
    if (digits == null) {
      throw expected(wanted);
    }
    double number = Double.parseDouble(digits);
    if (Double.isInfinite(number)) {
      throw new ParseException(digits + " is too large a number.", at - digits.length());
    }
    return number;
  }

  /** After the opening quote. Two quotes stand for one. */
  private String string() throws ParseException {
    int end = text.indexOf('"', at);
    while (end >= 0 && text.startsWith("\"\"", end)) {
      end = text.indexOf('"', end + 2);
    }
    if (end < 0) {
      throw new ParseException("the text that starts here has no closing quote.", at - 1);
    }
    String value = text.substring(at, end).replace("\"\"", "\"");
    at = end + 1;
    return value;
  }

  private @Nullable String match(Pattern pattern) {
    skipSpace();
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher.group();
  }

  boolean sees(String symbol) {
    return peek() == symbol.charAt(0) && text.startsWith(symbol, at);
  }

  boolean take(String symbol) {
    boolean seen = sees(symbol);
    if (seen) {
      at += symbol.length();
    }
    return seen;
  }

  void need(String symbol, String wanted) throws ParseException {
    if (!take(symbol)) {
      throw expected(wanted);
    }
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  /** The next few characters. */
  String rest() {
    skipSpace();
    return text.substring(at, Math.min(text.length(), at + 20));
  }

  ParseException expected(String wanted) {
    String found = rest().isEmpty() ? "the formula ends." : "found " + rest() + ".";
    return new ParseException("expected " + wanted + ", but " + found + advice(), at);
  }

  /** For the slips that come from another language's Excel, a word processor or the shell. */
  private String advice() {
    if (rest().isEmpty()) {
      return " In a shell, put single quotes around the whole formula.";
    }
    char next = text.charAt(at);
    if (next == ';') {
      return " Commas separate arguments, and decimals follow a point.";
    }
    if ("'\u2018\u2019\u201c\u201d\u201e".indexOf(next) >= 0) {
      return " Text goes in straight double quotes.";
    }
    boolean unit = Character.isLetter(next) && at > 0 && Character.isDigit(text.charAt(at - 1));
    return unit ? " A tenor is text, so write it in double quotes, as in \"3M\"." : "";
  }
}
