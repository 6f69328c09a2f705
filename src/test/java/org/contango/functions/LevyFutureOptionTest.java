package org.contango.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contango.functions.Formulas.number;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Europeans on a future, with several levy factors. */
class LevyFutureOptionTest {
  @ParameterizedTest
  @CsvSource({"80, call", "100, put", "125, call"})
  void threeFactorsWithJumpsMatchCrosbysModelOfTheSameCurve(double strike, String type) {
    String shared = "; correlation=1 0.3 -0.2 | 0.3 1 0.1 | -0.2 0.1 1; rate=0.05";
    String levy =
        "model=levy; level=90; kappa=3 0.7 0; sigma=0.5 0.3 0.15; jump_rate=2 0 0;"
            + " jump_mean=0.3 0 0; jump_sigma=0; curve_times=1; curve_prices=100";
    String crosby =
        "model=crosby; eta=0 0 0.15; chi=0.5 0.3 0; decay=3 0.7 0; jump_rate=2; jump_size=0.3;"
            + " jump_decay=3";
    assertThat(
            number("MRFST_EUROPEAN", levy + shared, 95.0, strike, 0.75, type, "future_maturity=1"))
        .isCloseTo(
            number("CROSBY_OPTION", crosby + shared, 100.0, strike, 0.75, 1.0, type), within(1e-7));
  }

  @Test
  void coupledFactorsKeepParityAndMatchSimulation() {
    String model =
        "model=levy; level=100; kappa=2.5 -2.5 | 0 1; sigma=0.2 0.3; correlation=0.5; loading=1 0;"
            + " state=0.1; common_jump_rate=1; common_jump_mean=0.1 -0.1;"
            + " common_jump_sigma=0.3 0.2; rate=0";
    String options = "future_maturity=1";
    double call = number("MRFST_EUROPEAN", model, 95.0, 100.0, 0.5, "call", options);
    double put = number("MRFST_EUROPEAN", model, 95.0, 100.0, 0.5, "put", options);
    assertThat(call - put).isCloseTo(number("MRFST_FORWARD", model, 95.0, 1.0) - 100, within(1e-8));
    String simulated = options + "; method=mc; paths=40000";
    double error =
        number("MRFST_EUROPEAN", model, 95.0, 100.0, 0.5, "put", simulated + "; output=error");
    assertThat(number("MRFST_EUROPEAN", model, 95.0, 100.0, 0.5, "put", simulated))
        .isCloseTo(put, within(4 * error));
  }
}
