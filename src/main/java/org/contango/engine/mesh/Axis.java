package org.contango.engine.mesh;

import org.contango.math.Fft;

/**
 * Evenly spaced nodes at whole multiples of the spacing, so that a wider domain adds nodes and
 * moves none.
 *
 * @param first the index, counted from the node at 0, of the lowest node
 * @param tilt the damping exponent: values are divided by exp(tilt * y) before an FFT, so that both
 *     ends are of a similar size
 */
public record Axis(double spacing, int first, int count, double tilt) {
  /** The axis that a model with one factor does not have. */
  public static final Axis POINT = new Axis(1, 0, 1, 0);

  /**
   * The least padding, in nodes, over which the two ends are joined to make the values periodic.
   */
  public static final int SPARE = 16;

  /** Nodes from below the lowest to above the highest, by this margin in nodes. */
  public static Axis covering(
      double lowest, double highest, double spacing, int margin, double tilt) {
    int first = (int) Math.floor(lowest / spacing) - margin;
    int last = (int) Math.ceil(highest / spacing) + margin;
    return new Axis(spacing, first, last - first + 1, tilt);
  }

  public double at(int node) {
    return (first + node) * spacing;
  }

  /** Where a coordinate lies, in nodes from the lowest. */
  public double position(double coordinate) {
    return coordinate / spacing - first;
  }

  /** The length of its FFT: a power of two, or three times one. */
  public int size() {
    int power = Fft.powerOfTwo(count + SPARE);
    return count == 1 ? 1 : power / 4 * 3 >= count + SPARE ? power / 4 * 3 : power;
  }

  /** exp(power * y) at each node. */
  public double[] exponentials(double power) {
    double[] result = new double[count];
    int block = Math.min(count, 32);
    double ratio = Math.exp(power * spacing);
    result[0] = 1;
    for (int i = 1; i < block; i++) {
      result[i] = result[i - 1] * ratio;
    }
    // Each block scales the first, which is done last. Rounding then builds up over one block only.
    for (int start = (count - 1) / block * block; start >= 0; start -= block) {
      double scale = Math.exp(power * at(start));
      for (int i = 0; i < Math.min(block, count - start); i++) {
        result[start + i] = scale * result[i];
      }
    }
    return result;
  }
}
