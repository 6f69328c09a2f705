package org.contango.sheet.keys;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contango.math.Matrix;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Numbers;
import org.contango.sheet.TypedTime;
import org.contango.sheet.Words;

/** What a key holds, checked against the key's shape and range. */
sealed interface KeyValue {
  /** The most numbers or times under one key, or in one list. */
  int MAX_VALUES = 20_000;

  /** Rows of cells that read back as this value. */
  List<List<Object>> rows();

  record Numeric(Matrix matrix) implements KeyValue {
    @Override
    public List<List<Object>> rows() {
      return Arrays.stream(matrix.toArray())
          .map(row -> Arrays.stream(row).<Object>mapToObj(number -> number).toList())
          .toList();
    }
  }

  /** One date. */
  record Day(TypedTime date) implements KeyValue {
    @Override
    public List<List<Object>> rows() {
      return List.of(List.of(date.cell()));
    }
  }

  record Times(DateList list) implements KeyValue {
    @Override
    public List<List<Object>> rows() {
      return List.of(list.cells());
    }
  }

  record Text(List<String> words) implements KeyValue {
    @Override
    public List<List<Object>> rows() {
      return List.of(List.copyOf(words));
    }
  }

  static KeyValue read(Key key, Entry entry) {
    List<Object> cells = entry.cells();
    String name = key.name();
    if (cells.isEmpty()) {
      throw CellError.value(
          "%s: %s has no value. Give one, or remove the key.".formatted(entry.place(), name));
    }
    requireCount(name, cells.size());
    if (key.shape() == Key.Shape.NUMBER
        && cells.size() == 1
        && cells.get(0) instanceof String text) {
      Optional<String> word = Words.match(text, key.words());
      if (word.isPresent()) {
        return new Text(List.of(word.get()));
      }
    }
    return switch (key.shape()) {
      case WORD -> new Text(List.of(Words.choose(name, joined(cells), key.words())));
      case WORDS -> new Text(words(cells));
      case DATE -> new Day(date(name, only(name, cells)));
      case TIME -> new Times(DateList.of(name, TypedTime.read(name, only(name, cells))));
      case TIMES, TENORS -> new Times(DateList.read(name, line(name, entry)));
      case NUMBER -> numeric(key, matrix(name, List.of(List.of(only(name, cells)))));
      case LIST -> numeric(key, matrix(name, List.of(line(name, entry))));
      case MATRIX, DIAGONAL, GENERATOR, CORRELATION ->
          numeric(key, upright(key, entry, matrix(name, entry.rows())));
    };
  }

  static void requireCount(String name, int count) {
    if (count > MAX_VALUES) {
      throw CellError.num(
          "%s has %s values, but may have at most %s.".formatted(name, count, MAX_VALUES));
    }
  }

  /** These numbers, if each lies in the key's range. */
  static Numeric numeric(Key key, Matrix matrix) {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        FreeEntries.range(key, matrix, i, j).require(key.name(), matrix.get(i, j));
      }
    }
    return new Numeric(matrix);
  }

  /** A word with a space in it, such as "futures style", arrives as two. */
  private static Object joined(List<Object> cells) {
    return cells.size() == 1
        ? cells.get(0)
        : cells.stream()
            .map(cell -> cell instanceof String text ? text : Cells.show(cell))
            .collect(Collectors.joining(" "));
  }

  private static List<String> words(List<Object> cells) {
    Splitter commas = Splitter.on(',').omitEmptyStrings();
    return cells.stream()
        .flatMap(c -> commas.splitToStream(c instanceof String text ? text : Cells.show(c)))
        .toList();
  }

  private static Object only(String name, List<Object> cells) {
    if (cells.size() > 1) {
      throw CellError.value(name + " has " + cells.size() + " values, but takes one.");
    }
    return cells.get(0);
  }

  private static TypedTime date(String name, Object cell) {
    boolean small = Numbers.isNumber(cell) && Numbers.read(name, cell) < TypedTime.FIRST_SERIAL;
    if (small || !TypedTime.read(name, cell).isDate()) {
      throw CellError.value(
          "%s is %s, but must be a date cell or a date such as 2027-01-04."
              .formatted(name, Cells.show(cell)));
    }
    return TypedTime.read(name, cell);
  }

  /** A list is one row. A second row is refused, since its label has probably been left out. */
  private static List<Object> line(String name, Entry entry) {
    if (entry.rows().size() > 1) {
      throw CellError.value(
          "%s: %s has %s lines of values, but takes one. Is a label missing?"
              .formatted(entry.place(), name, entry.rows().size()));
    }
    return entry.cells();
  }

  private static Matrix matrix(String name, List<List<Object>> rows) {
    int width = rows.get(0).size();
    for (List<Object> row : rows) {
      if (row.size() != width) {
        throw CellError.value(
            "%s has rows of %s and of %s values, but they must be equally long."
                .formatted(name, width, row.size()));
      }
    }
    return Matrix.of(rows.size(), width, (i, j) -> Numbers.read(name, rows.get(i).get(j)));
  }

  /** With labels across the top, a square matrix may or may not have been transposed as well. */
  private static Matrix upright(Key key, Entry entry, Matrix read) {
    if (!entry.turned() || read.rows() != read.columns() || read.equals(read.transpose())) {
      return read;
    }
    Matrix asSeen = read.transpose();
    if (key.shape() == Key.Shape.GENERATOR && !(isBalanced(read) && isBalanced(asSeen))) {
      return isBalanced(read) ? read : asSeen;
    }
    throw CellError.value(
        ("%s: with labels across the top, the rows of %s could run across or down. Put the labels"
                + " down the side, or write the matrix in one cell, as in 1 0 | 0.5 1.")
            .formatted(entry.place(), key));
  }

  private static boolean isBalanced(Matrix matrix) {
    return IntStream.range(0, matrix.rows())
        .allMatch(i -> Math.abs(Arrays.stream(matrix.row(i)).sum()) <= -1e-9 * matrix.get(i, i));
  }
}
