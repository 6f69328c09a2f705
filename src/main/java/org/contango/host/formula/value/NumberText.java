package org.contango.host.formula.value;

import com.google.common.base.CharMatcher;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads text as a number the way that Excel does in American English. */
public final class NumberText {
  /** Longer text is never a number. */
  private static final int MAX_LENGTH = 255;

  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?<sign>[-+]?) *(?<currency>[$\u20ac]?) *(?<inner>[-+]?) *"
              + "(?<digits>(?:\\d+(?:,\\d{3,})*(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?)"
              + " *(?<unit>[%\u20ac]?)");
  private static final Pattern FRACTION = Pattern.compile("(-?)(\\d+) +(\\d{1,5})/([1-9]\\d{0,4})");

  /** Such as 1,5 or 1.234,50, which are numbers in most of Europe. */
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?[\\d.]+,\\d+ *%?");

  private NumberText() {}

  /**
   * An amount such as -1,250.50, $12, (7) or 5%, or a date or a time.
   *
   * @throws NotEvaluated for a date with no year, to which Excel gives the current one
   */
  public static OptionalDouble read(String text, FormulaContext context) {
    OptionalDouble number = readIfFixed(text, context);
    if (number.isEmpty() && isDateWithNoYear(text)) {
      throw new NotEvaluated("A date in text that has no year depends on when it is read.");
    }
    return number;
  }

  /** Such as Jan-27, which Excel takes as a day of the current year. */
  public static boolean isDateWithNoYear(String text) {
    return CharMatcher.inRange('0', '9').matchesAnyOf(text) && DateText.lacksYear(text);
  }

  /** As {@link #read}, but a date with no year is not a number. */
  public static OptionalDouble readIfFixed(String text, FormulaContext context) {
    if (text.length() > MAX_LENGTH || !CharMatcher.inRange('0', '9').matchesAnyOf(text)) {
      return OptionalDouble.empty();
    }
    String bare = CharMatcher.is(' ').trimFrom(text);
    boolean bracketed = bare.startsWith("(") && bare.endsWith(")");
    Matcher amount = AMOUNT.matcher(bracketed ? bare.substring(1, bare.length() - 1) : bare);
    if (amount.matches()) {
      return amount(amount, bracketed);
    }
    Matcher fraction = FRACTION.matcher(bare);
    if (fraction.matches()) {
      double size =
          Double.parseDouble(fraction.group(2))
              + Double.parseDouble(fraction.group(3)) / Double.parseDouble(fraction.group(4));
      return OptionalDouble.of(fraction.group(1).isEmpty() ? size : -size);
    }
    if (DECIMAL_COMMA.matcher(bare).matches()) {
      context.doubt("Text with a decimal comma is a number only in some regional settings.");
    }
    // Excel takes a number after a space, but not a date.
    return text.startsWith(" ") && !bare.contains(":")
        ? OptionalDouble.empty()
        : DateText.read(bare, context);
  }

  private static OptionalDouble amount(Matcher amount, boolean bracketed) {
    String signs = amount.group("sign") + amount.group("inner") + (bracketed ? "-" : "");
    String units = amount.group("currency") + amount.group("unit");
    double size = Double.parseDouble(amount.group("digits").replace(",", ""));
    if (signs.length() > 1 || units.length() > 1 || Double.isInfinite(size)) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of((signs.equals("-") ? 0 - size : size) / (units.equals("%") ? 100 : 1));
  }
}
