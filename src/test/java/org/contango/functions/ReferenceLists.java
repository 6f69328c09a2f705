package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.DynamicTest;

/** Turns the rows of every list in the reference folder into tests. */
final class ReferenceLists {
  private static final Path FOLDER = Path.of("src", "test", "resources", "reference");

  private ReferenceLists() {}

  /** A test for every row whose function starts like this. */
  static List<DynamicTest> rowsOf(String prefix) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    for (Path list : lists()) {
      try (CSVParser parser = CSVParser.parse(list, StandardCharsets.UTF_8, format)) {
        parser.stream()
            .map(record -> record.toMap())
            .filter(row -> row.getOrDefault("function", "").startsWith(prefix))
            .forEach(row -> tests.add(DynamicTest.dynamicTest(row.get("id"), () -> check(row))));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static List<Path> lists() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.filter(file -> file.toString().endsWith(".csv")).sorted().toList();
    }
  }

  private static void check(Map<String, String> row) {
    String function = row.get("function");
    Object[] arguments = Formulas.argumentNames(function).stream().map(row::get).toArray();
    String label = row.get("id") + ": " + row.get("note");
    if (row.get("expected").equals("error")) {
      assertThat(Formulas.error(function, arguments)).as(label).contains(row.get("mentions"));
    } else {
      assertThat(Formulas.number(function, arguments))
          .as(label)
          .isCloseTo(
              Double.parseDouble(row.get("expected")),
              within(Double.parseDouble(row.get("within"))));
    }
  }
}
