package org.contango.engine.pide;

/** Interpolates across some lines, at a point that slides as one goes along them. */
final class Shear {
  private static final int TAPS = StretchedAxis.CUBIC;
  private final int[][] firsts;
  private final double[][] weights;
  private final int sources;

  /** The source's values, node by node, so that those of one interpolation are side by side. */
  private final double[] columns;

  /** Each target line is read at target + slope x + offset on the source's axis. */
  Shear(StretchedAxis x, StretchedAxis source, StretchedAxis target, double slope, double offset) {
    sources = source.count();
    columns = new double[sources * x.count()];
    firsts = new int[target.count()][x.count()];
    weights = new double[target.count()][TAPS * x.count()];
    for (int j = 0; j < target.count(); j++) {
      for (int i = 0; i < x.count(); i++) {
        double point = target.at(j) + slope * x.at(i) + offset;
        int first = source.firstAround(source.cell(point), TAPS);
        source.addCubic(point, first, 1, weights[j], TAPS * i);
        firsts[j][i] = i * sources + first;
      }
    }
  }

  void add(double factor, double[][] lines, double[][] sums) {
    for (int j = 0; j < sources; j++) {
      double[] line = lines[j];
      for (int i = 0; i < line.length; i++) {
        columns[i * sources + j] = line[i];
      }
    }
    Lines.inHalves(sums, (half, from, to) -> add(factor, sums, from, to));
  }

  private void add(double factor, double[][] sums, int from, int to) {
    for (int j = from; j < to; j++) {
      double[] sum = sums[j];
      double[] w = weights[j];
      int[] first = firsts[j];
      for (int i = 0; i < sum.length; i++) {
        int at = first[i];
        sum[i] +=
            factor
                * ((w[TAPS * i] * columns[at] + w[TAPS * i + 1] * columns[at + 1])
                    + (w[TAPS * i + 2] * columns[at + 2] + w[TAPS * i + 3] * columns[at + 3]));
      }
    }
  }
}
