package org.contango.sheet.keys;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.contango.sheet.CellError;
import org.contango.sheet.Cells;
import org.contango.sheet.Numbers;
import org.contango.sheet.TypedTime;
import org.contango.sheet.Words;

/** Splits a block of cells into entries, with its labels down the side or across the top. */
final class BlockEntries {
  private final String name;
  private final Vocabulary known;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Mark> doubleHashes = new ArrayList<>();

  /**
   * A row or a column of the block.
   *
   * @param number from 1, as the user sees it
   * @param underCommentedKey whether a key above it, since the last line, was made a comment
   */
  private record Line(int number, List<Object> cells, boolean underCommentedKey) {
    Object cell(int index) {
      return cells.get(index);
    }

    List<Object> filled() {
      return cells.stream().filter(cell -> !Cells.isBlank(cell)).toList();
    }
  }

  /** A comment that starts with ##, at a row and a column from 0. */
  private record Mark(int row, int column, String text) {}

  private BlockEntries(String name, Vocabulary known) {
    this.name = name;
    this.known = known;
  }

  /**
   * The vocabulary only tells labels from titles, so it may have keys that are not allowed here.
   */
  static List<Entry> read(String name, Object[][] block, Vocabulary known) {
    return new BlockEntries(name, known).read(block);
  }

  private List<Entry> read(Object[][] block) {
    List<Line> rows = lines(block);
    while (rows.size() > 1 && isHeading(rows.get(0), rows.subList(1, rows.size()))) {
      rows = rows.subList(1, rows.size());
    }
    if (rows.isEmpty()) {
      return entries;
    }
    int labels = firstFilled(rows, 0);
    boolean across = hasLabelsAcross(rows, labels);
    for (Mark mark : doubleHashes) {
      if (across ? isUnderLabel(mark, rows.get(0)) : isBesideLabel(mark, rows, labels)) {
        Cells.withoutError("%s, row %s,".formatted(name, mark.row + 1), mark.text);
      }
    }
    if (across) {
      collect(withoutRowNames(columns(block, rows)), true);
    } else {
      collect(rows, false);
    }
    return entries;
  }

  /** Whether a value could be there, in a block whose labels run across the top. */
  private boolean isUnderLabel(Mark mark, Line labels) {
    return mark.row >= labels.number && known.knows(labels.cell(mark.column));
  }

  /**
   * Whether a value could be there, in a block whose labels run down the side. Jinx shows an
   * add-in's failure as "## message", which must not pass for a comment that shortens a list.
   */
  private boolean isBesideLabel(Mark mark, List<Line> rows, int labels) {
    Line owner = null;
    for (Line row : rows) {
      if (row.number <= mark.row + 1 && !Cells.isBlank(row.cell(labels))) {
        owner = row;
      }
    }
    if (owner == null || mark.column <= labels) {
      return false;
    }
    boolean sameRow = owner.number == mark.row + 1;
    Key.Shape shape =
        known.find(owner.cell(labels).toString()).map(Key::shape).orElse(Key.Shape.MATRIX);
    boolean takesMore =
        switch (shape) {
          case NUMBER, TIME, DATE, WORD -> false;
          case LIST, TENORS, TIMES, WORDS -> sameRow;
          case MATRIX, DIAGONAL, GENERATOR, CORRELATION -> true;
        };
    boolean amongValues =
        rows.stream()
            .anyMatch(
                row ->
                    !Cells.isBlank(row.cell(mark.column))
                        || (row.number == mark.row + 1
                            && !Cells.isBlank(row.cell(mark.column - 1))));
    return amongValues && (takesMore || owner.filled().size() == 1);
  }

  private boolean hasLabelsAcross(List<Line> rows, int labels) {
    List<Object> top = rows.get(0).cells;
    List<Object> side = rows.stream().map(row -> row.cell(labels)).toList();
    long across = top.stream().filter(known::knows).count();
    long down = side.stream().filter(known::knows).count();
    if (sameLabel(side.get(0), Options.OUTPUT.name())) {
      // rho and theta are both outputs and keys, so they do not show which way the labels run.
      if (countKeysButOutputs(top) != countKeysButOutputs(side)) {
        return countKeysButOutputs(top) > countKeysButOutputs(side);
      }
      if (rows.size() == 1 || rows.get(0).filled().size() == 1) {
        return isLabelOverValues(rows, labels);
      }
    }
    return across > down || (across == 1 && down == 1 && isLabelOverValues(rows, labels));
  }

  private long countKeysButOutputs(List<Object> cells) {
    return cells.stream().filter(cell -> known.knows(cell) && !isOutput(cell)).count();
  }

  private static boolean isOutput(Object cell) {
    return cell instanceof String text && Words.match(text, Options.OUTPUTS).isPresent();
  }

  /** The lines that hold anything but comments, which run from a # to the end of the line. */
  private List<Line> lines(Object[][] block) {
    List<Line> lines = new ArrayList<>();
    boolean commentedKey = false;
    for (int r = 0; r < block.length; r++) {
      Object[] cells = block[r].clone();
      for (int c = 0; c < cells.length; c++) {
        if (Cells.withoutErrorButComment(name, cells[c]) instanceof String text
            && text.startsWith("#")) {
          if (text.startsWith("##")) {
            doubleHashes.add(new Mark(r, c, text));
          }
          Arrays.fill(cells, c, cells.length, Cells.BLANK);
          commentedKey |= known.knows(text.substring(1)) && Cells.allBlank(cells);
        }
      }
      if (!Cells.allBlank(cells)) {
        lines.add(new Line(r + 1, Arrays.asList(cells), commentedKey));
        commentedKey = false;
      }
    }
    return lines;
  }

  /** The columns under the labels. A blank row among the values stays, to be refused. */
  private List<Line> columns(Object[][] block, List<Line> rows) {
    int top = rows.get(0).number;
    List<Object[]> kept = new ArrayList<>();
    for (Line row : rows) {
      if (row.number > top && Cells.allBlank(block[row.number - 2])) {
        kept.add(block[row.number - 2]);
      }
      kept.add(row.cells.toArray());
    }
    return lines(Cells.transposed(kept.toArray(Object[][]::new)));
  }

  /** Drops a first column that only names the regimes or factors. */
  private List<Line> withoutRowNames(List<Line> columns) {
    List<Line> rest = columns.subList(1, columns.size());
    return !rest.isEmpty() && isHeading(columns.get(0), rest) ? rest : columns;
  }

  /** One key alone, with its values beneath it and none beside it. */
  private static boolean isLabelOverValues(List<Line> rows, int labels) {
    return rows.size() > 1
        && rows.get(0).filled().size() == 1
        && rows.stream().skip(1).noneMatch(row -> Cells.isBlank(row.cell(labels)))
        && rows.stream().allMatch(row -> row.filled().size() == 1);
  }

  /** Whether a top line is a title or names the columns. A misspelt key must never pass for one. */
  private boolean isHeading(Line line, List<Line> rest) {
    List<Object> cells = line.filled();
    List<Object> after = cells.subList(1, cells.size());
    if (isCounting(cells)) {
      return true;
    }
    if (!(cells.get(0) instanceof String label) || isValue(label)) {
      return false;
    }
    boolean namesColumns =
        isCounting(after) || after.stream().noneMatch(c -> isValue(c) || known.knows(c));
    if (known.knows(label)) {
      boolean repeated = rest.stream().anyMatch(row -> sameLabel(row.filled().get(0), label));
      return namesColumns
          && ((sameLabel(label, "regime") && after.size() > 1)
              || (sameLabel(label, "model") && repeated));
    }
    Optional<String> nearest = known.nearest(label).map(Key::name);
    if (isCounting(after)) {
      return nearest.orElse("regime").equals("regime");
    }
    boolean setsSomething = after.size() == 1 && (nearest.isPresent() || isChoice(after.get(0)));
    return namesColumns && !setsSomething;
  }

  /** Whether the cell is a word that an option takes, such as mc or delta. */
  private boolean isChoice(Object cell) {
    return isOutput(cell)
        || known.keys().stream()
            .filter(key -> !key.name().equals("model"))
            .anyMatch(key -> Words.match(cell.toString(), key.words()).isPresent());
  }

  private static boolean sameLabel(Object cell, String label) {
    return cell instanceof String text && Words.fold(text).equals(Words.fold(label));
  }

  /** The numbers 1, 2 and so on. */
  private static boolean isCounting(List<Object> cells) {
    return cells.size() > 1
        && IntStream.range(0, cells.size())
            .allMatch(i -> cells.get(i).equals(i + 1.0) || cells.get(i).equals("" + (i + 1)));
  }

  private boolean isValue(Object cell) {
    return !(cell instanceof String text)
        || Numbers.isNumber(text)
        || TypedTime.isTimeText(text)
        || (DateList.hasRange(text) && !Character.isLetter(text.charAt(0)))
        || text.contains("=");
  }

  private void collect(List<Line> lines, boolean turned) {
    int labels = firstFilled(lines, 0);
    int values = firstFilled(lines, labels + 1);
    for (Line line : lines) {
      String place = name + (turned ? ", column " : ", row ") + line.number;
      Object label = line.cell(labels);
      if (label instanceof String text && !text.isEmpty() && !Numbers.isNumber(text)) {
        entries.add(new Entry(place, text, new ArrayList<>(), turned));
      } else if (!Cells.isBlank(label) || entries.isEmpty()) {
        throw CellError.value(
            "%s: %s stands where a key such as %s should be. Include the labels in the range."
                .formatted(place, Cells.show(label), known.names().get(0)));
      } else if (line.underCommentedKey) {
        throw CellError.value(
            place + ": the key of these values has a # before it. Put one before this row too.");
      }
      Entry entry = entries.get(entries.size() - 1);
      List<Object> row = values(place, entry.label(), line, values);
      if (!row.isEmpty()) {
        entry.rows().add(row);
      }
    }
  }

  private static List<Object> values(String place, String label, Line line, int first) {
    int end = line.cells.size();
    while (end > first && Cells.isBlank(line.cell(end - 1))) {
      end--;
    }
    List<Object> values = line.cells.subList(first, end);
    if (values.contains(Cells.BLANK)) {
      throw CellError.value(
          "%s: %s has a blank before or between its values. Fill it in, with 0 if that is meant."
              .formatted(place, label));
    }
    return values;
  }

  /** The first position from here at which any line is filled, or else the lines' length. */
  private static int firstFilled(List<Line> lines, int from) {
    int length = lines.get(0).cells.size();
    return IntStream.range(from, length)
        .filter(i -> lines.stream().anyMatch(line -> !Cells.isBlank(line.cell(i))))
        .findFirst()
        .orElse(length);
  }
}
