package org.contango.regime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.contango.fourier.Jumps;
import org.contango.market.Curves;
import org.contango.math.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DiscountingTest {
  private static final MarkovChain ONE = MarkovChain.SINGLE;

  /** Each from its own rate and its curves. */
  static Stream<BiFunction<Double, Curves, RegimeModel>> models() {
    Matrix unit = Matrix.identity(1);
    ImmutableDoubleArray drift = ImmutableDoubleArray.of(0);
    return Stream.of(
        (rate, curves) ->
            new OneFactorModel(ONE, List.of(OneFactorRegime.gbm(0.3, Jumps.NONE, rate, 0)), curves),
        (rate, curves) ->
            new TwoFactorModel(
                ONE, List.of(new TwoFactorModel.Regime(0.3, 1, 0, 0.1, 0, rate)), 0, curves),
        (rate, curves) ->
            new GaussianModel(
                ONE,
                List.of(new GaussianModel.Regime(unit, drift, unit, rate)),
                ImmutableDoubleArray.of(),
                curves),
        (rate, curves) ->
            new VasicekModel(
                ONE,
                List.of(new VasicekModel.Regime(4, 0.3, 0, 0.05, 0.01)),
                1,
                1,
                rate,
                rate == 0,
                curves));
  }

  @ParameterizedTest
  @MethodSource("models")
  void rateMayBeInTheModelOrInTheCurvesButNotInBoth(BiFunction<Double, Curves, RegimeModel> model) {
    assertThat(model.apply(0.05, Curves.NONE).curves()).isEqualTo(Curves.NONE);
    assertThat(model.apply(0.0, Curves.flat(0.05)).curves()).isEqualTo(Curves.flat(0.05));
    assertThatThrownBy(() -> model.apply(0.05, Curves.flat(0.05)))
        .hasMessageContaining("discount twice");
  }
}
