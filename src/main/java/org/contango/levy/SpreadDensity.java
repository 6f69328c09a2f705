package org.contango.levy;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.mesh.StateBounds;
import org.contango.engine.mesh.Transition;
import org.contango.math.Complex;
import org.contango.math.Fft;
import org.contango.math.Interrupts;
import org.contango.math.Matrix;
import org.contango.math.Memo;
import org.contango.math.linear.Vectors;

/**
 * The joint law of two log prices at an expiry, on the paths that have jumped. Any European spread
 * is a double sum over it.
 *
 * <p>With u the noise in the log ratio and v that in the second log price, the density is a Fourier
 * series in u on each of some lines of v. On a line a put has a closed integral against every term,
 * so its kink costs no accuracy. Diffusion cuts the series off; where it has too little, a cap
 * does.
 */
final class SpreadDensity implements Memo.Product {
  private static final int MAX_TERMS = 1 << 21;

  /**
   * The density is carried times exp of this times v: between the strike's growth and a price's.
   */
  private static final double TILT = 0.5;

  private final StateBounds along;
  private final StateBounds across;
  private final boolean capped;

  /** By line: the real and imaginary parts of each term's coefficient, times the lines' spacing. */
  private final double[][] lines;

  /**
   * All that the density depends on.
   *
   * @param noise on the axes u and v
   * @param tail the chance that may be left out, in the tails or in the high frequencies
   * @param cap the highest frequency along
   * @param acrossCap and across
   */
  record Recipe(GridProjection noise, double expiry, double tail, double cap, double acrossCap)
      implements Memo.Recipe<SpreadDensity> {
    @Override
    public SpreadDensity make(Memo memo) {
      return new SpreadDensity(this);
    }

    /**
     * Frequencies count where w' C w is below this. The payoff's own decay does the rest, but
     * taking the tilt off magnifies what is left out, towards the ends of a domain this wide.
     */
    double radius(StateBounds across) {
      return 2 * (-Math.log(tail) - 2 + Math.max(TILT * across.width() / 2 - 3, 0));
    }

    /** The highest frequency of w . direction that the diffusion leaves. */
    static double highest(Matrix c, double radius, double along, double across) {
      double determinant = c.get(0, 0) * c.get(1, 1) - c.get(0, 1) * c.get(0, 1);
      double[] normal = {across, -along};
      return determinant > 0
          ? Math.sqrt(radius * Vectors.form(normal, c, normal) / determinant)
          : Double.POSITIVE_INFINITY;
    }
  }

  private SpreadDensity(Recipe recipe) {
    GridProjection noise = recipe.noise();
    Transition law = noise.transition(recipe.expiry(), Matrix.identity(2));
    ToDoubleFunction<double[]> moment = noise.logMoment(recipe.expiry());
    double[] growth = {0, 1};
    double depth = -Math.log(recipe.tail());
    along = StateBounds.at(moment, 0, noise.deviation(0, recipe.expiry()), growth, depth);
    across = StateBounds.at(moment, 1, noise.deviation(1, recipe.expiry()), growth, depth);
    double radius = recipe.radius(across);
    double alongMost = Recipe.highest(law.covariance(), radius, 1, 0);
    double acrossMost = Recipe.highest(law.covariance(), radius, 0, 1);
    capped = alongMost > recipe.cap() || acrossMost > recipe.acrossCap();
    // The kink moves by up to one unit of u with each of v, which shifts frequencies across.
    double shifted = Math.min(Recipe.highest(law.covariance(), radius, 1, -1), recipe.acrossCap());
    double count =
        Math.max(Math.min(acrossMost, recipe.acrossCap()), shifted) * across.width() / Math.PI + 16;
    double terms = Math.min(alongMost, recipe.cap()) * along.width() / (2 * Math.PI) + 2;
    int rows = Fft.powerOfTwo((int) Math.min(count, MAX_TERMS));
    boolean affordable = terms * rows < MAX_TERMS && along.width() + across.width() < 300;
    lines = affordable ? new double[rows][2 * (int) terms] : new double[0][];
    if (affordable) {
      fill(law, recipe);
    }
  }

  private void fill(Transition law, Recipe recipe) {
    int count = lines.length;
    Matrix covariance = law.covariance();
    double expectedJumps = recipe.noise().factors().jumpRate() * recipe.expiry();
    double radius = recipe.radius(across);
    double[] re = {0, TILT};
    double[] im = new double[2];
    double[] column = new double[2 * count];
    Complex value = new Complex();
    Complex calm = new Complex();
    for (int k = 0; 2 * k < lines[0].length; k++) {
      Interrupts.check();
      Arrays.fill(column, 0);
      im[0] = 2 * Math.PI * k / along.width();
      for (int j = 0; j < count; j++) {
        im[1] = 2 * Math.PI * (2 * j < count ? j : j - count) / across.width();
        double spread = Vectors.form(im, covariance, im);
        if (spread < radius && Math.abs(im[1]) <= recipe.acrossCap()) {
          double phase = im[0] * along.lowest() + im[1] * across.lowest();
          law.exponent().at(re, im, value);
          value.im -= phase;
          value.exponentiate();
          calm.set(
              (Vectors.form(re, covariance, re) - spread) / 2 - expectedJumps,
              Vectors.form(re, covariance, im) - phase);
          calm.exponentiate();
          double kept = capped ? fade(im[0] / recipe.cap()) * fade(im[1] / recipe.acrossCap()) : 1;
          column[2 * j] = kept * (value.re - calm.re);
          column[2 * j + 1] = kept * (value.im - calm.im);
        }
      }
      Fft.plan(count).complexForward(column);
      double scale = (k == 0 ? 1 : 2) / (count * along.width());
      for (int j = 0; j < count; j++) {
        lines[j][2 * k] = scale * column[2 * j];
        lines[j][2 * k + 1] = scale * column[2 * j + 1];
      }
    }
  }

  /** A sharp cap would ring over the whole domain, out to where the payoff is large. */
  private static double fade(double shareOfCap) {
    double square = shareOfCap * shareOfCap;
    return Math.exp(-18 * square * square * square * square);
  }

  /** Whether the terms were few enough to be worked out. */
  boolean exists() {
    return lines.length > 0;
  }

  /** Whether the cap left out frequencies that the diffusion would have kept. */
  boolean capped() {
    return capped;
  }

  String describe() {
    return lines[0].length / 2 + " x " + lines.length + " frequencies";
  }

  /** The put's expected payoff on these paths. */
  LogSpotDerivatives value(SpreadPut put) {
    LogSpotDerivatives sum = LogSpotDerivatives.constant(0);
    for (int j = 0; j < lines.length; j++) {
      double v = across.lowest() + across.width() * j / lines.length;
      sum = sum.plus(Math.exp(-TILT * v), line(lines[j], put, v));
    }
    return sum;
  }

  /** The integral along one line, in x = u - lowest. */
  private LogSpotDerivatives line(double[] terms, SpreadPut put, double v) {
    double first = put.first() * Math.exp(v + along.lowest());
    double second = put.second() * Math.exp(v);
    double kink = Math.log((second + put.strike()) / first);
    double end = Math.min(kink, along.width());
    if (end <= 0) {
      return LogSpotDerivatives.constant(0);
    }
    double step = 2 * Math.PI / along.width();
    double turnRe = Math.cos(step * end);
    double turnIm = -Math.sin(step * end);
    double top = first * Math.exp(end);
    double re = 1;
    double im = 0;
    double chance = terms[0] * end;
    double asset = terms[0] * first * Math.expm1(end);
    double density = terms[0];
    for (int k = 1; 2 * k < terms.length; k++) {
      double turned = re * turnRe - im * turnIm;
      im = re * turnIm + im * turnRe;
      re = turned;
      double w = k * step;
      double endRe = terms[2 * k] * re - terms[2 * k + 1] * im;
      double endIm = terms[2 * k] * im + terms[2 * k + 1] * re;
      chance += (terms[2 * k + 1] - endIm) / w;
      asset +=
          (top * (endRe - w * endIm) - first * (terms[2 * k] - w * terms[2 * k + 1])) / (1 + w * w);
      density += endRe;
    }
    return put.jet(second, chance, asset, kink > end ? 0 : density);
  }

  @Override
  public long bytes() {
    return 200 + (exists() ? lines.length * (16 + 8L * lines[0].length) : 0);
  }
}
