package org.contango.functions;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds tables of quotes, and reads the figures under a fitted block. */
final class Fits {
  static final String CALIBRATE = "CONTANGO_CALIBRATE";
  static final String ESTIMATE = "CONTANGO_ESTIMATE";
  static final String VOLATILITY_ERROR = "# rms error, volatility points";
  static final String PRICE_ERROR = "# rms error, % of price";

  private Fits() {}

  /** A table so far holding only its header, whose names are apart by spaces. */
  static List<Object[]> table(String header) {
    List<Object[]> table = new ArrayList<>();
    table.add(header.split(" "));
    return table;
  }

  static Object[][] fit(Object model, List<Object[]> quotes, String free, String options) {
    return Formulas.array(CALIBRATE, model, quotes.toArray(Object[][]::new), free, options);
  }

  /** A file of real prices as cells. The test is skipped where it is absent. */
  static Object[][] cells(String file) throws IOException {
    return Files.readAllLines(MarketData.file(file)).stream()
        .map(line -> line.split(",", -1))
        .toArray(Object[][]::new);
  }

  /** The first value beside a label, or null. */
  static Object beside(Object[][] block, String label) {
    return Arrays.stream(block)
        .filter(row -> row[0].equals(label))
        .map(row -> row[1])
        .findFirst()
        .orElse(null);
  }

  /** All the numbers beside a label. */
  static double[] figures(Object[][] block, String label) {
    return Arrays.stream(block)
        .filter(row -> row[0].equals(label))
        .flatMap(Arrays::stream)
        .filter(Double.class::isInstance)
        .mapToDouble(Double.class::cast)
        .toArray();
  }

  static double figure(Object[][] block, String label) {
    return (Double) beside(block, label);
  }
}
