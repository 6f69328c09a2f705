package org.contango.fourier;

import java.util.List;
import org.contango.contract.OptionType;
import org.contango.market.Black76;
import org.contango.market.Valuation;
import org.contango.math.Complex;
import org.contango.math.Memo;

/**
 * European options at one expiry, for every strike within reach and every scale of the underlying.
 *
 * <p>With k the log of the strike over the forward and c = v + i u on the {@link Contour} of period
 * L, a call over the prepaid forward is
 *
 * <pre>
 * exp((1 - v) k) (2 / L) sum Re(exp(-i u k) Phi(c) / (c (c - 1)))
 *     + 1 / (exp((v - 1) L) + 1) - exp(k) / (exp(v L) + 1)
 * </pre>
 *
 * for the law scaled to a forward and a discount factor of 1. Lewis's formula is v = 1/2, and Carr
 * and Madan's is v = 1 + damping.
 */
final class StrikeStrip implements Memo.Product {
  private final double discount;
  private final double forward;
  private final List<Lognormal> lumps;
  private final Contour contour;
  private final Series series;
  private final Valuation.Method method;

  /** What the lumps leave of the discount factor and of the prepaid forward, as fractions. */
  private final double restOfDiscount;

  private final double restOfForward;
  private final double forwardImages;
  private final double strikeImages;

  /** The error of the series, before the factor exp((1 - v) k). */
  private final double seriesError;

  StrikeStrip(Transform transform, Inversion inversion, double reach, double tolerance) {
    discount = transform.discount();
    forward = transform.prepaidForward() / discount;
    lumps = List.copyOf(transform.lumps());
    double lumpWeight = 0;
    double lumpForward = 0;
    for (Lognormal lump : lumps) {
      lumpWeight += lump.weight();
      lumpForward += lump.weight() * lump.forward();
    }
    restOfDiscount = 1 - lumpWeight / discount;
    restOfForward = 1 - lumpForward / (discount * forward);
    boolean fft = inversion == Inversion.FFT;
    if (transform.isCheapestOnAxis()) {
      contour = Contour.axis(transform, reach, tolerance);
    } else if (fft) {
      contour = Contour.damped(transform, reach, tolerance);
    } else {
      contour = Contour.central(transform, reach, tolerance);
    }
    double real = contour.real();
    forwardImages = restOfForward / (Math.exp((real - 1) * contour.period()) + 1);
    strikeImages = restOfDiscount / (Math.exp(real * contour.period()) + 1);

    double[] terms = new double[2 * contour.count()];
    double aim = tolerance * Contour.MARGIN / (real == 0 ? Math.exp(contour.highest()) : 1);
    double sampleError = transform.sample(real, contour.step(), terms, aim);
    double size = weigh(terms);
    series =
        fft
            ? new FftSeries(terms, contour, aim / Math.max(size, aim))
            : new DirectSeries(terms, contour.step());
    seriesError = size * series.error() + sampleError * Math.max(size, 1);
    String name = fft ? "Carr-Madan FFT" : "Fourier integral";
    method = new Valuation.Method(name, contour.count() + " frequencies", false);
  }

  /** Turns samples of Phi into the terms of the series, and returns the sum of their sizes. */
  private double weigh(double[] terms) {
    double real = contour.real();
    double logForward = Math.log(forward);
    double scale = 2 / (contour.period() * discount) * Math.exp(-real * logForward);
    Complex term = new Complex();
    double size = 0;
    for (int j = 0; j < contour.count(); j++) {
      double u = (j + 0.5) * contour.step();
      double re = terms[2 * j];
      double im = terms[2 * j + 1];
      for (Lognormal lump : lumps) {
        lump.transform(real, u, term);
        re -= term.re;
        im -= term.im;
      }
      term.set(scale * re, scale * im);
      if (logForward != 0) {
        term.multiply(Math.cos(u * logForward), -Math.sin(u * logForward));
      }
      term.divide(real * (real - 1) - u * u, u * (2 * real - 1));
      terms[2 * j] = term.re;
      terms[2 * j + 1] = term.im;
      size += Math.abs(term.re) + Math.abs(term.im);
    }
    return size;
  }

  /** The forward for a scale of 1. */
  double forward() {
    return forward;
  }

  /** Whether options at this log strike, and past it, have no time value to speak of. */
  boolean isPastTheTails(double logStrike, double reach) {
    return logStrike < 0 ? contour.lowest() > -reach : contour.highest() < reach;
  }

  /** The option on scale * exp(Y), with its slopes in the scale. */
  Valuation price(OptionType type, double scale, double strike) {
    double underlying = scale * forward;
    double moneyness = strike / underlying;
    double[] sum = new double[3];
    double error = rest(type, moneyness, sum);
    double value = underlying * sum[0];
    double delta = sum[0] - sum[1];
    double gamma = (sum[2] - sum[1]) / underlying;
    for (Lognormal lump : lumps) {
      double weight = lump.weight() / discount;
      double ratio = lump.forward() / forward;
      double mean = underlying * ratio;
      double deviation = Math.sqrt(lump.variance());
      value += weight * Black76.price(type, mean, strike, deviation);
      delta += weight * ratio * Black76.delta(type, mean, strike, deviation);
      gamma += weight * ratio * ratio * Black76.gamma(mean, strike, deviation);
    }
    double rounding = 4 * Math.ulp(value);
    return Valuation.of(discount * value, discount * (underlying * error + rounding), method)
        .withForward(underlying, discount)
        .withSlopes(discount * forward * delta, discount * forward * forward * Math.max(gamma, 0));
  }

  /** Sets the value without the lumps, and its two derivatives in k; returns its error. */
  private double rest(OptionType type, double moneyness, double[] result) {
    double k = Math.log(moneyness);
    double constant;
    double linear;
    double error = contour.error();
    boolean call = type == OptionType.CALL;
    if (k < contour.lowest() || k > contour.highest()) {
      int sign = call == (k < 0) ? type.sign() : 0;
      constant = sign * restOfForward;
      linear = -sign * restOfDiscount * moneyness;
    } else {
      series.evaluate(k, result);
      double power = 1 - contour.real();
      double factor = Math.exp(power * k);
      result[2] = factor * (result[2] + 2 * power * result[1] + power * power * result[0]);
      result[1] = factor * (result[1] + power * result[0]);
      result[0] *= factor;
      constant = forwardImages - (call ? 0 : restOfForward);
      linear = moneyness * ((call ? 0 : restOfDiscount) - strikeImages);
      error += factor * seriesError;
    }
    result[0] += constant + linear;
    result[1] += linear;
    result[2] += linear;
    return error;
  }

  @Override
  public long bytes() {
    return 300 + 40L * lumps.size() + series.bytes();
  }
}
