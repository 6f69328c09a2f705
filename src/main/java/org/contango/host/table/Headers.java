package org.contango.host.table;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.contango.host.catalog.Values;
import org.contango.host.table.Table.Row;

/** Tells a list's headers from the titles above them and the rows below. */
final class Headers {
  static final int LINES_SEARCHED = 100;

  /** Fixed-width exports pad with NUL, DOS ended a file with Ctrl-Z, and web pages add the rest. */
  static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\0\032\u200b\ufeff")).precomputed();

  static final CharMatcher WORD_BREAK = CharMatcher.whitespace().or(CharMatcher.anyOf("-_"));

  private static final CharMatcher FOREIGN = CharMatcher.anyOf("=,;\t|");
  private static final CharMatcher LETTER = CharMatcher.forPredicate(Character::isLetter);
  private static final int LONGEST_NAME = 80;
  private static final int CHARACTERS_SHOWN = 200;

  private static final int LINES_SHOWN = 10;

  /** An amount, a date or a tenor. */
  private static final Pattern FIGURE = Pattern.compile("[-+(\u2212$€£¥.]{0,3}\\d");

  private final Row best;
  private final List<String> wanted;
  private final Set<String> names;

  /**
   * The headers of one list.
   *
   * @param best the row with the highest {@link #score}, which the others must resemble
   */
  Headers(Row best, List<String> wanted) {
    this.best = best;
    this.wanted = wanted;
    this.names = keys(best.cells());
  }

  private static Set<String> keys(List<?> cells) {
    return cells.stream()
        .map(cell -> Table.key(Values.text(cell)))
        .filter(key -> !key.isEmpty())
        .collect(toSet());
  }

  /**
   * Whether a row is a header of this list: it has no plain number, and it shares names with the
   * best header. Above that one it must share more, since a report's heading may have labels too.
   */
  boolean startsSection(Row row) {
    for (Object cell : row.cells()) {
      if (isFigure(cell) && !hasLetter(cell) && !best.cells().contains(cell)) {
        return false;
      }
    }
    Set<String> own = keys(row.cells());
    int shared = Sets.intersection(own, names).size();
    return shared >= Math.min(2, names.size())
        && (wanted.stream().anyMatch(own::contains)
            || 2 * shared > names.size()
            || (row.line() > best.line() && 2 * shared > own.size()));
  }

  /** A column's name may start with a digit, as "1M vol" does. */
  private static boolean hasLetter(Object cell) {
    return cell instanceof String text && LETTER.matchesAnyOf(text);
  }

  private static boolean isFigure(Object cell) {
    if (!(cell instanceof String text)) {
      return true;
    }
    return !text.isEmpty()
        && !Character.isLetter(text.charAt(0))
        && (Character.isDigit(text.charAt(0)) || FIGURE.matcher(text).lookingAt());
  }

  /** The first header among a file's first rows. */
  Row first(List<Row> rows) {
    return rows.stream()
        .filter(row -> row.line() < best.line() && startsSection(row))
        .findFirst()
        .orElse(best);
  }

  /** Names the rows above the first header that look like data, since they are not read. */
  static void reportRowsAbove(Row header, List<Row> rows, InputFile file, Consumer<String> notes) {
    long width = filled(header);
    // A label and its value, such as "Account, 12345", is a title unless the list is as narrow.
    long least = width <= 2 ? width : 3;
    List<Long> lines =
        rows.stream()
            .filter(row -> row.line() < header.line() && filled(row) >= least)
            .filter(row -> row.cells().stream().anyMatch(Headers::isFigure))
            .map(Row::line)
            .toList();
    if (!lines.isEmpty()) {
      notes.accept(
          ("%s has what looks like data on %s, above the header on line %s. It was left out. To"
                  + " have it read, put the header above it.")
              .formatted(file.name(), lines(lines), header.line()));
    }
  }

  /** Whether a row just above a header only names its section, in a list of this width. */
  static boolean isTitle(Row row, int width) {
    return width > 1 && filled(row) == 1 && row.cells().stream().noneMatch(Headers::isFigure);
  }

  private static long filled(Row row) {
    return row.cells().stream().filter(cell -> !cell.equals("")).count();
  }

  /** Such as "line 4" or "lines 1, 4, 9". */
  static String lines(Collection<Long> numbers) {
    List<Long> shown = numbers.stream().distinct().sorted().toList();
    int more = shown.size() - LINES_SHOWN;
    return (shown.size() == 1 ? "line " : "lines ")
        + Joiner.on(", ").join(Iterables.limit(shown, LINES_SHOWN))
        + (more > 0 ? " and " + more + " more" : "");
  }

  /**
   * How many of a row's cells could name a column, or 0 if it has none of the wanted ones. The best
   * header is the first row that scores highest.
   */
  static int score(List<?> cells, List<String> wanted) {
    List<String> names =
        cells.stream()
            .filter(cell -> cell instanceof String text && text.length() <= LONGEST_NAME)
            .map(cell -> Table.key(cell.toString()))
            .toList();
    if (!wanted.isEmpty() && names.stream().noneMatch(wanted::contains)) {
      return 0;
    }
    return (int)
        names.stream().filter(name -> wanted.contains(name) || isName(name)).distinct().count();
  }

  private static boolean isName(String text) {
    return !text.isEmpty() && Character.isLetter(text.charAt(0)) && FOREIGN.matchesNoneOf(text);
  }

  /** What to add when no header has a wanted column, for the line that is most like one. */
  static String likeliest(long line, List<?> cells) {
    String names = CharMatcher.javaIsoControl().replaceFrom(Joiner.on(", ").join(cells), ' ');
    return " Line %s has: %s.".formatted(line, Ascii.truncate(names, CHARACTERS_SHOWN, ".."));
  }

  static String notFound(List<String> wanted) {
    String with =
        wanted.isEmpty() ? "" : " with a column \"" + String.join("\" or \"", wanted) + '"';
    return "no header%s is in the first %s lines.".formatted(with, LINES_SEARCHED);
  }
}
