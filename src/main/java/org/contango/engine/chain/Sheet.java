package org.contango.engine.chain;

import java.util.Arrays;

/** Working memory for a value at each price node and volume level. It serves one thread. */
final class Sheet {
  private double[][] rows = {};
  private int length;

  /** At least so many rows of at least this length. If it has to grow, what it held is lost. */
  double[][] sized(int count, int levels) {
    if (levels > length || count > rows.length) {
      length = levels > length ? levels + levels / 4 : length;
      rows = new double[Math.max(count + count / 8, rows.length)][length];
    }
    return rows;
  }

  /** The same, filled with zeros. */
  double[][] cleared(int count, int levels) {
    sized(count, levels);
    for (int row = 0; row < count; row++) {
      Arrays.fill(rows[row], 0, levels, 0);
    }
    return rows;
  }
}
