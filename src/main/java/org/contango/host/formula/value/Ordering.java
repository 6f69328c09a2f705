package org.contango.host.formula.value;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** How Excel compares scalars: numbers, then text in any case, then logicals, then errors. */
public final class Ordering {
  /** The signs in Excel's order, all before the digits and the letters. */
  private static final String SIGNS = " !\"#$%&()*,./:;?@[\\]^_`{|}~+<=>";

  private Ordering() {}

  /** A blank counts as the other side's 0, empty text or FALSE. */
  public static int compare(@Nullable Object a, @Nullable Object b) {
    Object left = a == null ? blankFor(b) : a;
    Object right = b == null ? blankFor(a) : b;
    if (left instanceof Double x && right instanceof Double y) {
      return compareNumbers(x, y);
    }
    if (left instanceof String x && right instanceof String y) {
      return compareText(x, y);
    }
    if (left instanceof Boolean x && right instanceof Boolean y) {
      return Boolean.compare(x, y);
    }
    if (left instanceof CellError x && right instanceof CellError y) {
      return Integer.compare(ErrorValues.type(x), ErrorValues.type(y));
    }
    return Integer.compare(rank(left), rank(right));
  }

  /** As {@link #compare}, but numbers count to their last bit, as in look-ups and sorting. */
  public static int compareExactly(@Nullable Object a, @Nullable Object b) {
    return a instanceof Double x && b instanceof Double y
        ? Double.compare(x + 0.0, y + 0.0)
        : compare(a, b);
  }

  /** Numbers, text, logicals, errors and blanks are 0 to 4, the order in which they sort. */
  public static int rank(@Nullable Object value) {
    if (value instanceof Double) {
      return 0;
    }
    if (value instanceof String) {
      return 1;
    }
    return value instanceof Boolean ? 2 : value == null ? 4 : 3;
  }

  /** Something that is equal for two scalars just when an exact look-up matches them. */
  public static Object key(@Nullable Object value) {
    if (value instanceof String text) {
      return text.toLowerCase(Locale.ROOT);
    }
    if (value instanceof Double number) {
      return number + 0.0;
    }
    return value instanceof CellError error
        ? error.code()
        : Objects.requireNonNullElse(value, Optional.empty());
  }

  private static Object blankFor(@Nullable Object other) {
    if (other instanceof String) {
      return "";
    }
    return other instanceof Boolean ? (Object) false : (Object) 0.0;
  }

  /** Numbers that agree to 15 digits are equal. */
  public static int compareNumbers(double a, double b) {
    if (a == b) {
      return 0;
    }
    return Math.abs(a - b) > 2e-14 * Math.abs(a)
        ? Double.compare(a, b)
        : Coercions.decimal(a).compareTo(Coercions.decimal(b));
  }

  /** Accents, hyphens and apostrophes only break ties. */
  private static int compareText(String a, String b) {
    if (a.equalsIgnoreCase(b)) {
      return 0;
    }
    int order = sortKey(a).compareTo(sortKey(b));
    order = order != 0 ? order : Integer.compare(a.length(), b.length());
    return order != 0 ? order : a.compareToIgnoreCase(b);
  }

  private static String sortKey(String text) {
    String letters = Normalizer.normalize(text, Normalizer.Form.NFD);
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < letters.length(); i++) {
      char c = letters.charAt(i);
      if (Character.isLetterOrDigit(c)) {
        key.append(Character.toLowerCase(c));
      } else if (c != '-' && c != '\'' && Character.getType(c) != Character.NON_SPACING_MARK) {
        int sign = SIGNS.indexOf(c);
        key.append((char) (sign < 0 ? SIGNS.length() : sign));
      }
    }
    return key.toString();
  }
}
