package org.contango.host.table;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contango.host.catalog.Argument;
import org.contango.sheet.CellError;
import org.contango.sheet.ErrorText;
import org.contango.sheet.Typography;
import org.jspecify.annotations.Nullable;

/**
 * How a list writes its numbers. Most can be read alone, but 1.234 and 1,234 cannot, so the list's
 * other numbers settle those. Safe to share between threads.
 */
public final class Notation {
  /** What comes before the decimals. The other one groups thousands. */
  public enum Mark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char decimal;
    private final char thousands;
    private final Pattern digits;

    Mark(char decimal, char thousands) {
      this.decimal = decimal;
      this.thousands = thousands;
      this.digits =
          Pattern.compile(
              "(?:\\d*+|[1-9]\\d{0,2}(?:[%s']\\d{3}){1,6})(?:[%s]\\d*+)?"
                  .formatted(thousands, decimal));
    }

    private String plain(String written) {
      return written.replace("'", "").replace(String.valueOf(thousands), "").replace(decimal, '.');
    }
  }

  /** A sign in front, in brackets or behind; the digits; an exponent or a percent sign. */
  private static final Pattern NUMBER =
      Pattern.compile("([-+(]?)([.,]?\\d[\\d.,']*+)((?:[eE][-+]?\\d++)? ?%?)([-)]?)");

  /** A plain space is not among them, since 100 105 may be two numbers. */
  private static final Pattern GROUPING_SPACE =
      Pattern.compile("(?<=\\d)[\\u00a0\\u2009\\u202f\\u2019](?=\\d)");

  /** Thousands between plain spaces, for a cell that can hold only one number. */
  private static final Pattern SPACED =
      Pattern.compile("[-+(]?[1-9]\\d{0,2}(?: \\d{3})+(?:[.,]\\d+)?[-)]?");

  private static final Pattern CURRENCY = Pattern.compile("^([-(]?)[$€£¥]\\h*|\\h*[$€£¥](\\)?)$");
  private static final CharMatcher PLAIN = CharMatcher.anyOf("0123456789.").precomputed();
  private static final int LONGEST = 60;

  private final Supplier<Set<Mark>> marks;
  private final Supplier<Set<Mark>> marksElsewhere;
  private final @Nullable Mark given;
  private final boolean continental;
  private final DateNotation dates;

  /** The notation of these columns, which are searched only if a number or a date needs it. */
  public Notation(Table table, Collection<Integer> columns, Dialect dialect) {
    Map<Boolean, List<Integer>> scalars =
        IntStream.range(0, table.header().size())
            .filter(i -> !Argument.isList(Table.key(table.header().get(i))))
            .boxed()
            .collect(Collectors.partitioningBy(columns::contains));
    marks = Suppliers.memoize(() -> marksIn(table, requireNonNull(scalars.get(true))));
    marksElsewhere = Suppliers.memoize(() -> marksIn(table, requireNonNull(scalars.get(false))));
    given = dialect.decimal();
    continental = table.suggestsDecimalCommas();
    dates = new DateNotation(table, dialect.dates());
  }

  private static Set<Mark> marksIn(Table table, Collection<Integer> columns) {
    Set<Mark> seen = EnumSet.noneOf(Mark.class);
    survey(
        table,
        row -> {
          for (int column : columns) {
            if (row.cells().get(column) instanceof String text) {
              addMark(text, seen);
            }
          }
        });
    return seen;
  }

  private static void addMark(String text, Set<Mark> seen) {
    boolean mayTellMore =
        (text.indexOf('.') >= 0 && !seen.contains(Mark.POINT))
            || text.indexOf(',') >= 0
            || text.indexOf('.') != text.lastIndexOf('.');
    Matcher number = mayTellMore ? number(unspaced(text)) : null;
    Set<Mark> possible = number == null ? Set.of() : readings(number.group(2));
    if (possible.size() == 1) {
      seen.addAll(possible);
    }
  }

  /** Reads the list through, for a caller that cannot throw an IOException. */
  static void survey(Table table, Table.RowHandler handler) {
    try {
      table.forEach(handler);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A cell as an argument: a number as plain text with a decimal point, dates as ISO text, and
   * anything else as it is.
   *
   * @param column its {@link Table#key}
   * @throws CellError if it could mean two things
   */
  public Object read(String column, Object cell) {
    if (!(cell instanceof String text) || text.isEmpty()) {
      return cell;
    }
    if (isPlain(text)) {
      return DateNotation.expanded(column, text);
    }
    boolean list = Argument.isList(column);
    boolean spaced =
        !list && text.indexOf(' ') > 0 && SPACED.matcher(text).matches() && decided() == Mark.COMMA;
    boolean perhapsSeveral =
        list && text.contains(",") && number(text) != null && decided() != Mark.COMMA;
    String number = perhapsSeveral ? null : plain(column, spaced ? unspaced(text) : text);
    return number == null ? dates.read(column, text) : number;
  }

  /**
   * A cell as a value to compare: a Double for a number, an error for its text, dates as ISO text.
   *
   * @throws CellError if it could mean two things
   */
  public Object value(String column, Object cell) {
    if (!(cell instanceof String text) || text.isEmpty()) {
      return cell;
    }
    Optional<CellError> error = ErrorText.asValue(text);
    if (error.isPresent()) {
      return error.get();
    }
    String plain = isPlain(text) ? text : plain(column, unspaced(text));
    if (plain == null) {
      return comparable(dates.read(column, text));
    }
    try {
      double number =
          plain.endsWith("%")
              ? new BigDecimal(plain.replace("%", "").strip()).scaleByPowerOfTen(-2).doubleValue()
              : Double.parseDouble(plain);
      return Double.isFinite(number) ? (Object) (number + 0) : text;
    } catch (NumberFormatException | ArithmeticException notANumber) {
      return text;
    }
  }

  /** Text in the form in which two lists compare it: with composed accents and plain spaces. */
  public static String comparable(String text) {
    return Typography.withPlainSpaces(normalized(text, Normalizer.Form.NFC));
  }

  /** ASCII is in every normal form already, and the normalizer's tables are slow to load. */
  static String normalized(String text, Normalizer.Form form) {
    return CharMatcher.ascii().matchesAllOf(text) ? text : Normalizer.normalize(text, form);
  }

  /** See {@link DateNotation#read}. */
  public String withIsoDates(String column, String text) {
    return dates.read(column, text);
  }

  private static String unspaced(String text) {
    return text.indexOf(' ') > 0 && SPACED.matcher(text).matches() ? text.replace(' ', '\'') : text;
  }

  /** With a decimal point and a leading sign, or null if it is no number. */
  private @Nullable String plain(String column, String text) {
    Matcher number = number(text);
    Set<Mark> possible = number == null ? Set.of() : readings(number.group(2));
    if (number == null || possible.isEmpty()) {
      return null;
    }
    String digits = number.group(2);
    boolean ambiguous =
        possible.size() > 1 && !Mark.POINT.plain(digits).equals(Mark.COMMA.plain(digits));
    Mark mark = ambiguous ? settled(column, text, digits) : possible.iterator().next();
    boolean negative = number.group(1).equals("-") || !number.group(4).isEmpty();
    return (negative ? "-" : "") + mark.plain(digits) + number.group(3);
  }

  /** The mark that the columns all show, or else the user's. */
  private @Nullable Mark decided() {
    return marks.get().size() == 1 ? marks.get().iterator().next() : given;
  }

  private Mark settled(String column, String written, String digits) {
    Mark decided = decided();
    if (decided != null) {
      return decided;
    }
    if (marks.get().isEmpty()) {
      Set<Mark> elsewhere = marksElsewhere.get();
      if (elsewhere.size() == 1) {
        return elsewhere.iterator().next();
      }
      if (elsewhere.isEmpty() && !continental && digits.contains(".")) {
        // With nothing to say otherwise, 1.125 is what it seems.
        return Mark.POINT;
      }
    }
    throw CellError.value(
        "%s is \"%s\", which could mean %s or %s, and the other numbers do not settle it."
                .formatted(column, written, Mark.POINT.plain(digits), Mark.COMMA.plain(digits))
            + " Give --decimal point or --decimal comma.");
  }

  /** Numbers such as 12 and -0.25, which are most cells and need no pattern. */
  private static boolean isPlain(String signed) {
    String text = signed.length() > 1 && signed.charAt(0) == '-' ? signed.substring(1) : signed;
    int point = text.indexOf('.');
    boolean perhapsThousands =
        point > 0 && point <= 3 && point == text.length() - 4 && text.charAt(0) != '0';
    return !perhapsThousands && point == text.lastIndexOf('.') && PLAIN.matchesAllOf(text);
  }

  private static @Nullable Matcher number(String written) {
    if (written.length() > LONGEST || written.isEmpty() || Character.isLetter(written.charAt(0))) {
      return null;
    }
    String text =
        Currencies.SYMBOLS.matchesAnyOf(written)
            ? unspaced(CURRENCY.matcher(written).replaceFirst("$1$2"))
            : written;
    if (text.chars().anyMatch(letter -> letter > 127)) {
      text = withAsciiDigits(GROUPING_SPACE.matcher(text).replaceAll("'"));
    }
    Matcher number = NUMBER.matcher(text);
    boolean signed =
        number.matches() && Set.of("", "-", "+", "()").contains(number.group(1) + number.group(4));
    return signed ? number : null;
  }

  /** Only full-width forms are folded: to fold the rest would turn 10² into 102. */
  private static String withAsciiDigits(String text) {
    StringBuilder ascii = new StringBuilder(Typography.withAsciiSigns(text));
    for (int i = 0; i < ascii.length(); i++) {
      char letter = ascii.charAt(i);
      if (letter >= '\uff01' && letter <= '\uff5e') {
        ascii.setCharAt(i, (char) (letter - '\uff01' + '!'));
      }
    }
    return ascii.toString();
  }

  private static Set<Mark> readings(String digits) {
    Set<Mark> possible = EnumSet.allOf(Mark.class);
    possible.removeIf(mark -> !mark.digits.matcher(digits).matches());
    return possible;
  }
}
