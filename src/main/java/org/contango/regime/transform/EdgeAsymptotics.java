package org.contango.regime.transform;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.contango.fourier.Lognormal;
import org.contango.math.Complex;
import org.contango.regime.affine.AffineRegime;
import org.contango.regime.affine.TerminalVariable;
import org.contango.regime.affine.TimeQuadrature;
import org.contango.regime.solver.NoSwitchSolver;

/**
 * Continues a transform, less its lumps, past a cutoff. The density and its slopes jump at each
 * place m where a path ends that stays in a silent regime, so at a high frequency u the transform
 * is a sum of a exp(i u m) / (i u)^n. The real numbers a are fitted just below the cutoff.
 */
final class EdgeAsymptotics {
  private static final int POWERS = 5;
  private static final int MAX_EDGES = 6;
  private static final int POINTS = 160;

  /** Spaces the points so that no wave passes for another. */
  private static final double GOLDEN = 0.6180339887498949;

  /** Gives the transform, less its lumps, as a pair for each final regime. */
  @FunctionalInterface
  interface Source {
    void at(double frequency, double[] pairs);
  }

  private final List<Lognormal> places;
  private final double cutoff;

  /** By final regime and term. */
  private final double[][] sizes;

  private final double[] termsRe;
  private final double[] termsIm;
  private final Complex wave = new Complex();

  EdgeAsymptotics(List<Lognormal> places, double cutoff, int regimes, Source source) {
    this.places = places;
    this.cutoff = cutoff;
    termsRe = new double[POWERS * places.size()];
    termsIm = new double[termsRe.length];
    RealMatrix design = new Array2DRowRealMatrix(2 * POINTS, termsRe.length);
    RealMatrix seen = new Array2DRowRealMatrix(2 * POINTS, regimes);
    double[] pairs = new double[2 * regimes];
    for (int p = 0; p < POINTS; p++) {
      double frequency = cutoff * (0.3 + 0.65 * (p * GOLDEN % 1));
      moveTo(frequency);
      design.setRow(2 * p, termsRe);
      design.setRow(2 * p + 1, termsIm);
      source.at(frequency, pairs);
      for (int k = 0; k < pairs.length; k++) {
        seen.setEntry(2 * p + k % 2, k / 2, pairs[k]);
      }
    }
    sizes = new SingularValueDecomposition(design).getSolver().solve(seen).transpose().getData();
  }

  /** The ends of the paths that never switch, where this cutoff finds them sharp and distinct. */
  static List<Lognormal> places(TerminalVariable horizon, double cutoff) {
    TimeQuadrature grid = new TimeQuadrature(horizon);
    List<Lognormal> places = new ArrayList<>();
    for (AffineRegime regime : horizon.model().regimes()) {
      Lognormal law = NoSwitchSolver.law(horizon, regime, grid);
      if (law.variance() * cutoff * cutoff < 0.1
          && places.stream().allMatch(other -> Math.abs(other.mean() - law.mean()) * cutoff > 8)) {
        places.add(new Lognormal(1, law.mean(), law.variance()));
      }
    }
    return places.size() <= MAX_EDGES ? places : List.of();
  }

  private void moveTo(double frequency) {
    for (int edge = 0; edge < places.size(); edge++) {
      places.get(edge).transform(0, frequency, wave);
      for (int n = 0; n < POWERS; n++) {
        wave.multiply(0, -cutoff / 2 / frequency);
        termsRe[edge * POWERS + n] = wave.re;
        termsIm[edge * POWERS + n] = wave.im;
      }
    }
  }

  /** Adds a share of the fitted transform to the pairs. */
  void add(double frequency, double share, double[] pairs) {
    moveTo(frequency);
    for (int regime = 0; regime < sizes.length; regime++) {
      for (int term = 0; term < termsRe.length; term++) {
        pairs[2 * regime] += share * sizes[regime][term] * termsRe[term];
        pairs[2 * regime + 1] += share * sizes[regime][term] * termsIm[term];
      }
    }
  }
}
