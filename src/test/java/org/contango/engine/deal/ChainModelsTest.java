package org.contango.engine.deal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.contango.functions.MrfstFunctions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The Markov chain under jumps and regimes, against the Fourier grid. Two periods with the same
 * terms take a round deal off that grid without changing it.
 */
class ChainModelsTest {
  private static final String CURVE =
      "; rate=0.04; curve_interpolation=step; curve_times=0.25 0.5 0.75 1; curve_prices=2.7 2.9 3.6"
          + " 3.2";
  private static final String JUMPS =
      "model=levy; kappa=4; level=3; sigma=0.5; jump_rate=6; jump_mean=0.1; jump_sigma=0.3" + CURVE;
  private static final String REGIMES =
      "model=schwartz1; kappa=2 12; level=3 5; sigma=0.3 1.2; switch_rate=2 10; rate=0.04";
  private static final String TWO_PERIODS = "; term_dates=0 0.5; output=price error";

  @ParameterizedTest
  @ValueSource(
      strings = {
        JUMPS,
        "model=levy; kappa=20; level=3; sigma=0.6; jump_rate=8; jump_up_probability=0.8;"
            + " jump_up_mean=0.5; jump_down_mean=0.2; rate=0.04",
        "model=levy; kappa=0; level=3; sigma=0.3; jump_rate=1; jump_mean=-0.4; jump_sigma=0"
            + CURVE,
        "model=levy; kappa=2; level=3; sigma=0.2; jump_rate=200; jump_mean=0.01; jump_sigma=0.03"
            + CURVE,
        REGIMES,
        "model=schwartz1; kappa=3 3; level=2.5 4; sigma=0.4 0.8; switch_rate=30 60; jump_rate=0 20;"
            + " jump_mean=0.2; jump_sigma=0.1; regime_probability=0.3 0.7"
            + CURVE,
        "model=gbm; yield=-0.05 0.085; sigma=0.67 0.35; switch_rate=1.5 2.6; rate=0.01 0.09"
      })
  void aStoreAndASwingAgreeWithTheFourierGrid(String text) {
    Object[][] model = {{text}};
    String facility = "capacity=12; max_injection=1; max_withdrawal=2; injection_cost=0.02";
    double dates = 26;
    double store =
        (Double) MrfstFunctions.storage(model, 3.0, 1.0, dates, new Object[][] {{facility}}, null);
    check(
        MrfstFunctions.storage(
            model,
            3.0,
            1.0,
            dates,
            new Object[][] {{facility + "; term_dates=0 0.5"}},
            "output=price error"),
        store,
        3 * 12);
    double swing =
        (Double) MrfstFunctions.swing(model, 3.0, 3.1, 1.0, dates, 4.0, 9.0, "tolerance=1e-5");
    check(
        MrfstFunctions.swing(model, 3.0, 3.1, 1.0, dates, 4.0, 9.0, "max_take=1" + TWO_PERIODS),
        swing,
        3 * 9);
  }

  /** The first estimate is sure to about 1e-5, and any later one to less. */
  @Test
  void aHopelessToleranceIsRefusedAfterTheFirstEstimateAndATightOneIsMet() {
    Object[][] model = {{"model=schwartz1; kappa=4; level=3; sigma=0.7; rate=0.04"}};
    Object[][] facility = {{"term_dates=0 0.5; capacity=9; max_injection=1; max_withdrawal=2"}};
    assertThatThrownBy(
            () -> MrfstFunctions.storage(model, 3.0, 1.0, 20.0, facility, "tolerance=1e-7"))
        .hasMessageContaining("more price nodes")
        .hasMessageMatching(".*sure to 0\\.0000[1-9].*");
    assertThat(
            (Double)
                MrfstFunctions.storage(
                    model, 3.0, 1.0, 20.0, facility, "tolerance=1e-6; output=error"))
        .isLessThan(1e-6 * 3 * 9);
  }

  /** The simulation's rule is fitted, so it is a little low. */
  @ParameterizedTest
  @ValueSource(strings = {JUMPS, REGIMES})
  void unevenRatesAndDatedTermsAgreeWithSimulation(String text) {
    Object[][] model = {{text}};
    Object[][] facility = {
      {
        "term_dates=0 0.6; capacity=100 80; max_injection=13.7; max_withdrawal=17.1 23.3;"
            + " withdrawal_loss=0.01; final_inventory=free; final_price=2"
      }
    };
    double chain = (Double) MrfstFunctions.storage(model, 3.0, 1.0, 20.0, facility, null);
    String options = "method=mc; paths=20000; output=price error";
    Object[] simulated =
        ((Object[][]) MrfstFunctions.storage(model, 3.0, 1.0, 20.0, facility, options))[0];
    double noise = 4 * (Double) simulated[1];
    assertThat((Double) simulated[0]).isBetween(0.99 * chain - noise, chain + noise);
    assertThat(noise).isLessThan(0.03 * chain);
  }

  private static void check(Object result, double expected, double scale) {
    Object[] row = ((Object[][]) result)[0];
    assertThat((Double) row[1]).isLessThanOrEqualTo(1e-4 * scale);
    assertThat((Double) row[0]).isCloseTo(expected, within((Double) row[1] + 3e-6 * scale));
  }
}
