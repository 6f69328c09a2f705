package org.contango.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.contango.market.Valuation;
import org.contango.math.DomainException;
import org.junit.jupiter.api.Test;

/** The search itself, on made-up pricers whose answers are known. */
class CalibratorTest {
  private final List<List<Double>> priced = Collections.synchronizedList(new ArrayList<>());

  private Fit fit(
      ToDoubleBiFunction<double[], Integer> price,
      double[] starts,
      double anchor,
      double... quotes) {
    return Calibrator.fit(
        (values, memo) -> {
          priced.add(Arrays.stream(values).boxed().toList());
          return quote -> Valuation.closedForm(price.applyAsDouble(values, quote));
        },
        Arrays.stream(starts).mapToObj(start -> new FreeParameter(start, -100, 100)).toList(),
        DoubleStream.of(quotes).mapToObj(quote -> new Quote(null, quote, false, 1, quote)).toList(),
        new Calibrator.Effort(200, OptionalInt.of(0), anchor, error -> {}));
  }

  @Test
  void parameterThatIsRefusedEitherWayIsNotSaidToMoveNothing() {
    Fit fit =
        fit(
            (x, quote) -> {
              if (x[1] != 2) {
                throw new DomainException("It must be 2.");
              }
              return x[0];
            },
            new double[] {1, 2, 3},
            0,
            5);
    assertThat(fit.values().get(0)).isCloseTo(5, within(1e-6));
    assertThat(fit.ending()).isEqualTo(Fit.Ending.BLOCKED);
    assertThat(fit.immovable()).containsOnlyKeys(1).containsValue("It must be 2.");
    assertThat(fit.idle()).containsExactly(2);
  }

  @Test
  void slopesThatOverflowAreNoConvergence() {
    Fit fit = fit((x, quote) -> 1 + 1e200 * Math.abs(x[0] - 1), new double[] {1}, 0, 5);
    assertThat(fit.ending()).isEqualTo(Fit.Ending.NOT_FINITE);
  }

  @Test
  void rejectedStepIsPricedOnce() {
    Fit fit = fit((x, quote) -> 2 + Math.atan(50 * (x[0] - 3)), new double[] {3.5}, 0, 2);
    assertThat(fit.values().get(0)).isCloseTo(3, within(1e-9));
    assertThat(priced)
        .as("the step from 2.88 that overshoots")
        .anyMatch(x -> Math.abs(x.get(0) - 3.27) < 0.01);
    // The start and the end are also priced to screen the quotes and to report them.
    assertThat(priced)
        .filteredOn(values -> values.get(0) != 3.5 && values.get(0) != fit.values().get(0))
        .doesNotHaveDuplicates();
  }

  @Test
  void anchorGivesTheRidgeRegression() {
    // The cost is (x / 4 - 1)^2 + weight (0.004 (x - 2) / 2)^2 for each quote.
    Fit fit = fit((x, quote) -> x[0], new double[] {2}, 15_625, 4, 4, 4);
    assertThat(fit.values().get(0)).isCloseTo(3, within(1e-5));
  }

  @Test
  void standardErrorsAreThoseOfALinearRegression() {
    double[] signs = {1, -1, -1, 1};
    // Prices of 1 make the relative misses plain residuals: a + b t + 0.01 sign.
    Fit fit = fit((x, t) -> x[0] + x[1] * t + 0.01 * signs[t], new double[] {2, 1}, 0, 1, 1, 1, 1);
    List<StandardErrors> errors = fit.standardErrors().get();
    double s = Math.sqrt(4e-4 / 2);
    assertThat(errors.get(0).joint().orElseThrow()).isCloseTo(s * Math.sqrt(0.7), within(1e-7));
    assertThat(errors.get(1).joint().orElseThrow()).isCloseTo(s / Math.sqrt(5), within(1e-7));
    assertThat(errors.get(0).othersHeld().orElseThrow()).isCloseTo(s / 2, within(1e-7));
  }

  @Test
  void parametersThatOffsetEachOtherHaveNoJointError() {
    Fit fit = fit((x, t) -> x[0] * x[1] + x[2] * t, new double[] {1, 2, 1}, 0, 3, 4.1, 4.9, 6);
    assertThat(fit.standardErrors().get())
        .extracting(errors -> errors.joint().isPresent())
        .containsExactly(false, false, true);
  }
}
