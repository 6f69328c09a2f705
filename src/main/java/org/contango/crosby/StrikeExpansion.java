package org.contango.crosby;

import java.util.Arrays;
import org.contango.math.Fft;
import org.contango.math.Normal;

/**
 * What a spread's strike does to its second leg, as a sum of waves. With h(x) = log(share exp(x) +
 * 1 - share) and q(x) = h(x) - tilt x, this is the Fourier series of exp((1/2 - i u) q(x)) on an
 * interval, for one frequency u after another. The function is faded into its periodic images at
 * both ends, so that the series is short.
 *
 * <p>Over a very wide interval no one tilt keeps the function bounded. It is then split, at the
 * bend of h, into a lower part with the tilt 0 and an upper part with the tilt 1.
 */
final class StrikeExpansion {
  /** The fade is a normal distribution function, which is over after so many deviations. */
  private static final double FADE_REACH = 7;

  /** h has poles at a distance of pi, so its own spectrum falls as exp(-pi frequency). */
  private static final double OWN_BANDWIDTH = 9;

  /** What the split adds to that. */
  private static final double SPLIT_BANDWIDTH = 5;

  /** The deviations, of x and of frequency, after which the edge of a {@link Cut} is over. */
  private static final double CUT_REACH = 8;

  /** A cut serves until u has grown by this factor. A shorter FFT than this needs none. */
  private static final double CUT_LIFE = 1.4;

  private static final int LEAST_CUT = 1024;

  private final double share;
  private final int side;
  private final double tilt;
  private final double start;
  private final double period;
  private final double fade;
  private final double leastSlope;
  private final double greatestSlope;

  /** The function at the nodes, and what turns it from one u to the next. */
  private double[] values = new double[0];

  private double[] turns = new double[0];
  private double[] coefficients = new double[0];
  private Cut cut = Cut.none(0);
  private int firstNode;
  private int next;
  private int lowest;
  private int highest;

  /**
   * The part of the function that is kept, between two edges that are normal distribution
   * functions.
   *
   * @param size that of the FFT
   * @param edge the deviation of each edge
   * @param until the last u that it serves
   */
  private record Cut(int size, double from, double to, double edge, double until) {
    static Cut none(int size) {
      double far = Double.POSITIVE_INFINITY;
      return new Cut(size, -far, far, 1, far);
    }

    boolean isWhole() {
      return until == Double.POSITIVE_INFINITY;
    }

    double kept(double x) {
      return isWhole()
          ? 1
          : Normal.cumulative((x - from) / edge) * Normal.cumulative((to - x) / edge);
    }
  }

  /** The side is -1 for the lower part, 1 for the upper, and 0 for the whole. */
  StrikeExpansion(double share, int side, double tilt, double start, double end, double fade) {
    this.side = side;
    this.share = share;
    this.tilt = tilt;
    this.start = start;
    period = end - start;
    this.fade = fade;
    leastSlope = slope(start - FADE_REACH * fade) - tilt;
    greatestSlope = slope(end + FADE_REACH * fade) - tilt;
  }

  /** h(x). */
  static double curve(double share, double x) {
    return x > 30 || x < -1
        ? Math.max(x, 0)
            + Math.log(share * Math.exp(Math.min(x, 0)) + (1 - share) * Math.exp(-Math.max(x, 0)))
        : Math.log1p(share * Math.expm1(x));
  }

  private double slope(double x) {
    return share * Math.exp(x - curve(share, x));
  }

  /** The number of nodes that the frequency u needs. */
  double size(double u) {
    return (u * (greatestSlope - leastSlope) + 2 * padding()) / spacing() + 3;
  }

  private double padding() {
    return FADE_REACH / fade + OWN_BANDWIDTH + (side == 0 ? 0 : SPLIT_BANDWIDTH);
  }

  /** The greatest size of the function, which is at an end. No coefficient is larger. */
  double peak() {
    double from = start - FADE_REACH * fade;
    double to = start + period + FADE_REACH * fade;
    return Math.exp(Math.max(curve(share, from) - tilt * from, curve(share, to) - tilt * to) / 2);
  }

  /**
   * Moves on to u = (index + 1/2) step, for the waves whose frequency is within a reach of u (tilt
   * - ridge). The ridge must not change, nor the reach grow. The next index costs least.
   */
  void advance(int index, double step, double ridge, double reach) {
    double u = (index + 0.5) * step;
    lowest = (int) Math.floor((-u * greatestSlope - padding()) / spacing());
    highest = (int) Math.ceil((-u * leastSlope + padding()) / spacing());
    int whole = Fft.powerOfTwo(highest - lowest + 1);
    if (index != next || u > cut.until() || (cut.isWhole() && whole > cut.size())) {
      cut = narrowest(whole, u, ridge, reach);
      tabulate(u, step);
    }
    next = index + 1;
    lowest = (int) Math.max(lowest, Math.floor((u * (tilt - ridge) - reach) / spacing()));
    highest = (int) Math.min(highest, Math.ceil((u * (tilt - ridge) + reach) / spacing()));
    int size = cut.size();
    Arrays.fill(coefficients, 0);
    for (int i = 0; i < values.length / 2; i++) {
      int node = 2 * ((firstNode + i) & (size - 1));
      double re = values[2 * i];
      double im = values[2 * i + 1];
      coefficients[node] += re;
      coefficients[node + 1] += im;
      values[2 * i] = re * turns[2 * i] - im * turns[2 * i + 1];
      values[2 * i + 1] = re * turns[2 * i + 1] + im * turns[2 * i];
    }
    Fft.plan(size).complexForward(coefficients);
  }

  /**
   * At a high u the function's frequency at x is -u q'(x), so the wanted waves come only from where
   * the slope of h is near the ridge. With the rest cut away, a far shorter FFT keeps the other
   * waves from aliasing onto them. A sharper cut keeps less of x, but has a wider spectrum itself.
   */
  private Cut narrowest(int whole, double u, double ridge, double reach) {
    Cut best = Cut.none(whole);
    double until = CUT_LIFE * u;
    for (double edge = period / 16; whole >= LEAST_CUT && edge > period / 4096; edge /= 1.5) {
      double margin = reach + padding() + CUT_REACH / edge;
      double from = Math.min(whereSlopeIs(ridge - margin / u), start + period) - CUT_REACH * edge;
      double to = Math.max(whereSlopeIs(ridge + margin / u), start) + CUT_REACH * edge;
      double least = slope(Math.max(from - CUT_REACH * edge, start - FADE_REACH * fade));
      double most = slope(Math.min(to + CUT_REACH * edge, start + period + FADE_REACH * fade));
      double size = (until * Math.max(most - ridge, ridge - least) + margin) / spacing() + 3;
      if (size < best.size() / 2.0) {
        best = new Cut(Fft.powerOfTwo((int) size + 1), from, to, edge, until);
      }
    }
    return best;
  }

  /** The x at which h has this slope; infinite outside its range of 0 to 1. */
  private double whereSlopeIs(double slope) {
    return Math.log(Math.max(slope, 0) * (1 - share) / (Math.max(1 - slope, 0) * share));
  }

  private void tabulate(double u, double step) {
    int size = cut.size();
    double overhang = Math.ceil(FADE_REACH * fade / period * size);
    double from = (cut.from() - CUT_REACH * cut.edge() - start) / period * size;
    double to = (cut.to() + CUT_REACH * cut.edge() - start) / period * size;
    firstNode = (int) Math.max(-overhang, Math.floor(from));
    coefficients = new double[2 * size];
    values = new double[2 * ((int) Math.min(size + overhang, Math.ceil(to)) - firstNode + 1)];
    turns = new double[values.length];
    for (int i = 0; i < values.length / 2; i++) {
      double offset = (firstNode + i) * period / size;
      double q = curve(share, start + offset) - tilt * (start + offset);
      double window =
          Normal.cumulative(offset / fade) * Normal.cumulative((period - offset) / fade);
      if (side != 0) {
        window *= Normal.cumulative(side * (start + offset - Math.log((1 - share) / share)));
      }
      window *= cut.kept(start + offset);
      double amplitude = window == 0 ? 0 : window * Math.exp(q / 2) / size;
      values[2 * i] = amplitude * Math.cos(u * q);
      values[2 * i + 1] = -amplitude * Math.sin(u * q);
      turns[2 * i] = Math.cos(step * q);
      turns[2 * i + 1] = -Math.sin(step * q);
    }
  }

  /** Wave k is its coefficient times exp(i k spacing (x - start)). */
  double spacing() {
    return 2 * Math.PI / period;
  }

  double tilt() {
    return tilt;
  }

  double start() {
    return start;
  }

  int lowest() {
    return lowest;
  }

  int highest() {
    return highest;
  }

  double re(int wave) {
    return coefficients[(2 * wave) & (coefficients.length - 1)];
  }

  double im(int wave) {
    return coefficients[((2 * wave) & (coefficients.length - 1)) + 1];
  }
}
