package org.contango.engine.step;

/**
 * Copies between some arrays and the columns of a table. Four columns go at a time, since fetching
 * a row and checking its length cost more than copying a number.
 */
final class Transposition {
  private Transposition() {}

  /** Copies so many entries of each array to its column, from the first row on. */
  static void toColumns(double[][] arrays, double[][] table, int first, int count) {
    int k = 0;
    for (; k + 4 <= arrays.length; k += 4) {
      double[] one = arrays[k];
      double[] two = arrays[k + 1];
      double[] three = arrays[k + 2];
      double[] four = arrays[k + 3];
      for (int i = 0; i < count; i++) {
        double[] row = table[first + i];
        row[k + 3] = four[i];
        row[k] = one[i];
        row[k + 1] = two[i];
        row[k + 2] = three[i];
      }
    }
    for (; k < arrays.length; k++) {
      for (int i = 0; i < count; i++) {
        table[first + i][k] = arrays[k][i];
      }
    }
  }

  /** The reverse. */
  static void fromColumns(double[][] table, int first, int count, double[][] arrays) {
    int k = 0;
    for (; k + 4 <= arrays.length; k += 4) {
      double[] one = arrays[k];
      double[] two = arrays[k + 1];
      double[] three = arrays[k + 2];
      double[] four = arrays[k + 3];
      for (int i = 0; i < count; i++) {
        double[] row = table[first + i];
        four[i] = row[k + 3];
        one[i] = row[k];
        two[i] = row[k + 1];
        three[i] = row[k + 2];
      }
    }
    for (; k < arrays.length; k++) {
      for (int i = 0; i < count; i++) {
        arrays[k][i] = table[first + i][k];
      }
    }
  }
}
