package org.contango.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.contango.fourier.Jumps;
import org.contango.fourier.NormalSize;
import org.contango.math.Complex;
import org.contango.math.Interrupts;

/**
 * The exact likelihood of a {@link JumpDiffusion}, by Fourier inversion of each step's law. It is
 * some ten times slower than {@link JumpMixture}, and needed where spikes decay within days.
 */
final class JumpInversion implements LogLikelihood {
  /** A normal's density and its transform are below 1e-15 this many deviations out. */
  private static final double DEVIATIONS = 8.5;

  /** Below this share of its peak a density is lost in rounding, and the mixture's stands in. */
  private static final double RESOLVED = 1e-9;

  private static final int MAX_FREQUENCIES = 20_000;

  private final PriceSeries series;
  private final JumpMixture mixture;
  private final int[][] stepsByLength;

  JumpInversion(PriceSeries series) {
    this.series = series;
    mixture = new JumpMixture(series);
    stepsByLength = new int[series.lengths().length][];
    Arrays.setAll(
        stepsByLength,
        k -> IntStream.range(0, series.steps()).filter(t -> series.lengthOf()[t] == k).toArray());
  }

  @Override
  public double[] terms(double[] x) {
    double[] terms = mixture.terms(x);
    double[] misses = mixture.misses(x);
    JumpDiffusion model = JumpDiffusion.at(x);
    for (int k = 0; k < stepsByLength.length; k++) {
      Interrupts.check();
      int[] steps = stepsByLength[k];
      double years = series.lengths()[k];
      double[] densities =
          densities(model, years, Arrays.stream(steps).mapToDouble(t -> misses[t]).toArray());
      double floor = RESOLVED / Math.sqrt(model.variance(years));
      for (int i = 0; i < steps.length; i++) {
        if (!(densities[i] < floor)) {
          terms[steps[i]] = Math.log(densities[i]);
        }
      }
    }
    return terms;
  }

  @Override
  public boolean isDegenerate(double[] x) {
    return mixture.isDegenerate(x);
  }

  @Override
  public boolean isRoot(int coordinate) {
    return mixture.isRoot(coordinate);
  }

  /** The trapezoidal rule, summed by Horner's scheme. NaN where it needs too many frequencies. */
  private static double[] densities(JumpDiffusion model, double years, double[] misses) {
    double variance = model.variance(years);
    double expected = model.rate() * years;
    double jumps = expected + 6 * Math.sqrt(expected) + 6;
    double period =
        Arrays.stream(misses).map(Math::abs).max().orElseThrow()
            + jumps * Math.abs(model.mean())
            + 6 * Math.sqrt(variance + jumps * model.deviation() * model.deviation());
    double spacing = 2 * Math.PI / period;
    double count = DEVIATIONS / Math.sqrt(variance) / spacing;
    double[] re = new double[misses.length];
    if (!(count < MAX_FREQUENCIES)) {
      Arrays.fill(re, Double.NaN);
      return re;
    }
    double[] im = new double[misses.length];
    double[] cos = Arrays.stream(misses).map(miss -> Math.cos(spacing * miss)).toArray();
    double[] sin = Arrays.stream(misses).map(miss -> Math.sin(spacing * miss)).toArray();
    Jumps process = new Jumps(model.rate(), new NormalSize(model.mean(), model.deviation()));
    Complex transform = new Complex();
    for (int n = (int) count + 1; n > 0; n--) {
      double frequency = n * spacing;
      process.decayedExponent(0, frequency, model.kappa(), years, transform);
      transform.add(-variance * frequency * frequency / 2, 0);
      transform.exponentiate();
      double addedRe = transform.re;
      double addedIm = transform.im;
      for (int i = 0; i < re.length; i++) {
        double sumRe = re[i] + addedRe;
        double sumIm = im[i] + addedIm;
        re[i] = sumRe * cos[i] + sumIm * sin[i];
        im[i] = sumIm * cos[i] - sumRe * sin[i];
      }
    }
    return Arrays.stream(re).map(sum -> (1 + 2 * sum) / period).toArray();
  }
}
