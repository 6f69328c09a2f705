package org.contango.fourier;

import java.util.stream.IntStream;
import org.contango.math.Complex;
import org.contango.math.Decay;
import org.contango.math.Draws;
import org.contango.math.Require;

/** A normal jump in the log price; a constant one where sigma is 0. */
public record NormalSize(double mean, double sigma) implements JumpSize {
  /** The power series cancels by up to exp of this. */
  private static final double SERIES_REACH = 4;

  /** How far the exponent may move across one panel. */
  private static final double PANEL_REACH = 8;

  private static final double NEGLIGIBLE_EXPONENT = -38;
  private static final double[] RECIPROCALS =
      IntStream.range(0, 100).mapToDouble(n -> 1.0 / n).toArray();

  public NormalSize {
    Require.finite("jump_mean", mean);
    Require.notNegative("jump_sigma", sigma);
  }

  @Override
  public boolean hasMoment(double c) {
    return true;
  }

  @Override
  public void exponent(double re, double im, Complex result) {
    double variance = sigma * sigma;
    result.set(re * mean + variance * (re * re - im * im) / 2, im * (mean + variance * re));
    result.exponentiateLessOne();
  }

  /** With y = exp(-kappa u), this is the integral of (exp(a y + b y^2) - 1) / (kappa y) dy. */
  @Override
  public void decayedExponent(double re, double im, double kappa, double time, Complex result) {
    double size = Math.sqrt(re * re + im * im);
    double linear = size * Math.abs(mean);
    double quadratic = size * size * sigma * sigma / 2;
    if (kappa * time == 0) {
      exponent(re, im, result);
      result.multiply(time, 0);
    } else if (sigma == 0 && linear <= ConstantJumpIntegral.LEAST) {
      ConstantJumpIntegral.small(re * mean, im * mean, kappa, time, result);
    } else if (linear + 2 * quadratic <= SERIES_REACH) {
      series(re, im, kappa, time, result);
    } else if (sigma == 0 && re * mean <= Math.abs(im * mean)) {
      ConstantJumpIntegral.large(re * mean, im * mean, kappa, time, result);
    } else {
      // Until the decay brings y down to `live`, exp(a y + b y^2) is negligible.
      double live = liveUpTo(re, im);
      double dead = Math.min(time, -Math.log(live) / kappa);
      result.set(0, 0);
      if (dead < time) {
        double reach = (linear + 2 * quadratic * live) * live;
        panels(re * live, im * live, kappa, time - dead, reach, result);
      }
      result.re -= dead;
    }
  }

  private double liveUpTo(double re, double im) {
    double a = re * mean;
    double b = sigma * sigma * (re * re - im * im) / 2;
    if (b >= 0 || a + b > NEGLIGIBLE_EXPONENT) {
      return 1;
    }
    return -2 * NEGLIGIBLE_EXPONENT / (Math.sqrt(a * a + 4 * b * NEGLIGIBLE_EXPONENT) - a);
  }

  /** exp(a y + b y^2) is the sum of p_n y^n, with n p_n = a p_(n-1) + 2 b p_(n-2). */
  private void series(double re, double im, double kappa, double time, Complex result) {
    double linearRe = re * mean;
    double linearIm = im * mean;
    double squareRe = sigma * sigma * (re * re - im * im);
    double squareIm = sigma * sigma * 2 * re * im;
    double first = Decay.integral(kappa, time);
    double remaining = 1 - kappa * first;
    double span = 0;
    double lastRe = 1;
    double lastIm = 0;
    double olderRe = 0;
    double olderIm = 0;
    double sumRe = 0;
    double sumIm = 0;
    for (int n = 1; n < RECIPROCALS.length; n++) {
      double share = RECIPROCALS[n];
      double termRe =
          share * (linearRe * lastRe - linearIm * lastIm + squareRe * olderRe - squareIm * olderIm);
      double termIm =
          share * (linearRe * lastIm + linearIm * lastRe + squareRe * olderIm + squareIm * olderRe);
      span = first + remaining * span;
      sumRe += termRe * (span * share);
      sumIm += termIm * (span * share);
      if (Math.abs(termRe) + Math.abs(termIm) + Math.abs(lastRe) + Math.abs(lastIm) < 1e-16) {
        break;
      }
      olderRe = lastRe;
      olderIm = lastIm;
      lastRe = termRe;
      lastIm = termIm;
    }
    result.set(sumRe, sumIm);
  }

  private void panels(
      double re, double im, double kappa, double time, double reach, Complex result) {
    double span = Decay.integral(kappa, time);
    int panels = 1 + (int) (reach * kappa * span / PANEL_REACH);
    double sumRe = 0;
    double sumIm = 0;
    double half = kappa * span / panels / 2;
    for (int panel = 0; panel < panels; panel++) {
      panelMean(re, im, 1 - (2 * panel + 1) * half, half, result);
      sumRe += result.re;
      sumIm += result.im;
    }
    result.set(sumRe * span / panels, sumIm * span / panels);
  }

  /**
   * The mean of (exp(a y + b y^2) - 1) / y over y = middle + half s, for s from -1 to 1. The
   * numerator's series in s has the recurrence of {@link #series}, and is divided by y term by
   * term.
   */
  private void panelMean(double re, double im, double middle, double half, Complex result) {
    double squareRe = sigma * sigma * (re * re - im * im);
    double squareIm = sigma * sigma * 2 * re * im;
    double linearRe = half * (re * mean + middle * squareRe);
    double linearIm = half * (im * mean + middle * squareIm);
    squareRe *= half * half;
    squareIm *= half * half;
    exponent(re * middle, im * middle, result);
    double lastRe = result.re + 1;
    double lastIm = result.im;
    double olderRe = 0;
    double olderIm = 0;
    double quotientRe = result.re;
    double quotientIm = result.im;
    double sumRe = quotientRe;
    double sumIm = quotientIm;
    double ratio = half / middle;
    double negligible = 2e-16 * (1 + Math.abs(lastRe) + Math.abs(lastIm));
    for (int n = 1; n + 1 < RECIPROCALS.length; n++) {
      double termRe =
          RECIPROCALS[n]
              * ((squareRe * olderRe - squareIm * olderIm)
                  + (linearRe * lastRe - linearIm * lastIm));
      double termIm =
          RECIPROCALS[n]
              * ((squareRe * olderIm + squareIm * olderRe)
                  + (linearRe * lastIm + linearIm * lastRe));
      quotientRe = termRe - ratio * quotientRe;
      quotientIm = termIm - ratio * quotientIm;
      olderRe = lastRe;
      olderIm = lastIm;
      lastRe = termRe;
      lastIm = termIm;
      if (n % 2 == 0) {
        sumRe += quotientRe * RECIPROCALS[n + 1];
        sumIm += quotientIm * RECIPROCALS[n + 1];
        double left = Math.abs(lastRe) + Math.abs(lastIm) + Math.abs(olderRe) + Math.abs(olderIm);
        if (left + (1 - ratio) * (Math.abs(quotientRe) + Math.abs(quotientIm)) < negligible) {
          break;
        }
      }
    }
    result.set(sumRe / middle, sumIm / middle);
  }

  @Override
  public double envelope(double re, double im) {
    return Math.exp(re * mean + sigma * sigma * (re * re - im * im) / 2);
  }

  @Override
  public double meanSquare() {
    return mean * mean + sigma * sigma;
  }

  @Override
  public double draw(Draws draws) {
    return sigma == 0 ? mean : mean + sigma * draws.normal();
  }
}
