package org.contango.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.contango.math.linear.Correlations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumericsTest {
  /** The probabilities come from 80-digit arithmetic. */
  @ParameterizedTest
  @CsvSource({
    "-37, 5.72557122252457682e-300",
    "-20, 2.7536241186062337e-89",
    "-15.99, 7.50155041176821845e-58",
    "-8.3, 5.20556974489025402e-17",
    "-3, 0.00134989803163009453",
    "-0.51, 0.305025730897519414",
    "0, 0.5",
    "1.7, 0.955434537241456956",
  })
  void normalLawKeepsItsDigitsInTheTail(double x, double probability) {
    assertThat(Normal.cumulative(x) / probability).isCloseTo(1, within(5e-16 * (1 + x * x / 4)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 50, 1e6})
  void exponentialOfAGeneratorIsItsClosedFormHoweverStiff(double rate) {
    Matrix moves = Matrix.of(new double[] {-rate, rate}, new double[] {2 * rate, -2 * rate}).exp();
    assertThat(moves.get(0, 1) / (-Math.expm1(-3 * rate) / 3)).isCloseTo(1, within(1e-13));
  }

  @Test
  void rootOfASingularCovarianceRebuildsIt() {
    Matrix covariance = Matrix.of(new double[] {4, -6}, new double[] {-6, 9});
    Matrix root = Correlations.root(covariance);
    assertThat(root.times(root.transpose()).row(1))
        .containsExactly(covariance.row(1), within(1e-13));
  }

  @Test
  void correlationsThatCannotAllHoldAreRefused() {
    Matrix opposed = Matrix.of(3, 3, (i, j) -> i == j ? 1 : -0.6);
    assertThatThrownBy(() -> Correlations.require("correlation", opposed))
        .hasMessageContaining("positive semi-definite");
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 0, -1})
  void positiveLetsNoOddValueThrough(double value) {
    assertThatThrownBy(() -> Require.positive("spot", value)).hasMessageStartingWith("spot is ");
  }
}
