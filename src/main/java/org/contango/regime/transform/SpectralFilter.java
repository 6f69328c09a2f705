package org.contango.regime.transform;

import java.util.Arrays;
import java.util.List;
import org.contango.fourier.Lognormal;
import org.contango.math.Complex;
import org.contango.math.Fft;
import org.contango.math.Interrupts;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.band.BandedTransform;
import org.contango.regime.band.FrequencyBand;
import org.contango.regime.solver.TransformSampler;

/**
 * Fades a transform out below one of the {@link CutoffRefinement}, all but its lumps. Where the law
 * has {@link EdgeAsymptotics}, it fades into their fit instead, which itself fades out much later.
 */
final class SpectralFilter {
  private static final double FIT_REACH = 48;

  private final double cutoff;
  private final List<Lognormal> lumps;
  private final List<Lognormal> places;
  private final int regimes;
  private final Complex lump = new Complex();

  /** The lumps are none, or one for each final regime. */
  SpectralFilter(TerminalVariable horizon, double cutoff, List<Lognormal> lumps) {
    this.cutoff = cutoff;
    this.lumps = lumps;
    regimes = horizon.model().size();
    // Cutoffs that are compared must have the same edges.
    places = FrequencyBand.suits(horizon) ? EdgeAsymptotics.places(horizon, top()) : List.of();
  }

  /** The top of the spectrum, which neighbouring cutoffs share. */
  double top() {
    return Fft.powerOfTwoAbove(cutoff);
  }

  /** The frequency from which nothing is left. */
  double end() {
    return places.isEmpty() ? cutoff : FIT_REACH * cutoff;
  }

  /** Fades the samples at real + i (j + 1/2) step on their way to the sink. */
  TransformSampler.Sink before(TransformSampler.Sink sink, double real, double step) {
    return (index, pairs) -> {
      fade(real, (index + 0.5) * step, pairs);
      sink.accept(index, pairs);
    };
  }

  /** Gives the faded samples at i (j + 1/2) step. */
  void sample(BandedTransform spectrum, double step, int count, TransformSampler.Sink sink) {
    EdgeAsymptotics.Source rest =
        (frequency, pairs) -> {
          spectrum.at(frequency, pairs);
          addLumps(0, frequency, -1, pairs);
        };
    EdgeAsymptotics edges =
        places.isEmpty() ? null : new EdgeAsymptotics(places, cutoff, regimes, rest);
    double[] pairs = new double[2 * regimes];
    for (int j = 0; j < count; j++) {
      Interrupts.check();
      double frequency = (j + 0.5) * step;
      if (frequency < cutoff) {
        spectrum.at(frequency, pairs);
      } else {
        Arrays.fill(pairs, 0);
      }
      fade(0, frequency, pairs);
      if (edges != null) {
        edges.add(frequency, lost(frequency / cutoff) - lost(frequency / end()), pairs);
      }
      sink.accept(j, pairs);
    }
  }

  private void fade(double real, double frequency, double[] pairs) {
    double lost = lost(frequency / cutoff);
    for (int k = 0; k < pairs.length; k++) {
      pairs[k] *= 1 - lost;
    }
    addLumps(real, frequency, lost, pairs);
  }

  private void addLumps(double real, double frequency, double share, double[] pairs) {
    for (int i = 0; i < lumps.size(); i++) {
      lumps.get(i).transform(real, frequency, lump);
      pairs[2 * i] += share * lump.re;
      pairs[2 * i + 1] += share * lump.im;
    }
  }

  /** The share faded out by x times a cutoff. It is flat to the 8th order at 0. */
  private static double lost(double x) {
    double fourth = x * x * x * x;
    return x >= 1 ? 1 : -Math.expm1(-14 * fourth * fourth);
  }
}
