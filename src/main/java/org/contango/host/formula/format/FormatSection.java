package org.contango.host.formula.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.contango.host.formula.value.FormulaContext;
import org.contango.host.formula.value.NotEvaluated;
import org.contango.sheet.CellError;

/**
 * One of the up to four parts, between semicolons, of a number format.
 *
 * @param comparison such as {@code >=}, in a section that starts {@code [>=100]}. Otherwise empty.
 */
record FormatSection(List<Token> tokens, String comparison, double bound) {
  private static final Pattern CODE =
      Pattern.compile("(?i)general|am/pm|a/p|e[-+]|y+|m+|d+|h+|s+|\\[(?:h+|m+|s+)]|[0#?.,%@/]");
  private static final Pattern CONDITION = Pattern.compile("(<=|>=|<>|<|>|=) *(-?\\d*\\.?\\d+)");
  private static final Pattern COLOUR =
      Pattern.compile("(?i)black|blue|cyan|green|magenta|red|white|yellow|color *\\d+");

  /** A currency sign, and a language whose number ends in 09 if it is English. */
  private static final Pattern LOCALE = Pattern.compile("\\$([^-]*)(?:-(.+))?");

  /** A code such as 0 or mmm, or text to be shown as it is. */
  record Token(String text, boolean literal) {
    boolean is(String code) {
      return !literal && text.equalsIgnoreCase(code);
    }

    boolean isDigit() {
      return is("0") || is("#") || is("?");
    }

    /** y, m, d, h, s or a for a part of a date or a time, and otherwise a space. */
    char datePart() {
      char letter = literal ? ' ' : Character.toLowerCase(text.charAt(isElapsed() ? 1 : 0));
      return "ymdhsa".indexOf(letter) >= 0 ? letter : ' ';
    }

    boolean isElapsed() {
      return !literal && text.startsWith("[");
    }
  }

  boolean has(String code) {
    return tokens.stream().anyMatch(token -> token.is(code));
  }

  boolean isDate() {
    return tokens.stream().anyMatch(token -> token.datePart() != ' ');
  }

  static List<FormatSection> parse(String format, FormulaContext context) {
    List<FormatSection> sections = new ArrayList<>();
    FormatSection section = new FormatSection(new ArrayList<>(), "", 0);
    Matcher code = CODE.matcher(format);
    for (int at = 0; at < format.length(); ) {
      char c = format.charAt(at);
      if (code.region(at, format.length()).lookingAt()) {
        section.tokens.add(new Token(code.group(), false));
        at = code.end();
      } else if (c == ';') {
        sections.add(section);
        section = new FormatSection(new ArrayList<>(), "", 0);
        at++;
      } else if (c == '[') {
        int end = closing(format, at, ']');
        section = section.with(format.substring(at + 1, end), context);
        at = end + 1;
      } else {
        at = section.addLiteral(format, at, context);
      }
    }
    sections.add(section);
    return sections;
  }

  /** Returns where the next token starts. */
  private int addLiteral(String format, int at, FormulaContext context) {
    char c = format.charAt(at);
    if (c == '"') {
      int end = closing(format, at, '"');
      tokens.add(new Token(format.substring(at + 1, end), true));
      return end + 1;
    }
    if ("\\_*".indexOf(c) >= 0 && at + 1 < format.length()) {
      // _ leaves the width of the next character, and * fills a cell with it.
      String next = format.substring(at + 1, at + 2);
      tokens.add(new Token(c == '\\' ? next : c == '_' ? " " : "", true));
      return at + 2;
    }
    if ("bBeEgGnN".indexOf(c) >= 0) {
      throw new NotEvaluated("TEXT is not worked out with the letter " + c + " in its format.");
    }
    if ("aAjJtT".indexOf(c) >= 0) {
      context.doubt("TEXT's format has letters that are date codes in other languages.");
    }
    tokens.add(new Token(String.valueOf(c), true));
    return at + 1;
  }

  private FormatSection with(String bracketed, FormulaContext context) {
    Matcher condition = CONDITION.matcher(bracketed);
    if (condition.matches()) {
      return new FormatSection(tokens, condition.group(1), Double.parseDouble(condition.group(2)));
    }
    Matcher locale = LOCALE.matcher(bracketed);
    if (locale.matches()) {
      tokens.add(new Token(locale.group(1), true));
      if (locale.group(2) != null && !locale.group(2).matches("(?i).{1,2}09|en.*")) {
        context.doubt("TEXT's format names a language other than English.");
      }
    } else if (!COLOUR.matcher(bracketed).matches()) {
      throw new NotEvaluated("TEXT is not worked out with [" + bracketed + "] in its format.");
    }
    return this;
  }

  private static int closing(String format, int at, char mark) {
    int end = format.indexOf(mark, at + 1);
    if (end < 0) {
      throw invalid();
    }
    return end;
  }

  static CellError invalid() {
    return CellError.value("TEXT cannot show this value in this format.");
  }
}
