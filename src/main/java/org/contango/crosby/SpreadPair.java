package org.contango.crosby;

import java.util.ArrayList;
import java.util.List;
import org.contango.math.Chernoff;
import org.contango.math.Complex;

/**
 * A spread with a strike of 0 or more, as an exchange of A = a exp(X1) for B = b exp(X2) + strike.
 *
 * <p>B^(1 - c) is a power of exp(X2) times a short sum of {@link StrikeExpansion} in X2, so M(c) is
 * the same sum over the joint transform. Nothing is divided by a variance: the futures may be
 * perfectly correlated.
 */
final class SpreadPair implements ExchangeLaw {
  /** In complex exponentials, with two nodes of a whole FFT for each. */
  private static final double MAX_WORK = 6e7;

  private static final int MAX_NODES = 1 << 18;
  private static final int CHORDS = 4;

  /** The fade at each end of the waves' interval, as a share of the range of X2. */
  private static final double FADE = 1.0 / 24;

  /** So many neglected waves could add up. */
  private static final double CROWD = 8;

  /** A wave that the diffusion shrinks by exp of this is nothing, however large it was. */
  private static final double DEEPEST = 60;

  private static final double ROUNDING = 2e-15;

  private final TwoFutures law;
  private final Legs legs;

  /** The future's share of B today. */
  private final double share;

  private final double logFirst;
  private final double logSecond;
  private final double lowest;
  private final double highest;

  /** None if there is no strike. */
  private final List<Band> bands = new ArrayList<>();

  /** The powers that serve if there is no strike. */
  private final TwoFutures.Line unstruck;

  private final double ownError;
  private final Complex term = new Complex();
  private double work;

  /**
   * The means of the two futures and the strike, in units of the underlying's price.
   *
   * @param reversed whether the contract's first future is the one in B
   */
  record Legs(double first, double second, double strike, boolean reversed) {}

  private record Band(StrikeExpansion waves, double size, TwoFutures.Line line) {}

  SpreadPair(TwoFutures law, Legs legs, double aim) {
    this.law = law;
    this.legs = legs;
    unstruck = law.line(0.5, 0.5);
    share = legs.second() / (legs.second() + legs.strike());
    logFirst = Math.log(legs.first());
    logSecond = Math.log(legs.second() + legs.strike());
    double logScale = (logFirst + logSecond) / 2;
    double logMass = Math.log(aim) - logScale;
    lowest = -edge(-1, 0, 0, logMass);
    highest = Math.max(edge(1, 0.5, 0, logMass), lowest + 1e-9);
    ownError = share == 1 ? 0 : 8 * aim + layBands(logMass, aim);
  }

  /** Chooses the waves, and returns the error that rounding leaves in them. */
  private double layBands(double logMass, double aim) {
    double fade = Math.max(FADE * (highest - lowest), 1e-7);
    double tilt = chord(lowest, highest);
    // Beyond the interval, both B and the waves that stand in for it must be negligible.
    double logRepeated = logMass - logPeak(tilt, lowest - 3 * fade, highest + 3 * fade);
    double start = -edge(-1, 0, fade, logMass);
    double end = Math.max(edge(1, 0.5, fade, logMass), start + 10 * fade);
    double farStart = Math.min(start, -edge(-1, tilt / 2, fade, logRepeated));
    double farEnd = Math.max(end, edge(1, tilt / 2, fade, logRepeated));
    double rounding = ROUNDING * size(tilt) * Math.exp(logPeak(tilt, farStart, farEnd));
    if (rounding <= Math.max(aim, 10 * ROUNDING)) {
      bands.add(band(new StrikeExpansion(share, 0, tilt, farStart, farEnd, fade)));
      return rounding;
    }
    start = Math.min(start, -edge(-1, 0.5, fade, logMass));
    end = Math.max(end, edge(1, 0, fade, logMass));
    bands.add(band(new StrikeExpansion(share, -1, 0, start, end, fade)));
    bands.add(band(new StrikeExpansion(share, 1, 1, start, end, fade)));
    return ROUNDING * (size(0) + size(1));
  }

  private Band band(StrikeExpansion waves) {
    return new Band(waves, size(waves.tilt()), law.line(0.5, waves.tilt() / 2));
  }

  /** The transform at u = 0, which bounds it for every wave of this tilt. */
  private double size(double tilt) {
    return Math.exp((logFirst + logSecond) / 2 + law.logMoment(0.5, tilt / 2));
  }

  private double chord(double from, double to) {
    return (StrikeExpansion.curve(share, to) - StrikeExpansion.curve(share, from)) / (to - from);
  }

  /** The log of the greatest size of the waves' sum, which is at an end. */
  private double logPeak(double tilt, double from, double to) {
    return Math.max(
            StrikeExpansion.curve(share, from) - tilt * from,
            StrikeExpansion.curve(share, to) - tilt * to)
        / 2;
  }

  /** How far X2, blurred by the fade, reaches on this side, weighted by exp(X1 / 2 + power X2). */
  private double edge(int side, double power, double fade, double logMass) {
    return Chernoff.edge(
        t -> law.logMoment(0.5, power + side * t) + fade * fade * t * t / 2,
        Math.min(logMass, law.logMoment(0.5, power) - 5));
  }

  @Override
  public double first() {
    return legs.first() * law.share(true);
  }

  @Override
  public double second() {
    return legs.second() * law.share(false) + legs.strike() * law.probability();
  }

  @Override
  public double firstSlope() {
    return legs.reversed() ? 0 : first();
  }

  @Override
  public double secondSlope() {
    return legs.reversed() ? legs.second() * law.share(false) : 0;
  }

  /** log B is convex in X2: above its tangent at 0, and below the highest of its chords. */
  @Override
  public double logMomentBound(double c) {
    double power = 1 - c;
    double logScale = c * logFirst + power * logSecond;
    if (power < 0 || share == 1) {
      return logScale + law.logMoment(c, power * share);
    }
    double width = (highest - lowest) / CHORDS;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < CHORDS; i++) {
      double from = lowest + i * width;
      double height = StrikeExpansion.curve(share, from);
      double slope = chord(from, from + width);
      most = Math.max(most, power * (height - slope * from) + law.logMoment(c, power * slope));
    }
    return logScale + most + Math.log(CHORDS);
  }

  @Override
  public boolean sample(int index, double step, double negligible, double[] result) {
    double u = (index + 0.5) * step;
    result[0] = 0;
    result[1] = 0;
    result[2] = 0;
    if (bands.isEmpty()) {
      addWave(u, unstruck, 0, 0, 1, 0, result);
      return Math.exp((logFirst + logSecond) / 2 + law.logDamping(u, -u)) > negligible;
    }
    boolean alive = false;
    for (Band band : bands) {
      alive |= addBand(band, index, step, negligible / (CROWD * band.size()), result);
    }
    return alive;
  }

  /** Adds the waves whose damped size is above the least, and says whether there were any. */
  private boolean addBand(Band band, int index, double step, double least, double[] result) {
    StrikeExpansion waves = band.waves();
    double u = (index + 0.5) * step;
    if (!(waves.size(u) < MAX_NODES)) {
      work = Double.POSITIVE_INFINITY;
      result[0] = Double.NaN;
      return true;
    }
    double depth = Math.max(1, Math.min(Math.log(2 * waves.peak() / least), DEEPEST));
    waves.advance(index, step, law.ridge(), law.ridgeWidth(depth));
    work += waves.size(u) / 2;
    boolean alive = false;
    for (int k = waves.lowest(); k <= waves.highest(); k++) {
      double re = waves.re(k);
      double im = waves.im(k);
      double amplitude = Math.abs(re) + Math.abs(im);
      double frequency = k * waves.spacing();
      double logDamping = law.logDamping(u, frequency - u * waves.tilt());
      if (amplitude > least && logDamping > -DEEPEST && amplitude * Math.exp(logDamping) > least) {
        addWave(u, band.line(), frequency, waves.start(), re, im, result);
        alive = true;
      }
    }
    return alive;
  }

  private void addWave(
      double u,
      TwoFutures.Line line,
      double frequency,
      double start,
      double re,
      double im,
      double[] result) {
    work += law.cost();
    double powerRe = line.re2();
    double powerIm = frequency - 2 * u * powerRe;
    term.set((logFirst + logSecond) / 2, u * (logFirst - logSecond) - frequency * start);
    law.transform(line, u, powerIm, term);
    term.multiply(re, im);
    // A factor on a future multiplies the term by that factor to the future's power.
    double ownRe = legs.reversed() ? powerRe : 0.5;
    double ownIm = legs.reversed() ? powerIm : u;
    result[0] += term.re;
    term.multiply(ownRe, ownIm);
    result[1] += term.re;
    result[2] += term.re * (ownRe - 1) - term.im * ownIm;
  }

  @Override
  public double workDone() {
    return work / MAX_WORK;
  }

  @Override
  public double ownError() {
    return ownError;
  }

  @Override
  public double ripple(double cutoff) {
    return law.ripple(share, cutoff);
  }
}
