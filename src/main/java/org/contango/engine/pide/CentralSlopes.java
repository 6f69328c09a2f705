package org.contango.engine.pide;

/** The first derivative along an axis, by central differences. It is 0 at the two ends. */
final class CentralSlopes {
  private static final int WIDTH = Stencil.WIDTH;
  private final double[] weights;

  CentralSlopes(StretchedAxis axis) {
    weights = new double[WIDTH * axis.count()];
    for (int i = 1; i < axis.count() - 1; i++) {
      int reach = Math.min(WIDTH / 2, Math.min(i, axis.count() - 1 - i));
      double[] own = axis.weights(i - reach, 2 * reach + 1, axis.at(i), 1)[1];
      System.arraycopy(own, 0, weights, WIDTH * i + WIDTH / 2 - reach, own.length);
    }
  }

  /** Sets the result to the slopes of a line that runs along the axis. */
  void along(double[] line, double[] result) {
    int last = line.length - 1;
    double farBelow = 0;
    double below = 0;
    double here = line[0];
    double above = line[1];
    for (int i = 0; i <= last; i++) {
      double farAbove = line[Math.min(i + 2, last)];
      int w = WIDTH * i;
      result[i] =
          (weights[w] * farBelow + weights[w + 1] * below)
              + (weights[w + 2] * here + weights[w + 3] * above)
              + weights[w + 4] * farAbove;
      farBelow = below;
      below = here;
      here = above;
      above = farAbove;
    }
  }

  /** Adds a multiple of the slopes at one node, where there is a line for each. */
  void addAcross(double factor, double[][] lines, int node, double[] sum) {
    int last = lines.length - 1;
    int w = WIDTH * node;
    for (int side = -1; side <= 1; side += 2) {
      Lines.add(
          factor * weights[w + 2 + side],
          lines[Math.max(0, Math.min(node + side, last))],
          factor * weights[w + 2 + 2 * side],
          lines[Math.max(0, Math.min(node + 2 * side, last))],
          sum);
    }
    Lines.add(factor * weights[w + 2], lines[node], sum);
  }
}
