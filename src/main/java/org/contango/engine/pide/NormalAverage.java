package org.contango.engine.pide;

import java.util.Arrays;
import org.contango.engine.pide.BandMatrix.Row;
import org.contango.fourier.NormalSize;
import org.contango.math.Normal;
import org.contango.math.Quadrature;

/**
 * The mean value after a normal jump, from each node of an axis.
 *
 * <p>Where nodes are dense beside the jump, one matrix would have long rows. The jump is then taken
 * as two, each with half of its variance. The value between them is smooth, so it is needed only at
 * even points half a deviation apart, on which the trapezoid rule is good to 3e-9.
 */
final class NormalAverage implements AxisOperator {
  /** A density is cut off so many deviations out. */
  private static final double REACH = 6;

  private static final double POINTS_PER_DEVIATION = 2;

  /** About the entries for each node in the two matrices, and for each point between them. */
  private static final int NODE_ENTRIES = 36;

  private static final int POINT_ENTRIES = 8;
  private static final Quadrature RULE = Quadrature.legendre(3);

  private final BandMatrix toPoints;
  private final BandMatrix toNodes;
  private double[][] betweenLines = {};

  private NormalAverage(StretchedAxis axis, NormalSize size, int points) {
    double half = size.sigma() / Math.sqrt(2);
    double spacing = size.sigma() / POINTS_PER_DEVIATION;
    double lowest = axis.at(0) + size.mean() - REACH * half;
    toPoints = new BandMatrix(points, k -> row(axis, lowest + k * spacing, half));
    toNodes =
        new BandMatrix(
            axis.count(),
            i -> {
              double centre = axis.at(i) + size.mean();
              int first = (int) Math.ceil((axis.at(i) - axis.at(0)) / spacing);
              double[] weights = new double[(int) (2 * REACH * half / spacing) + 1];
              Arrays.setAll(
                  weights, m -> Normal.density((lowest + (first + m) * spacing - centre) / half));
              return new Row(first, normalised(weights));
            });
  }

  static AxisOperator of(StretchedAxis axis, NormalSize size) {
    double reach = REACH * size.sigma();
    double entries = 0;
    for (int i = 0; i < axis.count(); i++) {
      double centre = axis.at(i) + size.mean();
      entries += axis.cell(centre + reach) - axis.cell(centre - reach) + StretchedAxis.CUBIC;
    }
    double range = axis.last() - axis.at(0) + Math.sqrt(2) * reach;
    double points = range * POINTS_PER_DEVIATION / size.sigma() + 3;
    return NODE_ENTRIES * axis.count() + POINT_ENTRIES * points < entries
        ? new NormalAverage(axis, size, (int) points)
        : new BandMatrix(axis.count(), i -> row(axis, axis.at(i) + size.mean(), size.sigma()));
  }

  /** The weights that integrate the axis' interpolant against a normal density. */
  private static Row row(StretchedAxis axis, double centre, double deviation) {
    double from = centre - REACH * deviation;
    double to = centre + REACH * deviation;
    int low = axis.cell(from);
    int high = axis.cell(to);
    int first = axis.firstAround(low, StretchedAxis.CUBIC);
    double[] weights =
        new double[axis.firstAround(high, StretchedAxis.CUBIC) + StretchedAxis.CUBIC - first];
    if (!(to - from > 1e-10)) {
      axis.addCubic(centre, first, 1, weights, 0);
      return new Row(first, weights);
    }
    for (int cell = low; cell <= high; cell++) {
      double start = cell == low ? from : axis.at(cell);
      double length = (cell == high ? to : axis.at(cell + 1)) - start;
      int panels = (int) Math.ceil(3 * length / deviation);
      int around = axis.firstAround(cell, StretchedAxis.CUBIC);
      for (int point = 0; point < panels * RULE.size(); point++) {
        int panel = point / RULE.size();
        double x = start + length * (panel + RULE.node(point % RULE.size())) / panels;
        double mass = RULE.weight(point % RULE.size()) * length / panels;
        axis.addCubic(
            x, around, mass * Normal.density((x - centre) / deviation), weights, around - first);
      }
    }
    return new Row(first, normalised(weights));
  }

  /** A jump must leave a constant as it is, or many jumps would compound the difference. */
  private static double[] normalised(double[] weights) {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    Lines.set(1 / sum, weights, 0, weights, weights);
    return weights;
  }

  @Override
  public void addAlong(double factor, double[][] lines, double[][] sums) {
    double[][] between = new double[lines.length][toPoints.rows()];
    toPoints.addAlong(1, lines, between);
    toNodes.addAlong(factor, between, sums);
  }

  @Override
  public void addAcross(double factor, double[][] lines, double[][] sums) {
    if (betweenLines.length == 0) {
      betweenLines = new double[toPoints.rows()][lines[0].length];
    }
    Lines.clear(betweenLines);
    toPoints.addAcross(1, lines, betweenLines);
    toNodes.addAcross(factor, betweenLines, sums);
  }
}
