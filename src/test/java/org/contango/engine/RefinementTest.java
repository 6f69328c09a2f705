package org.contango.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumSet;
import java.util.function.ToDoubleFunction;
import org.contango.engine.claim.Resolution;
import org.contango.engine.claim.Resolution.Knob;
import org.contango.math.DomainException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The refinement by itself, on readings whose errors are known. */
class RefinementTest {
  private static GridReading reading(double value, double curvature) {
    return new GridReading(new LogSpotDerivatives(value, 0, curvature), "a grid", 1e-4, false);
  }

  private static Estimate refined(GridReading.Source source, Accuracy accuracy) {
    return Refinement.of(
        source, accuracy.coarsest(), EnumSet.of(Knob.ALONG, Knob.DATES), accuracy, () -> 0);
  }

  private static GridReading.Source values(ToDoubleFunction<Resolution> value) {
    return (resolution, choice) -> reading(value.applyAsDouble(resolution), 0);
  }

  /** A high order in the mesh, and dt^2.5 in the dates. */
  private static double error(Resolution resolution) {
    return 0.01 * Math.pow(20, -resolution.along())
        - 0.003 * Math.pow(2, -2.5 * resolution.dates());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-6, 1e-10})
  void estimateCoversTheTrueErrorAndMeetsTheTolerance(double tolerance) {
    Estimate found = refined(values(at -> 7 + error(at)), new Accuracy(tolerance, 1));
    assertThat(found.error()).isBetween(Math.abs(found.jet().value() - 7), tolerance);
  }

  @Test
  void valueThatNeverSettlesIsRefusedWithTheAccuracyReached() {
    GridReading.Source wavering = values(at -> at.dates() % 2 * 1e-3);
    assertThatThrownBy(() -> refined(wavering, new Accuracy(1e-6, 1)))
        .isInstanceOf(DomainException.class)
        .hasMessageContainingAll("more time steps", "sure to 0.00077");
  }

  @Test
  void gammaIsRefinedOnlyWhenItIsAskedFor() {
    GridReading.Source source = (at, choice) -> reading(7, 1 + 100 * error(at));
    assertThat(refined(source, new Accuracy(1e-6, 1)).jet().curvature())
        .isNotCloseTo(1, within(1e-3));
    assertThat(refined(source, new Accuracy(1e-6, 1, 2)).jet().curvature())
        .isCloseTo(1, within(1e-3));
  }

  @Test
  void errorsCancelBetweenTwoValuesOnOnePlan() {
    Estimate centre = refined(values(at -> 7 + error(at)), new Accuracy(1e-3, 1));
    Estimate moved =
        Refinement.following(centre.plan().orElseThrow(), values(at -> 7.000001 + error(at)));
    assertThat(centre.jet().value()).isNotCloseTo(7, within(1e-6));
    assertThat(moved.jet().value() - centre.jet().value()).isCloseTo(1e-6, within(1e-14));
  }

  @Test
  void richardsonRemovesExactlyThePowersThatItIsGiven() {
    GridReading limit =
        Richardson.extrapolate(
            at -> {
              double step = Math.scalb(1.0, -at.dates());
              return reading(7 + 3 * Math.sqrt(step) - 2 * step + Math.pow(step, 1.5), 0);
            },
            Resolution.coarsest(0),
            0.5,
            1,
            1.5);
    assertThat(limit.jet().value()).isCloseTo(7, within(1e-13));
  }
}
