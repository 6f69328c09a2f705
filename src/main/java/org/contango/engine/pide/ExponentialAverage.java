package org.contango.engine.pide;

import java.util.Arrays;
import org.contango.math.Quadrature;

/**
 * The mean value after an exponential jump to one side, from each node of an axis. Such a jump has
 * no memory, so a node's mean is the integral over its own cell plus a multiple of the next node's.
 */
final class ExponentialAverage implements AxisOperator {
  /** A density is cut off so many means out. */
  private static final double REACH = 24;

  private static final Quadrature RULE = Quadrature.legendre(4);
  private static final int TAPS = StretchedAxis.CUBIC;

  private final int side;
  private final double chance;

  /** The node from which every jump leaves the axis. */
  private final int end;

  /** For each node: the chance of passing the next, and the weights of the cell between. */
  private final double[] passing;

  private final int[] firsts;
  private final double[] weights;

  /** The mean is negative for a jump downwards. The result is scaled by the chance. */
  ExponentialAverage(StretchedAxis axis, double mean, double chance) {
    this.chance = chance;
    side = mean > 0 ? 1 : -1;
    end = side > 0 ? axis.count() - 1 : 0;
    passing = new double[axis.count()];
    firsts = new int[axis.count()];
    weights = new double[TAPS * axis.count()];
    for (int i = 0; i < axis.count(); i++) {
      firsts[i] = axis.firstAround(Math.min(i, i + side), TAPS);
      if (i == end) {
        weights[TAPS * i + i - firsts[i]] = 1;
        continue;
      }
      double length = Math.min((axis.at(i + side) - axis.at(i)) / mean, REACH);
      passing[i] = Math.exp(-length);
      int panels = (int) Math.ceil(2 * length);
      for (int point = 0; point < panels * RULE.size(); point++) {
        int panel = point / RULE.size();
        double z = length * (panel + RULE.node(point % RULE.size())) / panels;
        double mass = RULE.weight(point % RULE.size()) * length / panels * Math.exp(-z);
        axis.addCubic(axis.at(i) + mean * z, firsts[i], mass, weights, TAPS * i);
      }
    }
  }

  @Override
  public void addAlong(double factor, double[][] lines, double[][] sums) {
    int j = 0;
    for (; j + 3 < lines.length; j += 4) {
      addFour(factor * chance, lines, sums, j);
    }
    for (; j < lines.length; j++) {
      addOne(factor * chance, lines[j], sums[j]);
    }
  }

  /** Four lines share each weight's load, and their recursions do not wait for one another. */
  private void addFour(double scale, double[][] lines, double[][] sums, int j) {
    double[] a = lines[j];
    double[] b = lines[j + 1];
    double[] c = lines[j + 2];
    double[] d = lines[j + 3];
    double[] sumA = sums[j];
    double[] sumB = sums[j + 1];
    double[] sumC = sums[j + 2];
    double[] sumD = sums[j + 3];
    double ofA = 0;
    double ofB = 0;
    double ofC = 0;
    double ofD = 0;
    for (int k = 0, i = end; k < passing.length; k++, i -= side) {
      int at = firsts[i];
      double p = passing[i];
      double q = scale * weights[TAPS * i];
      double r = scale * weights[TAPS * i + 1];
      double s = scale * weights[TAPS * i + 2];
      double t = scale * weights[TAPS * i + 3];
      ofA = p * ofA + ((q * a[at] + r * a[at + 1]) + (s * a[at + 2] + t * a[at + 3]));
      ofB = p * ofB + ((q * b[at] + r * b[at + 1]) + (s * b[at + 2] + t * b[at + 3]));
      ofC = p * ofC + ((q * c[at] + r * c[at + 1]) + (s * c[at + 2] + t * c[at + 3]));
      ofD = p * ofD + ((q * d[at] + r * d[at + 1]) + (s * d[at + 2] + t * d[at + 3]));
      sumA[i] += ofA;
      sumB[i] += ofB;
      sumC[i] += ofC;
      sumD[i] += ofD;
    }
  }

  private void addOne(double scale, double[] line, double[] sum) {
    double mean = 0;
    for (int k = 0, i = end; k < passing.length; k++, i -= side) {
      int at = firsts[i];
      int w = TAPS * i;
      double cell =
          (weights[w] * line[at] + weights[w + 1] * line[at + 1])
              + (weights[w + 2] * line[at + 2] + weights[w + 3] * line[at + 3]);
      mean = passing[i] * mean + cell;
      sum[i] += scale * mean;
    }
  }

  @Override
  public void addAcross(double factor, double[][] lines, double[][] sums) {
    double[] mean = Arrays.copyOf(lines[end], lines[end].length);
    for (int k = 0, j = end; k < passing.length; k++, j -= side) {
      int at = firsts[j];
      int w = TAPS * j;
      Lines.set(passing[j], mean, weights[w], lines[at], mean);
      Lines.add(weights[w + 1], lines[at + 1], weights[w + 2], lines[at + 2], mean);
      Lines.add(weights[w + 3], lines[at + 3], mean);
      Lines.add(factor * chance, mean, sums[j]);
    }
  }
}
