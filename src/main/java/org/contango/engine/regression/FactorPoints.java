package org.contango.engine.regression;

import java.util.Arrays;

/** The factors at many points on one date: a row for each factor, and a column for each point. */
final class FactorPoints {
  /** What the diffusion has built up. */
  final double[][] diffusion;

  /** What the jumps have. */
  final double[][] jumps;

  final int count;

  FactorPoints(int factors, int count) {
    this.count = count;
    diffusion = new double[factors][count];
    jumps = new double[factors][count];
  }

  FactorPoints copy() {
    FactorPoints copy = new FactorPoints(diffusion.length, count);
    Arrays.setAll(copy.diffusion, k -> diffusion[k].clone());
    Arrays.setAll(copy.jumps, k -> jumps[k].clone());
    return copy;
  }

  /** Sets the result to the spot at each point. */
  void spots(FactorDates.Date date, double[] result) {
    double[] loading = date.loading().row(0);
    Rows.combine(loading, diffusion, result, count);
    for (int k = 0; k < loading.length; k++) {
      Rows.add(loading[k], jumps[k], result, count);
    }
    for (int point = 0; point < count; point++) {
      result[point] = Math.exp(date.logScale() + result[point]);
    }
  }
}
