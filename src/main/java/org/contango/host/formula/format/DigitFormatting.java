package org.contango.host.formula.format;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.contango.host.formula.format.FormatSection.Token;
import org.contango.host.formula.value.Coercions;
import org.contango.host.formula.value.NotEvaluated;

/** Lays a number's digits out on the placeholders 0, # and ? of a format. */
final class DigitFormatting {
  /** How many characters the General format has for a number, less its sign. */
  private static final int GENERAL_WIDTH = 11;

  private DigitFormatting() {}

  static String show(double value, List<Token> format) {
    if (format.isEmpty()) {
      return "";
    }
    boolean digits = format.stream().anyMatch(Token::isDigit);
    if (digits && format.stream().anyMatch(token -> token.is("/"))) {
      throw new NotEvaluated("TEXT is not worked out for fractions.");
    }
    if (!digits) {
      return (value < 0 ? "-" : "")
          + format.stream()
              .map(t -> t.is("general") || t.is("@") ? general(Math.abs(value)) : t.text())
              .collect(Collectors.joining());
    }
    int percents = (int) format.stream().filter(token -> token.is("%")).count();
    List<Token> tokens = new ArrayList<>(format);
    BigDecimal size = Coercions.decimal(Math.abs(value)).scaleByPowerOfTen(2 * percents);
    boolean grouped = false;
    // A comma between digits groups thousands, and one after the last divides by 1,000.
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i).is(",") && tokens.get(i - 1).isDigit()) {
        tokens.remove(i--);
        boolean inner =
            tokens.stream()
                .skip(i + 1L)
                .dropWhile(t -> t.is(","))
                .limit(1)
                .anyMatch(Token::isDigit);
        grouped |= inner;
        size = inner ? size : size.scaleByPowerOfTen(-3);
      }
    }
    return laidOut(value < 0, size, tokens, grouped);
  }

  private static String laidOut(
      boolean negative, BigDecimal size, List<Token> tokens, boolean grouped) {
    int end = indexOf(tokens, token -> token.is("e+") || token.is("e-"));
    int point = Math.min(end, indexOf(tokens, token -> token.is(".")));
    List<Token> whole = tokens.subList(0, point);
    List<Token> decimals = tokens.subList(point, end);
    int places = placeholders(decimals);
    int exponent = end == tokens.size() ? 0 : exponent(size, whole, places);
    BigDecimal rounded = size.scaleByPowerOfTen(-exponent).setScale(places, RoundingMode.HALF_UP);
    String plain = rounded.toPlainString();
    int cut = plain.length() - (places == 0 ? 0 : places + 1);
    String shown =
        integer(plain.substring(0, cut), whole, grouped)
            + fraction(plain.substring(plain.length() - places), decimals);
    if (end < tokens.size()) {
      String marker = tokens.get(end).text();
      shown +=
          marker.charAt(0)
              + (exponent < 0 ? "-" : marker.endsWith("+") ? "+" : "")
              + integer("" + Math.abs(exponent), tokens.subList(end + 1, tokens.size()), false);
    }
    return (negative && rounded.signum() != 0 ? "-" : "") + shown;
  }

  /** A multiple of the number of placeholders before the point, so that ##0.0E+0 is engineering. */
  private static int exponent(BigDecimal size, List<Token> whole, int places) {
    if (size.signum() == 0) {
      return 0;
    }
    int step = placeholders(whole);
    int magnitude = size.precision() - size.scale() - 1;
    int exponent = step == 0 ? magnitude + 1 : Math.floorDiv(magnitude, step) * step;
    BigDecimal rounded = size.scaleByPowerOfTen(-exponent).setScale(places, RoundingMode.HALF_UP);
    boolean carried = rounded.compareTo(BigDecimal.TEN.pow(step)) >= 0;
    return carried ? exponent + Math.max(1, step) : exponent;
  }

  /** Filled from the right. The first placeholder takes all the digits that are left. */
  private static String integer(String number, List<Token> tokens, boolean grouped) {
    String digits = number.equals("0") ? "" : number;
    int first = indexOf(tokens, Token::isDigit);
    Deque<String> shown = new ArrayDeque<>();
    int place = 0;
    for (int i = tokens.size() - 1; i >= 0; i--) {
      Token token = tokens.get(i);
      if (!token.isDigit()) {
        shown.push(token.text());
        continue;
      }
      do {
        boolean held = place < digits.length();
        boolean comma = grouped && place > 0 && place % 3 == 0 && (held || token.is("0"));
        String digit = held ? "" + digits.charAt(digits.length() - 1 - place) : padding(token);
        shown.push(comma ? digit + "," : digit);
        place++;
      } while (i == first && place < digits.length());
    }
    return String.join("", shown) + (first == tokens.size() ? digits : "");
  }

  private static String fraction(String digits, List<Token> tokens) {
    int significant = CharMatcher.is('0').trimTrailingFrom(digits).length();
    StringBuilder shown = new StringBuilder();
    int place = 0;
    for (Token token : tokens) {
      if (token.isDigit()) {
        shown.append(place < significant ? digits.substring(place, place + 1) : padding(token));
        place++;
      } else {
        shown.append(token.text());
      }
    }
    return shown.toString();
  }

  private static String padding(Token placeholder) {
    return placeholder.is("0") ? "0" : placeholder.is("?") ? " " : "";
  }

  private static String general(double size) {
    BigDecimal number = Coercions.decimal(size).stripTrailingZeros();
    int magnitude = number.precision() - number.scale() - 1;
    if (magnitude < GENERAL_WIDTH && magnitude >= -4) {
      int places = Math.max(0, GENERAL_WIDTH - 2 - Math.max(0, magnitude));
      return number.setScale(places, RoundingMode.HALF_UP).stripTrailingZeros().toPlainString();
    }
    return magnitude < 0 && number.scale() <= GENERAL_WIDTH - 2
        ? number.toPlainString()
        : String.format(Locale.ROOT, "%.5E", number).replaceFirst("\\.?0*E", "E");
  }

  private static int placeholders(List<Token> tokens) {
    return (int) tokens.stream().filter(Token::isDigit).count();
  }

  /** The size of the list if there is none. */
  private static int indexOf(List<Token> tokens, Predicate<Token> wanted) {
    return (int) tokens.stream().takeWhile(wanted.negate()).count();
  }
}
