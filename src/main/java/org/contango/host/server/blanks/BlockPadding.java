package org.contango.host.server.blanks;

import static org.contango.sheet.Cells.transposed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.contango.sheet.keys.Key;
import org.contango.sheet.keys.Key.Shape;
import org.contango.sheet.pricing.VolumeKeys;
import org.jspecify.annotations.Nullable;

/** Finds the zeros in a block that can only be blanks, since no valid block has a 0 there. */
final class BlockPadding {
  private static final String BLANK = "";

  /** With the labels down the side. */
  private final Object[][] block;

  private final Spellings keys;
  private final int labels;
  private final int values;

  /** What a block says, as text that is equal for equal models, or nothing if it is refused. */
  interface Meaning {
    Optional<String> of(Object[][] block);
  }

  private BlockPadding(Object[][] block, Spellings keys) {
    this.block = block;
    this.keys = keys;
    this.labels = keys.fullestColumn(block);
    this.values = firstValueColumn();
  }

  /** A copy of a block of these keys, with blanks for those zeros. */
  static Object[][] cleared(Object[][] range, Spellings keys, Meaning meaning) {
    Object[][] turned = transposed(range);
    int column = keys.fullestColumn(range);
    long down = keys.countIn(range, column);
    long across = keys.countIn(turned, keys.fullestColumn(turned));
    if (down == 0) {
      return withoutEmptyLines(range);
    }
    boolean overValues =
        Arrays.stream(range).map(row -> row[column]).anyMatch(c -> !isEmpty(c) && !isWord(c));
    return across > down || (across == down && overValues)
        ? transposed(new BlockPadding(turned, keys).clear(rows -> meaning.of(transposed(rows))))
        : new BlockPadding(transposed(turned), keys).clear(meaning);
  }

  /** For a range with no keys, such as a table: a row or column with no label and only zeros. */
  private static Object[][] withoutEmptyLines(Object[][] range) {
    if (Arrays.stream(range).flatMap(Arrays::stream).noneMatch(BlockPadding::isWord)) {
      return range;
    }
    return withoutEmptyRows(transposed(withoutEmptyRows(transposed(range))));
  }

  static boolean isZero(@Nullable Object cell) {
    return cell instanceof Double number && number == 0;
  }

  private Object[][] clear(Meaning meaning) {
    int start = 0;
    for (int r = 0; r < block.length; r++) {
      Object[] row = block[r];
      blank(row, 0, values);
      blank(row, comment(row), row.length);
      if (r > 0 && isWord(row[labels])) {
        clearEntry(start, r);
        start = r;
      }
    }
    clearEntry(start, block.length);
    return new RowEnds(block, values, meaning).settled();
  }

  /** The rows from one label to the next. A spelling may be the key of several models. */
  private void clearEntry(int from, int to) {
    Object label = block[from][labels];
    List<Key> meant = keys.find(label);
    if (meant.isEmpty() && keys.isNearlyOne(label)) {
      return;
    }
    for (int r = from; r < to; r++) {
      Object[] row = block[r];
      int given = comment(row);
      while (given > values && isEmpty(row[given - 1])) {
        given--;
      }
      int room = 0;
      for (Key key : meant) {
        room = Math.max(room, room(key, r - from, to - from, given - values));
      }
      blank(row, Math.max(given, values + room), row.length);
    }
  }

  /**
   * How many cells of an entry's row could hold values, given how many there are up to its last
   * nonzero.
   */
  private int room(Key key, int row, int rows, int given) {
    int width = block[0].length - values;
    if (key.range().least() > 0) {
      return 0;
    }
    return switch (key.shape()) {
      case WORD, WORDS, DATE -> 0;
      case NUMBER, TIME -> row == 0 ? 1 : 0;
      // Times rise, so only the first can be 0.
      case TIMES, TENORS -> row == 0 && given == 0 ? 1 : 0;
      case LIST -> row > 0 ? 0 : VolumeKeys.isByPeriod(key) && !hasPeriods() ? 1 : width;
      case GENERATOR, CORRELATION -> row < width ? Math.min(rows, width) : 0;
      case DIAGONAL -> row < width ? width : 0;
      case MATRIX -> width;
    };
  }

  private boolean hasPeriods() {
    return Arrays.stream(block)
        .flatMap(row -> keys.find(row[labels]).stream())
        .anyMatch(key -> key.name().equals("term_dates"));
  }

  /** All values start in one column, and a word such as the model's name shows which. */
  private int firstValueColumn() {
    Predicate<Key> holdsWord = key -> key.shape() == Shape.WORD || key.shape() == Shape.WORDS;
    return Arrays.stream(block)
        .filter(row -> keys.find(row[labels]).stream().anyMatch(holdsWord))
        .mapToInt(row -> first(labels + 1, row.length, c -> !isEmpty(row[c])))
        .filter(column -> column < block[0].length)
        .min()
        .orElse(labels + 1);
  }

  private static Object[][] withoutEmptyRows(Object[][] rows) {
    for (Object[] row : rows) {
      if (Arrays.stream(row).allMatch(BlockPadding::isEmpty)) {
        blank(row, 0, row.length);
      }
    }
    return rows;
  }

  private static void blank(Object[] row, int from, int to) {
    for (int c = from; c < to; c++) {
      row[c] = isZero(row[c]) ? BLANK : row[c];
    }
  }

  /** Where the row's comment starts, or else its length. */
  private static int comment(Object[] row) {
    return first(0, row.length, c -> row[c] instanceof String text && text.startsWith("#"));
  }

  private static int first(int from, int to, IntPredicate test) {
    return IntStream.range(from, to).filter(test).findFirst().orElse(to);
  }

  private static boolean isEmpty(Object cell) {
    return isZero(cell) || (cell instanceof String text && text.isBlank());
  }

  private static boolean isWord(Object cell) {
    return cell instanceof String text
        && !text.isBlank()
        && Character.isLetter(text.strip().charAt(0));
  }
}
