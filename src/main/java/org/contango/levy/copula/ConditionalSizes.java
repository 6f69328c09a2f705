package org.contango.levy.copula;

import java.util.Arrays;
import org.contango.fourier.DoubleExponentialSize;
import org.contango.fourier.JumpSize;
import org.contango.fourier.NormalSize;
import org.contango.math.Complex;
import org.contango.math.Fft;
import org.contango.math.Interrupts;
import org.contango.math.Normal;

/**
 * For one of the two sizes J, and each node of the {@link Frailty}, the term sqrt(weight) (E[exp(c
 * J) | node] - E exp(c J)). The covariance of exp(c1 J1) and exp(c2 J2) is the sum over the nodes
 * of the two sizes' products.
 *
 * <p>Each conditional law is spread on a lattice by cubic B-splines, whose own transform is divided
 * out again: a non-uniform FFT. Immutable.
 */
final class ConditionalSizes {
  /** Lattice points in one deviation of a normal size, or in the larger mean of Kou's. */
  private static final int POINTS_PER_SCALE = 24;

  /** The lattice, and the FFT, span about 43 such scales on either side. */
  private static final int POINTS = 2048;

  /** The normal scores that are covered, and their step. */
  private static final double SCORES = 7.6;

  private static final double SCORE_STEP = 0.01;

  /** The terms fade out between these shares of the lattice's highest frequency. */
  private static final double FADE_FROM = 0.5;

  private static final double FADE_TO = 0.9;

  private final double centre;
  private final double spacing;

  /** By lattice point from {@link #lowest}, and by node. */
  private final double[][] masses;

  private final int lowest;
  private final int nodes;

  ConditionalSizes(JumpSize size, int which, Frailty frailty) {
    nodes = frailty.size();
    centre = size instanceof NormalSize normal ? normal.mean() : 0;
    spacing = scale(size) / POINTS_PER_SCALE;
    lowest = (int) Math.floor((quantile(size, -SCORES - 1e-2) - centre) / spacing) - 1;
    int highest = (int) Math.floor((quantile(size, SCORES + 1e-2) - centre) / spacing) + 2;
    masses = new double[highest - lowest + 1][nodes];
    double[] before = new double[nodes];
    double[] after = new double[nodes];
    for (double z = -SCORES; z < SCORES; z += SCORE_STEP) {
      frailty.chancesBelow(which, z + SCORE_STEP, after);
      double mean = 0;
      for (int m = 0; m < nodes; m++) {
        after[m] = z + SCORE_STEP < SCORES ? after[m] : 1;
        mean += frailty.weight(m) * (after[m] - before[m]);
      }
      for (int m = 0; m < nodes; m++) {
        before[m] = Math.sqrt(frailty.weight(m)) * (after[m] - before[m] - mean);
      }
      spread((quantile(size, z + SCORE_STEP / 2) - centre) / spacing - lowest, before);
      System.arraycopy(after, 0, before, 0, nodes);
    }
  }

  /** How wide the size's law is; 0 if it is a constant. */
  static double scale(JumpSize size) {
    return size instanceof DoubleExponentialSize kou
        ? Math.max(kou.upMean(), kou.downMean())
        : ((NormalSize) size).sigma();
  }

  /** The size whose normal score is z. */
  static double quantile(JumpSize size, double z) {
    if (size instanceof DoubleExponentialSize kou) {
      double down = 1 - kou.upProbability();
      double below = Normal.cumulative(z);
      return below < down || kou.upProbability() == 0
          ? kou.downMean() * Math.log(below / down)
          : -kou.upMean() * Math.log(Normal.cumulative(-z) / kou.upProbability());
    }
    return size.mean() + ((NormalSize) size).sigma() * z;
  }

  private void spread(double place, double[] mass) {
    int cell = (int) place;
    double t = place - cell;
    double s = 1 - t;
    double[] shares = {
      s * s * s / 6, 2 / 3.0 - t * t * (1 - t / 2), 2 / 3.0 - s * s * (1 - s / 2), t * t * t / 6
    };
    for (int k = 0; k < shares.length; k++) {
      addTo(masses[cell - 1 + k], shares[k], mass);
    }
  }

  static void addTo(double[] sum, double weight, double[] terms) {
    for (int m = 0; m < sum.length; m++) {
      sum[m] += weight * terms[m];
    }
  }

  int nodes() {
    return nodes;
  }

  /** What {@link #real} and {@link #table} leave out: the size is measured from this. */
  double centre() {
    return centre;
  }

  /** The frequency beyond which every term is 0. */
  double highestFrequency() {
    return FADE_TO * Math.PI / spacing;
  }

  /** The distance between the frequencies of a {@link #table}. */
  double frequencyStep() {
    return 2 * Math.PI / (POINTS * spacing);
  }

  /** The same terms for J itself in place of exp(c J). */
  double[] means() {
    double[] sum = new double[nodes];
    for (int k = 0; k < masses.length; k++) {
      addTo(sum, (lowest + k) * spacing, masses[k]);
    }
    return sum;
  }

  /** The terms at a real c. */
  double[] real(double c) {
    Complex spline = new Complex();
    overSpline(c, 0, spline);
    double[] sum = new double[nodes];
    double growth = Math.exp(c * spacing);
    double tilt = spline.re * Math.exp(c * spacing * lowest);
    for (double[] mass : masses) {
      addTo(sum, tilt, mass);
      tilt *= growth;
    }
    return sum;
  }

  /**
   * The terms at c = real + i (j - margin) frequencyStep, for each j up to the highest frequency
   * and the margin beyond it. A row holds every node's real part, and then every imaginary part.
   */
  double[][] table(double real, int margin) {
    Interrupts.check();
    double[][] rows = new double[(int) (FADE_TO * POINTS / 2) + 2 * margin + 1][2 * nodes];
    double[] tilts = new double[masses.length];
    Arrays.setAll(tilts, k -> Math.exp(real * spacing * (lowest + k)));
    Complex[] factors = new Complex[rows.length];
    for (int j = 0; j < rows.length; j++) {
      factors[j] = new Complex();
      overSpline(real, (j - margin) * frequencyStep(), factors[j]);
      factors[j].multiply(fade(2.0 * (j - margin) / POINTS), 0);
    }
    double[] data = new double[POINTS];
    for (int m = 0; m < nodes; m++) {
      Arrays.fill(data, 0);
      for (int k = 0; k < masses.length; k++) {
        data[Math.floorMod(lowest + k, POINTS)] += tilts[k] * masses[k][m];
      }
      Fft.plan(POINTS).realForward(data);
      data[1] = 0;
      for (int j = 0; j < rows.length; j++) {
        int index = 2 * Math.abs(j - margin);
        double im = j < margin ? data[index + 1] : -data[index + 1];
        rows[j][m] = data[index] * factors[j].re - im * factors[j].im;
        rows[j][nodes + m] = data[index] * factors[j].im + im * factors[j].re;
      }
    }
    return rows;
  }

  private static double fade(double share) {
    double t = Math.max(0, Math.min((FADE_TO - share) / (FADE_TO - FADE_FROM), 1));
    return t * t * t * (10 - t * (15 - 6 * t));
  }

  /** One over the B-spline's transform, (sinh(x) / x)^4 with x = c spacing / 2. */
  private void overSpline(double re, double im, Complex result) {
    double x = re * spacing / 2;
    double y = im * spacing / 2;
    // sinh(x) / x by its series, which 12 terms hold to rounding up to the highest frequency.
    Complex sum = new Complex();
    for (int n = 12; n > 0; n--) {
      sum.add(1, 0);
      sum.multiply((x * x - y * y) / (2 * n * (2 * n + 1)), 2 * x * y / (2 * n * (2 * n + 1)));
    }
    sum.add(1, 0);
    sum.multiply(sum.re, sum.im);
    sum.multiply(sum.re, sum.im);
    result.set(1, 0);
    result.divide(sum.re, sum.im);
  }
}
