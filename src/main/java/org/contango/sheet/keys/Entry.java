package org.contango.sheet.keys;

import java.util.ArrayList;
import java.util.List;
import org.contango.sheet.Words;

/** A label and the cells that follow it, before anything is known about the key. */
public record Entry(
    String place, String label, String folded, List<List<Object>> rows, boolean turned) {
  /**
   * An entry as it was typed.
   *
   * @param place where it stands, such as "model, row 3"
   * @param rows no cell is blank
   * @param turned whether the labels ran across the top, so that these rows were columns
   */
  public Entry(String place, String label, List<List<Object>> rows, boolean turned) {
    this(place, label, Words.fold(label), rows, turned);
  }

  /** The same entry with other cells. */
  Entry holding(List<List<Object>> cells) {
    return new Entry(place, label, folded, cells, turned);
  }

  List<Object> cells() {
    if (rows.size() == 1) {
      return rows.get(0);
    }
    List<Object> cells = new ArrayList<>();
    rows.forEach(cells::addAll);
    return cells;
  }

  boolean is(String key) {
    return folded.equals(key);
  }
}
