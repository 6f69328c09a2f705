package org.contango.sheet.book;

import java.util.ArrayList;
import java.util.List;
import org.contango.sheet.CellError;
import org.contango.sheet.Words;
import org.contango.sheet.keys.Options;
import org.contango.sheet.keys.Settings;

/** Reads the option output. */
final class OutputChoice {
  private OutputChoice() {}

  /** Any of the figures, or one table alone; or none if the option is not given. */
  static List<String> of(Settings options, List<String> figures, List<String> tables) {
    List<String> known = new ArrayList<>(figures);
    known.addAll(tables);
    List<String> chosen = new ArrayList<>();
    for (String word : options.words(Options.OUTPUT)) {
      chosen.add(Words.choose(Options.OUTPUT.name(), word, known));
    }
    for (String output : chosen) {
      if (tables.contains(output) && chosen.size() > 1) {
        throw CellError.value("output=" + output + " is a table, so it must be asked for alone.");
      }
    }
    return chosen;
  }
}
