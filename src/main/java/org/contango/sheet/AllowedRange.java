package org.contango.sheet;

import org.contango.math.Digits;

/**
 * The values that a key or an argument may take. Both ends are allowed.
 *
 * @param percent whether a value outside was probably typed without its per cent sign
 */
public record AllowedRange(double least, double most, boolean whole, boolean percent) {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  public static final AllowedRange ANY = between(-ENDLESS, ENDLESS);
  public static final AllowedRange NOT_NEGATIVE = between(0, ENDLESS);
  public static final AllowedRange POSITIVE = between(Double.MIN_VALUE, ENDLESS);
  public static final AllowedRange PROBABILITY = fraction(0, 1);
  public static final AllowedRange CORRELATION = fraction(-1, 1);
  public static final AllowedRange VOLATILITY = fraction(0, 10);
  public static final AllowedRange SIGNED_VOLATILITY = fraction(-10, 10);
  public static final AllowedRange RATE = fraction(-1, 1);

  public static AllowedRange between(double least, double most) {
    return new AllowedRange(least, most, false, false);
  }

  public static AllowedRange whole(double least, double most) {
    return new AllowedRange(least, most, true, false);
  }

  /** For a figure that people think of as a percentage. */
  public static AllowedRange fraction(double least, double most) {
    return new AllowedRange(least, most, false, true);
  }

  boolean holds(double value) {
    return value >= least && value <= most && (!whole || value == Math.rint(value));
  }

  public double require(String name, double value) {
    if (holds(value)) {
      return value;
    }
    String shown = Digits.exact(value);
    throw CellError.num(
        "%s is %s, but must be %s.".formatted(name, shown, text())
            + (percent && holds(value / 100)
                ? " For %s per cent write %s%%.".formatted(shown, shown)
                : ""));
  }

  /** Such as "0 or more". */
  public String text() {
    if (most == ENDLESS) {
      if (least == -ENDLESS) {
        return "any number";
      }
      return least == Double.MIN_VALUE ? "above 0" : Digits.exact(least) + " or more";
    }
    return (whole ? "a whole number from " : "from ") + end(least) + " to " + end(most);
  }

  private String end(double value) {
    return percent && Math.abs(value) > 1 ? Digits.exact(100 * value) + "%" : Digits.exact(value);
  }
}
