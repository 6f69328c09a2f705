package org.contango.functions;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Exchange settlements, which belong to third parties and so lie outside the repository. */
public final class MarketData {
  private static final Path FOLDER = Path.of(System.getProperty("marketData", "../shared"));

  private MarketData() {}

  /** The file, or else the test is skipped. */
  public static Path file(String name) {
    Path file = FOLDER.resolve(name);
    assumeTrue(Files.exists(file), () -> file + " is absent; -DmarketData names its folder");
    return file;
  }

  public static List<Map<String, String>> rows(String name) {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser parser = CSVParser.parse(file(name), StandardCharsets.UTF_8, format)) {
      return parser.stream().map(CSVRecord::toMap).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows in which a column has this value. */
  public static List<Map<String, String>> rows(String name, String column, String value) {
    return rows(name).stream().filter(row -> row.get(column).equals(value)).toList();
  }

  /** One column of those rows, as a range. */
  static Object[][] column(List<Map<String, String>> rows, String column) {
    return Formulas.column(rows.stream().map(row -> row.get(column)).toArray());
  }
}
