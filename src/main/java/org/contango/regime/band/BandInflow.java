package org.contango.regime.band;

import org.contango.math.linear.ComplexVector;
import org.contango.math.polynomial.Legendre;
import org.jspecify.annotations.Nullable;

/**
 * The boundary data that one band passes to the next: the transform at one frequency as a function
 * of time. It is a polynomial for each regime, and where that is not accurate enough the period is
 * bisected.
 */
final class BandInflow {
  private static final Legendre BASIS = GalerkinStepper.BASIS;
  private static final double[][][] HALVES = {BASIS.half(0), BASIS.half(1)};

  /** By regime. With halves, these are the nearest polynomials to theirs. */
  final ComplexVector[] series;

  private final BandInflow @Nullable [] halves;

  /** Whether a span twice as long would probably have done. */
  private final boolean easy;

  BandInflow(ComplexVector[] series, boolean easy) {
    this.series = series;
    this.easy = easy;
    halves = null;
  }

  BandInflow(BandInflow early, BandInflow late) {
    halves = new BandInflow[] {early, late};
    easy = false;
    series = ComplexVector.array(early.series.length, BASIS.size);
    for (int half = 0; half < 2; half++) {
      for (int i = 0; i < series.length; i++) {
        ComplexVector part = halves[half].series[i];
        for (int j = 0; j < BASIS.size; j++) {
          double[] row = HALVES[half][j];
          for (int k = j; k < BASIS.size; k++) {
            series[i].re[k] += row[k] * part.re[j] / 2;
            series[i].im[k] += row[k] * part.im[j] / 2;
          }
        }
      }
    }
  }

  /** Whether to try the whole span in one step at the next frequencies. */
  boolean suggestsOneStep() {
    return halves == null || (halves[0].easy && halves[1].easy);
  }

  /** The earlier half, 0, or the later, 1. */
  BandInflow half(int half) {
    if (halves != null) {
      return halves[half];
    }
    ComplexVector[] parts = ComplexVector.array(series.length, BASIS.size);
    for (int i = 0; i < series.length; i++) {
      for (int j = 0; j < BASIS.size; j++) {
        double[] row = HALVES[half][j];
        for (int k = j; k < BASIS.size; k++) {
          parts[i].re[j] += row[k] * series[i].re[k];
          parts[i].im[j] += row[k] * series[i].im[k];
        }
      }
    }
    return new BandInflow(parts, false);
  }
}
