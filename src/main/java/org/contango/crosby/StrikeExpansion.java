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
  private int overhang;
  private int lowest;
  private int highest;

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

  /** Moves on to u = (index + 1/2) step. The indices come in order, from 0. */
  void advance(int index, double step) {
    double u = (index + 0.5) * step;
    lowest = (int) Math.floor((-u * greatestSlope - padding()) / spacing());
    highest = (int) Math.ceil((-u * leastSlope + padding()) / spacing());
    int size = Fft.powerOfTwo(highest - lowest + 1);
    if (2 * size > coefficients.length) {
      tabulate(size, u, step);
    }
    size = coefficients.length / 2;
    Arrays.fill(coefficients, 0);
    for (int i = 0; i < values.length / 2; i++) {
      int node = 2 * ((i - overhang) & (size - 1));
      double re = values[2 * i];
      double im = values[2 * i + 1];
      coefficients[node] += re;
      coefficients[node + 1] += im;
      values[2 * i] = re * turns[2 * i] - im * turns[2 * i + 1];
      values[2 * i + 1] = re * turns[2 * i + 1] + im * turns[2 * i];
    }
    Fft.plan(size).complexForward(coefficients);
  }

  private void tabulate(int size, double u, double step) {
    overhang = (int) Math.ceil(FADE_REACH * fade / period * size);
    coefficients = new double[2 * size];
    values = new double[2 * (size + 2 * overhang + 1)];
    turns = new double[values.length];
    for (int i = 0; i < values.length / 2; i++) {
      double offset = (i - overhang) * period / size;
      double q = curve(share, start + offset) - tilt * (start + offset);
      double window =
          Normal.cumulative(offset / fade) * Normal.cumulative((period - offset) / fade);
      if (side != 0) {
        window *= Normal.cumulative(side * (start + offset - Math.log((1 - share) / share)));
      }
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
