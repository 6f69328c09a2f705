package org.contango.exchange;

import com.google.common.base.CharMatcher;
import java.time.Month;
import java.time.YearMonth;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the codes of contracts and strips, in any case and with any kind of space or dash. */
final class ContractCodes {
  private static final int LONGEST = 60;
  private static final String YEAR = "((?:19|2[01])\\d\\d|\\d\\d)";
  private static final String GAP = "[ '-]?";
  private static final String SYMBOL = "([A-Z][A-Z0-9]{0,9})";

  private static final Pattern JOINED =
      Pattern.compile(SYMBOL + "([" + ContractMonth.MONTH_CODES + "]" + YEAR + "(?: ?[-.:/].+)?)");
  private static final Pattern SPACED = Pattern.compile(SYMBOL + "(?: - |[ -])(.+)");
  private static final Pattern NAMED = Pattern.compile("([A-Z]+)" + GAP + YEAR);
  private static final Pattern QUARTER =
      Pattern.compile("(?:Q([1-4])[ '-]|([1-4])Q" + GAP + ")" + YEAR);
  private static final Pattern ISO = Pattern.compile("((?:19|2[01])\\d\\d)-(0[1-9]|1[0-2])");
  private static final Pattern JOINT = Pattern.compile(" ?(?:-|\\.\\.|:|/) ?| TO ");

  private static final CharMatcher DASHES = CharMatcher.inRange('\u2010', '\u2015');
  private static final CharMatcher SPACES = CharMatcher.whitespace().or(CharMatcher.is('_'));

  private record Months(YearMonth first, YearMonth last) {
    Months(YearMonth first, int count) {
      this(first, first.plusMonths(count - 1L));
    }
  }

  private ContractCodes() {}

  static Optional<ContractStrip> read(String typed) {
    if (typed.length() > LONGEST) {
      return Optional.empty();
    }
    String code =
        SPACES.trimAndCollapseFrom(DASHES.replaceFrom(typed, '-'), ' ').toUpperCase(Locale.ROOT);
    // BRN27 is Brent with no month, not July 2027 of a symbol BR.
    if (SymbolRules.of(CharMatcher.inRange('0', '9').trimTrailingFrom(code)) != null) {
      return Optional.empty();
    }
    return read(JOINED.matcher(code)).or(() -> read(SPACED.matcher(code)));
  }

  private static Optional<ContractStrip> read(Matcher code) {
    if (!code.matches()) {
      return Optional.empty();
    }
    String symbol = code.group(1);
    return Optional.ofNullable(range(symbol, code.group(2)))
        .map(months -> new ContractStrip(symbol, months.first, months.last));
  }

  /** One period, or two that are joined. The second may repeat the symbol. */
  private static @Nullable Months range(String symbol, String text) {
    Months whole = period(text);
    if (whole != null) {
      return whole;
    }
    Matcher joint = JOINT.matcher(text);
    while (joint.find()) {
      Months from = period(text.substring(0, joint.start()));
      String rest = text.substring(joint.end());
      Months to = period(rest);
      if (to == null && rest.startsWith(symbol)) {
        to = period(rest.substring(symbol.length()).strip());
      }
      if (from != null && to != null) {
        return new Months(from.first, to.last);
      }
    }
    return null;
  }

  private static @Nullable Months period(String text) {
    Matcher named = NAMED.matcher(text);
    if (named.matches()) {
      int year = year(named.group(2));
      if (named.group(1).equals("CAL")) {
        return new Months(YearMonth.of(year, 1), 12);
      }
      int month = month(named.group(1));
      return month == 0 ? null : new Months(YearMonth.of(year, month), 1);
    }
    Matcher quarter = QUARTER.matcher(text);
    if (quarter.matches()) {
      int number = Integer.parseInt(quarter.group(quarter.group(1) == null ? 2 : 1));
      return new Months(YearMonth.of(year(quarter.group(3)), 3 * number - 2), 3);
    }
    return ISO.matcher(text).matches() ? new Months(YearMonth.parse(text), 1) : null;
  }

  /** From 1 to 12 for a month's letter or at least three letters of its name; else 0. */
  private static int month(String word) {
    if (word.length() == 1) {
      return ContractMonth.MONTH_CODES.indexOf(word) + 1;
    }
    for (Month month : Month.values()) {
      if (word.length() >= 3 && month.name().startsWith(word)) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    int first = ContractMonth.FIRST_SHORT_YEAR;
    return year >= 100 ? year : first + Math.floorMod(year - first, 100);
  }
}
