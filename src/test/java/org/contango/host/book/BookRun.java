package org.contango.host.book;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.contango.host.catalog.Catalog;
import org.contango.host.cli.Main;

/** One run of the command book. */
record BookRun(int status, String out, String err) {
  static final Path SMALL = Path.of("src/test/resources/books/small");
  private static final Catalog CATALOG = Catalog.standard();

  static BookRun of(Object... arguments) {
    List<String> words = new ArrayList<>(List.of("book"));
    List.of(arguments).forEach(word -> words.add(word.toString()));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            CATALOG,
            new PrintWriter(out),
            new PrintWriter(err, true),
            words.toArray(String[]::new));
    return new BookRun(status, out.toString(), err.toString());
  }

  /** On a folder's market, history, models and options. */
  static BookRun in(Path folder, String trades, String options, Object... more) throws IOException {
    String usual = Files.readString(folder.resolve("options.txt"), UTF_8).strip();
    List<Object> words =
        new ArrayList<>(List.of(folder.resolve(trades), "--options", usual + "; " + options));
    for (String name : List.of("market", "history", "models")) {
      if (Files.exists(folder.resolve(name + ".csv"))) {
        words.addAll(
            List.of(
                name.equals("models") ? "--models" : "--market", folder.resolve(name + ".csv")));
      }
    }
    words.addAll(List.of(more));
    return of(words.toArray());
  }

  List<List<String>> rows() {
    try {
      return CSVParser.parse(out, CSVFormat.DEFAULT).stream().map(CSVRecord::toList).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The printed cell, by its row's first cell and its column's heading, or "" if there is none. */
  String cell(String row, String column) {
    List<List<String>> rows = rows();
    int index = rows.isEmpty() ? -1 : rows.get(0).indexOf(column);
    return rows.stream()
        .filter(cells -> index >= 0 && cells.get(0).equals(row))
        .map(cells -> cells.get(index))
        .findFirst()
        .orElse("");
  }
}
