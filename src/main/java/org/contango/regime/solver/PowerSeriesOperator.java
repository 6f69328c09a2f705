package org.contango.regime.solver;

import org.contango.math.Complex;
import org.contango.math.Matrix;
import org.contango.math.linear.Elementwise;
import org.contango.regime.affine.AffineModel;
import org.contango.regime.affine.AffineRegime;
import org.contango.regime.affine.TerminalVariable;

/**
 * The {@link org.contango.regime.affine.TransformEquation} of a model with no jumps, measured from
 * today's state so that nothing in it depends on time, for a power series in the loading z = centre
 * + radius x. The exponent g is quadratic in x and the velocity linear, so coefficient k moves only
 * with those from k - 2 to k + 1.
 *
 * <p>The operator's eigenvalues lie near a stretch of the real axis. Its exponential is therefore a
 * short series of Chebyshev polynomials, whose length grows only as the root of the stiffness
 * (Tal-Ezer's method). That solves no linear system. For one thread.
 */
final class PowerSeriesOperator {
  /** Zeros before each regime's complex pairs. One pair of zeros follows them too. */
  private static final int PADDING = 4;

  /** With two factors, the centre lies this share of the way to the farthest loading. */
  private static final double CENTRE = 0.45;

  /** The eigenvalues are taken to reach this many times as far as g varies over the radius. */
  private static final double SPREAD = 3;

  private final TerminalVariable horizon;
  private final AffineRegime[] regimes;
  private final Matrix generator;
  private final double centre;
  private final double radius;

  /** By regime, g's three coefficients as complex pairs. */
  private final double[][] exponents;

  /** The yearly growth and rotation that are taken out of the solution. */
  private final Complex shift = new Complex();

  /** How far below that growth g and the switching can lie. */
  private double depth;

  private final Complex factor = new Complex();

  PowerSeriesOperator(TerminalVariable horizon) {
    this.horizon = horizon;
    AffineModel model = horizon.model();
    regimes = model.regimes().toArray(new AffineRegime[0]);
    generator = model.chain().generator();
    double farthest = model.loading(horizon.loading(), model.slowest(), horizon.time());
    // About 0, a one-factor equation is triangular, so that cutting the series off disturbs
    // nothing.
    centre = model.feed() == 0 ? 0 : horizon.loading() + CENTRE * (farthest - horizon.loading());
    radius = horizon.loading() - centre;
    exponents = new double[regimes.length][6];
  }

  /** Sets c = re + i im. */
  void moveTo(double re, double im) {
    double state = horizon.state();
    double feed = horizon.model().feed();
    double top = Double.NEGATIVE_INFINITY;
    double bottom = Double.POSITIVE_INFINITY;
    double turn = 0;
    for (int i = 0; i < regimes.length; i++) {
      AffineRegime regime = regimes[i];
      double pull = regime.factor().drift() - regime.factor().kappa() * state;
      double variance = regime.factor().variance();
      double cross = regime.carry().covariance() + centre * variance;
      double[] g = exponents[i];
      set(
          g,
          0,
          re,
          im,
          regime.carry().drift() + feed * state + centre * pull,
          regime.variance(centre));
      set(g, 2, re, im, radius * pull, 2 * radius * cross);
      set(g, 4, re, im, 0, radius * radius * variance);
      g[0] += horizon.discounting(regime, 0);
      top = Math.max(top, g[0]);
      double spread = feed == 0 ? 0 : SPREAD * (Math.abs(g[2]) + Math.abs(g[3]) + Math.abs(g[4]));
      bottom = Math.min(bottom, g[0] - spread + 2 * generator.get(i, i));
      turn += g[1] / regimes.length;
    }
    shift.set(top, turn);
    depth = top - bottom;
    double today = horizon.loading() * state;
    factor.set(re * today + top * horizon.time(), im * today + turn * horizon.time());
    factor.exponentiate();
  }

  /** Sets a pair to c drift + c^2 variance / 2. */
  private static void set(double[] g, int at, double re, double im, double drift, double variance) {
    g[at] = re * drift + variance * (re * re - im * im) / 2;
    g[at + 1] = im * (drift + variance * re);
  }

  /** Half the length of the eigenvalues' stretch, times the time. */
  private double halfRange(int terms, double time) {
    return 1 + (depth + horizon.model().fastest() * terms) * time / 2;
  }

  /** The most polynomials that {@link #solve} takes for each piece of the time. */
  double length(int terms, int pieces) {
    return 30 + 16 * Math.sqrt(halfRange(terms, horizon.time() / pieces));
  }

  /**
   * Sets the result to the transform by final regime, from so many terms of the series. Returns the
   * error from rounding and from the polynomials left out. Where the eigenvalues stray far from the
   * real axis that misses the aim, unless the time is split into pieces.
   */
  double solve(int terms, int pieces, double aim, double[] result) {
    double time = horizon.time() / pieces;
    double range = halfRange(terms, time);
    double[] weights = weights(range, (int) length(terms, pieces));
    double[][] solution = new double[regimes.length][PADDING + 2 * terms + 2];
    for (int i = 0; i < regimes.length; i++) {
      solution[i][PADDING] = horizon.model().chain().start().get(i);
    }
    double scale = Math.abs(factor.re) + Math.abs(factor.im);
    double error = 0;
    double size = 1;
    for (int left = pieces - 1; left >= 0; left--) {
      // Later pieces may magnify an error, but by no more than they do the solution.
      double allowed = left == 0 ? aim / scale : Math.min(aim / scale, aim * size);
      double own = advance(solution, weights, range, time, allowed / pieces);
      double before = size;
      size = evaluate(solution, result);
      error = own + error * Math.max(size / before, 1);
    }
    return scale * error;
  }

  /** Sets the result to the series' values at x = 1, and returns the size of their terms. */
  private double evaluate(double[][] solution, double[] result) {
    double size = 0;
    for (int i = 0; i < regimes.length; i++) {
      double re = 0;
      double im = 0;
      for (int k = solution[i].length - 2; k >= PADDING; k -= 2) {
        re += solution[i][k];
        im += solution[i][k + 1];
        size += Math.abs(solution[i][k]) + Math.abs(solution[i][k + 1]);
      }
      result[2 * i] = re * factor.re - im * factor.im;
      result[2 * i + 1] = re * factor.im + im * factor.re;
    }
    return size;
  }

  /** Carries the solution through a time, and returns the error. */
  private double advance(
      double[][] solution, double[] weights, double range, double time, double aim) {
    int width = solution[0].length;
    double[][] last = new double[regimes.length][];
    double[][] older = new double[regimes.length][width];
    for (int i = 0; i < regimes.length; i++) {
      last[i] = solution[i];
      solution[i] = new double[width];
      Elementwise.add(solution[i], weights[0], last[i], width);
    }
    double total = 0;
    double tail = 0;
    for (int n = 1; n < weights.length && (tail > aim / 16 || n * n < 4 * range); n++) {
      double size = 0;
      for (int i = 0; i < regimes.length; i++) {
        size += recur(i, n == 1 ? 1 : 2, time / range, last, older[i], weights[n], solution[i]);
      }
      double[][] next = older;
      older = last;
      last = next;
      total += weights[n] * size;
      tail = tail / 4 + weights[n] * size;
    }
    return 4 * tail + 3e-16 * (4 + Math.sqrt(range)) * total;
  }

  /**
   * One regime's part of Chebyshev's recurrence: the older vector becomes a multiple of (1 + unit
   * L) times the last, less itself. Adds it to the sum with a weight, and returns its size.
   */
  private double recur(
      int regime,
      int multiple,
      double unit,
      double[][] last,
      double[] older,
      double weight,
      double[] sum) {
    double step = multiple * unit;
    for (int from = 0; from < regimes.length; from++) {
      if (from != regime) {
        Elementwise.add(older, -step * generator.get(from, regime), last[from], older.length);
      }
    }
    double[] g = exponents[regime];
    double kappa = regimes[regime].factor().kappa();
    double ownRe = multiple + step * (g[0] - shift.re + generator.get(regime, regime));
    double ownIm = step * (g[1] - shift.im);
    double firstRe = step * g[2];
    double firstIm = step * g[3];
    double secondRe = step * g[4];
    double secondIm = step * g[5];
    double velocity = step * (horizon.model().feed() - kappa * centre) / radius;
    double decay = step * kappa;
    double above = velocity;
    double size = 0;
    double[] a = last[regime];
    for (int k = PADDING; k < a.length - 2; k += 2) {
      double re = (ownRe * a[k] - ownIm * a[k + 1]) + (above * a[k + 2] - older[k]);
      double im = (ownRe * a[k + 1] + ownIm * a[k]) + (above * a[k + 3] - older[k + 1]);
      re += (firstRe * a[k - 2] - firstIm * a[k - 1]) + (secondRe * a[k - 4] - secondIm * a[k - 3]);
      im += (firstRe * a[k - 1] + firstIm * a[k - 2]) + (secondRe * a[k - 3] + secondIm * a[k - 4]);
      older[k] = re;
      older[k + 1] = im;
      sum[k] += weight * re;
      sum[k + 1] += weight * im;
      size += Math.abs(re) + Math.abs(im);
      ownRe -= decay;
      above += velocity;
    }
    return size;
  }

  /**
   * The Chebyshev coefficients of exp(range (y - 1)). They are Bessel functions I_n(range), whose
   * ratios are stable when found from the highest down, and they sum to 1.
   */
  private static double[] weights(double range, int count) {
    double[] weights = new double[count];
    double above = 0;
    double here = 1e-200;
    double sum = 0;
    double inverse = 2 / range;
    for (int n = count - 1; n >= 0; n--) {
      weights[n] = n == 0 ? here / 2 : here;
      sum += weights[n];
      double below = above + n * inverse * here;
      above = here;
      here = below;
    }
    double scale = 1 / sum;
    for (int n = 0; n < count; n++) {
      weights[n] *= scale;
    }
    return weights;
  }
}
