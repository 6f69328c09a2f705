package org.contango.host.table;

import com.google.common.base.CharMatcher;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The currency of an amount: a symbol such as $, a code such as USD, or empty if none is shown. */
public final class Currencies {
  static final CharMatcher SYMBOLS = CharMatcher.anyOf("$€£¥").precomputed();

  /** The ISO codes that each symbol may stand for. */
  private static final Map<String, Set<String>> CODES =
      Map.of(
          "$", Set.of("USD", "CAD", "AUD", "NZD", "SGD", "HKD", "TWD", "MXN", "ARS", "CLP", "COP"),
          "€", Set.of("EUR"),
          "£", Set.of("GBP"),
          "¥", Set.of("JPY", "CNY", "CNH", "RMB"));

  /** [$€-407] names a currency and a locale, and [$-407] only a locale. */
  private static final Pattern BRACKETED = Pattern.compile("\\[\\$([^-\\]]*+)[^\\]]*+\\]");

  /**
   * The formats below this number are built in, and show the currency of whoever opens the file.
   */
  private static final int FIRST_CUSTOM_FORMAT = 50;

  private Currencies() {}

  /** The symbol in an amount's text. */
  public static String inText(Object cell) {
    int at = cell instanceof String text ? SYMBOLS.indexIn(text) : -1;
    return at < 0 ? "" : String.valueOf(cell.toString().charAt(at)).intern();
  }

  /** The currency that a cell's number format shows. */
  static String inFormat(int index, @Nullable String format) {
    if (format == null || index < FIRST_CUSTOM_FORMAT) {
      return "";
    }
    Matcher bracketed = BRACKETED.matcher(format);
    return bracketed.find() && !bracketed.group(1).isEmpty()
        ? bracketed.group(1)
        : inText(bracketed.replaceAll(""));
  }

  /** Whether both are shown, and cannot be the same. */
  public static boolean differ(String a, String b) {
    return !a.isEmpty()
        && !b.isEmpty()
        && !a.equalsIgnoreCase(b)
        && !standsFor(a, b)
        && !standsFor(b, a);
  }

  private static boolean standsFor(String symbol, String code) {
    return CODES.getOrDefault(symbol, Set.of()).contains(code.toUpperCase(Locale.ROOT));
  }
}
