package org.contango.sheet;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as people type them, and refuses those that could be read in two ways. */
public final class Numbers {
  private static final Pattern PLAIN =
      Pattern.compile("([+-]?(?:\\d++\\.?\\d*+|\\.\\d++))(?:[eE]([+-]?\\d{1,4}))? ?(%)?");
  private static final Pattern COMMA_OR_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}%?");
  private static final Pattern COMMA_THOUSANDS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:,\\d{3}){1,6}(?:\\.\\d*+)?");
  private static final Pattern POINT_THOUSANDS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:\\.\\d{3}){1,6},\\d*+");

  private Numbers() {}

  /** The finite number in a cell. */
  public static double read(String name, Object cell) {
    Cells.withoutError(name, cell);
    if (cell instanceof String text
        && text.contains(",")
        && COMMA_OR_THOUSANDS.matcher(Typography.withAsciiSigns(text)).matches()) {
      throw CellError.value(
          "%s is %s, which could mean %s or %s. Write one of those."
              .formatted(name, Cells.show(cell), text.replace(',', '.'), text.replace(",", "")));
    }
    OptionalDouble number = find(cell);
    if (number.isEmpty()) {
      throw CellError.value(name + " is " + Cells.show(cell) + ", but must be a number.");
    }
    if (!Double.isFinite(number.getAsDouble())) {
      throw CellError.num(name + " is " + Cells.show(cell) + ", but must be a finite number.");
    }
    // Adding 0 turns -0 into 0, which would otherwise be a second cache key.
    return number.getAsDouble() + 0;
  }

  /** Whether the cell looks like a number, even one that {@link #read} would refuse. */
  public static boolean isNumber(Object cell) {
    return find(cell).isPresent();
  }

  private static OptionalDouble find(Object cell) {
    if (cell instanceof Double number) {
      return OptionalDouble.of(number);
    }
    if (!(cell instanceof String text)) {
      return OptionalDouble.empty();
    }
    double quick = shortDecimal(text);
    if (!Double.isNaN(quick)) {
      return OptionalDouble.of(quick);
    }
    Matcher plain = PLAIN.matcher(withDecimalPoint(Typography.withAsciiSigns(text)));
    if (!plain.matches()) {
      return OptionalDouble.empty();
    }
    if (plain.end(1) == plain.end()) {
      return OptionalDouble.of(Double.parseDouble(plain.group()));
    }
    // Moving the exponent makes 7% exactly the same double as 0.07; dividing by 100 may not.
    int exponent = plain.group(2) == null ? 0 : Integer.parseInt(plain.group(2));
    return OptionalDouble.of(
        Double.parseDouble(plain.group(1) + "e" + (exponent - (plain.group(3) == null ? 0 : 2))));
  }

  /**
   * The value of up to 15 digits with at most a minus sign and a point, or NaN for other text. The
   * digits and the power of ten are both exact, so their quotient is correctly rounded.
   */
  private static double shortDecimal(String text) {
    boolean negative = text.startsWith("-");
    long digits = 0;
    int count = 0;
    double divisor = 0;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter == '.' && divisor == 0) {
        divisor = 1;
      } else if (letter >= '0' && letter <= '9' && ++count <= 15) {
        digits = 10 * digits + (letter - '0');
        divisor *= 10;
      } else {
        return Double.NaN;
      }
    }
    double size = count == 0 ? Double.NaN : digits / Math.max(divisor, 1);
    return negative ? -size : size;
  }

  private static String withDecimalPoint(String text) {
    if (text.indexOf(',') < 0) {
      return text;
    }
    if (COMMA_THOUSANDS.matcher(text).matches()) {
      return text.replace(",", "");
    }
    return (POINT_THOUSANDS.matcher(text).matches() ? text.replace(".", "") : text)
        .replace(',', '.');
  }
}
