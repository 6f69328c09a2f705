package org.contango.engine.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.contango.math.SampleMean;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FactorBasisTest {
  private static final int PATHS = 40_000;

  /** The hedge has mean 0, and both bounds hold, only if this does. */
  @ParameterizedTest
  @ValueSource(strings = {Cases.THREE, Cases.SPIKES, Cases.CROSBY_JUMPS})
  void eachFunctionHasItsStatedMeanFromTheDateBefore(String model) {
    FactorDates dates = new FactorDates(Cases.factors(model), new double[] {0.3, 0.32, 0.5, 0.9});
    FactorBasis basis = new FactorBasis(dates, 50);
    FactorBasis.Evaluator evaluator = basis.new Evaluator(PATHS);
    double[][] means = new double[basis.size()][PATHS];
    double[][] values = new double[basis.size()][PATHS];
    FactorPaths paths = new FactorPaths(dates, PATHS, 1, 0);
    paths.advance(0);
    evaluator.means(1, paths.points(), means);
    paths.advance(1);
    evaluator.values(1, paths.points(), values);
    for (int function = 0; function < basis.size(); function++) {
      SampleMean surprise = new SampleMean();
      for (int path = 0; path < PATHS; path += 2) {
        // The weight is known on the date before, and shows an error that would average out.
        double sum = 0;
        for (int own = path; own < path + 2; own++) {
          sum +=
              (2 + Math.tanh(means[function][own]))
                  * (values[function][own] - means[function][own]);
        }
        surprise.add(sum);
      }
      assertThat(surprise.mean()).isCloseTo(0, within(4.5 * surprise.standardError()));
    }
  }
}
