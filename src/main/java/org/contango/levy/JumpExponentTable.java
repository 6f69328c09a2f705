package org.contango.levy;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.contango.fourier.Jumps;
import org.contango.math.Complex;
import org.contango.math.polynomial.Chebyshev;
import org.jspecify.annotations.Nullable;

/**
 * The exponent of one factor's decaying jumps at a fixed real part, as Chebyshev series in the
 * frequency. A value then costs a tenth of Kou's logarithms, and far less than a normal size's
 * quadrature. Each eighth of an octave gets its series on first use, in as many equal pieces as
 * converge to rounding. If too many would be needed, it keeps to the exact function. Threads can
 * share it.
 */
final class JumpExponentTable {
  private static final Chebyshev GRID = Chebyshev.of(11);
  private static final int PANEL_BITS = 3;
  private static final int FRACTION_BITS = 52 - PANEL_BITS;

  /** Few frequencies are outside these octaves, so series would not repay their making there. */
  private static final double LOWEST = 2;

  private static final int OCTAVES = 24;

  /** The last two coefficients may be this share of the expected number of jumps. */
  private static final double ROUNDING = 1e-13;

  private static final int FREQUENCIES_PER_PIECE = 2000;
  private static final int TERMS = 2 * GRID.size();
  private static final double[] NONE = {};

  private final Jumps jumps;
  private final double real;
  private final double kappa;
  private final double time;
  private final int mostPieces;

  /** Each piece has pairs of real and imaginary coefficients, from the highest degree down. */
  private final AtomicReferenceArray<double @Nullable []> series =
      new AtomicReferenceArray<>(OCTAVES << PANEL_BITS);

  /** For about so many frequencies in all. */
  JumpExponentTable(Jumps jumps, double real, double kappa, double time, long frequencies) {
    this.jumps = jumps;
    this.real = real;
    this.kappa = kappa;
    this.time = time;
    mostPieces = (int) Math.min(1 + frequencies / FREQUENCIES_PER_PIECE, 256);
  }

  void at(double frequency, Complex result) {
    // The bits of a positive double rise with it, and evenly within each octave.
    long place =
        Double.doubleToRawLongBits(Math.abs(frequency)) - Double.doubleToRawLongBits(LOWEST);
    long panel = place >> FRACTION_BITS;
    double[] terms = panel >= 0 && panel < series.length() ? series((int) panel) : NONE;
    if (terms.length == 0) {
      jumps.decayedExponent(real, frequency, kappa, time, result);
      return;
    }
    int pieces = terms.length / TERMS;
    double position = (place - (panel << FRACTION_BITS)) * (1.0 / (1L << FRACTION_BITS)) * pieces;
    int piece = (int) position;
    double twice = 4 * (position - piece) - 2;
    double lastRe = 0;
    double lastIm = 0;
    double olderRe = 0;
    double olderIm = 0;
    for (int k = 0, at = piece * TERMS; k < TERMS; k += 2) {
      double nextRe = (terms[at + k] - olderRe) + twice * lastRe;
      double nextIm = (terms[at + k + 1] - olderIm) + twice * lastIm;
      olderRe = lastRe;
      olderIm = lastIm;
      lastRe = nextRe;
      lastIm = nextIm;
    }
    result.set(
        lastRe - twice / 2 * olderRe, Math.copySign(1, frequency) * (lastIm - twice / 2 * olderIm));
  }

  private double[] series(int panel) {
    double[] terms = series.get(panel);
    if (terms == null) {
      terms = fitted(edge(panel), edge(panel + 1));
      series.set(panel, terms);
    }
    return terms;
  }

  private static double edge(long panel) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(LOWEST) + (panel << FRACTION_BITS));
  }

  private double[] fitted(double from, double to) {
    for (int pieces = 1; pieces <= mostPieces; pieces *= 2) {
      double[] terms = new double[pieces * TERMS];
      double width = (to - from) / pieces;
      int piece = 0;
      while (piece < pieces && fit(from + piece * width, width, terms, piece * TERMS)) {
        piece++;
      }
      if (piece == pieces) {
        return terms;
      }
    }
    return NONE;
  }

  /** Sets one piece's terms at this offset, and says whether they have converged. */
  private boolean fit(double from, double width, double[] terms, int offset) {
    double[] values = new double[TERMS];
    Complex value = new Complex();
    for (int p = 0; p < GRID.size(); p++) {
      jumps.decayedExponent(real, from + width * GRID.node(p), kappa, time, value);
      values[2 * p] = value.re;
      values[2 * p + 1] = value.im;
    }
    double tail = 0;
    for (int k = 0; k < TERMS; k++) {
      terms[offset + k] = GRID.coefficient(GRID.size() - 1 - k / 2, values, k % 2, 2);
      tail += k < 4 ? Math.abs(terms[offset + k]) : 0;
    }
    return tail <= ROUNDING * jumps.rate() * time;
  }
}
