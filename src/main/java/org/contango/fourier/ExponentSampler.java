package org.contango.fourier;

import org.contango.math.Complex;
import org.contango.math.Interrupts;
import org.contango.math.polynomial.ComplexChebyshev;

/**
 * Samples a transform whose logarithm has a closed form. A law with little diffusion needs up to a
 * million frequencies, over which that logarithm hardly bends. Long runs of them are interpolated
 * from a few values, wherever that is as accurate as rounding.
 */
final class ExponentSampler {
  private static final int NODES = 20;

  /** So many first frequencies are computed outright, and no shorter run is interpolated. */
  private static final int SHORTEST_RUN = 256;

  /** The last coefficients that are accepted, as a share of all of them or of 1. */
  private static final double ROUNDING = 1e-14;

  private final Transform.Exponent exponent;
  private final double step;
  private final double[] values;
  private final Complex value = new Complex();

  ExponentSampler(Transform.Exponent exponent, double step, double[] values) {
    this.exponent = exponent;
    this.step = step;
    this.values = values;
  }

  /** Sets all the values. */
  void sample() {
    int count = values.length / 2;
    int run = SHORTEST_RUN / 2;
    for (int done = 0; done < count; ) {
      int end = Math.min(done + Math.max(run, SHORTEST_RUN), count);
      if (run < SHORTEST_RUN || end - done < SHORTEST_RUN) {
        for (; done < end; done++) {
          at((done + 0.5) * step, value);
          keep(done);
        }
        run = SHORTEST_RUN;
      } else if (interpolate(done, end)) {
        done = end;
        run *= 2;
      } else {
        run /= 2;
      }
    }
  }

  private void at(double frequency, Complex result) {
    Interrupts.check();
    exponent.at(frequency, result);
  }

  private void keep(int index) {
    value.exponentiate();
    values[2 * index] = value.re;
    values[2 * index + 1] = value.im;
  }

  /** Sets these samples, unless the polynomial through the nodes has not converged. */
  private boolean interpolate(int from, int to) {
    var series =
        new ComplexChebyshev(NODES, (result, x) -> at((from + (to - from) * x) * step, result));
    if (!(series.sizeFrom(NODES - 3) <= ROUNDING * Math.max(series.sizeFrom(0), 1))) {
      return false;
    }
    for (int j = from; j < to; j++) {
      series.evaluate((j + 0.5 - from) / (to - from), value);
      keep(j);
    }
    return true;
  }
}
