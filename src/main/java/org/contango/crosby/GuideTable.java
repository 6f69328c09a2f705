package org.contango.crosby;

/** Finds a number's place in a rising list in about one step: Chen and Asau's indexed search. */
final class GuideTable {
  private static final int CELLS_PER_ENTRY = 8;
  private static final int LEAST_CELLS = 256;

  private final double[] entries;
  private final double low;
  private final double cellsPerUnit;

  /** For each of some equal cells, the place from which a search starts. */
  private final int[] starts;

  /** For numbers from low to the last entry. It keeps the entries. */
  GuideTable(double[] entries, double low) {
    this.entries = entries;
    this.low = low;
    starts = new int[Math.max(CELLS_PER_ENTRY * entries.length, LEAST_CELLS) + 1];
    cellsPerUnit = (starts.length - 1) / (entries[entries.length - 1] - low);
    int place = 0;
    for (int cell = 0; cell < starts.length; cell++) {
      while (place < entries.length - 1 && cell(entries[place]) < cell) {
        place++;
      }
      starts[cell] = place;
    }
  }

  private int cell(double number) {
    return Math.min((int) ((number - low) * cellsPerUnit), starts.length - 1);
  }

  /** The place of the first entry that is at least the number, or else of the last. */
  int find(double number) {
    int place = starts[cell(number)];
    while (entries[place] < number && place < entries.length - 1) {
      place++;
    }
    return place;
  }
}
