package org.contango.engine.step;

import org.contango.engine.mesh.Axis;
import org.contango.math.Normal;

/**
 * Pads the values so that they are smooth as a periodic function, which an FFT assumes. Each end is
 * continued along its own slope, which soon levels off, and the one is faded into the other.
 */
final class PeriodicPadding {
  /** The padding nodes that come before the first real one. */
  static final int LEAD = Axis.SPARE / 2;

  /** Over about so many nodes a slope levels off. */
  private static final double RUN = 4;

  private final int count;
  private final int size;

  /** For the k-th padding node from an end: the weights of that end's value and of its slope. */
  private final double[] share;

  private final double[] run;

  /** From so many nodes to this size. */
  PeriodicPadding(int count, int size) {
    this.count = count;
    this.size = size;
    int spare = size - count;
    share = new double[spare];
    run = new double[spare];
    // The fade is complete within the padding, and no longer than smoothness needs.
    double width = Math.min(spare / 8.0, 6);
    for (int k = 0; k < spare; k++) {
      double score = ((spare - 1) / 2.0 - k) / width;
      share[k] = Math.abs(score) > 8 ? Math.max(Math.signum(score), 0) : Normal.cumulative(score);
      run[k] = share[k] * RUN * (k > 20 * RUN ? 1 : 1 - 2 / (Math.exp(2 * (k + 1) / RUN) + 1));
    }
  }

  /** The padding runs from the last node to the end, and on from the start to the first node. */
  private int place(int k) {
    int place = LEAD + count + k;
    return place < size ? place : place - size;
  }

  /** Pads a line whose own values are in place after the leading padding. */
  void close(double[] values) {
    int last = LEAD + count - 1;
    double high = values[last];
    double highSlope = high - values[last - 1];
    double low = values[LEAD];
    double lowSlope = low - values[LEAD + 1];
    int spare = share.length;
    for (int k = 0; k < spare; k++) {
      int mirror = spare - 1 - k;
      values[place(k)] =
          share[k] * high + run[k] * highSlope + share[mirror] * low + run[mirror] * lowSlope;
    }
  }

  /** The same for every column of the rows from this one on. */
  void close(double[][] rows, int first) {
    int last = LEAD + count - 1;
    for (int k = 0; k < share.length; k++) {
      int mirror = share.length - 1 - k;
      double[] row = rows[first + place(k)];
      double[] high = rows[first + last];
      double[] belowHigh = rows[first + last - 1];
      double[] low = rows[first + LEAD];
      double[] aboveLow = rows[first + LEAD + 1];
      double ofHigh = share[k] + run[k];
      double ofBelowHigh = -run[k];
      double ofLow = share[mirror] + run[mirror];
      double ofAboveLow = -run[mirror];
      for (int i = 0; i < row.length; i++) {
        row[i] =
            (ofHigh * high[i] + ofBelowHigh * belowHigh[i])
                + (ofLow * low[i] + ofAboveLow * aboveLow[i]);
      }
    }
  }
}
