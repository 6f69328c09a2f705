package org.contango.regime.transform;

import java.util.List;
import org.contango.fourier.Lognormal;
import org.contango.fourier.SeriesInterval;
import org.contango.math.Complex;
import org.contango.math.DomainException;
import org.contango.math.Memo;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.band.FutureExpansion;

/**
 * The discounted density of a horizon's variable x in each final regime, less its lumps, as the
 * series (2 / period) sum Re(Phi(i u) exp(-i u x)) over u = (j + 1/2) step. The series repeats the
 * density at every period, with alternating signs.
 */
final class RegimeDensities implements Memo.Product {
  private static final int MAX_SAMPLES = 1 << 21;

  final SeriesInterval support;

  /** None, or one for each final regime. */
  final List<Lognormal> lumps;

  /** The log of the forward of exp(x). */
  final double centre;

  /** Of a put, as a fraction of its discounted strike. */
  final double error;

  private final double[][] samples;

  private RegimeDensities(TerminalVariable horizon, double cutoff, double tolerance, Memo memo) {
    RegimeTransform transform = new RegimeTransform(horizon, cutoff, memo);
    support = SeriesInterval.of(transform, tolerance);
    int regimes = horizon.model().size();
    if (support.count() * regimes > MAX_SAMPLES) {
      throw new DomainException(
          ("sigma leaves too little diffusion by this expiry: the transform needs %s samples, and"
                  + " the limit is %s. Raise sigma or the option tolerance, or use method=semi_mc.")
              .formatted(support.count() * regimes, MAX_SAMPLES));
    }
    lumps = transform.lumps();
    centre = Math.log(transform.prepaidForward() / transform.discount());
    samples = new double[regimes][2 * support.count()];
    double sampleError =
        transform.sampleByRegime(0, support.step(), support.count(), support.aim(), this::keep);
    error = support.error() + sampleError;
  }

  static RegimeDensities of(TerminalVariable horizon, double cutoff, double tolerance, Memo memo) {
    return memo.get(new Recipe(horizon, cutoff, tolerance));
  }

  private void keep(int index, double[] pairs) {
    double u = (index + 0.5) * support.step();
    Complex lump = new Complex();
    for (int i = 0; i < samples.length; i++) {
      if (!lumps.isEmpty()) {
        lumps.get(i).transform(0, u, lump);
      }
      samples[i][2 * index] = pairs[2 * i] - lump.re;
      samples[i][2 * index + 1] = pairs[2 * i + 1] - lump.im;
    }
  }

  /** The integral of (F(edge) - F(x)) times the series over all x below the edge. */
  double shortfall(int regime, FutureExpansion future, double edge) {
    double[] slopes = new double[future.terms()];
    for (int p = 0; p < slopes.length; p++) {
      slopes[p] = future.term(regime, p, edge) * future.power(p);
    }
    Complex term = new Complex();
    double sum = 0;
    for (int j = support.count() - 1; j >= 0; j--) {
      double u = (j + 0.5) * support.step();
      // Each power z gives z / (c (c - z)) at c = i u.
      term.set(0, 0);
      for (int p = 0; p < slopes.length; p++) {
        double z = future.power(p);
        double scale = slopes[p] / (u * (u * u + z * z));
        term.add(-u * scale, z * scale);
      }
      term.multiply(Math.cos(u * edge), -Math.sin(u * edge));
      sum += term.re * samples[regime][2 * j] - term.im * samples[regime][2 * j + 1];
    }
    return 2 * sum / support.period();
  }

  @Override
  public long bytes() {
    return 400 + (200 + 16L * support.count()) * samples.length;
  }

  private record Recipe(TerminalVariable horizon, double cutoff, double tolerance)
      implements Memo.Recipe<RegimeDensities> {
    @Override
    public RegimeDensities make(Memo memo) {
      return new RegimeDensities(horizon, cutoff, tolerance, memo);
    }
  }
}
