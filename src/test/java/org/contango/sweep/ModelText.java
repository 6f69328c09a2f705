package org.contango.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads and rewrites the numbers of a drawn model, without the product's own reader. */
final class ModelText {
  private ModelText() {}

  /** Gives one entry of a key's matrix its new value. */
  interface Change {
    double apply(double value, int row, int column);
  }

  private static Matcher find(String text, String key) {
    return Pattern.compile("(?<=^|; )" + key + "=([^;]*)").matcher(text);
  }

  static boolean has(String text, String key) {
    return find(text, key).find();
  }

  static List<String> keys(String text) {
    return Arrays.stream(text.split("; ")).map(entry -> entry.split("=")[0]).toList();
  }

  static double[][] matrix(String text, String key) {
    Matcher entry = find(text, key);
    return entry.find() ? rows(entry.group(1)) : new double[0][];
  }

  static double number(String text, String key) {
    return matrix(text, key)[0][0];
  }

  static double[] list(String numbers) {
    return Arrays.stream(numbers.strip().split(" +")).mapToDouble(Double::parseDouble).toArray();
  }

  static String text(double... numbers) {
    return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  /** The text as it is, where it lacks the key. */
  static String changed(String text, String key, Change change) {
    Matcher entry = find(text, key);
    if (!entry.find()) {
      return text;
    }
    double[][] rows = rows(entry.group(1));
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        rows[i][j] = change.apply(rows[i][j], i, j);
      }
      lines.add(text(rows[i]));
    }
    return entry.replaceFirst(key + "=" + String.join(" | ", lines));
  }

  private static double[][] rows(String numbers) {
    return Arrays.stream(numbers.split("\\|")).map(ModelText::list).toArray(double[][]::new);
  }
}
