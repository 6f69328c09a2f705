package org.contango.host.formula.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.apache.poi.ss.util.NumberToTextConverter;
import org.contango.host.catalog.Values;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** Excel's conversions of a scalar to text or a logical. Each throws an error that it is given. */
public final class Coercions {
  /** The most characters that a cell holds. */
  public static final int MAX_TEXT = 32_767;

  private Coercions() {}

  public static boolean truth(@Nullable Object value) {
    if (value instanceof CellError error) {
      throw error;
    }
    if (value instanceof String text) {
      return logical(text)
          .orElseThrow(() -> CellError.value("\"" + text + "\" is neither TRUE nor FALSE."));
    }
    return value instanceof Double number ? number != 0 : Boolean.TRUE.equals(value);
  }

  /** The logical that this text spells, if any. */
  public static Optional<Boolean> logical(String text) {
    boolean yes = text.equalsIgnoreCase("TRUE");
    return yes || text.equalsIgnoreCase("FALSE") ? Optional.of(yes) : Optional.empty();
  }

  /** A number keeps 15 digits. */
  public static String text(@Nullable Object value) {
    if (value instanceof CellError error) {
      throw error;
    }
    if (value instanceof Double number) {
      boolean small = number == Math.rint(number) && Math.abs(number) < 1e15;
      return small ? Long.toString(number.longValue()) : NumberToTextConverter.toText(number);
    }
    return Values.text(value);
  }

  /** The number to the 15 significant digits that Excel shows, compares and rounds. */
  public static BigDecimal decimal(double number) {
    return BigDecimal.valueOf(number).round(new MathContext(15));
  }

  public static CellError textTooLong() {
    return CellError.value("The text is longer than the " + MAX_TEXT + " characters of a cell.");
  }
}
