package org.contango.host.table;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.contango.host.catalog.Values;
import org.contango.host.table.Table.Row;
import org.contango.host.table.Table.RowHandler;
import org.jspecify.annotations.Nullable;

/**
 * The sections of a list, each under a header of its own, as in a broker's statement or in two
 * lists pasted together. They are read as one list that has the columns of them all. It does not
 * change once it is found.
 */
final class Sections {
  private final List<String> header = new ArrayList<>();
  private final Map<Column, Integer> columns = new HashMap<>();

  /** By the line of each header: the list's column for each of that section's own. */
  private final NavigableMap<Long, List<Integer>> layouts = new TreeMap<>();

  private final Set<Long> titles = new HashSet<>();
  private long size;
  private int overrun;
  private boolean rearranged;

  /** The rows under the first header as the file has them, without the blanks at their ends. */
  interface Source {
    void forEach(RowHandler handler) throws IOException;
  }

  /** A name may be blank or repeated, so its occurrences in one header are counted. */
  private record Column(String key, int occurrence) {}

  private Sections() {}

  /** Reads all the rows once, to find the headers among them. */
  static Sections find(Row first, Headers headers, Source rows) throws IOException {
    Sections sections = new Sections();
    sections.start(first);
    rows.forEach(
        new RowHandler() {
          private int width = first.cells().size();
          private @Nullable Row previous;

          @Override
          public void accept(Row row) {
            if (headers.startsSection(row)) {
              if (previous != null && Headers.isTitle(previous, width)) {
                sections.titles.add(previous.line());
                sections.size--;
              }
              sections.start(row);
              width = row.cells().size();
              previous = null;
            } else {
              sections.size++;
              sections.overrun = Math.max(sections.overrun, row.cells().size() - width);
              previous = row;
            }
          }
        });
    return sections;
  }

  private void start(Row names) {
    Multiset<String> seen = HashMultiset.create();
    List<Integer> layout = new ArrayList<>();
    for (Object cell : names.cells()) {
      String name = Values.text(cell);
      String key = Table.key(name);
      if (columns.putIfAbsent(new Column(key, seen.add(key, 1)), header.size()) == null) {
        header.add(name);
      }
      layout.add(Objects.requireNonNull(columns.get(new Column(key, seen.count(key) - 1))));
    }
    rearranged |=
        !layouts.isEmpty() && !layout.equals(IntStream.range(0, firstWidth()).boxed().toList());
    layouts.put(names.line(), layout);
  }

  private int firstWidth() {
    return layouts.firstEntry().getValue().size();
  }

  /** The names of the first section, then those that later ones add. */
  List<String> header() {
    return Collections.unmodifiableList(header);
  }

  /** The number of rows, without the headers and their titles. */
  long size() {
    return size;
  }

  /** The most cells that any row has to the right of its header. */
  int overrun() {
    return overrun;
  }

  /** Whether some section has other columns than the first. */
  boolean isRearranged() {
    return rearranged;
  }

  /** Where the file has one of the list's columns on this line, or -1 if that section lacks it. */
  int place(long line, int column) {
    return rearranged && column < header.size() ? layoutAt(line).indexOf(column) : column;
  }

  private List<Integer> layoutAt(long line) {
    return Objects.requireNonNull(layouts.floorEntry(line)).getValue();
  }

  /** Says how a list of several sections was read. */
  void report(InputFile file, Consumer<String> notes) {
    if (layouts.size() > 1) {
      notes.accept(
          "%s has headers on %s. Each section was read by its own%s."
              .formatted(
                  file.name(),
                  Headers.lines(layouts.keySet()),
                  titles.isEmpty() ? "" : ", without the title on " + Headers.lines(titles)));
    }
  }

  /** Takes the file's rows, and hands on those of the list with each cell in the list's column. */
  RowHandler arranging(RowHandler handler) {
    return row -> {
      if (layouts.size() > 1 && (layouts.containsKey(row.line()) || titles.contains(row.line()))) {
        return;
      }
      List<Object> cells = rearranged ? moved(row) : row.cells();
      while (cells.size() < header.size()) {
        cells.add("");
      }
      handler.accept(new Row(row.line(), cells, row.currencies()));
    };
  }

  private List<Object> moved(Row row) {
    List<Integer> layout = layoutAt(row.line());
    List<Object> cells = new ArrayList<>(Collections.nCopies(header.size(), ""));
    for (int i = 0; i < row.cells().size(); i++) {
      if (i < layout.size()) {
        cells.set(layout.get(i), row.cells().get(i));
      } else {
        cells.add(row.cells().get(i));
      }
    }
    return cells;
  }
}
