package org.contango.levy;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import org.contango.engine.LogSpotDerivatives;
import org.contango.engine.mesh.StateBounds;
import org.contango.engine.mesh.Transition;
import org.contango.engine.step.LineExponent;
import org.contango.math.Complex;
import org.contango.math.Cores;
import org.contango.math.Fft;
import org.contango.math.GaussianLine;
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

  /** The terms that one core works out at a time. */
  private static final int BLOCK = 16;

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
    int terms = lines[0].length / 2;
    double[] tilts = {0, TILT};
    LineExponent.Lines exponent =
        LineExponent.lines(law.exponent(), tilts, (long) terms * lines.length);
    // By frequency across, from the lowest: the cap's fade, and the shift to the first line.
    Complex[] factors = new Complex[lines.length];
    for (int j = 0; j < factors.length; j++) {
      double frequency = 2 * Math.PI * (j - lines.length / 2) / across.width();
      double kept = capped ? fade(frequency / recipe.acrossCap()) : 1;
      factors[j] = turn(kept, -frequency * across.lowest());
    }
    IntConsumer block =
        index -> {
          Column column = new Column(exponent, law.covariance(), recipe, factors);
          for (int k = index * BLOCK; k < Math.min((index + 1) * BLOCK, terms); k++) {
            column.fill(k);
          }
        };
    Cores.eachOnceSlow((terms + BLOCK - 1) / BLOCK, block);
  }

  private static Complex turn(double size, double angle) {
    Complex result = new Complex();
    result.set(size * Math.cos(angle), size * Math.sin(angle));
    return result;
  }

  /** Works out one term's coefficient on every line. It serves one thread. */
  private final class Column {
    private final LineExponent.Lines exponent;
    private final Matrix covariance;
    private final Recipe recipe;
    private final Complex[] factors;
    private final int count = lines.length;
    private final double[] re = new double[count];
    private final double[] im = new double[count];
    private final double[] pairs = new double[2 * count];

    Column(LineExponent.Lines exponent, Matrix covariance, Recipe recipe, Complex[] factors) {
      this.exponent = exponent;
      this.covariance = covariance;
      this.recipe = recipe;
      this.factors = factors;
    }

    void fill(int k) {
      double frequency = 2 * Math.PI * k / along.width();
      double[] step = {0, 2 * Math.PI / across.width()};
      int reach = (int) (recipe.acrossCap() / step[1]);
      int lowest = Math.max(-count / 2, -reach);
      double[] first = {frequency, lowest * step[1]};
      double[] none = new double[2];
      GaussianLine.Span live =
          GaussianLine.of(none, covariance, none, first, step)
              .above(-recipe.radius(across) / 2, Math.min(count / 2 - 1, reach) - lowest + 1);
      lowest += live.from();
      first[1] = lowest * step[1];
      transformOfJumpedPaths(first, step, live.count());
      Arrays.fill(pairs, 0);
      for (int j = 0; j < live.count(); j++) {
        Complex factor = factors[lowest + j + count / 2];
        int place = 2 * ((lowest + j) & (count - 1));
        pairs[place] = re[j] * factor.re - im[j] * factor.im;
        pairs[place + 1] = re[j] * factor.im + im[j] * factor.re;
      }
      Fft.plan(count).complexForward(pairs);
      double kept = capped ? fade(frequency / recipe.cap()) : 1;
      Complex scale =
          turn(kept * (k == 0 ? 1 : 2) / (count * along.width()), -frequency * along.lowest());
      for (int j = 0; j < count; j++) {
        lines[j][2 * k] = pairs[2 * j] * scale.re - pairs[2 * j + 1] * scale.im;
        lines[j][2 * k + 1] = pairs[2 * j] * scale.im + pairs[2 * j + 1] * scale.re;
      }
    }

    /** The whole transform, less the diffusion's times the chance of no jump. */
    private void transformOfJumpedPaths(double[] first, double[] step, int frequencies) {
      exponent.fill(first, step, frequencies, re, im);
      Complex value = new Complex();
      for (int j = 0; j < frequencies; j++) {
        value.set(re[j], im[j]);
        value.exponentiate();
        re[j] = value.re;
        im[j] = value.im;
      }
      double noJump = Math.exp(-recipe.noise().factors().jumpRate() * recipe.expiry());
      GaussianLine.of(new double[2], covariance, new double[] {0, TILT}, first, step)
          .addExponential(-noJump, frequencies, re, im);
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
    double[] reciprocals = new double[lines[0].length];
    for (int k = 1; 2 * k < reciprocals.length; k++) {
      double w = k * 2 * Math.PI / along.width();
      reciprocals[2 * k] = 1 / w;
      reciprocals[2 * k + 1] = 1 / (1 + w * w);
    }
    for (int j = 0; j < lines.length; j++) {
      double v = across.lowest() + across.width() * j / lines.length;
      sum = sum.plus(Math.exp(-TILT * v), line(lines[j], reciprocals, put, v));
    }
    return sum;
  }

  /** The integral along one line, in x = u - lowest. The reciprocals are of w and 1 + w^2. */
  private LogSpotDerivatives line(double[] terms, double[] reciprocals, SpreadPut put, double v) {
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
      chance += (terms[2 * k + 1] - endIm) * reciprocals[2 * k];
      asset +=
          (top * (endRe - w * endIm) - first * (terms[2 * k] - w * terms[2 * k + 1]))
              * reciprocals[2 * k + 1];
      density += endRe;
    }
    return put.jet(second, chance, asset, kink > end ? 0 : density);
  }

  @Override
  public long bytes() {
    return 200 + (exists() ? lines.length * (16 + 8L * lines[0].length) : 0);
  }
}
